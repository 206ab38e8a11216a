// Whether the element that a locator finds now is the one that was observed.
import type { StoredDescription } from '../../language/descriptions.js';
import { isBrittle, isByText } from '../../language/locator-parser/index.js';
import { isRecord } from '../../language/values.js';
import { STOOD_BESIDE } from './by-observation.js';
import { type Candidate, NOT_ENOUGH } from './candidates.js';
import { compare, contradiction, likeness, wordsOf } from './words.js';

/** Whether an element still has all that was observed of it. Of a row that ran several times, that may be little. */
export function holdsAll(is: unknown, was: unknown): boolean {
  if (!isRecord(was)) return JSON.stringify(is) === JSON.stringify(was);
  return isRecord(is) && Object.entries(was).every(([key, value]) => holdsAll(is[key], value));
}

function hasOtherCaption(was: StoredDescription, is: StoredDescription): boolean {
  if (was.name === undefined || is.name === undefined) return false;
  const captions = compare(wordsOf(was.name, 'caption'), wordsOf(is.name, 'caption'));
  return likeness(captions) < 0.5 || contradiction(captions) !== undefined;
}

function isInOtherRow(was: StoredDescription, is: StoredDescription): boolean {
  const wasInList = /\/(tr|li)\b/.test(was.place.path ?? '');
  return wasInList && was.neighbours.row !== undefined && was.neighbours.row !== is.neighbours.row;
}

/**
 * Whether something shows that an element is not the observed one. That it has changed does not.
 * @param match How it ranks as the observed one, if at all.
 */
export function isAnother(
  was: StoredDescription,
  is: StoredDescription,
  locator: string,
  match: Candidate | undefined,
): boolean {
  if (match?.doubts.includes(STOOD_BESIDE)) return true;
  const isRecognised = match !== undefined && !match.doubts.includes(NOT_ENOUGH);
  const isOtherItem = !isRecognised && isInOtherRow(was, is);
  // A locator that names its element is borne out by that name, whatever else has changed.
  if (!isBrittle(locator)) return isOtherItem && isByText(locator);
  return !match || isOtherItem || hasOtherCaption(was, is) || was.role !== is.role;
}
