import { existsSync, readFileSync } from 'node:fs';
import { createServer as createSecureServer } from 'node:https';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ALL_OPTIONS } from '../../src/cli/options.ts';
import { pages } from '../cases/pages.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { ROOT, lacks, runWithReport, selenese, start } from '../support/processes.js';
import { freePort, serve } from '../support/server.js';

const PASSING = 'open | /a.html\nverifyTitle | A';
const FAILING = 'open | /a.html\nverifyTitle | B';

let url;
beforeAll(async () => ({ url } = await serve(pages)));

describe('exit codes and messages', () => {
  test('0 for a pass, with run as the default command', async () => {
    const { code, stdout } = await selenese(['ok.html', '--base-url', url], folder({ 'ok.html': caseHtml(PASSING) }));
    expect(stdout).toMatch(/PASS +ok[^]*1 passed, 0 failed/);
    expect(code).toBe(0);
  });

  test('1 for a failed verify, shown with its place, row, expected and actual, and no colour in a pipe', async () => {
    const { code, stdout } = await selenese(
      ['run', 'bad.html', '--base-url', url],
      folder({ 'bad.html': caseHtml(FAILING) }),
    );
    expect(stdout).toMatch(/bad\.html:4 +verifyTitle \| B\n +expected: B\n +actual: +A/);
    expect(stdout).not.toContain('\x1b');
    expect(code).toBe(1);
  });

  test('a dialog that is unread at the end fails the case, and not the next one', async () => {
    const cwd = folder(suiteFiles({ unread: 'open | /dialogs.html\nclick | alert', ok: PASSING }));
    const { statuses, stdout } = await runWithReport(['suite.html', '--base-url', url], cwd);
    expect([statuses, stdout]).toEqual([
      ['failed', 'passed'],
      expect.stringContaining('unread.html:4: There was an unexpected Alert! [Saved]'),
    ]);
  });

  test('an unknown command fails its own case, with the nearest name', async () => {
    const { statuses, stdout } = await runWithReport(
      ['suite.html', '--base-url', url],
      folder(suiteFiles({ typo: 'clikAndWait | x', ok: PASSING })),
    );
    expect(statuses).toEqual(['error', 'passed']);
    expect(stdout).toMatch(/typo\.html:3[^]*Did you mean clickAndWait\?/);
  });

  test.for([
    [['none.html'], 'There is no file or folder named none.html'],
    [['app'], 'No Selenese case was found in app'],
    [['app/page.html'], 'is not a Selenese case or suite'],
    [['ok.html', '--timeout', 'soon'], 'Expected a whole number'],
    [['ok.html', '--frob'], "unknown option '--frob'"],
    [['ok.html', '--grep', 'zzz'], "No case's name matches"],
    [['ok.html', '--junit', 'ok.html/junit.xml'], 'Cannot write ok.html/junit.xml'],
    [['ok.html', '--base-url', '/app'], 'The base URL must start with'],
    [['ok.html', '--serve', 'none'], 'There is no folder named none'],
    [['ok.html', '--extensions', 'broken.js'], 'broken.js:2: error:'],
    [['ok.html', '--config', 'bad.json'], "bad.json:2: error: There is no setting 'timout'. Did you mean 'timeout'?"],
    [['ok.html', '--var', 'SELENESE_NOT_SET'], 'The environment has no variable'],
    [['report', 'bad.json'], 'This is not a report'],
  ])('2 for %j', async ([flags, message]) => {
    const files = {
      'ok.html': caseHtml(PASSING),
      'app/page.html': pages['text.html'],
      'broken.js': 'var a;\nvar = 1;',
      'bad.json': '{\n"timout": 5}',
    };
    const { code, stdout, stderr } = await selenese(flags, folder(files));
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([code, stdout]).toEqual([2, '']);
  });

  test('3 when no browser starts, from run and from doctor', async () => {
    const cwd = folder({ 'ok.html': caseHtml(PASSING) });
    expect(await selenese(['ok.html', '--browser-path', '/no/browser'], cwd)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('/no/browser'),
    });
    expect(await selenese(['ok.html', '--remote-url', `http://127.0.0.1:${await freePort()}`], cwd)).toMatchObject({
      code: 3,
    });
    expect(await selenese(['doctor', '--driver-path', '/bin/false'], cwd)).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('did not start'),
    });
  });

  test('an unreachable site is one clear error', async () => {
    const { stdout, code } = await selenese(
      ['ok.html', '--base-url', `http://127.0.0.1:${await freePort()}`],
      folder({ 'ok.html': caseHtml(PASSING) }),
    );
    expect(stdout).toContain('Is the application running?');
    expect(code).toBe(1);
  });

  test("a 404 that comes of dropping the base URL's path is explained", async () => {
    const { stdout } = await selenese(
      ['ok.html', '--base-url', `${url}/app/`],
      folder({ 'ok.html': caseHtml('open | /none.html') }),
    );
    expect(stdout).toContain("drops the base URL's path, /app");
  });
});

