// A twin is a negated check of a locator or a text. Once that is stale, the check passes whatever the page shows.
import type { Cells } from '../language/model.js';
import { checkKey, elementKey, isElementKey } from './breaks/break.js';
import type { Precedent } from './precedents.js';
import { invocationOf, siteIn, soleDifference } from './rows.js';

function passesOnNothing(cells: Cells): boolean {
  const { negated, traits } = invocationOf(cells) ?? {};
  return negated === true || (traits?.counts === true && cells.value === '0');
}

/** Those of the breaks that a row would have, if its locator or its expectation were stale. */
export function keysOf(cells: Cells): string[] {
  const site = siteIn(cells);
  return [checkKey(cells), ...(site ? [elementKey(site.locator)] : [])];
}

export function isTwinOf(key: string, cells: Cells): boolean {
  return passesOnNothing(cells) && keysOf(cells).includes(key);
}

/** The break that a repair has mended, where it is of a kind that has twins. */
export function staleKeyOf({ key, from, to }: Precedent): string {
  const hasNewLocator = soleDifference(from, to) === 'target' && siteIn(from) !== undefined;
  return key ?? (hasNewLocator ? elementKey(siteIn(from)?.locator ?? '') : checkKey(from));
}

/** The twin with the new locator or text. Gives nothing if the repair has none to give it. */
export function mendedTwin(repair: Precedent, twin: Cells): Cells | undefined {
  const { from, to } = repair;
  const key = staleKeyOf(repair);
  const cell = soleDifference(from, to);
  const [mended] = to;
  if (!cell || !mended || !isTwinOf(key, twin)) return undefined;
  if (!isElementKey(key)) return { ...twin, [cell]: mended[cell] };
  const [site, locator] = [siteIn(twin), siteIn(mended, cell)?.locator];
  return site && locator !== undefined ? { ...twin, target: site.before + locator + site.after } : undefined;
}

export function isPositive(cells: Cells): boolean {
  return !passesOnNothing(cells);
}
