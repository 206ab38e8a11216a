import { parseOptionLocator } from '../../language/locators.js';
import type { ElementDescription } from '../../language/descriptions.js';
import { wordingOfPattern } from '../../language/patterns.js';
import { NOT_ENOUGH } from './candidates.js';
import { withoutBadge } from './facets.js';
import { compare, contradiction, isSame, likeness, wordsOf } from './words.js';

export interface OptionCandidate {
  label: string;
  score: number;
  reason: string;
  doubts: string[];
}

const FLOOR = 0.25;
/** A list this short is offered whole. */
const FEW = 5;

/** Signs count in an option, as in "C", "C++" and "< 5". Those that only join words do not. */
function signsOf(text: string): string {
  return text.replace(/[\p{L}\p{M}\p{N}\s_.,'’:()/&]|(?<=\S)-(?=\D)| - /gu, '');
}

/** Ranks the options of a list as the one that an option locator used to find. The first has no doubts only if it is sure. */
export function rankOptions(locator: string, options: NonNullable<ElementDescription['options']>): OptionCandidate[] {
  const { strategy, query } = parseOptionLocator(locator);
  const text = strategy === 'index' ? '' : wordingOfPattern(query);
  const wanted = wordsOf(text, strategy === 'label' ? 'caption' : 'handle', false);
  const ranked = options.map(({ label, value }): OptionCandidate => {
    const byLabel = compare(wanted, wordsOf(/\d/.test(text) ? label : withoutBadge(label), 'caption'));
    const byValue = compare(wanted, wordsOf(value, 'handle', false));
    // A number is the value of whichever option has it now.
    const isSameValue = isSame(byValue) && /\p{L}/u.test(text) && signsOf(text) === signsOf(value);
    const isSameLabel =
      isSame(byLabel) && signsOf(text) === signsOf(label) && (strategy === 'label' || /\p{L}/u.test(text));
    const doubt = contradiction(byLabel) ?? (isSameLabel || isSameValue ? undefined : NOT_ENOUGH);
    const doubts = isSameLabel || doubt === undefined ? [] : [doubt];
    if (isSameLabel || isSameValue)
      return {
        label,
        score: isSameLabel ? 1 : 0.95,
        reason: `its ${isSameLabel ? 'label' : `value "${value}"`} has the same words`,
        doubts,
      };
    const score = 0.7 * Math.max(likeness(byLabel), likeness(byValue));
    return { label, score, reason: score > 0 ? 'it is similar' : 'it is in the list', doubts };
  });
  const kept = ranked
    .filter(({ score, label }) => label !== '' && (score >= FLOOR || options.length <= FEW))
    .sort((one, other) => other.score - one.score);
  const [best, next] = kept;
  if (best && next && best.score - next.score < 0.12) best.doubts.push('another option is about as likely');
  return kept;
}
