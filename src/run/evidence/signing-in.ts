// Tells a sign-in page that a case was written for from one that has come in place of another page.
import type { Browser } from '../../browser/browser.js';
import { useTool } from '../../browser/tools.js';
import { loadsPage, locatorsIn, seemsToTypePassword } from '../../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import type { Cells } from '../../language/model.js';
import type { RowResult } from '../results.js';
import { NEARBY_ROWS, rowsSinceOpening } from './explanations.js';
import type { Secrets } from './secrets.js';

const OF_SIGNING_IN = /(sign|log)\W?(in|on|out|off)|user.?name|passw|pwd/i;

/** A failed row, and the rows round it. */
interface Failure {
  result: RowResult;
  before: RowResult[];
  after: Cells[];
  /** The page has something like the element that the row lacks. */
  hasNearMiss: boolean;
  /** The page has something like the text that the row lacks. */
  hasNearText: boolean;
}

function rowThatLedHere(before: RowResult[]): RowResult | undefined {
  return before.findLast((row) => loadsPage(row) || traitsOf(row.command).activates);
}

function entersText({ command }: Cells): boolean {
  return traitsOf(command).entersText === true;
}

/** The failed row and those after it, up to the next load. */
function rowsForThisPage({ result, after }: Failure): Cells[] {
  const rows = [result, ...after];
  const nextLoad = rows.findIndex(loadsPage);
  return rows.slice(0, nextLoad < 0 ? NEARBY_ROWS : nextLoad + 1);
}

function saysSoInWords(failure: Failure, secrets: Secrets): boolean {
  const { result, before } = failure;
  const hasTypedPassword = rowsSinceOpening(before).some((row) => typesPassword(row, secrets));
  // After a password, the same form again means that signing in has failed.
  const wasLedHere = !hasTypedPassword && OF_SIGNING_IN.test(rowThatLedHere(before)?.target ?? '');
  const lacksPartOfForm = OF_SIGNING_IN.test((result.missing ?? '').replace(/(sign|log)\W?(out|off)/i, ''));
  return wasLedHere || lacksPartOfForm || rowsForThisPage(failure).some((row) => typesPassword(row, secrets));
}

function hasTypedHere({ before }: Failure): boolean {
  const hasLeft = (row: RowResult): boolean => loadsPage(row) || traitsOf(row.command).isPlainClick === true;
  return before.slice(before.findLastIndex(hasLeft) + 1).some((row) => row.status === 'done' && entersText(row));
}

function hasOpened(path: string, { before }: Failure): boolean {
  const cameBy = rowThatLedHere(before);
  if (!cameBy || traitsOf(cameBy.command).navigation !== 'opens-page') return false;
  return path.endsWith((cameBy.resolved ?? cameBy).target.replace(/^\w+:\/\/[^/]*|[?#].*/g, ''));
}

/** A check that something is absent holds on any page. */
function hasFoundSomething({ before }: Failure): boolean {
  const isPositive = ({ command }: Cells): boolean => builtInCatalogue().find(command)?.invocation.negated === false;
  return rowsSinceOpening(before).some((row) => row.status === 'passed' && isPositive(row));
}

function laterLocators({ after }: Failure): string[] {
  return after.slice(0, NEARBY_ROWS).flatMap((row) => {
    const command = builtInCatalogue().find(row.command);
    return command?.declaration.traits.worksOn || command?.declaration.traits.activates ? locatorsIn(command, row) : [];
  });
}

/** By the name of its field or, in any language, because that text has gone into a password field. */
function typesPassword(row: Cells & Pick<RowResult, 'resolved'>, secrets: Secrets): boolean {
  return seemsToTypePassword(row) || (entersText(row) && secrets.has((row.resolved ?? row).value));
}

/** @param path That of the sign-in page's address. */
export async function expectsSignIn(
  { browser, secrets }: { browser: Browser; secrets: Secrets },
  failure: Failure,
  path: string,
): Promise<boolean> {
  if (saysSoInWords(failure, secrets) || hasTypedHere(failure)) return true;
  const countFound = async (locators: string[]): Promise<number> =>
    (await useTool(browser, 'survey', locators).catch(() => undefined))?.held.length ?? -1;

  // The case goes on to type into this very form.
  const fields = rowsForThisPage(failure).filter(entersText);
  if (fields.length > 0 && (await countFound(fields.map(({ target }) => target))) > 0) return true;
  if (!hasOpened(path, failure)) return false;
  if (failure.hasNearText || hasFoundSomething(failure)) return true;
  // If all its later rows would work, the case was written for this page.
  const later = laterLocators(failure);
  return failure.hasNearMiss && (await countFound(later)) === later.length;
}
