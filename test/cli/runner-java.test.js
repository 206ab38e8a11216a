import { existsSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { javaArguments } from '../../scripts/fetched.js';
import { pages } from '../cases/pages.js';
import { caseHtml, folder } from '../support/files.js';
import { lacks, lacksJars, runWithReport, selenese, start, which } from '../support/processes.js';
import { relayTo, startChromedriver } from '../support/remotes.js';
import { serve } from '../support/server.js';

const PASSING = 'open | /a.html\nverifyTitle | A';

let url;
beforeAll(async () => ({ url } = await serve(pages)));

/** The Java runner takes no case without a base and a `thead`. */
function withBase(rows) {
  return caseHtml(rows, 'Case')
    .replace('<head>', `<head><link rel="selenium.base" href="${url}/" />`)
    .replace(/<tbody>(<tr>.*)/, '<thead>$1</thead><tbody>');
}

test('its flags are aliases', async () => {
  const cwd = folder({ 't.html': caseHtml(`${PASSING}\nverifyEval | storedVars.names[1] | Bob`) });
  const flags = ['--driver', 'chrome', '--headless', '--baseurl', url, '--parallel', 'max', '--highlight'];
  const reports = ['--xml-result', 'xml', '--html-result=html'];
  expect((await selenese([...flags, ...reports, '--var', 'names=["Ann","Bob"]', 't.html'], cwd)).code).toBe(0);
  expect(['xml/TEST-selenese.xml', 'html/index.html'].filter((file) => !existsSync(path.join(cwd, file)))).toEqual([]);
});

test('-V sets a variable, and gives the version only by itself', async () => {
  const cwd = folder({ 't.html': caseHtml('verifyEval | storedVars.x + 1 | 3') });
  expect((await selenese(['-V', 'x=2', 't.html'], cwd)).code).toBe(0);
  expect((await selenese(['t.html', '-Vx=1'], cwd)).code).toBe(1);
  expect(await selenese(['t.html', '-V'], cwd)).toMatchObject({ code: 2, stderr: 'error: -V needs a value\n' });
  expect(await selenese(['-V'], cwd)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
});

test('-c reads its config file, the command line wins, and a bad line is named', async () => {
  const cwd = folder({
    't.html': caseHtml(
      `${PASSING}\nverifyEval | storedVars.a + storedVars.b | 3\nverifyEval | navigator.userAgent | Probe`,
    ),
    'good.conf': `# Nightly\r\nheadless: true\r\nbaseurl: http://127.0.0.1:1\r\nvar: a=1\r\n  b=2\r\ncli-args: --user-agent=Probe\r\ndriver: chrome\r\ngeckodriver: /none\r\n`,
    'bad.conf': 'headless: true\n\nbaseurll: x\n',
  });
  expect(await selenese(['-c', 'good.conf', '-b', url, 't.html'], cwd)).toMatchObject({ code: 0 });
  expect(await selenese(['--config', 'bad.conf', 't.html'], cwd)).toMatchObject({
    code: 2,
    stderr: "bad.conf:3: error: There is no option 'baseurll'\n",
  });
});

test('--no-proxy names the hosts that bypass the proxy', async () => {
  const [proxy, site] = [await serve(pages), await serve(pages)];
  const cwd = folder({
    't.html': caseHtml(`open | http://far.example/a.html\nopen | http://near.example:${site.port}/b.html`),
  });
  const resolver = ['--cli-args', '--host-resolver-rules=MAP near.example 127.0.0.1'];
  await selenese(['t.html', '--proxy', `127.0.0.1:${proxy.port}`, '--no-proxy', 'near.example', ...resolver], cwd);
  expect(proxy.requests).toContain('http://far.example/a.html');
  expect(site.requests).toContain('/b.html');
});

test.skipIf(lacks('chromium'))('-D gives capabilities of each type', async () => {
  const relay = await relayTo(await startChromedriver());
  const defined = ['my:name=a=b', 'my:size:int=3', 'acceptInsecureCerts:bool=true', 'my:tags+=x', 'my:tags:int+=2'];
  const flags = ['t.html', '--remote-url', relay.url, ...defined.flatMap((definition) => ['-D', definition])];
  expect((await selenese(flags, folder({ 't.html': caseHtml('echo | x') }))).code).toBe(0);
  expect(JSON.parse(relay.bodies[0]).capabilities.alwaysMatch).toMatchObject({
    ...{ 'my:name': 'a=b', 'my:size': 3 },
    ...{ acceptInsecureCerts: true, 'my:tags': ['x', 2] },
  });
});

test('--max-retries tries a row again, and never an action, a dialog or a case', async () => {
  const site = await serve(pages);
  const cwd = folder({
    '1.html': caseHtml('open | /late.html\nclick | go\nclick | late\nverifyText | late | Here'),
    '2.html': caseHtml('open | /dialogs.html\nrunScript | alert(1); alert(2)\nassertAlert | 2'),
    '3.html': caseHtml(
      'open | /b.html\nsetTimeout | 200\nrunScript | h.onclick = () => fetch("hit")\nclickAndWait | h',
    ),
  });
  const { statuses } = await runWithReport(['.', '-b', site.url, '--max-retries', '30'], cwd);
  expect(statuses).toEqual(['passed', 'failed', 'failed']);
  expect(site.requests.filter((request) => /hit|b\.html/.test(request))).toEqual(['/b.html', '/hit']);
});

describe('--strict-exit-code', () => {
  const ENDINGS = [
    ['a pass', PASSING, [], 0],
    ['a failed verify', `${PASSING}\nverifyTitle | B`, [], 2],
    ['a failed assert', `${PASSING}\nassertTitle | B`, [], 3],
    ['a missing element', `${PASSING}\nclick | none`, [], 3],
    ['an unknown command', `${PASSING}\nfrobnicate`, [], 4],
    ['--max-time', 'pause | 1000\n'.repeat(60), ['--max-time', '12'], 6],
    ['bad usage', PASSING, ['--bogus'], 64],
  ];
  const flags = ['--strict-exit-code', '--driver', 'chrome', '--headless', 't.html'];

  test.for(ENDINGS)('after %s', async ([, rows, more, code]) => {
    expect((await selenese([...more, ...flags], folder({ 't.html': withBase(rows) }))).code).toBe(code);
  });

  test.skipIf(lacksJars('runner-java') || lacks('chromium')).for(ENDINGS)(
    'the real runner gives the same after %s',
    async ([, rows, more, code]) => {
      const browserFlags = ['--remote-allow-origins=*', '--disable-background-networking'];
      if (process.getuid() === 0) browserFlags.push('--no-sandbox');
      const driver = ['--chromedriver', which('chromedriver'), ...browserFlags.map((flag) => `--cli-args=${flag}`)];
      const cwd = folder({ 't.html': withBase(rows) });
      const real = start('java', [...javaArguments('runner-java'), ...driver, ...more, ...flags], {
        cwd,
        env: { TMPDIR: cwd },
      });
      const ended = await real.ended;
      expect(ended.code, ended.stderr).toBe(code);
    },
  );

  test('nothing to run is 5, and no browser is 70', async () => {
    expect((await selenese(flags, folder({ 't.html': withBase('') }))).code).toBe(5);
    const cwd = folder({ 't.html': withBase(PASSING) });
    expect((await selenese([...flags, '--chromedriver', '/bin/false'], cwd)).code).toBe(70);
  });
});
