import { describe, expect, test } from 'vitest';
import { classic } from '../cases/classic.js';
import { copiedExtensions } from '../cases/copied-extensions.js';
import { differences } from '../cases/differences.js';
import { downloads } from '../cases/downloads.js';
import { extensions } from '../cases/extensions.js';
import { isolation } from '../cases/isolation.js';
import { katalon } from '../cases/katalon.js';
import { leftovers } from '../cases/leftovers.js';
import { modern } from '../cases/modern.js';
import { side } from '../cases/side.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacksFirefox, runWithReport } from '../support/processes.js';
import { expectEachActionOnce } from '../support/races.js';
import { serve } from '../support/server.js';
import { testTable } from '../support/tables.js';

const FIREFOX = ['--browser', 'firefox'];

/** docs/browsers.md lists what Firefox lacks, and browsers.test.js holds it to that. */
function withinFirefox({ cases, ...table }) {
  const adapt = (rows) => rows.replace(/setFontSize \| 20\n.*/, '').replaceAll('camera', 'notifications');
  const kept = Object.entries(cases).filter(([, rows]) => !rows.includes('setJavaScriptEnabled'));
  return { ...table, cases: Object.fromEntries(kept.map(([name, rows]) => [name, adapt(rows)])) };
}

describe.skipIf(lacksFirefox())('in Firefox', () => {
  const tables = {
    classic,
    leftovers,
    differences,
    extensions,
    copiedExtensions,
    isolation,
    modern: withinFirefox(modern),
    downloads,
    katalon,
    side,
  };
  for (const [name, table] of Object.entries(tables)) describe(name, () => testTable(table, () => FIREFOX));

  test('an action happens exactly once across hundreds of racing loads', async () => {
    expect(await expectEachActionOnce(400, FIREFOX)).toBeGreaterThan(100);
  });

  test('and so it does in a frame', async () => {
    expect(await expectEachActionOnce(200, FIREFOX, { isInFrame: true })).toBeGreaterThan(50);
  });

  test("none of the browser's own dialogs and viewers gets in the way", async () => {
    const form = '<form method="post"><button id="send"></button></form><body onload="print()">';
    const { url } = await serve({
      'form.html': (request, response) => response.end(`<title>${request.method}</title>${form}`),
      'data.json': '{"a":"hello"}',
    });
    const rows = `
      open | /form.html
      clickAndWait | send
      refreshAndWait
      verifyTitle | POST
      open | /data.json
      verifyTextPresent | "a":"hello"`;
    const flags = ['t.html', '--base-url', url, '--timeout', '10000', ...FIREFOX];
    expect((await runWithReport(flags, folder({ 't.html': caseHtml(rows) }))).stdout).toContain('1 passed');
  });

  test('submit sends a form once', async () => {
    const { url, requests } = await serve({ 'f.html': '<form id="form" action="sent" target="_blank"></form>' });
    const rows = 'open | /f.html\nsubmit | form\nwaitForPopUp | _blank\npause | 500';
    await runWithReport(['t.html', '--base-url', url, ...FIREFOX], folder({ 't.html': caseHtml(rows) }));
    expect(requests.filter((request) => request.startsWith('/sent'))).toHaveLength(1);
  });

  test("a driver's complaint about an element is not taken for a dead browser", async () => {
    const { url } = await serve({ 'h.html': '<title>Kept</title><input id="field" style="display:none">' });
    const cwd = folder(suiteFiles({ hidden: 'open | /h.html\nsendKeys | field | x', next: 'verifyTitle | Kept' }));
    const { statuses, stdout } = await runWithReport(['suite.html', '--base-url', url, ...FIREFOX], cwd);
    expect(statuses).toEqual(['error', 'passed']);
    expect(stdout).not.toContain('ended unexpectedly');
  });
});
