import path from 'node:path';
import { rulesOf } from '../language/dialects/index.js';
import { NothingToRun } from '../language/errors.js';
import type { Problem, Suite, TestCase } from '../language/model.js';
import { contains, parsePattern } from '../language/patterns.js';
import type { Archive } from './archive.js';
import { readRecords } from './data/index.js';
import { displayPath } from './files.js';
import { suitesSharingVariables } from './shared-variables.js';
import { withWarnings } from './warnings.js';

function withCases(suites: Suite[], change: (cases: TestCase[]) => TestCase[]): Suite[] {
  return suites.map((suite) => ({ ...suite, cases: change(suite.cases) })).filter(({ cases }) => cases.length > 0);
}

function nameTest(pattern: string): (name: string) => boolean {
  if (parsePattern(pattern).body !== pattern) return (name) => contains(pattern, name);
  const fitsAsGlob = (name: string): boolean => contains(pattern.toLowerCase(), name.toLowerCase());
  try {
    const expression = new RegExp(pattern, 'i');
    return (name) => expression.test(name) || fitsAsGlob(name);
  } catch {
    return fitsAsGlob;
  }
}

/** Keeps the cases whose name, or whose own file's name, holds the text, glob or regular expression. */
export function grep(suites: Suite[], pattern: string): Suite[] {
  const fits = nameTest(pattern);
  const fitsByFile = (test: TestCase): boolean =>
    rulesOf(test).files.holdOneCase && !test.error && fits(path.parse(test.file).name);
  return withCases(suites, (cases) => cases.filter((test) => fits(test.name) || fitsByFile(test)));
}

/**
 * Repeats each case once for each record of a data file.
 * @param given The variables that options set, which the file need not.
 */
export async function withData(suites: Suite[], file: string, archive: Archive, given: string[]): Promise<Suite[]> {
  const rows = suites.flatMap(({ cases }) => cases.flatMap((test) => test.rows));
  const wanted = archive.variablesWantedBy(rows).filter((name) => !given.includes(name));
  const warnings: Problem[] = [];
  const warn = (problem: Problem): void => void warnings.push(problem);
  const needsCertainty = archive.needsCertainData(rows);
  const records = await readRecords(file, { encoding: archive.encoding, wanted, warn, needsCertainty });
  if (records.length === 0) throw new NothingToRun(`${file} has no records, so nothing would run`);
  const names = new Set(records.flatMap((record) => record.map(([name]) => name)));
  const lacking = wanted.filter((name) => !names.has(name));
  if (lacking.length > 0) {
    const message = `No column is named ${lacking.join(' or ')}, which rows read. The names are: ${[...names].join(', ')}`;
    warnings.push({ file: displayPath(file), line: 1, message });
  }
  const repeat = (test: TestCase): TestCase[] =>
    test.error ? [test] : records.map((record, index) => ({ ...test, name: `${test.name} [${index + 1}]`, record }));
  return withWarnings(
    withCases(suites, (cases) => cases.flatMap(repeat)),
    warnings,
  );
}

/** One of `count` parts of a run, from 1. Cases that share state stay together, and parts get similar numbers of rows. */
export function shard(given: Suite[], index: number, count: number, isolate = false): Suite[] {
  // A project may list one case in several suites.
  const suites = withCases(given, (cases) => cases.map((test) => ({ ...test })));
  const sharing = [...(isolate ? [] : suitesSharingVariables(suites))];
  const units = suites.flatMap((suite) => {
    if (sharing.includes(suite)) return suite === sharing[0] ? [sharing.flatMap(({ cases }) => cases)] : [];
    return isolate || suite.isolated ? suite.cases.map((test) => [test]) : [suite.cases];
  });
  const weights = units.map((cases) => cases.reduce((sum, { rows }) => sum + rows.length + 1, 0));
  const loads = new Array<number>(Math.min(count, units.length)).fill(0);
  const isMine = new Array<boolean>(units.length);
  for (const unit of [...units.keys()].sort((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0) || a - b)) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] = (loads[lightest] ?? 0) + (weights[unit] ?? 0);
    isMine[unit] = lightest === index - 1;
  }
  const mine = new Set(units.filter((_, unit) => isMine[unit]).flat());
  return withCases(suites, (cases) => cases.filter((test) => mine.has(test)));
}
