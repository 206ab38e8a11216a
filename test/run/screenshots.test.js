import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

test('a screenshot check needs a baseline, holds to it, and shows the difference', async () => {
  const square = (dot) =>
    `<body style="margin:0"><div id="box" style="width:100px;height:100px;background:teal"><div style="width:10px;height:10px;background:${dot}"></div></div>`;
  const pages = { 'p.html': square('teal') };
  const { url } = await serve(pages);
  const cwd = folder({
    'case.html': caseHtml(`
      open | /p.html
      verifyScreenshot | page
      verifyScreenshot | box | id=box
      assertScreenshot | box, tolerance=2% | id=box`),
  });
  const run = async (...flags) =>
    (await runWithReport(['case.html', '--base-url', url, ...flags], cwd)).cases[0].rows.slice(1);
  const statuses = (rows) => rows.map(({ status }) => status);

  expect((await run())[0]).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('There is no baseline screenshots/page.png'),
  });
  expect(existsSync(path.join(cwd, 'screenshots'))).toBe(false);
  await run('--update-screenshots');
  expect(statuses(await run())).toEqual(['passed', 'passed', 'passed']);

  pages['p.html'] = square('red');
  const changed = await run('--html', 'report.html');
  expect(statuses(changed)).toEqual(['failed', 'failed', 'passed']);
  expect(changed[1].message).toContain('100 pixels (1%) differ');
  expect(
    readFileSync(path.join(cwd, 'report.html'), 'utf8').match(
      /<img alt="(Expected|Actual|Difference)" src="data:image\/png/g,
    ),
  ).toHaveLength(6);
});

test('expectFailure excuses a failure after it, and is reported when the case passes', async () => {
  const cwd = folder(
    suiteFiles({
      known: 'expectFailure | bug 12\nassertExpression | a | b',
      mended: 'expectFailure | bug 13\nassertExpression | a | a',
      tooEarly: 'verifyExpression | a | b\nexpectFailure',
      misspelt: 'expectFailure\nasertTitle | x',
    }),
  );
  const { statuses, stdout } = await runWithReport(['suite.html'], cwd);
  expect(statuses).toEqual(['passed', 'failed', 'failed', 'error']);
  expect(stdout).toContain('Failed as expected: bug 12');
  expect(stdout).toContain('The case passed, and is marked with expectFailure');
});

test('screenshot rows write inside the output folder, whatever their path', async () => {
  const cwd = folder({
    'tests/case.html': caseHtml(
      'captureEntirePageScreenshot | C:\\shots\\a.png\ncaptureScreenshot | ../../b.png\ncaptureScreenshot | /tmp/c.png',
    ),
  });
  const { code, output } = await runWithReport(['tests', '--output', 'out'], cwd);
  expect(code, output).toBe(0);
  for (const file of ['shots/a.png', 'b.png', 'tmp/c.png'])
    expect(readFileSync(path.join(cwd, 'out', file)).toString('latin1', 1, 4)).toBe('PNG');
});
