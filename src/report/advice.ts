import { waitsOnlyForPage } from '../language/catalogue/cells.js';
import { builtInCatalogue } from '../language/catalogue/index.js';
import { plural } from '../language/text.js';
import { type CaseResult, type RowResult, type RunResult, isFault } from '../run/results.js';
import { duration } from './wording.js';

/** Less is not worth another option. */
const MIN_WASTED_MILLISECONDS = 1000;

function total(timed: { milliseconds: number }[]): number {
  return timed.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
}

/** A row that lacks its element has waited for it, if it took any time. */
function hasWaitedInVain(row: RowResult): boolean {
  const declaration = builtInCatalogue().find(row.command)?.declaration;
  const hasWaited =
    row.ends === 'timeout' || (row.missing !== undefined && row.milliseconds >= MIN_WASTED_MILLISECONDS);
  const wasBusy = row.instead?.some(({ kind }) => kind === 'load') === true;
  return isFault(row) && hasWaited && !wasBusy && declaration !== undefined && waitsOnlyForPage(declaration);
}

function toIsolate(cases: CaseResult[]): string[] {
  const victims = cases.filter(({ follows }) => follows?.kind === 'session');
  const culprits = [...new Set(victims.map(({ follows }) => follows?.name))];
  if (victims.length === 0) return [];
  const culprit = culprits.length === 1 ? `"${culprits[0]}"` : 'an earlier case';
  return [
    `${plural(victims.length, 'case')} failed in the session that ${culprit} left behind. --isolate starts each case in a clean browser.`,
  ];
}

function toShortenWaits(cases: CaseResult[]): string[] {
  const wasted = total(cases.filter(isFault).flatMap(({ rows }) => rows.filter(hasWaitedInVain)));
  if (wasted < MIN_WASTED_MILLISECONDS || 2 * wasted <= total(cases)) return [];
  return [
    `${duration(wasted)} went on waits for something that never came. --shorten-waits ends those once the page is quiet.`,
  ];
}

/** The options that would make the next run better. */
export function adviceAfter({ suites, hasShortenedWaits }: RunResult): string[] {
  const cases = suites.flatMap((suite) => suite.cases);
  return [...toIsolate(cases), ...(hasShortenedWaits ? [] : toShortenWaits(cases))];
}
