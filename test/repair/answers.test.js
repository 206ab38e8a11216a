import { expect, test } from 'vitest';
import { sideProject } from '../convert/side/project.js';
import { caseHtml, folder, parseRows, suiteFiles } from '../support/files.js';
import { selenese } from '../support/processes.js';
import { answer, read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const PAGES = {
  home: `<h1>Home</h1><a id="out" href="/bye" onclick="box.showModal(); return false">Out</a><input id="password" type="password"><input type="password">
    <dialog id="box">Sure? <button id="yes" onclick="location = '/bye'">Yes</button></dialog>`,
  plain: '<a id="out" href="/bye">Out</a>',
  bye: '<title>Bye</title><h1>Goodbye</h1>',
  old: '<h1>See you</h1>',
};
const LEAVING = 'open | /home\nclickAndWait | id=out';
const MENDED = 'open | /home\nclick | id=out\nclickAndWait | id=yes';
const firstCandidate = ({ candidates }) => candidates[0]?.to;

async function archiveOf(cases) {
  const { url } = await serve(PAGES);
  const cwd = folder(suiteFiles(cases));
  const flags = ['suite.html', '--base-url', url];
  const round = (...more) => repair([...flags, ...more], cwd);
  const holds = (name, rows) => expect(read(cwd, `${name}.html`)).toBe(caseHtml(rows));
  return { cwd, flags, round, holds, again: (...more) => round('--answers', 'repair.json', ...more) };
}

test('one answer serves the rows that had not been reached, and not one that works as it is', async () => {
  const working = 'open | /plain\nclickAndWait | id=out';
  const { cwd, round, again, holds } = await archiveOf({ one: `${LEAVING}\n${LEAVING}`, two: LEAVING, working });
  const { questions, stdout } = await round();
  expect(questions).toMatchObject([
    { rows: 3, also: [{ file: 'two.html' }], unreached: [{ file: 'one.html', line: 6 }] },
  ]);
  expect(stdout).toContain('The answer serves up to 3 rows');
  answer(cwd, firstCandidate);
  expect(await again('--write')).toMatchObject({ code: 0, questions: [] });
  holds('one', `${MENDED}\n${MENDED}`);
  holds('two', MENDED);
  holds('working', working);
});

test('after --write, a question names its new line, and what was written is not written again', async () => {
  const rows = (text, leaving) => `${leaving}\nassertTextPresent | ${text}\n${leaving}\nverifyTitle | Bye`;
  const { cwd, round, again, holds } = await archiveOf({ one: rows('Farewell', LEAVING) });
  await round();
  answer(cwd, firstCandidate);
  expect((await again('--write')).questions).toMatchObject([{ line: 6, from: 'Farewell' }]);
  answer(cwd, firstCandidate);
  expect(await again('--write')).toMatchObject({ code: 0, remarks: [] });
  holds('one', rows('Goodbye', MENDED));
  expect(await again('--write')).toMatchObject({ code: 0, edits: [], remarks: [] });
});

test('a negated twin follows the answer and can fail, but is asked about where the old text still holds', async () => {
  const reworded = 'open | /bye\nverifyTextPresent | Farewell\nverifyTextPresent | See you';
  const { cwd, round, again } = await archiveOf({
    twins: 'open | /bye\nverifyTextNotPresent | Farewell\nopen | /home\nverifyTextNotPresent | See you',
    reworded,
    unchanged: 'open | /old\nverifyTextPresent | See you',
  });
  await round();
  answer(cwd, firstCandidate);
  const found = await again();
  expect(found.edits.filter(({ file }) => file === 'twins.html')).toMatchObject([{ line: 4, to: 'Goodbye' }]);
  expect(found.remarks).toMatchObject([{ line: 4, message: expect.stringContaining('it now fails') }]);
  expect(found).toMatchObject({ code: 1, questions: [{ file: 'twins.html', line: 6, from: 'See you' }] });
});

test('any question takes rows, a text fills a blank, and a row that is called right stays red in later rounds', async () => {
  const { cwd, round, again } = await archiveOf({
    rows: 'open | /home\ntype | id=pwd-old-7 | hunter2',
    right: 'open | /bye\nverifyTitle | Hello',
  });
  await round();
  const typing = [
    ['assertElementPresent', 'id=password', ''],
    ['type', 'id=password', '…'],
  ];
  answer(cwd, ({ file, from }) => (file === 'rows.html' ? typing : from));
  for (const more of [[], ['--write']]) {
    const found = await again(...more);
    expect(found).toMatchObject({ code: 1, questions: [], edits: [{ cell: 'row', to: typing }] });
    expect(found.remarks).toMatchObject([{ message: expect.stringContaining('so the application is wrong') }]);
    expect(read(cwd, 'repair.json')).not.toContain('hunter2');
  }
  expect(read(cwd, 'rows.html')).toContain('hunter2');
});

test('rows that do not work are not written', async () => {
  const { cwd, round, again, holds } = await archiveOf({ one: LEAVING });
  await round();
  answer(cwd, () => [
    ['click', 'id=out', ''],
    ['clack', 'id=yes', ''],
  ]);
  const { remarks, questions } = await again('--write');
  expect(remarks).toMatchObject([{ message: expect.stringContaining("Unknown command: 'clack'") }]);
  expect(questions).toMatchObject([{ answer: null, candidates: [{ to: [{}, ['clickAndWait', 'id=yes', '']] }] }]);
  holds('one', LEAVING);
});

test.for([
  ['[["click", "id=a"]]', 'a list of rows such as'],
  ['"id=a"', 'This question is about rows'],
])('the answer %s to a question about rows is refused, with its line', async ([given, message]) => {
  const question = `{"file": "t.html", "line": 4, "cell": "row", "from": [["clickAndWait", "id=out", ""]],\n"answer": ${given}}`;
  const cwd = folder({ 't.html': caseHtml(LEAVING), 'a.json': `{"version": 1, "questions": [${question}]}` });
  const { code, stderr } = await selenese(['repair', 't.html', '--answers', 'a.json'], cwd);
  expect([code, stderr]).toEqual([2, expect.stringMatching(`^a.json:2: .*${message}`)]);
});

test('a .side project gets new rows in its own dialect', async () => {
  const { url } = await serve(PAGES);
  const project = sideProject(
    { Leave: parseRows('open | /home\nclick | id=out\nassertText | xpath=//h1[not(../a)] | Goodbye') },
    url,
  );
  const cwd = folder({ 'p.side': project });
  await repair(['p.side'], cwd);
  answer(cwd, firstCandidate);
  expect((await repair(['p.side', '--answers', 'repair.json', '--write'], cwd)).code).toBe(0);
  const commands = JSON.parse(read(cwd, 'p.side')).tests[0].commands.map(
    ({ command, target }) => `${command} ${target}`,
  );
  expect(commands.slice(1, 3)).toEqual(['click id=out', 'click id=yes']);
  expect((await selenese(['p.side'], cwd)).code).toBe(0);
});
