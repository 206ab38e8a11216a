import { create } from 'xmlbuilder2';
import { formatCells } from '../language/model.js';
import { printable, shorten } from '../language/text.js';
import { type CaseResult, type RunResult, type Totals, totalsOf } from '../run/results.js';
import { oneLine } from './escaping.js';
import { consequenceLine, describeFault, faultsOf, headline, place } from './wording.js';

type Element = ReturnType<typeof create>;

/** GitLab refuses a file over 30 MB. */
const MAX_REPORT_TEXT = 20_000_000;
const MAX_CASE_TEXT = 50_000;
const MAX_MESSAGE = 1000;

/** xmlbuilder2 leaves alone what looks like an entity, so `&nbsp;` from a page would break the file. */
function text(source: string): string {
  return printable(source).replaceAll('&', '&amp;');
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

function counts({ cases, failed, errors, skipped }: Totals): Record<string, number> {
  return { tests: cases, failures: failed, errors, skipped };
}

/** Jenkins splits a class name at its last dot. */
function className(parts: string[]): string {
  return parts.map((part) => part.replace(/\.(x?html?|sel|side|xml|suite)$/i, '').replaceAll('.', '_')).join('.');
}

/** Readers take only a case's first such element, so it holds all the failed rows. */
function addFault(testCase: Element, name: string, result: CaseResult, limit: number): void {
  const { problem, follows } = result;
  const faults = faultsOf(result);
  const parts = [
    ...faults.map((row) => describeFault(row).join('\n')),
    ...(problem ? [`${place(problem)}: ${problem.message}`] : []),
    ...(follows ? [consequenceLine(follows)] : []),
  ];
  const message = faults[0] ? headline(faults[0]) : (problem?.message ?? '');
  const element = testCase.ele(name, {
    message: text(oneLine(shorten(message, MAX_MESSAGE))),
    type: faults[0]?.command.replace(/\W/g, '') || 'case',
  });
  const details = text(shorten(parts.join('\n\n'), limit));
  // Jenkins looks for the details of an earlier attempt one level down.
  (/^(flaky|rerun)/.test(name) ? element.ele('stackTrace') : element).txt(details);
}

function outputOf({ rows, warnings = [], expectedFailure }: CaseResult, limit: number): string {
  const files = rows.flatMap(({ evidence, pictures }) => [
    evidence?.screenshot,
    evidence?.pageSource,
    pictures?.actual,
    pictures?.difference,
  ]);
  const lines = [
    ...(expectedFailure === undefined ? [] : [`Failed as expected: ${expectedFailure}`]),
    ...warnings.map((warning) => `${place(warning)}: warning: ${warning.message}`),
    // These come before the rows, whose list may be cut short.
    ...rows.flatMap((row) => (row.warning === undefined ? [] : `${place(row)}: warning: ${row.warning}`)),
    ...rows.flatMap((row) => [`${row.status.padEnd(7)} ${formatCells(row)}`, row.log ?? []].flat()),
  ];
  // Text from a page must not be able to attach a file.
  const log = shorten(lines.join('\n'), limit).replaceAll('[[ATTACHMENT|', '[[ ATTACHMENT|');
  return [...files.filter((file) => file !== undefined).map((file) => `[[ATTACHMENT|${file}]]`), log].join('\n');
}

export function junitReport(run: RunResult): string {
  const limit = Math.min(MAX_CASE_TEXT, Math.floor(MAX_REPORT_TEXT / 4 / (run.totals.cases || 1)));
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele('testsuites', {
    name: 'selenese',
    ...counts(run.totals),
    time: seconds(run.milliseconds),
  });
  const timesNamed = new Map<string, number>();
  const unique = (classname: string, name: string): string => {
    const key = `${classname}\n${name}`;
    const count = (timesNamed.get(key) ?? 0) + 1;
    timesNamed.set(key, count);
    return count === 1 ? name : unique(classname, `${name} (${count})`);
  };
  for (const suite of run.suites) {
    const timing = { time: seconds(suite.milliseconds), timestamp: suite.startedAt.slice(0, 19) };
    const element = root.ele('testsuite', {
      name: text(suite.name),
      ...counts(totalsOf(suite.cases)),
      ...timing,
      file: text(suite.file),
    });
    for (const result of suite.cases) {
      const { status, earlierAttempts = [] } = result;
      const classname = className([suite.name, ...result.path]);
      const { file, line } = (status === 'passed' ? undefined : (faultsOf(result)[0] ?? result.problem)) ?? result;
      const name = unique(classname, result.name);
      const testCase = element.ele('testcase', {
        classname: text(classname),
        name: text(name),
        time: seconds(result.milliseconds),
        file: text(file),
        line,
      });
      if (status === 'skipped') testCase.ele('skipped', { message: text(oneLine(result.problem?.message ?? '')) });
      else if (status !== 'passed') addFault(testCase, status === 'error' ? 'error' : 'failure', result, limit);
      for (const attempt of earlierAttempts) {
        const kind = (status === 'passed' ? 'flaky' : 'rerun') + (attempt.status === 'error' ? 'Error' : 'Failure');
        addFault(testCase, kind, attempt, limit);
      }
      if (result.rows.length > 0) testCase.ele('system-out').txt(text(outputOf(result, limit)));
    }
  }
  return `${root.end({ prettyPrint: true })}\n`;
}
