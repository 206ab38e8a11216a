import { beforeAll, expect, test } from 'vitest';
import { caseHtml, folder, parseRows, suiteHtml } from './files.js';
import { runWithReport, start } from './processes.js';
import { serve } from './server.js';

/** Writes a table's cases as `case-N.html`, with `suite.html` and the table's other files beside them.
 * A table of another dialect gives the `name` of its one file, and a way to `write` it. */
export function writeTable({ cases, files = {}, project }) {
  if (project) return folder({ ...files, [project.name]: project.write(cases) });
  const written = Object.entries(cases).map(([name, rows], index) => [`case-${index}.html`, caseHtml(rows, name)]);
  return folder({ ...files, ...Object.fromEntries(written), 'suite.html': suiteHtml(written.map(([name]) => name)) });
}

/** Each row that a case marks with `=>` must end so. Every other row that runs must succeed. */
function expectAsMarked(text, rows, { withMessages }) {
  const marked = parseRows(text)
    .map((row, index) => ({ ...row, line: index + 3 }))
    .filter(({ status }) => /failed|error/.test(status));
  const faults = rows.filter(({ status }) => /failed|error/.test(status));
  const shape = (row, message) => ({ command: row.command, ...(withMessages && { status: row.status, message }) });
  expect(faults.map((row) => shape(row, row.message))).toEqual(
    marked.map((row) => shape(row, expect.stringContaining(row.message))),
  );
  return marked;
}

/** Runs a table's cases as one suite in one browser, with a test for each. */
export function testTable(table, moreFlags = async () => []) {
  let results;
  beforeAll(async () => {
    const { url } = await serve(table.pages);
    const flags = [
      table.project?.name ?? 'suite.html',
      '--base-url',
      url,
      '--timeout',
      '10000',
      ...(table.flags ?? []),
      ...(await moreFlags()),
    ];
    results = (await runWithReport(flags, writeTable(table))).cases;
  });
  test.for(Object.keys(table.cases).map((name, index) => [name, index]))('%s', ([name, index]) => {
    const { rows, status, problem } = results[index];
    expect(problem).toBeUndefined();
    const marked = expectAsMarked(table.cases[name], rows, { withMessages: true });
    expect(status === 'passed').toBe(marked.length === 0);
  });
}

/** Where `SELENESE_ORIGINAL` names a runner of Selenium Core, checks the same expectations against that. */
export function testTableInOriginal(table) {
  const original = process.env.SELENESE_ORIGINAL;
  if (!original) return;
  let results;
  beforeAll(async () => {
    const cwd = writeTable({ ...table, files: { ...table.files, ...table.pages } });
    const cases = Object.keys(table.cases).map((_, index) => `case-${index}.html`);
    results = JSON.parse(
      (await start(original, ['--serve', '.', '--json', ...(table.flags ?? []), ...cases], { cwd }).ended).stdout,
    ).cases;
  });
  test.for(Object.keys(table.cases).map((name, index) => [name, index]))('in the original: %s', ([name, index]) => {
    const rows = results[index].rows.map(({ status, cells }) => ({ status, command: cells[0], message: cells[2] }));
    const marked = expectAsMarked(table.cases[name], rows, { withMessages: false });
    const messages = rows.filter(({ status }) => /failed|error/.test(status)).map(({ message }) => message);
    expect(messages).toEqual(marked.map(({ message }) => expect.stringContaining(message)));
  });
}