describe('options', () => {
  test('--serve takes a path as base URL; with no base, open resolves against the file', async () => {
    const cwd = folder({
      'site/app/a.html': pages['a.html'],
      'site/app/t.html': caseHtml('open | a.html\nverifyTitle | A'),
    });
    expect((await selenese(['site/app/t.html', '--serve', 'site', '--base-url', '/app/'], cwd)).code).toBe(0);
    expect((await selenese(['site/app/t.html'], cwd)).code).toBe(0);
  });

  test('--var, --data, --map-url, --implicit-wait and --window-size', async () => {
    const rows = `
      open | http://gone.example/late.html
      click | go
      verifyText | late | Here
      verifyExpression | \${a} \${FROM_ENV} | x=y env
      verifyWindowProperty | innerWidth | 700
      verifyExpression | \${city} | R*`;
    const cwd = folder({ 't.html': caseHtml(rows), 'data.csv': 'city\nRome\nYork\n' });
    const flags = [
      '--var',
      'a=x=y',
      '--var',
      'FROM_ENV',
      '--data',
      'data.csv',
      '--map-url',
      `http://gone.example=${url}`,
      '--implicit-wait',
      '5000',
    ];
    const { cases } = await runWithReport(['t.html', ...flags, '--window-size', '700x600'], cwd, { FROM_ENV: 'env' });
    expect(cases.map(({ name, status }) => `${name} ${status}`)).toEqual(['t [1] passed', 't [2] failed']);
  });

  test('settings yield to flags, and their paths are relative to their file', async () => {
    const settings = { paths: ['t.html'], serve: 'site', var: { who: 'settings', n: 2 }, junit: 'out/junit.xml' };
    const rows = 'open | /a.html\nverifyEval | storedVars.who + (storedVars.n + 1) | flag3';
    const cwd = folder({
      'conf/selenese.config.json': JSON.stringify(settings),
      'conf/t.html': caseHtml(rows),
      'conf/site/a.html': 'a',
    });
    expect((await selenese(['--config', 'conf/selenese.config.json', '--var', 'who=flag'], cwd)).code).toBe(0);
    expect(existsSync(path.join(cwd, 'conf/out/junit.xml'))).toBe(true);
    expect((await selenese([], path.join(cwd, 'conf'))).code).toBe(1);
  });

  test('--auth goes to the base URL alone, and credentials in a URL work', async () => {
    const guarded = (request, response) => {
      if (request.headers.authorization === `Basic ${btoa('ann:s3cr:et')}`) response.end('<title>In</title>');
      else response.writeHead(401, { 'www-authenticate': 'Basic realm="x"' }).end('<title>Out</title>');
    };
    const [own, other] = [await serve({ 'p.html': guarded }), await serve({ 'p.html': guarded })];
    const withPassword = other.url.replace('//', '//ann:s3cr%3Aet@');
    const rows = `open | /p.html\nverifyTitle | In\nopen | ${other.url}/p.html\nverifyTitle | Out\nopen | ${withPassword}/p.html\nverifyTitle | In`;
    const { code, stdout } = await selenese(
      ['t.html', '--base-url', own.url, '--auth', 'ann:s3cr:et', '--verbose'],
      folder({ 't.html': caseHtml(rows) }),
    );
    expect(stdout).not.toContain('s3cr');
    expect(code).toBe(0);
  });

  test('--proxy carries the requests', async () => {
    const proxy = await serve(pages);
    const { code } = await selenese(
      ['t.html', '--base-url', 'http://shop.example', '--proxy', `127.0.0.1:${proxy.port}`],
      folder({ 't.html': caseHtml(PASSING) }),
    );
    expect(proxy.requests).toContain('http://shop.example/a.html');
    expect(code).toBe(0);
  });

  test.skipIf(lacks('openssl'))('--insecure accepts a self-signed certificate', async () => {
    const cwd = folder({ 't.html': caseHtml(PASSING) });
    await start(
      'openssl',
      'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -days 2'.split(' '),
      { cwd },
    ).ended;
    const [key, cert] = ['key', 'cert'].map((name) => readFileSync(path.join(cwd, name)));
    const { port } = await serve(pages, (handler) => createSecureServer({ key, cert }, handler));
    const flags = ['t.html', '--base-url', `https://127.0.0.1:${port}`];
    expect(await selenese(flags, cwd)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('--insecure accepts it'),
    });
    expect((await selenese([...flags, '--insecure'], cwd)).code).toBe(0);
  });

  test('--fail-on-js-error and --fail-on-request-error', async () => {
    const server = await serve({
      ...pages,
      'throws.html': '<button id="go" onclick="missing()"></button>',
      'worker.html': '<script>new Worker("worker.js").onerror = () => { document.title = "Thrown" }</script>',
      'worker.js': 'missing()',
      'broken.html': '<img src="none.png">',
    });
    const cwd = folder(
      suiteFiles({
        script: 'open | /throws.html\nclick | go',
        request: 'open | /broken.html',
        clean: PASSING,
        worker: 'open | /worker.html\nwaitForTitle | Thrown\npause | 200',
      }),
    );
    const run = (...flags) => runWithReport(['suite.html', '--base-url', server.url, '--output', 'out', ...flags], cwd);
    expect((await run()).statuses).toEqual(['passed', 'passed', 'passed', 'passed']);
    const scripts = await run('--fail-on-js-error');
    expect(scripts.statuses).toEqual(['failed', 'passed', 'passed', 'failed']);
    expect(scripts.cases[0].rows[1].message).toContain('missing is not defined');
    expect((await run('--fail-on-request-error')).statuses).toEqual(['passed', 'failed', 'passed', 'passed']);
  });
});

