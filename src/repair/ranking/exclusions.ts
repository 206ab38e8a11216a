import { UNREAD } from '../../language/locator-parser/index.js';
import type { Candidate } from './candidates.js';
import { type StepClues, describeLocator } from './clues.js';
import { NO_PREFIXES, matchClue, wordsOfClue } from './matching.js';

const LIKENESS_THAT_COUNTS = 0.4;

/**
 * Leaves out the elements that a locator excludes, and puts last those that are like them.
 * @param ruledOut The indexes of the elements that fail one of its negated conditions.
 * @param misplaced Those of the elements that lack a neighbour which it asks for.
 */
export function withoutExcluded(
  candidates: Candidate[],
  locator: string,
  ruledOut: Set<number>,
  misplaced: Set<number>,
): Candidate[] {
  const { own, above } = describeLocator(locator);
  const against = own.against.filter((clue) => wordsOfClue(clue).length > 0);
  const excludes = ({ conditions }: StepClues): boolean => conditions.some(({ about }) => about === 'excluded');
  const hasUncheckedContainer = above.some((step) => step.tag === undefined && excludes(step));
  const hasUnreadCondition = [...above, own].some(({ conditions }) => conditions.includes(UNREAD));
  const allowed = candidates.filter(({ description }) => !ruledOut.has(description.index));
  const likeExcluded = new Set<Candidate>();
  for (const candidate of allowed) {
    const { description, doubts } = candidate;
    const clue = against.find((one) => matchClue(one, description, true, NO_PREFIXES).score >= LIKENESS_THAT_COUNTS);
    if (clue) likeExcluded.add(candidate);
    if (clue) doubts.unshift(`the locator speaks of "${clue.text}" as another element`);
    if (misplaced.has(description.index)) doubts.push('it lacks the neighbour that the locator names');
    if (hasUncheckedContainer) doubts.push('the locator excludes some parts of the page');
    if (hasUnreadCondition) doubts.push('the locator has a condition that could not be read');
    if (allowed[0] !== candidates[0]) doubts.push('the likeliest element is one that the locator excludes');
  }
  return [...allowed.filter((candidate) => !likeExcluded.has(candidate)), ...likeExcluded];
}
