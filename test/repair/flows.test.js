import { beforeAll, describe, expect, test } from 'vitest';
import { ASKED, BUGS, SHARED_PAGES, UNASKED } from '../cases/drift.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { runWithReport } from '../support/processes.js';
import { answer, read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const ALL = Object.entries({ ...UNASKED, ...ASKED, ...BUGS });
const opening = (name, rows) => `open | /${name}\n${rows}`;

let cwd, first, second, proof;

/** The first candidate, with a value in each blank. */
function firstCandidate({ file, candidates: [{ to, blanks = [] } = {}] }) {
  for (const { row } of blanks) to[row][2] = to[row][0] === 'select' ? 'label=York' : 'York';
  return file.replace('.html', '') in BUGS ? null : to;
}

beforeAll(async () => {
  const { url } = await serve({ ...SHARED_PAGES, ...Object.fromEntries(ALL.map(([name, [page]]) => [name, page])) });
  cwd = folder(suiteFiles(Object.fromEntries(ALL.map(([name, [, rows]]) => [name, opening(name, rows)]))));
  const flags = ['suite.html', '--base-url', url, '--isolate', '--timeout', '10000'];
  first = await repair(flags, cwd);
  answer(cwd, firstCandidate);
  second = await repair([...flags, '--answers', 'repair.json', '--write'], cwd);
  proof = await runWithReport([...flags, '--shorten-waits'], cwd);
}, 240_000);

function expectMended(name, rows) {
  expect(read(cwd, `${name}.html`)).toBe(caseHtml(opening(name, rows)));
  expect(proof.cases.find(({ file }) => file === `${name}.html`).status).toBe('passed');
}

describe('a wait and a change of frame go unasked', () => {
  test.for(Object.keys(UNASKED))('%s', (name) => {
    expect(first.questionsIn(name)).toEqual([]);
    expectMended(name, UNASKED[name][2]);
  });
});

describe('any other change of flow is a question, whose first candidate mends the case', () => {
  test.for(Object.keys(ASKED))('%s', (name) => {
    expect(first.editsIn(name)).toEqual([]);
    expect(first.questionsIn(name)).toHaveLength(1);
    expectMended(name, ASKED[name][2]);
  });
});

describe('a fault of the application is not repaired', () => {
  test.for(Object.keys(BUGS))('%s', (name) => {
    expect([...first.editsIn(name), ...second.editsIn(name)]).toEqual([]);
    expect(first.questionsIn(name)[0]?.candidates[0]?.to).toEqual(BUGS[name][2]);
    expect(proof.cases.find(({ file }) => file === `${name}.html`).status).not.toBe('passed');
  });
});

test('what touches a check says so in its question, and is counted apart', () => {
  const effects = ['dialogGone', 'dialogMoved', 'reworded', 'box'].map(
    (name) => first.questionsIn(name)[0].candidates[0].check,
  );
  expect(effects).toEqual(['deletes', 'weakens', 'changes', undefined]);
  expect(first.stdout).toContain('This deletes a check.');
  expect(second.stdout).toMatch(/10 edits of checks: 1 deleted, 2 weakened, 7 changed/);
});

test('a question about rows has the form that the docs give', () => {
  expect(first.questionsIn('box')).toMatchObject([
    { line: 4, cell: 'row', from: [['clickAndWait', 'id=leave', '']], kind: 'flow', rows: 1, answer: null },
  ]);
});

test('a failure that follows the first of several matches brings a question about the others', async () => {
  const page = '<a href="/done">Home</a><p id="tree"><a href="#3">Home</a></p><input id="chosen">';
  const { url } = await serve({ ...SHARED_PAGES, page });
  const home = folder({ 't.html': caseHtml('open | /page\nclickAndWait | link=Home\nassertEditable | id=chosen') });
  const found = await repair(['t.html', '--base-url', url], home);
  expect(found.questionsIn('t')[0]).toMatchObject({ from: 'link=Home', candidates: [{ to: "css=a[href='#3']" }] });
});
