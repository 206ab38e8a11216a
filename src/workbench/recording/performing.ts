// Records with no display: a row is carried out in the browser, and what the page then does decides how it is written.
import { dialogRows } from '../../documents/spelling.js';
import { flowCommandOf } from '../../language/catalogue/index.js';
import { InputError } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { textOf } from '../../language/values.js';
import { inForm, invocationOf, isAction, rowOf, siteIn } from '../../repair/rows.js';
import { notesOn } from '../../report/wording.js';
import type { CaseParts } from '../../run/case/parts.js';
import { TO_TOP_FRAME } from '../../run/evidence/places.js';
import { type RowResult, isFault } from '../../run/results.js';
import { type Site, mayLeavePageChanging } from './in-case.js';

/** Runs a row that is no part of the case, and gives what it has read, if anything. */
export async function tryAside(
  { executor, journal, running }: CaseParts,
  row: Cells,
): Promise<{ result: RowResult; value?: string }> {
  if (flowCommandOf(row.command)) throw new InputError(`${row.command} steers a case, and cannot be tried alone`);
  const executed = await executor.runAlone({ ...row, file: running.row.file, line: running.row.line });
  const result = await journal.describeAside(executed);
  return { result, value: executed.value === undefined ? undefined : textOf(executed.value) };
}

async function carryOut(parts: CaseParts, row: Cells): Promise<void> {
  const { result } = await tryAside(parts, row);
  if (isFault(result))
    throw new InputError(
      parts.secrets.mask(`That did not work, so it was not recorded. ${notesOn(result).join('. ')}`),
    );
}

/** @param frames What selects each frame on the way from the top to the element. */
async function wayTo(parts: CaseParts, locator: string, frames: string[]): Promise<Cells[]> {
  const { isInFrame } = parts.browser.selection;
  if (!isInFrame && frames.length === 0) return [];
  const isAtHand = !isFault((await tryAside(parts, rowOf('verifyElementPresent', locator))).result);
  // In a frame, the locator may find another element than the one that was pointed at.
  if (isAtHand && isInFrame && frames.length > 0) return [];
  return [...(isInFrame ? [TO_TOP_FRAME] : []), ...frames.map((frame) => rowOf('selectFrame', frame))];
}

async function presentDocument({ messenger }: CaseParts): Promise<string | undefined> {
  const reply = await messenger.ping();
  return typeof reply === 'string' ? undefined : reply.documentId;
}

/** Gives the row, with `AndWait` if it has loaded a page. */
async function withItsLoad(parts: CaseParts, row: Cells): Promise<Cells> {
  const { loads, clock, rules } = parts;
  const from = await presentDocument(parts);
  await carryOut(parts, row);
  loads.expected = { timeout: clock.timeout, from, isOptional: true };
  await loads.finish();
  const now = await presentDocument(parts);
  const hasLoaded = now !== undefined && now !== from && !rules.waiting.forLoadsUnasked;
  return hasLoaded ? { ...row, command: `${row.command}AndWait` } : row;
}

/** Carries out a row, and gives all the rows that make a replay do the same. */
export async function perform(
  { parts, editor, place, previous }: Site,
  row: Cells,
  frames: string[],
): Promise<Cells[]> {
  const { browser, rules, clock } = parts;
  const format = editor.documentAt(place).formatWith(rules);
  const locator = siteIn(row)?.locator;
  const way = locator === undefined ? [] : await wayTo(parts, locator, frames);
  for (const step of way) await carryOut(parts, step);

  const { activates } = invocationOf(row)?.traits ?? {};
  const mayLoad = activates === true && !invocationOf(row)?.andWait;
  const own = mayLoad ? await withItsLoad(parts, row) : await carryOut(parts, row).then(() => row);
  const dialogs = rules.dialogs.areAnsweredLater ? [] : browser.dialogs.state.unread;
  const answered = dialogs.map((dialog) => ({ ...dialog, isAccepted: true, answer: '' }));
  const checks = answered.flatMap((dialog) => dialogRows(dialog, true, format).after);
  for (const check of checks) await carryOut(parts, check);

  // A person has waited for what the last click brought, and a replay must be told to.
  const mustWait = mayLeavePageChanging(previous) && clock.implicitWait === 0;
  if (!isAction(row)) return [...way, (mustWait && inForm('waitFor', own)) || own];
  const wait = mustWait && locator !== undefined ? [rowOf('waitForElementPresent', locator)] : [];
  return [...way, ...wait, own, ...checks];
}
