import type { Landmarks } from '../../page/messages.js';
import { compare, likeness, wordsOf } from './words.js';

const KINDS = [
  ['messages', 'message', 0.45],
  ['headings', 'heading', 0.4],
  ['paragraphs', 'text', 0.1],
] as const;
/** A text with this much of the old one's words may be that one, reworded. */
const ALIKE = 0.3;
const IS_NEW = 0.55;
/** What comes first in a page is likelier to name it. */
const PER_PLACE = 0.01;

export function textsIn(landmarks: Landmarks | undefined): string[] {
  return KINDS.flatMap(([kind]) => landmarks?.[kind] ?? []);
}

/**
 * Orders what a page says, as what a text that is gone may have become.
 * @param earlier What the page said before the last action. A check of that would show nothing of the action.
 */
export function rankTexts(
  expected: string,
  landmarks: Landmarks,
  earlier: string[],
): { text: string; reason: string; isAlike: boolean }[] {
  const scored = KINDS.flatMap(([kind, noun, weight]) =>
    landmarks[kind].map((text, at) => {
      const isNew = !earlier.includes(text);
      const inWords = likeness(compare(wordsOf(expected, 'caption'), wordsOf(text, 'caption')));
      const reason = isNew
        ? `It is a ${noun} that the last action brought`
        : `It is a ${noun} of the page, but it was there before the last action too`;
      return {
        text,
        reason,
        isAlike: inWords >= ALIKE,
        score: weight + inWords + (isNew ? IS_NEW : 0) - at * PER_PLACE,
      };
    }),
  );
  const sorted = scored.sort((one, other) => other.score - one.score);
  return sorted.filter(({ text }, at) => sorted.findIndex((other) => other.text === text) === at);
}
