import { traitsOf } from '../../language/catalogue/index.js';
import { sitesIn } from '../../language/sites.js';
import { tellsOfTrouble } from '../../run/causes/complaints.js';
import { type RowResult, isFault } from '../../run/results.js';
import type { Failure, RepairContext } from '../context.js';
import { isCheck } from '../rows.js';
import { isPositive, isTwinOf } from '../twin-rows.js';
import { checkKey } from './break.js';
import { compare, likeness, wordsOf } from '../ranking/words.js';

const NEAR = 0.75;

/** A check of a value that has found nearly the same words. */
export function isNearMiss({ expected, actual }: RowResult): boolean {
  if (expected === undefined || actual === undefined || /^(true|false)$/.test(actual)) return false;
  return likeness(compare(wordsOf(expected, 'caption'), wordsOf(actual, 'caption'))) >= NEAR;
}

/** A title, an address or a text that is not as it should be, and not nearly so. One element's value says less. */
function showsWrongPage(result: RowResult): boolean {
  const { needsPage, looksFor } = traitsOf(result.command);
  const isNear = looksFor === 'text' ? result.closest !== undefined : isNearMiss(result);
  return isFault(result) && needsPage === true && !isNear;
}

export function complaintAt({ complaints }: RowResult): string | undefined {
  return complaints?.find(tellsOfTrouble);
}

/**
 * Whether a check is there to see the application complain. Other rows check that such a text is absent, or a person has
 * said that the action before it is right.
 */
export function expectsComplaint({ session: { drafts, kept }, scout }: RepairContext, { row }: Failure): boolean {
  if (!isCheck(row) || !isPositive(row)) return false;
  const key = checkKey(drafts.cellsOf(row));
  const hasTwin = (file: string): boolean =>
    drafts.rowsOf(file).some((other) => !isPositive(other) && isTwinOf(key, drafts.savedCellsOf(other)));
  const followsKept = scout.lastAction !== undefined && kept.has(scout.lastAction);
  return followsKept || tellsOfTrouble(row.value || row.target) || drafts.files.some(hasTwin);
}

/** What makes any repair here a matter for a person. */
export function reservationAbout(
  { session, parts }: RepairContext,
  { row, command, result }: Failure,
): string | undefined {
  const { hasPassed, isGivenUp } = session.historyOf(row);
  const { rows } = parts.journal;
  const opening = rows.findLastIndex(({ command }) => traitsOf(command).navigation === 'opens-page');
  const earlier = rows.slice(Math.max(opening, 0)).find((one) => one !== result && showsWrongPage(one));
  if (hasPassed) return 'It did work in an earlier pass, and one edit must suit them all';
  if (sitesIn(command, row).length === 0) return "It is an extension's command, which may do or expect anything";
  if (isGivenUp) return 'An earlier repair of it was taken back';
  const complaint = complaintAt(result);
  if (complaint !== undefined) return `The page says "${complaint}", so it may not be the right one`;
  return earlier && `Line ${earlier.line} failed before it, so the page may not be the right one`;
}

/** Whether the running case has failed for what an earlier one left undone. */
export function isConsequence({ parts: { suite, journal, secrets } }: RepairContext): boolean {
  return suite.history.consequenceIn(journal.rows, secrets) !== undefined;
}
