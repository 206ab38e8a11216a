import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folder } from '../../test/support/files.js';
import { idOf } from '../language/ids.js';
import { Archive } from '../load/archive.js';
import { withCase } from './additions.js';
import { differencesOf, withoutDifference } from './differences.js';
import { Editor } from './editor.js';
import { caseMarkup, cellMarkup } from './html.js';

const PIECES = ['a', ' ', '<', '>', '&', '"', '&amp;', '</td>', '-->', '|', 'é', '日', '😀', '${x}', '\\', ',', '}'];

function rowsOf(pieces) {
  const cell = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join('').trim());
  return fc.record({ command: fc.constantFrom('type', 'echo', 'waitForAttribute'), target: cell, value: cell });
}

const katalonRow = ({ command, target, value }) =>
  `<tr><td>${command}</td><td>${cellMarkup(target)}<datalist><option>x</option></datalist></td><td>${cellMarkup(value)}</td>\n</tr>\n`;
const katalonCase = (rows) =>
  `<table><thead><tr><td>Case</td></tr></thead><tbody>\n${rows.map(katalonRow).join('')}</tbody></table>\n`;
const sideProject = (cases, indent) =>
  JSON.stringify({ tests: cases.map((commands, index) => ({ id: index, name: `t${index}`, commands })) }, null, indent);
const ideCase = ([rows]) =>
  caseMarkup({ name: 'T', dialect: 'classic', rows: rows.map((row) => ({ ...row, comments: ['c'] })) });
const pipeRow = (row) =>
  `| ${Object.values(row)
    .map((cell) => cell.replaceAll('|', '\\|'))
    .join(' | ')} |\n`;

/** Each gives a file's bytes for the rows of two cases, of which some formats hold only the first. */
const FORMATS = [
  { name: 'ide.html', write: ideCase },
  { name: 'windows.html', write: (cases) => ideCase(cases).replaceAll('\n', '\r\n') },
  { name: 'one-line.html', write: (cases) => ideCase(cases).replace(/[\n\t]/g, '') },
  { name: 'unclosed.html', write: (cases) => ideCase(cases).replace(/<\/t[dr]>/g, '') },
  { name: 'utf-16.html', write: (cases) => Buffer.from(`\ufeff${ideCase(cases)}`, 'utf16le') },
  {
    name: 'shift-jis.html',
    write: (cases) => iconv.encode(ideCase(cases).replaceAll('UTF-8', 'Shift_JIS').replace(/[é😀]/gu, '本'), 'sjis'),
  },
  { name: 'suite.krecorder', write: (cases) => cases.map(katalonCase).join('') },
  { name: 'project.side', write: (cases) => sideProject(cases, 2) },
  { name: 'one-line.side', write: (cases) => sideProject(cases) },
  // A pipe table cannot spell a backslash before a bar, and has no case without a row.
  { name: 'pipes.sel', write: ([rows]) => rows.map(pipeRow).join(''), lacks: '\\', keepsOneRow: true },
];

async function load(file) {
  const archive = new Archive();
  const suites = await archive.load([file]);
  return { archive, lists: suites.flatMap(({ cases }) => cases.map(({ rows }) => rows)) };
}

const cellsOf = ({ command, target, value }) => ({ command, target, value });
const withIds = (lists) => lists.map((rows) => rows.map((row) => ({ id: idOf(row), ...cellsOf(row) })));

/** Makes one edit in the editor, and the same in plain lists. */
function edit(editor, lists, model, { kind, cells, from, to }, keepsOneRow) {
  const all = model.flat();
  const row = all[from % all.length];
  const caseIndex = to % model.length;
  const next = model[caseIndex][to % (model[caseIndex].length + 1)];
  const place = next ? { before: next.id } : { atEndOf: lists[caseIndex] };
  const put = (one) => model[caseIndex].splice(next ? model[caseIndex].indexOf(next) : Infinity, 0, one);
  const take = () => model.forEach((rows) => rows.includes(row) && rows.splice(rows.indexOf(row), 1));
  if (kind === 'insert' || !row) put({ id: editor.insert(place, [cells]).ids[0], ...cells });
  else if (kind === 'change') editor.change(Object.assign(row, cells).id, cells);
  else if (kind === 'move') {
    editor.move(row.id, place);
    if (row === next) return;
    take();
    put(row);
  } else if (!keepsOneRow || all.length > 1) {
    editor.delete(row.id);
    take();
  }
}

