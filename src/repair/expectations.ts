import { literalPattern, matches, parsePattern } from '../language/patterns.js';
import { isComputed } from '../language/variables.js';
import { AGAIN, GO_ON, type Order } from '../run/flow/controller.js';
import type { Failure, RepairContext } from './context.js';

/** Only a person changes what a test expects. */
export async function askAboutExpectation(
  { session, searcher, parts }: RepairContext,
  { row, command, result }: Failure,
): Promise<Order> {
  const { kind, negated, traits } = command.invocation;
  const found = traits.looksFor === 'text' ? result.closest?.found : kind === 'value' ? result.actual : undefined;
  const cell = traits.looksFor === 'text' || (command.invocation.arity === 0 && row.target !== '') ? 'target' : 'value';
  const spot = negated || found === undefined ? undefined : session.drafts.spotOf(row, cell);
  if (!spot || found === undefined || (traits.counts && found === '0')) return GO_ON;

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
  if (!isAnswered || !edit || edit.to === edit.from) return GO_ON;
  if (traits.readsDialogs !== 'takes') return AGAIN;
  // The dialog has been read, and cannot be read twice.
  if (!fits(edit.to)) return GO_ON;
  session.uncheckedAnswers.delete(edit);
  return { type: 'skip', hasPassed: true };
}
