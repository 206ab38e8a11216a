import { literalPattern, matches, parsePattern } from '../language/patterns.js';
import { isComputed } from '../language/variables.js';
import type { AfterFailure } from '../run/flow/stepper.js';
import type { Failure, RepairContext } from './context.js';

/** Only a person changes what a test expects. */
export async function askAboutExpectation(
  { session, searcher, parts }: RepairContext,
  { frame, row, command, result }: Failure,
): Promise<AfterFailure> {
  const { kind, negated, traits } = command.invocation;
  const found = traits.looksFor === 'text' ? result.closest?.found : kind === 'value' ? result.actual : undefined;
  const cell = traits.looksFor === 'text' || (command.invocation.arity === 0 && row.target !== '') ? 'target' : 'value';
  const spot = negated || found === undefined ? undefined : session.drafts.spotOf(row, cell);
  if (!spot || found === undefined || (traits.counts && found === '0')) return 'accept';

  const hasPatterns = session.drafts.hasPatterns(spot);
  const fits = (answer: string): boolean => {
    const filled = parts.filler.fillVariables({ ...row, [cell]: answer })[cell];
    const isLoose = traits.looksFor === 'text' && parsePattern(filled).kind === 'glob';
    return hasPatterns ? matches(isLoose ? `*${filled}*` : filled, found) : filled === found;
  };
  const isWritable =
    !isComputed(row[cell]) && !isComputed(found) && parts.secrets.mask(found) === found && found.length < 1000;
  const reason = 'It is what the page has now. Take it only if the application is right';
  const candidates = isWritable
    ? [{ to: hasPatterns ? literalPattern(found) : found, reason, picture: await searcher.picture() }]
    : [];
  const problem = `The row expects "${result.closest?.expected ?? result.expected}", and the page has "${found}"`;
  const isAnswered =
    (await session.reuseAnswer(spot, fits)) ||
    (await session.ask(session.questionAbout(spot, 'expectation', parts.secrets.mask(problem), candidates))) !==
      undefined;
  const edit = session.drafts.editAt(spot);
  if (!isAnswered || !edit || edit.to === edit.from) return 'accept';
  if (traits.readsDialogs !== 'takes') return 'again';
  // The dialog has been read, and cannot be read twice.
  if (!fits(edit.to)) return 'accept';
  session.uncheckedAnswers.delete(edit);
  parts.journal.forget(result);
  await parts.journal.add(
    { row, cells: row, outcome: { status: 'passed' }, milliseconds: result.milliseconds },
    frame.via,
  );
  frame.position++;
  return 'keep';
}