test.for(FORMATS)(
  '$name: saving and loading gives the edited rows, and undoing all gives the first bytes',
  async (format) => {
    const row = rowsOf(PIECES.filter((piece) => piece !== format.lacks));
    const rows = fc.array(row, { minLength: 1, maxLength: 3 });
    const kind = fc.constantFrom('insert', 'change', 'move', 'delete');
    const steps = fc.array(fc.record({ kind, cells: row, from: fc.nat(99), to: fc.nat(99) }), { maxLength: 8 });
    const property = fc.asyncProperty(fc.tuple(rows, rows), steps, async (cases, edits) => {
      const first = Buffer.from(format.write(cases));
      const file = path.join(folder({ [format.name]: first }), format.name);
      const { archive, lists } = await load(file);
      const editor = new Editor(archive);
      const save = () => editor.unsaved.forEach((document) => document.save());
      const [model, firstRows] = [withIds(lists), withIds(lists)];

      for (const step of edits) edit(editor, lists, model, step, format.keepsOneRow);
      expect(withIds(lists)).toEqual(model);
      save();
      expect((await load(file)).lists).toEqual(lists);

      while (editor.undo());
      save();
      expect(readFileSync(file)).toEqual(first);
      expect(withIds(lists)).toEqual(firstRows);
    });
    await fc.assert(property, { seed: 21, numRuns: 60 });
  },
);

function dropAll(editor, document, pick) {
  for (let left = differencesOf(document); left.length > 0; left = differencesOf(document))
    editor.restore(document, withoutDifference(document, left[pick % left.length]), []);
}

test.for(FORMATS)('$name: dropping the edits one by one, in any order, gives the first bytes', async (format) => {
  const row = rowsOf(['a', ' b', 'é', '<', '"']);
  const rows = fc.array(row, { minLength: 2, maxLength: 4 });
  const kind = fc.constantFrom('insert', 'change', 'delete', 'move', 'comment', 'commentOut');
  const steps = fc.array(fc.record({ kind, cells: row, from: fc.nat(99), to: fc.nat(99) }), { maxLength: 5 });
  const property = fc.asyncProperty(fc.tuple(rows, rows), steps, fc.nat(9), async (cases, edits, pick) => {
    const first = Buffer.from(format.write(cases));
    const { archive, lists } = await load(path.join(folder({ [format.name]: first }), format.name));
    const editor = new Editor(archive);
    const document = editor.documentOf(editor.files[0]);
    const firstRows = withIds(lists);
    for (const { kind, cells, from, to } of edits) {
      const list = lists[from % lists.length];
      const [id, place] = [idOf(list[from % list.length]), { before: idOf(list[to % list.length]) }];
      const values = { insert: [place, [cells]], change: [id, cells], move: [id, place], comment: [id, 'why'] };
      if (list.length > 1) editor[kind](...(values[kind] ?? [id]));
    }
    dropAll(editor, document, pick);
    expect(document.current.bytes.toString('latin1')).toBe(first.toString('latin1'));
    expect(withIds(lists)).toEqual(firstRows);
  });
  await fc.assert(property, { seed: 24, numRuns: 40 });
});

test.for(FORMATS)('$name: a row becomes a comment and a row again, and a comment can be changed', async (format) => {
  const rows = ['a | b', 'c'].map((target) => ({ command: 'type', target, value: 'x' }));
  const { archive, lists } = await load(path.join(folder({ [format.name]: format.write([rows, rows]) }), format.name));
  const editor = new Editor(archive);
  const [list] = lists;
  const place = { before: idOf(list[1]) };
  editor.commentOut(idOf(list[0]));
  const index = list[0].comments.findIndex((text) => text.includes('type | a'));
  expect(list.map(cellsOf)).toEqual([rows[1]]);
  editor.commentIn(place, index, rows[0]);
  expect(list.map(cellsOf)).toEqual(rows);

  const before = list[1].comments ?? [];
  editor.comment(place.before, 'first');
  editor.changeComment(place, before.length, 'second');
  expect(list[1].comments).toEqual([...before, 'second']);
  editor.changeComment(place, before.length, '');
  expect(list[1].comments ?? []).toEqual(before);
});

test.for(FORMATS.filter(({ name }) => /side|krecorder/.test(name)))(
  '$name: a case is added at the end',
  async (format) => {
    const rows = [{ command: 'echo', target: 'a', value: '' }];
    const bytes = Buffer.from(format.write([rows, rows]));
    const added = withCase({ bytes, file: format.name }, 'New <one>', '');
    const suites = await new Archive().load([path.join(folder({ [format.name]: added }), format.name)]);
    expect(suites[0].cases).toMatchObject([{ rows }, { rows }, { name: 'New <one>', rows: [{ command: 'open' }] }]);
  },
);
