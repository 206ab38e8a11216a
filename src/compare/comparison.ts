// Pairs each case of a run with its converted test, and finds where they differ.
import path from 'node:path';
import { LANGUAGES, type Language, namesIn, titlesOf } from '../convert/naming.js';
import { type CaseResult, type RowResult, type SuiteResult, isFault } from '../run/results.js';
import type { ConvertedTest } from './junit.js';
import { type ConvertedProject, type Line, comesFrom } from './project.js';

export interface Difference {
  kind: 'missing' | 'skipped' | 'passes' | 'fails' | 'fails-elsewhere' | 'never-began' | 'runs';
  suite: string;
  result: CaseResult;
  /** What the test should be called. */
  wanted: string;
  test?: ConvertedTest;
  /** The row at which the two part, and the line that it became. */
  row?: RowResult;
  line?: Line;
}

export interface Comparison {
  differences: Difference[];
  /** The cases that agree. */
  agreeing: CaseResult[];
  /** The tests that no case pairs with. */
  others: ConvertedTest[];
}

const UNIT_IN_CLASSNAME: Record<Language, (classname: string) => string> = {
  playwright: (classname) => path.win32.basename(classname).replace(/\.spec\.ts$/, ''),
  python: (classname) => classname.replace(/.*\./, ''),
  java: (classname) => classname.replace(/.*\./, ''),
};

/** How Playwright and pytest tell of a browser, or any other fixture, that did not start. Maven lists no tests then. */
const FAILED_TO_BEGIN = /browserType\.(launch|connect)|browser\.newContext|while setting up|failed on setup/;

/** XML cannot hold every character, and changes the white space in an attribute. */
function keyOf(unit: string, name: string): string {
  return `${unit}/${name}`.replace(/[\p{C}\s]+/gu, '');
}

/** The number in a file's name changes when suites are added or left out, on either side. */
function withoutNumber(unit: string): string {
  return unit.replace(/^(test_)?\d{2,}[-_]/, '$1');
}

interface Pair {
  suite: string;
  result: CaseResult;
  unit: string;
  name: string;
  /** More than one where a project ran it in several browsers. */
  tests: ConvertedTest[];
}

function pairsIn(language: Language, suites: SuiteResult[], tests: ConvertedTest[]): Pair[] {
  const titled = suites.map(({ name, cases }) => ({ name, tests: titlesOf(cases).map((title) => ({ name: title })) }));
  const names = namesIn(language, titled);
  const byKey = new Map<string, ConvertedTest[]>();
  for (const test of tests) {
    const key = keyOf(UNIT_IN_CLASSNAME[language](test.classname), test.name);
    byKey.set(key, [...(byKey.get(key) ?? []), test]);
  }
  const units = [...new Set(tests.map(({ classname }) => UNIT_IN_CLASSNAME[language](classname)))];
  const alike = (unit: string, among: string[]): string[] =>
    among.filter((other) => withoutNumber(other) === withoutNumber(unit));
  const wantedUnits = names.map(({ unit }) => unit);
  return names.flatMap(({ unit: wanted, tests: testNames }, index) => {
    const [only, ...more] = alike(wanted, units);
    const unit = only !== undefined && more.length === 0 && alike(wanted, wantedUnits).length === 1 ? only : wanted;
    const { name: suite, cases } = suites[index] as SuiteResult;
    return cases.map((result, position) => {
      const name = testNames[position] ?? '';
      // Cases with nearly one name are told apart by a number. If the run left some out, any of those may be this one's.
      const numbered = [` (2)`, '_2', '2'].map((ending) => name + ending).filter((other) => !testNames.includes(other));
      const [own = [], ...twins] = [name, ...numbered].map((one) => byKey.get(keyOf(unit, one)) ?? []);
      return { suite, result, unit, name, tests: own.length > 0 ? [...own, ...twins.flat()] : [] };
    });
  });
}

/** A row in an included file or a function is reached through the rows that call it. */
function leadsTo(line: Line, row: RowResult): boolean {
  return [row, ...(row.via ?? [])].some((place) => comesFrom(line, place));
}

function differenceOf(pair: Pair, test: ConvertedTest | undefined, project: ConvertedProject): Difference | undefined {
  const { suite, result, unit, name } = pair;
  const about = { suite, result, test, wanted: `${unit} › ${name}` };
  if (!test) return { ...about, kind: 'missing' };
  if (result.status === 'skipped') return test.status === 'skipped' ? undefined : { ...about, kind: 'runs' };
  if (test.status === 'skipped') return { ...about, kind: 'skipped' };
  const fault = result.status === 'passed' ? undefined : result.rows.find(isFault);
  if (test.status === 'passed')
    return result.status === 'passed'
      ? undefined
      : { ...about, kind: 'passes', row: fault, line: fault && project.lineOf(fault, unit) };

  const stack = project.linesInStack(test.details);
  const marked = stack.filter(({ origin }) => origin);
  // A shared step names the rows of the first case that has them, so the line that calls it says more.
  const own = marked.find((line) => result.rows.some((row) => comesFrom(line, row)));
  const row = own && result.rows.find((one) => comesFrom(own, one));
  if (result.status === 'passed') return { ...about, kind: 'fails', row, line: own ?? stack[0] };
  if (FAILED_TO_BEGIN.test(test.message + test.details) && stack.length === 0)
    return { ...about, kind: 'never-began', row: fault };
  const isElsewhere = fault !== undefined && own !== undefined && !marked.some((line) => leadsTo(line, fault));
  return isElsewhere ? { ...about, kind: 'fails-elsewhere', row: fault, line: own } : undefined;
}

export function compare(suites: SuiteResult[], tests: ConvertedTest[], project: ConvertedProject): Comparison {
  const countPaired = (pairs: Pair[]): number => pairs.filter((pair) => pair.tests.length > 0).length;
  const byLanguage = LANGUAGES.map((language) => pairsIn(language, suites, tests));
  const pairs = byLanguage.reduce((best, other) => (countPaired(other) > countPaired(best) ? other : best));
  const differences = pairs.flatMap((pair) => {
    const found = (pair.tests.length > 0 ? pair.tests : [undefined]).map((test) => differenceOf(pair, test, project));
    return found.find(Boolean) ?? [];
  });
  const [differing, paired] = [
    new Set(differences.map(({ result }) => result)),
    new Set(pairs.flatMap((pair) => pair.tests)),
  ];
  return {
    differences,
    agreeing: pairs.map(({ result }) => result).filter((result) => !differing.has(result)),
    others: tests.filter((test) => !paired.has(test)),
  };
}
