import { diffArrays } from 'diff';

/** A stretch of a text, and whether the other text lacks it. */
export interface Stretch {
  text: string;
  differs: boolean;
}

/** Each of two texts in stretches, word by word. */
export function differenceOf(expected: string, found: string): [expected: Stretch[], found: Stretch[]] {
  const words = (text: string): string[] => text.match(/[\p{Script=Han}]|[\p{L}\p{N}]+|[^]/gu) ?? [];
  const changes = diffArrays(words(expected), words(found));
  const side = (lacked: 'added' | 'removed'): Stretch[] =>
    changes
      .filter((change) => !change[lacked])
      .map(({ value, added, removed }) => ({ text: value.join(''), differs: added || removed }));
  return [side('added'), side('removed')];
}
