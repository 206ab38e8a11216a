import path from 'node:path';
import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem, Row, Suite, TestCase } from '../../language/model.js';

export interface SuiteEntry {
  name: string;
  link: string;
  line: number;
  unless?: string;
  /** Where the link leads, once that has been looked up. */
  file?: string;
}

/** What a file turned out to be. A search passes over a `doubtful` one, which runs only when it is named or linked. */
type Content =
  | { kind: 'case'; test: TestCase; doubtful: boolean }
  | {
      kind: 'list';
      name: string;
      entries: SuiteEntry[];
      warnings: Problem[];
      isolated: boolean;
      doubtful: boolean;
      /** How many of its name and its shape say that it is a suite, wherever its links lead. */
      signsOfSuite: number;
    }
  | { kind: 'project'; suites: Suite[]; tests: TestCase[] }
  | { kind: 'other'; what: string; isOfOtherTool?: true };

export type Reading = Content & {
  /** Why the file cannot be trusted to hold what was read from it, so that none of it may run. */
  fault?: Problem;
};

export function casesIn(reading: Reading): TestCase[] {
  if (reading.kind === 'case') return [reading.test];
  return reading.kind === 'project' ? reading.tests : [];
}

const DEFAULT_TITLES = /^(new test|untitled( \d+| test (case|suite))?|test suite|test|)$/i;

/** The IDE gave every file the same title unless told otherwise. The file's name then says more. */
export function nameFrom(titles: (string | undefined)[], file: string): string {
  const cleaned = titles.map((title) => (title ?? '').replace(/\s+/g, ' ').trim());
  return cleaned.find((title) => !DEFAULT_TITLES.test(title)) ?? path.parse(file).name;
}

export function isCommandLike(text: string): boolean {
  return /^[A-Za-z_][\w$.]*$/.test(text);
}

/** A case may have only the commands of an extension that was not given. */
export function hasOwnCommands(rows: Row[]): boolean {
  return rows.length > 0 && rows.every(({ command }) => /^[a-z]+[A-Z]\w*$/.test(command));
}

/** Tells a test from a page whose table happens to hold words such as "Open" and "Type". */
export function looksLikeTest(rows: Row[], catalogue: Catalogue): boolean {
  const known = rows.flatMap((row) => {
    const spelling = catalogue.find(row.command)?.spelling;
    return spelling === undefined ? [] : [{ ...row, spelling }];
  });
  if (rows.filter(({ command }) => isCommandLike(command)).length < rows.length / 2) return false;
  const isTelling = ({ spelling, target }: Row & { spelling: string }): boolean =>
    /[A-Z]/.test(spelling) ||
    /^(\.{0,2}\/|https?:|\$\{|(id|name|css|link|xpath)=)|\.(html?|php|aspx?|jsp)\b/.test(target);
  if (known.some(isTelling) || rows.some(({ command }) => /^(assert|verify|waitFor)[A-Z]|[a-z]AndWait$/.test(command)))
    return true;
  return known.length > 0 && known.filter(({ command, spelling }) => command === spelling).length > rows.length / 2;
}
