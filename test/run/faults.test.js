import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { pages } from '../cases/pages.js';
import { folder, suiteFiles } from '../support/files.js';
import { lacksFirefox, processesUsing, readReport, runWithReport, startSelenese, until } from '../support/processes.js';
import { serve } from '../support/server.js';

const PASSING = 'open | /a.html\nverifyTitle | A';

/** How the command lines of each browser's processes look. */
const BROWSERS = [
  {
    name: 'chrome',
    browser: /--remote-debugging-port(?!.*--type=)/,
    driver: /chromedriver --port/,
    page: /--type=renderer/,
  },
  { name: 'firefox', browser: /--marionette/, driver: /geckodriver --port/, page: /-contentproc.* tab ?$/ },
].filter(({ name }) => name !== 'firefox' || !lacksFirefox());

/** Starts a suite whose second case waits, and returns once it does. */
async function startWaitingRun(browser) {
  const server = await serve(pages);
  const cwd = folder(suiteFiles({ first: PASSING, waiting: 'open | /b.html\nwaitForTitle | Never', last: PASSING }));
  const temporary = folder();
  const run = startSelenese(
    [
      'suite.html',
      '--base-url',
      server.url,
      '--browser',
      browser,
      '--timeout',
      '100000',
      '--json',
      'result.json',
      '--junit',
      'junit.xml',
    ],
    cwd,
    { TMPDIR: temporary },
  );
  await until(
    () => server.requests.includes('/b.html'),
    () => run.output,
  );
  return { run, cwd, temporary };
}

async function expectNothingLeft(temporary) {
  await until(
    () => processesUsing(temporary).length + readdirSync(temporary).length === 0,
    () => JSON.stringify([processesUsing(temporary), readdirSync(temporary)]),
  );
}

describe.runIf(process.platform === 'linux').for(BROWSERS)('the processes of $name', ({ name, ...commands }) => {
  test.for(Object.entries(commands))(
    'when the %s dies, that case has an error and the rest run',
    async ([, command]) => {
      const { run, cwd, temporary } = await startWaitingRun(name);
      const victims = processesUsing(temporary).filter((process) => command.test(process.command));
      expect(victims).not.toEqual([]);
      for (const { pid } of victims) process.kill(pid, 'SIGKILL');
      expect((await run.ended).code).toBe(1);
      expect(readReport(cwd).statuses, run.output).toEqual(['passed', 'error', 'passed']);
      await expectNothingLeft(temporary);
    },
  );

  test.for([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s writes the reports and ends the browser', async ([signal, code]) => {
    const { run, cwd, temporary } = await startWaitingRun(name);
    run.child.kill(signal);
    expect((await run.ended).code).toBe(code);
    expect(readReport(cwd)).toMatchObject({
      statuses: ['passed', 'skipped', 'skipped'],
      report: { passed: false, interrupted: true },
    });
    expect(readFileSync(path.join(cwd, 'junit.xml'), 'utf8')).toContain('skipped="2"');
    await expectNothingLeft(temporary);
  });

  test('not even SIGKILL leaves a browser or a profile', async () => {
    const { run, temporary } = await startWaitingRun(name);
    expect(processesUsing(temporary)).not.toEqual([]);
    run.child.kill('SIGKILL');
    await expectNothingLeft(temporary);
  });
});

