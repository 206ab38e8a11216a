import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import { sitesIn } from '../language/sites.js';
import { type Outcome, isSuccess } from '../language/verdict.js';
import type { RowResult } from '../run/results.js';
import type { Edit } from './findings.js';
import type { RepairSession } from './session.js';

/** Whether an answer did its part, though its row may have failed for another reason. */
function hasWorked({ cell }: Edit, row: Row, command: Command, result: RowResult, outcome: Outcome): boolean {
  if (isSuccess(outcome)) return true;
  const site = sitesIn(command, { ...row, ...result.resolved }).find((one) => one.cell === cell);
  if (!site || result.wrongPage) return false;
  if (result.missing !== undefined) return cell === 'target' && result.missing !== site.locator;
  return result.status === 'failed' || outcome.lacksOption === true;
}

export function noteRowOfAnswers(
  session: RepairSession,
  row: Row,
  command: Command,
  result: RowResult,
  outcome: Outcome,
): void {
  for (const cell of ['target', 'value'] as const) {
    const edit = session.editOf(row, cell);
    if (!edit || !session.uncheckedAnswers.has(edit)) continue;
    if (hasWorked(edit, row, command, result, outcome)) session.uncheckedAnswers.delete(edit);
    else session.uncheckedAnswers.set(edit, result);
  }
}

/** Takes back each answer that no row has shown to work. One that has had no fair try stays in the file of answers. */
export function reopenUncheckedAnswers(session: RepairSession): void {
  for (const [edit, failure] of session.uncheckedAnswers) {
    if (session.drafts.editAt(edit) !== edit || edit.to === edit.from) continue;
    session.drafts.withdraw(edit);
    const isUntried = !failure || failure.wrongPage !== undefined || failure.missing !== undefined;
    let reason = `the row failed with it: ${failure?.message}`;
    if (isUntried)
      reason = failure
        ? 'it finds nothing, though the page may not be the right one'
        : 'the run never reached this row';
    session.remark(edit, `The answer ${edit.to} was not applied: ${reason}`);
    const problem = `Your answer is ${isUntried ? 'yet to be checked' : 'refused'}, since ${reason}`;
    const suggestions = isUntried ? [{ to: edit.to, reason: 'It is your answer' }] : [];
    const question = session.questionAbout(
      edit,
      edit.cell === 'target' ? 'locator' : 'expectation',
      problem,
      suggestions,
    );
    session.list({ ...question, answer: isUntried ? edit.to : undefined });
  }
}