describe('old command lines', () => {
  test('-htmlSuite writes the page that Jenkins reads', async () => {
    const cwd = folder({ ...suiteFiles({ ok: PASSING, bad: `${FAILING}\nassertTitle | C` }), 'ext.js': '' });
    const flags = [
      '-PORT',
      '4444',
      '-Dhttp.proxyHost=x',
      '-htmlSuite',
      '*googlechrome',
      url,
      'suite.html',
      'results.html',
      '-userExtensions',
      'ext.js',
      '-multiWindow',
    ];
    const { code, stderr } = await selenese(flags, cwd);
    expect([code, stderr]).toEqual([
      1,
      `Tests failed, see result file for details: ${path.join(cwd, 'results.html')}\n`,
    ]);
    const page = readFileSync(path.join(cwd, 'results.html'), 'utf8');
    const fields = Object.fromEntries(
      [...page.matchAll(/^<td>(\w+):<\/td>\n<td>(\w+)<\/td>$/gm)].map(([, name, value]) => [name, value]),
    );
    expect(fields).toMatchObject({ result: 'failed', numTestTotal: '2', numTestPasses: '1', numTestFailures: '1' });
    expect(fields).toMatchObject({ numCommandPasses: '1', numCommandFailures: '1', numCommandErrors: '1' });
  });
});

describe('the docs', () => {
  const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');

  test('the command reference is that of the catalogue', async () => {
    expect(read('docs/commands.md')).toBe((await selenese(['commands', '--markdown'], ROOT)).stdout);
    expect((await selenese(['commands', 'verifytext'], ROOT)).stdout).toContain('waitForNotText | locator | pattern?');
  });

  test('the command-line page names every option', () => {
    const page = read('docs/command-line.md');
    expect(ALL_OPTIONS.map(({ flags }) => flags.split(' ')[0]).filter((flag) => !page.includes(`\`${flag}`))).toEqual(
      [],
    );
  });
});