test.for(BROWSERS)('in $name, nothing that a page or a case does hangs the run', async ({ name: browser }) => {
  const { url } = await serve({
    ...pages,
    'traps.html': `<title>Traps</title><button id="spin" onclick="for (;;);"></button><a id="file" href="file.bin">Get</a><a id="silent" href="silent">Wait</a>
      <a id="leave" href="a.html">Leave</a><script>onbeforeunload = (event) => { event.preventDefault(); return 'Stay?' }</script>`,
    'file.bin': (request, response) => response.writeHead(200, { 'content-disposition': 'attachment' }).end('data'),
    silent: () => {},
  });
  const cases = {
    endlessScript: 'open | /traps.html\nclick | spin',
    beforeunload:
      'open | /traps.html\nhover | leave\npressKey | a\nclickAndWait | leave\nverifyTitle | A\nopen | /traps.html\nopen | /b.html\nverifyTitle | B',
    download: 'open | /traps.html\nclick | file\nverifyTitle | Traps',
    downloadAwaited: 'open | /traps.html\nsetTimeout | 500\nclickAndWait | file',
    silentOpen: 'setTimeout | 500\nopen | /silent',
    silentLink: 'open | /traps.html\nsetTimeout | 500\nclickAndWait | silent',
    closedWindow: 'open | /a.html\nclose\nverifyTitle | A',
    endlessGoto: 'label | top\ngoto | top',
    last: PASSING,
  };
  const { cases: results } = await runWithReport(
    ['suite.html', '--base-url', url, '--timeout', '5000', '--browser', browser],
    folder(suiteFiles(cases)),
  );
  const ends = results.map(({ name, status, rows }) => [
    name,
    `${status} ${rows.find(({ message }) => message)?.message ?? ''}`.trim(),
  ]);
  expect(Object.fromEntries(ends)).toEqual({
    endlessScript: expect.stringContaining('error The page stopped responding'),
    beforeunload: 'passed',
    download: 'passed',
    downloadAwaited: 'failed Timed out after 500ms',
    silentOpen: 'failed Timed out after 500ms',
    silentLink: 'failed Timed out after 500ms',
    closedWindow: 'error Current window or frame is closed!',
    endlessGoto: expect.stringContaining('seems endless'),
    last: 'passed',
  });
});

test('--max-time ends a case, and no catch takes that', async () => {
  const cwd = folder(suiteFiles({ slow: 'try\npause | 100000\ncatch\nendTry', next: 'verifyExpression | a | a' }));
  const { statuses, stdout } = await runWithReport(['suite.html', '--max-time', '3'], cwd);
  expect(statuses).toEqual(['error', 'passed']);
  expect(stdout).toContain('--max-time of 3 s');
});

test('--retries reports a late pass as flaky, and --bail skips the rest', async () => {
  let visits = 0;
  const { url } = await serve({ 'flaky.html': (request, response) => response.end(`<title>${++visits}</title>`) });
  const cases = {
    start: 'store | 0 | n',
    flaky: 'storeEval | ${n} + 1 | n\nopen | /flaky.html\nverifyTitle | 2\nverifyExpression | ${n} | 1',
    broken: 'verifyExpression | a | b',
    rest: PASSING,
  };
  const cwd = folder(suiteFiles(cases));
  const { statuses, report, stdout } = await runWithReport(
    ['suite.html', '--base-url', url, '--retries', '1', '--bail', '--junit', 'junit.xml'],
    cwd,
  );
  expect(statuses).toEqual(['passed', 'passed', 'failed', 'skipped']);
  expect([report.totals.flaky, stdout]).toEqual([1, expect.stringContaining('FLAKY flaky')]);
  expect(
    readFileSync(path.join(cwd, 'junit.xml'), 'utf8')
      .match(/<(flakyFailure|rerunFailure|failure|testcase)\b/g)
      .join(''),
  ).toBe('<testcase<testcase<flakyFailure<testcase<failure<rerunFailure<testcase');
});

test('an attempt that ended in an error is an error in JUnit too', async () => {
  let visits = 0;
  const { url } = await serve({
    'late.html': (request, response) => response.end(++visits > 1 ? '<p id="here">' : ''),
  });
  const cwd = folder(suiteFiles({ flaky: 'open | /late.html\nclick | here', broken: 'click | nowhere' }));
  await runWithReport(['suite.html', '--base-url', url, '--retries', '1', '--junit', 'junit.xml'], cwd);
  expect(readFileSync(path.join(cwd, 'junit.xml'), 'utf8').match(/<(flaky|rerun)\w+/g)).toEqual([
    '<flakyError',
    '<rerunError',
  ]);
});

test('calls that multiply without touching the browser end at --max-time', async () => {
  const calling = (_, n) => `function | f${n}\ncall | f${n + 1}\ncall | f${n + 1}\nendFunction`;
  const rows = [...Array.from({ length: 40 }, calling), 'function | f40\nendFunction\ncall | f0'].join('\n');
  const { stdout } = await runWithReport(['suite.html', '--max-time', '1'], folder(suiteFiles({ calls: rows })));
  expect(stdout).toContain('--max-time of 1 s');
});
