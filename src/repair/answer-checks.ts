// An answer is applied only once its rows have worked.
import { flowCommandOf } from '../language/catalogue/index.js';
import type { Command } from '../language/catalogue/types.js';
import { idOf } from '../language/ids.js';
import { type Cells, type Row, formatCells } from '../language/model.js';
import { sitesIn } from '../language/sites.js';
import { type Outcome, isSuccess } from '../language/verdict.js';
import type { RowResult } from '../run/results.js';
import type { Break } from './breaks/break.js';
import type { Draft, DraftDetails } from './drafts.js';
import type { Precedent } from './precedents.js';
import type { RepairSession, UncheckedAnswer } from './session.js';

export interface Answering extends Omit<DraftDetails, 'by' | 'key'> {
  precedent: Precedent;
  scope?: 'row' | 'group';
}

/** Makes the edit, and keeps the answer for other rows with the same break. */
export function takeAnswer(session: RepairSession, broken: Break, rows: Cells[], how: Answering): Draft | undefined {
  const { precedent, scope, ...details } = how;
  const draft = session.edit(broken.row, rows, { ...details, by: 'answer', key: precedent.key }, scope);
  if (!draft) return undefined;
  session.historyOf(broken.row).tried.add(session.precedents.add(precedent, draft));
  const runnable = draft.group.filter(({ id, cells }) => draft.ids.includes(id) && !flowCommandOf(cells.command));
  const pending = new Set(runnable.map(({ id }) => id));
  if (pending.size > 0) session.uncheckedAnswers.set(draft, { broken, rows, pending });
  return draft;
}

/** How a row has ended. It has no command if that is unknown. */
interface Ending {
  command?: Command;
  result: RowResult;
  outcome: Outcome;
}

/** Whether a new cell did its part, though its row may have failed for another reason. */
function hasWorked({ cell }: Draft, row: Row, { command, result, outcome }: Ending): boolean {
  if (isSuccess(outcome)) return true;
  const site = command && sitesIn(command, { ...row, ...result.resolved }).find((one) => one.cell === cell);
  if (!site) return false;
  // An action that has opened a box in place of a page has found its element.
  if (result.ends === 'timeout' && command.invocation.andWait && result.instead?.[0]?.kind === 'box') return true;
  if (result.wrongPage) return false;
  if (result.missing !== undefined) return cell === 'target' && result.missing !== site.locator;
  return result.status === 'failed' || outcome.lacksOption === true;
}

/** @param ending Left out for a row whose work was done already. */
export function noteRowOfAnswers(session: RepairSession, row: Row, ending?: Ending): void {
  for (const draft of session.drafts.draftsOf(row)) {
    const answer = session.uncheckedAnswers.get(draft);
    if (!answer?.pending.has(idOf(row))) continue;
    if (!ending || hasWorked(draft, row, ending)) answer.pending.delete(idOf(row));
    else answer.failure = ending.result;
    if (answer.pending.size === 0) session.uncheckedAnswers.delete(draft);
  }
}

export function wordingOfAnswer({ cell, group }: Draft): string {
  return group.map(({ cells }) => (cell === 'row' ? formatCells(cells) : cells[cell])).join('; ');
}

function reopen(session: RepairSession, draft: Draft, { broken, rows, failure }: UncheckedAnswer): void {
  session.drafts.withdraw(draft);
  const isUntried = !failure || failure.wrongPage !== undefined || failure.missing !== undefined;
  let reason = `the row failed with it: ${failure?.message}`;
  if (isUntried)
    reason = failure ? 'it finds nothing, though the page may not be the right one' : 'the run never reached this row';
  session.remark(broken.row, `The answer ${wordingOfAnswer(draft)} was not applied: ${reason}`);
  const problem = `Your answer is ${isUntried ? 'yet to be checked' : 'refused'}, since ${reason}`;
  const proposals = isUntried ? [{ rows, reason: 'It is your answer' }] : broken.proposals;
  session.list({ ...broken, problem, proposals, around: [[], []], answer: isUntried ? rows : undefined });
}

/** Takes back each answer that no row has shown to work. One that has had no fair try stays in the file of answers. */
export function reopenUncheckedAnswers(session: RepairSession): void {
  const { drafts } = session;
  for (const [draft, answer] of session.uncheckedAnswers) {
    // A later answer may have replaced the rows that failed.
    const group = drafts.groupOf(draft.row).map(({ id }) => id);
    if (!drafts.stands(draft) || ![...answer.pending].some((id) => group.includes(id))) continue;
    const stack = drafts.draftsOf(draft.row);
    for (const later of stack.slice(stack.indexOf(draft) + 1)) if (later.cell === 'row') drafts.withdraw(later);
    reopen(session, draft, { ...answer, rows: draft.group.map(({ cells }) => cells) });
  }
}
