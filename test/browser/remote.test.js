import { beforeAll, describe, expect, test } from 'vitest';
import { declarations, formsOf } from '../../src/language/catalogue/index.ts';
import { classic } from '../cases/classic.js';
import { differences } from '../cases/differences.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, lacksFirefox, lacksJars, runWithReport, selenese, startDisplay } from '../support/processes.js';
import { expectEachActionOnce } from '../support/races.js';
import { relayTo, startChromedriver, startGrid, startWebKit } from '../support/remotes.js';
import { freePort, serve } from '../support/server.js';
import { testTable } from '../support/tables.js';

describe.skipIf(lacksJars('grid') || lacks('chromium'))('through a Selenium Grid', () => {
  let grid;
  beforeAll(async () => (grid = await startGrid({ flags: ['--session-timeout', '10'] })));

  describe('the classic cases', () => testTable(classic, async () => ['--remote-url', grid]));
  describe('uploads, popups and the rest', () => testTable(differences, async () => ['--remote-url', grid]));

  test('an action happens exactly once across racing loads', async () => {
    expect(await expectEachActionOnce(200, ['--remote-url', grid])).toBeGreaterThan(50);
  });

  test('an action takes one round trip, the checks before it none, and a load two at most', async () => {
    const proxy = await relayTo(grid);
    const { url } = await serve(classic.pages);
    const trips = async (rows) => {
      const before = proxy.requests.length;
      const flags = [
        't.html',
        '--base-url',
        url,
        '--remote-url',
        proxy.url,
        '--capabilities',
        '{"platformName": "linux"}',
      ];
      expect((await runWithReport(flags, folder({ 't.html': caseHtml(rows) }))).code).toBe(0);
      return proxy.requests.length - before;
    };
    const base = await trips('open | /a.html\nclick | h');
    // A call that overtakes the page's turn is sent again, which a busy machine brings about now and then.
    expect(
      (await trips(`open | /a.html\n${'verifyTitle | A\nverifyText | h | Page A\nclick | h\n'.repeat(41)}`)) - base,
    ).toBeLessThan(40 * 1.5);
    expect(
      (await trips(`open | /a.html\nclick | h\n${'clickAndWait | css=a\nverifyText | h | Page*\n'.repeat(20)}`)) - base,
    ).toBeLessThanOrEqual(20 * 3);
  });

  test('a pause outlasts the time after which the Grid ends an idle session', async () => {
    const cwd = folder({ 't.html': caseHtml('pause | 25000\nverifyEval | 1 + 1 | 2') });
    expect(await selenese(['t.html', '--remote-url', grid], cwd)).toMatchObject({ code: 0 });
  });

  describe.skipIf(lacksFirefox())('in Firefox', () => {
    const flags = () => ['--remote-url', grid, '--browser', 'firefox'];
    testTable(differences, flags);
    test('an action happens exactly once across racing loads', async () => {
      expect(await expectEachActionOnce(200, flags())).toBeGreaterThan(50);
    });
  });
});

describe.skipIf(lacks('chromium'))('a remote Chromium with no DevTools', () => {
  let driver;
  beforeAll(async () => (driver = await startChromedriver()));
  const files = { 't.html': caseHtml('verifyEval | 1 + 1 | 2') };

  describe('uploads, popups and the rest', () => testTable(differences, () => ['--remote-url', driver]));

  test('an action happens exactly once across racing loads', async () => {
    expect(await expectEachActionOnce(200, ['--remote-url', driver])).toBeGreaterThan(50);
  });

  test("a vendor's capabilities and firstMatch arrive, and a name that cannot is reported", async () => {
    const relay = await relayTo(driver);
    const capabilities = {
      alwaysMatch: { 'bstack:options': { buildName: 'nightly' }, enableVNC: true },
      firstMatch: [{ browserName: 'safari' }, { browserName: 'chrome' }],
    };
    const flags = ['t.html', '--remote-url', relay.url, '--capabilities', JSON.stringify(capabilities)];
    const { code, stderr } = await selenese(flags, folder(files));
    const { alwaysMatch, firstMatch } = JSON.parse(relay.bodies[0]).capabilities;
    expect(alwaysMatch['bstack:options']).toEqual({ buildName: 'nightly' });
    expect(firstMatch.map(({ browserName }) => browserName)).toEqual(['safari', 'chrome']);
    expect([code, stderr]).toEqual([0, expect.stringContaining("'enableVNC' is left out")]);
  });

  test('HTTP_PROXY leads to it, unless NO_PROXY names its host', async () => {
    const proxy = await relayTo(driver);
    const run = (url, NO_PROXY) =>
      selenese(['t.html', '--remote-url', url], folder(files), {
        ...{ HTTP_PROXY: proxy.url, http_proxy: proxy.url },
        ...{ NO_PROXY, no_proxy: NO_PROXY },
      });
    expect((await run(driver, '127.0.0.1')).code).toBe(0);
    expect(proxy.requests).toEqual([]);
    // Nothing listens there, so only the proxy can have answered.
    const unreachable = `http://127.0.0.1:${await freePort()}`;
    expect((await run(unreachable, 'other.example')).code).toBe(0);
    expect(proxy.requests).toContain(`${unreachable}/session`);
  });
});

describe.skipIf(lacks('WebKitWebDriver', 'Xvfb'))('in WebKitGTK, with plain WebDriver', () => {
  let flags;
  beforeAll(async () => {
    flags = [
      '--remote-url',
      await startWebKit(await startDisplay()),
      '--capabilities',
      '{"browserName": "MiniBrowser"}',
    ];
  });

  // Without a window manager, a window cannot be maximized.
  const cases = Object.entries(classic.cases).map(([name, rows]) => [name, rows.replace('windowMaximize', '')]);
  describe('the classic cases', () => testTable({ ...classic, cases: Object.fromEntries(cases) }, async () => flags));

  test('each dialog of a load is read once, at whatever moment of a command it opens', async () => {
    const numbers = Array.from({ length: 120 }, (_, index) => index + 1);
    const page = `<script>
      const work = (milliseconds) => { for (const end = performance.now() + milliseconds; performance.now() < end; ); };
      onload = () => { for (const number of [${numbers}]) { work(number % 12); alert(number); } };
    </script>`;
    const { url } = await serve({ 'dialogs.html': page });
    const rows = [
      'open | /dialogs.html',
      ...numbers.map((number) => `assertAlert | ${number}`),
      'assertAlertNotPresent',
    ];
    const cwd = folder({ 't.html': caseHtml(rows.join('\n')) });
    const { output, code } = await selenese(['t.html', '--base-url', url, '--timeout', '90000', ...flags], cwd);
    expect(code, output).toBe(0);
  });

  test('every command that is declared to need an ability says so', async () => {
    const cells = { device: 'iPad', ratio: '2', pixels: '12', coordinates: '1,2', flag: 'true' };
    const needy = declarations.filter(({ traits }) => traits.needs);
    const rows = needy.map((command) => [
      command.name,
      `${formsOf(command)[0].spelling} | ${cells[command.parameters[0]] ?? 'x'}`,
    ]);
    const { cases } = await runWithReport(['suite.html', ...flags], folder(suiteFiles(Object.fromEntries(rows))));
    expect(needy.length).toBeGreaterThan(10);
    expect(cases.map(({ rows }) => rows[0].message)).toEqual(
      needy.map(({ name }) => expect.stringMatching(`${name} needs (a current )?Chrome`)),
    );
  });
});
