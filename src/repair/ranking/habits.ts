// What a page as a whole says about how to read any one of its elements.
import type { ElementDescription } from '../../language/descriptions.js';
import type { Prefixes } from './matching.js';
import { QUALIFIERS } from './vocabulary.js';
import { isNumber, wordsOf } from './words.js';

const MIN_PREFIXED = 3;

export function prefixesIn(descriptions: ElementDescription[]): Prefixes {
  const counts = new Map<string, number>();
  const named = descriptions.map(({ attributes }) =>
    [attributes.id, attributes.name].flatMap((handle) => (handle ? [wordsOf(handle, 'handle')] : [])),
  );
  for (const handles of named) {
    const starts = handles
      .filter(([, second]) => second !== undefined && !isNumber(second))
      .map(([first = '']) => first);
    for (const word of new Set(starts)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const startingAtLeast = (least: number): Set<string> =>
    new Set(
      [...counts]
        .filter(([word, count]) => count >= Math.max(least, MIN_PREFIXED) && !QUALIFIERS.has(word))
        .map(([word]) => word),
    );
  return { some: startingAtLeast(0), most: startingAtLeast(0.75 * named.filter(({ length }) => length > 0).length) };
}

/** How many visible fields each form has. Those outside any form count under -1. */
export function sizesOfForms(descriptions: ElementDescription[]): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const { form, role, isHidden } of descriptions)
    if (!isHidden && /^(textbox|combobox|checkbox|radio)$/.test(role)) sizes.set(form, (sizes.get(form) ?? 0) + 1);
  return sizes;
}

/** The form that the rows are filling in or, failing that, the one with the most fields. */
export function mainFormOf(sizes: Map<number, number>, taken: ElementDescription[]): number {
  const worked = taken.find(({ form }) => form >= 0);
  if (worked) return worked.form;
  return [...sizes].sort((one, other) => other[1] - one[1])[0]?.[0] ?? -1;
}
