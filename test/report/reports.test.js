import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSession } from '../../dist/index.js';
import { caseHtml, folder, suiteFiles, suiteHtml } from '../support/files.js';
import { runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

const HOSTILE = '</td><img src=x onerror="document.title=1">&nbsp;&bogus; ]]> \x1b[31m\x01 [[ATTACHMENT|/etc/passwd]]';
const PASSWORD = 'hunter2 & co';

let cwd, run, session;
const read = (file) => readFileSync(path.join(cwd, file), 'utf8');

beforeAll(async () => {
  const { url } = await serve({
    'p.html': `<title>Page</title><form><input id="word" name="word" type="password"></form><p id="text"></p>
      <script>text.textContent = ${JSON.stringify(HOSTILE).replaceAll('<', '\\x3c')}; console.error('Logged by the page'); missing()</script>`,
  });
  cwd = folder({
    ...suiteFiles({
      good: 'open | /p.html\nverifyTitle | Page',
      hostile:
        'verifyText | text | plain\nstoreText | text | text\necho | ${text}\nverifyTitle | Other\nassertTitle | Last\necho | unreached',
      secret:
        'store | ${PASSWORD} | word\necho | ${word}\ntype | word | ${word}\nverifyValue | word | wrong\nsubmitAndWait | word\nassertLocation | nowhere',
    }),
    'all.html': suiteHtml(['suite.html', 'good.html', 'good.html', 'gone.html'], 'All v1.2'),
    'listener.mjs':
      'export default class { onRowEnd({ command }) { this.last = command } onRunEnd({ totals }) { console.log(`listener: ${totals.cases} ${this.last}`) } }',
  });
  const reports = [
    '--junit',
    'junit.xml',
    '--html',
    'report.html',
    '--output',
    'out',
    '--reporter',
    'listener.mjs',
    '--verbose',
  ];
  run = await runWithReport(['all.html', '--base-url', url, '--var', 'PASSWORD', ...reports], cwd, { PASSWORD });
  session = await startSession();
});

afterAll(() => session?.close());

/** Evaluates an expression on `xml`, the file as a browser's XML parser reads it. */
async function inXml(text, expression) {
  await session.do('open', 'about:blank');
  const quoted = JSON.stringify(text).replaceAll('$', '\\u0024');
  return session.do(
    'getEval',
    `var xml = new DOMParser().parseFromString(${quoted}, 'text/xml'); xml.querySelector('parsererror') ? 'ill-formed' : ${expression}`,
  );
}

test('the JSON report has a version, and each row with its verdict, line and time', () => {
  expect(run.report).toMatchObject({
    version: 1,
    passed: false,
    totals: { cases: 6, passed: 3, failed: 2, errors: 1 },
  });
  expect(run.cases[1].path).toEqual(['suite']);
  expect(run.cases[1].rows.map(({ status, line }) => `${line} ${status}`)).toEqual([
    '3 failed',
    '4 done',
    '5 done',
    '6 failed',
    '7 failed',
    '8 skipped',
  ]);
  expect(run.cases[1].rows[0]).toMatchObject({
    expected: 'plain',
    actual: expect.stringContaining('<img'),
    milliseconds: expect.any(Number),
  });
  expect(run.cases[5].problem).toMatchObject({ file: 'all.html', line: 6 });
});

test('the JUnit file is well-formed, with unique names, one failure a case and its attachments first', async () => {
  const cases = await inXml(
    read('junit.xml'),
    `[...xml.querySelectorAll('testcase')].map((c) => ({ id: c.getAttribute('classname') + '/' + c.getAttribute('name'), line: c.getAttribute('line'),
      faults: [...c.querySelectorAll('failure, error')].map((f) => f.textContent), out: c.querySelector('system-out')?.textContent }))`,
  );
  expect(cases.map(({ id }) => id)).toEqual([
    'All v1_2.suite/good',
    'All v1_2.suite/hostile',
    'All v1_2.suite/secret',
    'All v1_2/good',
    'All v1_2/good (2)',
    'All v1_2/gone',
  ]);
  expect(cases[1].line).toBe('3');
  expect(cases[1].faults).toEqual([
    expect.stringMatching(/hostile\.html:3[^]*&bogus;[^]*hostile\.html:6[^]*hostile\.html:7/),
  ]);
  expect(cases[1].out).toMatch(/^\[\[ATTACHMENT\|out\/failures\/hostile-line-3\.png\]\]\n/);
  const attached = [...cases[1].out.matchAll(/\[\[ATTACHMENT\|(.*?)\]\]/g)].map(([, file]) => file);
  expect(attached.filter((file) => !file.startsWith('out/') || !existsSync(path.join(cwd, file)))).toEqual([]);
});

test('the HTML report shows the failure, keeps page text as text, and filters', async () => {
  const rows = [
    ['open', pathToFileURL(path.join(cwd, 'report.html')).href],
    ['assertTitle', 'Failed: 3 passed, 2 failed, 1 error'],
    ['assertCss', 'id=bar@background-color', '#bb2124'],
    ['assertText', 'css=#case-1-2 .expected', 'plain'],
    ['assertText', 'css=#case-1-2 .actual', '</td><img src=x*'],
    ['assertText', 'css=#case-1-2 .console', '*Logged by the page*missing is not defined*'],
    ['assertProperty', 'css=#case-1-2 img@naturalWidth', '1280'],
    ['assertElementNotPresent', 'css=img[src=x]'],
    ['assertText', 'css=nav .group .group summary', 'suite'],
    ['click', 'name=status value=failed'],
    ['assertNotVisible', 'id=case-1-1'],
    ['assertElementCount', 'css=.case:not([hidden])', '3'],
    ['type', 'name=text', 'nowhere'],
    ['assertElementCount', 'css=.case:not([hidden])', '1'],
  ];
  for (const row of rows) await session.do(...row);
  await expect(session.do('assertVisible', 'id=case-1-2')).rejects.toThrow('assertVisible | id=case-1-2');
});

test('the terminal gets no escape sequence from a page', () => {
  expect(run.stdout).toContain('\\u001b[31m');
  expect(run.stdout).not.toContain('\x1b');
});

test('a password is masked everywhere', () => {
  const sources = readdirSync(path.join(cwd, 'out/failures'))
    .filter((file) => file.endsWith('.html'))
    .map((file) => read(`out/failures/${file}`));
  for (const text of [run.output, read('junit.xml'), read('report.html'), read('result.json'), ...sources])
    expect(text).not.toContain('hunter2');
  expect(run.stdout).toContain('word=***');
});

test('a listener of our own hears the run', () => {
  expect(run.stdout).toContain('listener: 6 verifyTitle');
});

test('report writes the same JUnit file from the JSON', async () => {
  expect((await selenese(['report', 'result.json', '--junit', 'again.xml'], cwd)).code).toBe(1);
  expect(read('again.xml')).toBe(read('junit.xml'));
});

test("-htmlSuite's results page is XML", async () => {
  const own = folder({
    'suite.html': suiteHtml(['t.html']),
    't.html': caseHtml('verifyEval | "<a>\\u0001&nbsp;" | x'),
  });
  await selenese(['-htmlSuite', '*googlechrome', 'http://127.0.0.1/', 'suite.html', '.'], own);
  const page = readFileSync(path.join(own, 'googlechrome.results.html'), 'utf8');
  expect(await inXml(page, "xml.querySelectorAll('tr.status_failed').length")).toBe(4);
});
