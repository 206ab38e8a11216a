import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { pages } from '../cases/pages.js';
import { KATALON, SIDE, katalonTable } from '../cases/projects.js';
import { caseHtml, folder } from '../support/files.js';
import { runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';
import iconv from 'iconv-lite';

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

test('a CSV file is written to a copy in the output folder, where no text is a formula', async () => {
  const rows = `
    writeToCSV | people.csv,0,first | =1+1
    appendToCSV | people.csv | @sum,-5
    appendToCSV | ../../new.csv | Zoë,a;=b`;
  const cwd = folder({
    'tests/t.krecorder': katalonTable('Writes', rows),
    'tests/people.csv': 'first,last\nAnn,Lee\n',
  });
  const read = (file) => readFileSync(path.join(cwd, file), 'utf8');
  expect((await runWithReport(['tests', '--output', 'out'], cwd)).statuses).toEqual(['passed']);
  expect(read('out/people.csv')).toBe("first,last\r\n'=1+1,Lee\r\n'@sum,-5\r\n");
  expect(read('out/new.csv')).toBe('\ufeffZoë,"a;=b"\r\n');
  expect(read('tests/people.csv')).toBe('first,last\nAnn,Lee\n');
});

test('in HTML of format 1 that was converted from .side, reading a confirmation still accepts it', async () => {
  const rows = 'open | /dialogs.html\nclick | id=confirm\nassertConfirmation | Sure?\nassertText | id=answer | true';
  const converted = (attribute) =>
    caseHtml(rows).replace('<title>', `<meta name="selenese.dialect" content="side" ${attribute}>$&`);
  const { byName } = await outcomes({
    'tests/first.html': converted(''),
    'tests/second.html': converted('data-format="2"'),
  });
  expect(byName).toEqual({ first: 'passed', second: 'error' });
});

test('a pipe table runs', async () => {
  expect(
    (await outcomes({ 'tests/t.sel': 'A comment\n|open|/a.html|\n|verifyText|h|regexp:A\\|B|\n' })).byName,
  ).toEqual({ t: 'passed' });
});

test('an encoding in the settings reaches tests, data and extensions', async () => {
  const cyrillic = (text) => iconv.encode(text, 'windows-1251');
  const cwd = folder({
    'selenese.config.json': '{"encoding": "cp1251", "data": "d.csv", "extensions": ["x.js"]}',
    't.sel': cyrillic('|verifyEval|escape("я${letter}" + last)|%u044F%u0436%u044E|'),
    'd.csv': cyrillic('letter\nж'),
    'x.js': cyrillic('var last = "ю";'),
  });
  expect((await runWithReport(['t.sel'], cwd)).statuses).toEqual(['passed']);
  expect(await selenese(['t.sel', '--encoding', 'martian'], cwd)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('martian'),
  });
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
