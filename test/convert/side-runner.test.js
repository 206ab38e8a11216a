import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pages } from './side/pages.js';
import { sideProject } from './side/project.js';
import { BROWSER, runInSideRunner } from './side/runner.js';
import { steps } from './side/steps.js';
import { folder } from '../support/files.js';
import { lacks, runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

const CASES = Number(process.env.SIDE_CASES ?? 16);
const SEED = Number(process.env.SIDE_SEED ?? 1);
const STEPS_IN_A_CASE = 8;
const WAIT_FOR_ELEMENT = process.env.SIDE_WAIT ?? '4000';

const START = [
  { command: 'open', target: '/main.html' },
  { command: 'store', target: 'pear', value: 'word' },
  { command: 'executeScript', target: 'return 2', value: 'count' },
  { command: 'store', target: '', value: 'seen' },
];

/** Tells the server what the page holds, and the events since the last report. */
function report(name) {
  const fields = `[...document.querySelectorAll('input, textarea, option, #editor')]
    .map((field) => [field.value ?? field.innerHTML, field.checked ?? field.selected, field.files?.length].join())`;
  const body = `JSON.stringify({ seen: \${seen}, events: log.splice(0), fields: ${fields} })`;
  return { command: 'executeScript', target: `await fetch('/report?${name}', { method: 'POST', body: ${body} })` };
}

/** Runs the cases against a server of their own, and gives each one's verdict with its reports. */
async function observe(cases, cwd, runAll) {
  const reports = cases.map(() => []);
  async function take(request, response) {
    const body = (await text(request)).replace(/127\.0\.0\.1:\d+/g, 'server');
    reports[Number(request.url.split('?')[1])].push(JSON.parse(body));
    response.end();
  }
  const { url } = await serve({ ...pages, report: take });
  const tests = cases.map((own, index) => [
    `case ${index}`,
    [...START, ...own.flatMap((rows) => [...rows, report(index)])],
  ]);
  writeFileSync(path.join(cwd, 'project.side'), sideProject(Object.fromEntries(tests), url));
  const results = await runAll(cwd);
  return results.map(({ status }, index) => ({ hasPassed: status === 'passed', reports: reports[index] }));
}

async function runHere(cwd) {
  const waits = ['--implicit-wait', WAIT_FOR_ELEMENT, '--timeout', WAIT_FOR_ELEMENT];
  return (await runWithReport(['project.side', '--browser-path', BROWSER, ...waits], cwd)).cases;
}

/** The first step after which two runs of a case differ, if there is one. */
function firstDifference(own, theirs, ours) {
  const at = own.findIndex((_, index) => JSON.stringify(theirs.reports[index]) !== JSON.stringify(ours.reports[index]));
  if (at < 0 && theirs.hasPassed === ours.hasPassed) return [];
  const after = ({ reports }) => JSON.stringify(reports[at] ?? 'stopped');
  return [
    {
      rows: own
        .slice(0, at + 1)
        .flat()
        .map((row) => Object.values(row).join(' | ')),
      theirs: after(theirs),
      ours: after(ours),
    },
  ];
}

test.skipIf(lacks('chromium'))(
  'generated .side cases stop at the same step as in selenium-side-runner, with the same events and values on the way',
  { timeout: 120_000 + CASES * 20_000 },
  async () => {
    const cwd = folder({ 'a.txt': 'A', 'b.txt': 'B' });
    const files = ['a.txt', 'b.txt'].map((name) => path.join(cwd, name));
    const oneCase = fc.array(steps(files), { minLength: STEPS_IN_A_CASE, maxLength: STEPS_IN_A_CASE });
    const cases = fc.sample(fc.noBias(oneCase), { seed: SEED, numRuns: CASES });
    const theirs = await observe(cases, cwd, () => runInSideRunner(cwd, ['--timeout', WAIT_FOR_ELEMENT]));
    const ours = await observe(cases, cwd, runHere);

    const passed = theirs.filter(({ hasPassed }) => hasPassed).length;
    const reached = cases.flatMap((own, index) => own.slice(0, theirs[index].reports.length + 1).flat());
    console.log(`${CASES} cases, of which ${passed} pass. The steps that were reached hold ${reached.length} rows.`);
    expect(cases.flatMap((own, index) => firstDifference(own, theirs[index], ours[index]))).toEqual([]);
    expect(passed).toBeGreaterThan(0);
    expect(passed).toBeLessThan(CASES);
  },
);
