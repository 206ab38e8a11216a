import { expect, test } from 'vitest';
import { pages } from './cases/pages.js';
import { KATALON, SIDE } from './cases/projects.js';
import { caseHtml, folder } from './support/files.js';
import { runWithReport } from './support/processes.js';
import { serve } from './support/server.js';

async function outcomes(files, ...flags) {
  const { url } = await serve(pages);
  const { cases, stdout } = await runWithReport(
    ['tests', '--base-url', url, '--timeout', '3000', ...flags],
    folder(files),
  );
  return { stdout, cases, byName: Object.fromEntries(cases.map(({ name, status }) => [name, status])) };
}

test("Katalon Recorder's cases wait by themselves, and may leave a confirmation unread", async () => {
  expect((await outcomes({ 'tests/suite.krecorder': KATALON })).byName).toEqual({
    Waits: 'passed',
    Conditions: 'passed',
    Fails: 'failed',
  });
});

test('a .side project runs with its control flow, dialogs and windows, and without patterns', async () => {
  const { byName } = await outcomes({ 'tests/project.side': SIDE });
  expect(byName).toEqual({
    Loops: 'passed',
    Dialogs: 'passed',
    Windows: 'passed',
    'A star is a star': 'failed',
    'A negated check needs its element': 'error',
  });
});

test('a pipe table runs', async () => {
  expect(
    (await outcomes({ 'tests/t.sel': 'A comment\n|open|/a.html|\n|verifyText|h|regexp:A\\|B|\n' })).byName,
  ).toEqual({ t: 'passed' });
});

test('an unbalanced block stops a case before its first row', async () => {
  const { cases } = await outcomes({ 'tests/t.html': caseHtml('echo | first\nif | true\ngoto | nowhere') });
  expect(cases).toMatchObject([{ status: 'error', rows: [], problem: { line: 4, message: "'if' has no 'endIf'" } }]);
});

test('a failure inside an include shows the chain, and a cycle of includes ends', async () => {
  const { stdout, byName } = await outcomes({
    'tests/main.html': caseHtml('echo | x\ninclude | parts/outer.html'),
    'tests/parts/outer.html': caseHtml('include | inner.html'),
    'tests/parts/inner.html': caseHtml('assertExpression | a | b'),
    'tests/self.html': caseHtml('include | self.html'),
  });
  expect(byName).toEqual({ main: 'failed', self: 'error' });
  expect(stdout).toMatch(
    /inner\.html:3[^]*included from tests\/parts\/outer\.html:3\n +included from tests\/main\.html:4/,
  );
});
