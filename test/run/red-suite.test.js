// What makes the work on a failing suite quick: consequences, --last-failed and --shorten-waits.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles, suiteHtml } from '../support/files.js';
import { runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

const FORM =
  '<form action="/enter"><input id="wer"><input type="password" id="wort" name="w"><button id="los">Los</button></form>';
const PAGES = {
  'start.html': (request, response) => response.end(request.headers.cookie ? '<a href="/leave">Ende</a>' : FORM),
  enter: (_, response) => response.writeHead(302, { location: '/start.html', 'set-cookie': 'sid=1; HttpOnly' }).end(),
  'still.html': '<title>Still</title><button id="go">Go</button><input id="title">',
  'late.html': `<p id="p"></p><button id="timer" onclick="setTimeout(() => p.textContent = 'Timer', 1500)">A</button>
    <button id="fetch" onclick="fetch('/still.html?delay=1500').then(() => p.textContent = 'Fetched')">B</button>
    <a href="/still.html?delay=1500">Slow</a>`,
};

let url;
beforeAll(async () => ({ url } = await serve(PAGES)));
const namesOf = ({ cases }) => cases.map(({ name }) => name);

describe('a case that stops while it is signed in', () => {
  const signIn = 'open | /start.html\ntype | id=wer | ann\ntype | id=wort | geheim-7\nclickAndWait | id=los';
  const files = suiteFiles({
    first: `${signIn}\nclick | id=gone\nclickAndWait | link=Ende`,
    second: signIn,
    unrelated: 'open | /still.html\nclick | id=gone-too',
  });

  test('is named as the cause of the next failure, with the evidence and the way out', async () => {
    const { cases, stdout } = await runWithReport(['suite.html', '--base-url', url], folder(files));
    expect(cases.map(({ follows }) => follows?.kind)).toEqual([undefined, 'session', undefined]);
    expect(stdout).toContain(
      '"first" signed in at line 5, and stopped before its end. Before that, the same row worked at first.html:4',
    );
    expect(stdout).toMatch(/1 case failed in the session that "first" left behind\. --isolate/);
  });

  test('causes nothing under --isolate, and neither does any other', async () => {
    const store = 'open | /still.html\nclick | id=gone\nstoreTitle | title\ntype | id=title | Albums';
    const more = suiteFiles({ store, use: 'open | /still.html\nclick | link=Albums ${title}' });
    const cwd = folder({
      ...files,
      ...more,
      'suite.html': suiteHtml(['first.html', 'second.html', 'store.html', 'use.html']),
    });
    const { statuses, report, stdout } = await runWithReport(['suite.html', '--base-url', url, '--isolate'], cwd);
    expect(statuses).toEqual(['error', 'passed', 'error', 'error']);
    expect(report.causes.flatMap(({ followers }) => followers)).toEqual([]);
    expect(stdout).not.toContain('--isolate');
  });
});

describe('--last-failed', () => {
  const CASES = {
    setUp: 'open | /still.html\nstore | Still | wanted\ntype | id=title | Albums',
    fine: 'open | /still.html',
    broken: 'open | /still.html\nassertTitle | Other',
    leaning: 'open | /still.html?list=Albums\nassertTitle | ${wanted}!',
  };

  test('runs the cases that did not pass, warns of what they lean on, and forgets each once it passes', async () => {
    const cwd = folder(suiteFiles(CASES));
    const flags = ['--base-url', url, '--last-failed'];
    expect(await selenese(flags, cwd)).toMatchObject({ code: 2, stderr: expect.stringContaining('no run has listed') });
    await selenese(['suite.html', '--base-url', url], cwd);

    writeFileSync(path.join(cwd, 'broken.html'), caseHtml('open | /still.html'));
    const second = await runWithReport(['suite.html', ...flags], cwd);
    expect([namesOf(second), second.statuses]).toEqual([
      ['broken', 'leaning'],
      ['passed', 'failed'],
    ]);
    expect(second.cases[0].warnings).toBeUndefined();
    expect(second.cases[1].warnings.map(({ line, message }) => `${line}: ${message}`)).toEqual([
      '4: ${wanted} is set by "setUp", which --last-failed leaves out',
      '3: The application may lack "Albums", entered by "setUp", which --last-failed leaves out',
    ]);

    writeFileSync(path.join(cwd, 'leaning.html'), caseHtml('open | /still.html'));
    expect(namesOf(await runWithReport(flags, cwd))).toEqual(['leaning']);
    expect(await selenese(flags, cwd)).toMatchObject({ code: 2, stderr: expect.stringContaining('every case passed') });
  });

  test('owes the cases that --bail skipped, and a run that passes writes no list', async () => {
    const cwd = folder(suiteFiles({ broken: CASES.broken, fine: CASES.fine }));
    await selenese(['fine.html', '--base-url', url], cwd);
    expect(existsSync(path.join(cwd, 'selenese-results'))).toBe(false);
    await selenese(['suite.html', '--base-url', url, '--bail'], cwd);
    expect((await selenese(['--last-failed', '--dry-run'], cwd)).stdout).toMatch(/broken[^]*fine/);
  });

  test.for([
    ['{"version": 1, "cases": [{"name": 3}]}', 'This is not a list of failed cases: list.cases[0].suite'],
    ['{"version": 2}', 'A newer selenese is needed'],
  ])('refuses the list %s, and no run overwrites it', async ([text, message]) => {
    const cwd = folder({ ...suiteFiles({ broken: CASES.broken }), 'selenese-results/last-failed.json': text });
    expect(await selenese(['--last-failed'], cwd)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(await selenese(['suite.html', '--base-url', url], cwd)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(path.join(cwd, 'selenese-results/last-failed.json'), 'utf8')).toBe(text);
  });
});

describe('--shorten-waits', () => {
  const still = (rows) => `open | /still.html\n${rows}`;
  const briefly = (rows) => `setTimeout | 20000\n${still(`setTimeout | 1500\n${rows}`)}`;
  const CASES = {
    load: still('clickAndWait | id=go'),
    text: still('waitForTextPresent | Never'),
    negated: still('waitForElementNotPresent | id=go'),
    popup: still('waitForPopUp | never | 60000'),
    timer: 'open | /late.html\nclick | id=timer\nwaitForText | id=p | Timer',
    fetch: 'open | /late.html\nclick | id=fetch\nwaitForText | id=p | Fetched',
    slow: 'open | /late.html\nclickAndWait | link=Slow',
    script: still('storeEval | Date.now() + 1500 | end\nwaitForCondition | Date.now() > storedVars.end | 20000'),
    caught: briefly(
      'try\nwaitForTextPresent | Never\ncatch\nstoreEval | storedVars._error.message | why\nendTry\necho | ${why}',
    ),
    expected: briefly('assertFailureOnNext | Timed out after 1500ms\nwaitForTextPresent | Never'),
    known: briefly('expectFailure | not built\nwaitForTextPresent | Never'),
  };
  let run;
  beforeAll(async () => {
    run = await runWithReport(
      ['suite.html', '--base-url', url, '--timeout', '600000', '--shorten-waits'],
      folder(suiteFiles(CASES)),
    );
  });
  const caseNamed = (name) => run.cases.find((one) => one.name === name);

  test.for(['load', 'text', 'negated', 'popup'])('fails a wait on a quiet page, and says so: %s', (name) => {
    expect(caseNamed(name).status).toBe('failed');
    expect(caseNamed(name).rows.at(-1)).toMatchObject({
      wasCutShort: true,
      ends: 'timeout',
      message: expect.stringMatching(/^The wait was cut short after \d+ms, because the page was quiet$/),
    });
  });

  test.for(['timer', 'fetch', 'slow', 'script'])('waits on while something may still come: %s', (name) => {
    expect(caseNamed(name).status).toBe('passed');
  });

  test.for(['caught', 'expected', 'known'])('never cuts a wait whose failure leads to a pass: %s', (name) => {
    expect(caseNamed(name).status).toBe('passed');
    expect(JSON.stringify(caseNamed(name))).not.toMatch(/cut ?short/i);
  });

  test('is suggested after a run that mostly waited in vain, and not once it is used', async () => {
    const cwd = folder(suiteFiles({ a: briefly('setTimeout | 4000\nclickAndWait | id=go') }));
    expect((await selenese(['suite.html', '--base-url', url], cwd)).stdout).toMatch(/went on waits .* --shorten-waits/);
    expect(run.stdout).not.toContain('--shorten-waits');
  });
});
