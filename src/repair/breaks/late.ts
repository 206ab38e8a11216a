import type { Cells } from '../../language/model.js';
import type { Failure, RepairContext } from '../context.js';
import { inForm, rowOf } from '../rows.js';
import type { Break } from './break.js';

/** The row that waits for an element, in the running case's dialect. */
export function waitFor(locator: string, { parts: { rules, clock } }: RepairContext): Cells {
  return rowOf('waitForElementPresent', locator, rules.waiting.hasTimeInCell ? String(clock.timeout) : '');
}

/** What a row needs may come a moment after it has looked. That is no drift, and a wait mends it. */
export async function lateBreak(context: RepairContext, { row, command, result }: Failure): Promise<Break | undefined> {
  const { session, inspector, quietWatch, parts, scout } = context;
  const own = session.drafts.cellsOf(row);
  const hasWaited = result.ends === 'timeout' || (parts.clock.implicitWait > 0 && result.missing !== undefined);
  // A script may have done something before it missed its element, and must not do that twice.
  const site = inspector.sitesIn(row, command).find(({ filled }) => filled === result.missing);
  const isCheckOfPage = result.missing === undefined && result.status === 'failed' && scout.canTry(own);
  const key = `late ${site?.locator ?? own.command}`;
  if (hasWaited || session.historyOf(row).tried.has(key) || !(site ?? isCheckOfPage)) return undefined;

  const hasCome = site ? async () => (await inspector.count(site.filled)) > 0 : () => scout.holds(own);
  const hasBeenLate = await (scout.hasHadTime ? hasCome() : quietWatch.waitWhileBusy(hasCome));
  scout.hasHadTime ||= !hasBeenLate;
  if (!hasBeenLate) return undefined;
  const wait = site ? waitFor(site.locator, context) : (inForm('waitFor', own) as Cells);
  // A check that comes right as something goes may have caught a fault, such as an error message that fades.
  const { negated, traits } = command.invocation;
  const waitsForContent = !negated && (traits.looksFor !== undefined || result.actual === '');
  const isSure = site !== undefined || waitsForContent;
  const problem = site
    ? `${site.locator} has not changed, but it comes late`
    : `The check holds only a moment later${isSure ? '' : `. At first: ${parts.secrets.mask(result.message ?? '')}`}`;
  const reason = isSure ? problem : 'It waits until the check holds. Take it only if what came first is no fault';
  return {
    row,
    key,
    kind: 'flow',
    problem,
    proposals: [{ rows: [wait, own], reason, isSure }],
    isOnlyLate: isSure,
    isOfPage: true,
  };
}
