import { expect, test } from 'vitest';
import { pages } from '../cases/pages.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { readReport, runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

/** Passes only where nothing is left of a case like itself. */
const SELF_CONTAINED = `
  open | /a.html
  verifyTitle | A
  verifyCookieNotPresent | seen
  verifyNotLocalStorage | seen | *
  verifyNotWindowProperty | innerWidth | 432
  verifyEval | typeof storedVars.seen + typeof seen | undefinedundefined
  createCookie | seen=1
  setLocalStorage | seen | 1
  storeEval | seen = 1 | seen
  setWindowSize | 432x400
  stubRequests | /a.html | stubbed`;

test('separate suites share nothing, and --isolate separates the cases of one', async () => {
  const { url } = await serve(pages);
  const cwd = folder(suiteFiles({ one: SELF_CONTAINED, two: SELF_CONTAINED, three: SELF_CONTAINED }));
  const statuses = async (...flags) => (await runWithReport([...flags, '--base-url', url], cwd)).statuses;
  expect(await statuses('suite.html')).toEqual(['passed', 'failed', 'failed']);
  expect(await statuses('one.html', 'two.html', 'three.html')).toEqual(['passed', 'passed', 'passed']);
  expect(await statuses('suite.html', '--isolate', '--parallel', '2')).toEqual(['passed', 'passed', 'passed']);
});

test('--parallel runs suites side by side, and prints them in order', async () => {
  const waiting = [];
  // Neither page answers until both have been asked for.
  const meet = (request, response) =>
    waiting.push(response) === 2 && waiting.forEach((held) => held.end('<title>Met</title>'));
  const { url } = await serve({ meet });
  const cwd = folder({
    'a.html': caseHtml('open | /meet\npause | 500\necho | from a'),
    'b.html': caseHtml('open | /meet\necho | from b'),
  });
  const { code, stdout } = await selenese(['.', '--base-url', url, '--parallel', '2'], cwd);
  expect(stdout).toMatch(/PASS +a .*\n.*from a\nPASS +b .*\n.*from b\n/);
  expect(code).toBe(0);
});

test('shards cover each case once, and report merges them', async () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const cwd = folder(
    Object.fromEntries(names.map((name) => [`tests/${name}.html`, caseHtml(`verifyExpression | ${name} | [a-d]`)])),
  );
  for (const index of [1, 2]) await selenese(['tests', '--shard', `${index}/2`, '--json', `shard-${index}.json`], cwd);
  const { code } = await selenese(['report', 'shard-*.json', '--json', 'all.json'], cwd);
  const { cases, report } = readReport(cwd, 'all.json');
  expect(cases.map(({ name }) => name).sort()).toEqual(names);
  expect([code, report.totals.failed]).toEqual([1, 1]);
  expect((await selenese(['tests', '--dry-run', '--grep', '^[ab]$', '--browser-path', '/none'], cwd)).stdout).toContain(
    '2 cases in 2 suites would run',
  );
});

test('--shorten-pauses saves the idle time, and waits where the page needs it', async () => {
  const { url } = await serve({
    ...pages,
    'work.html': `<style>b { display: block; width: 0; transition: width 0.5s }</style><p id="out">idle</p><b id="bar"></b>
      <button id="timer" onclick="setTimeout(() => out.textContent = 'timer', 500)"></button>
      <button id="far" onclick="setTimeout(() => out.textContent = 'far', 2500)"></button>
      <button id="never" onclick="setTimeout(() => out.textContent = 'too soon', 600000)"></button>
      <button id="request" onclick="fetch('a.html?delay=500').then(() => out.textContent = 'request')"></button>
      <button id="grow" onclick="bar.style.width = '50px'"></button>`,
  });
  const rows = `
    open | /work.html
    click | never
    pause | 100000
    verifyText | out | idle
    click | timer
    pause | 5000
    verifyText | out | timer
    click | request
    pause | 5000
    verifyText | out | request
    click | grow
    pause | 5000
    verifyElementWidth | bar | 50
    click | far
    pause | 1000
    pause | 1000
    pause | 1000
    verifyText | out | far`;
  const { report, stdout } = await runWithReport(
    ['t.html', '--base-url', url, '--shorten-pauses'],
    folder({ 't.html': caseHtml(rows) }),
  );
  expect(stdout).toMatch(/1 passed.*shortened pauses saved/);
  expect(report.millisecondsSaved).toBeGreaterThan(0);
});
