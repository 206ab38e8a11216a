import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteHtml } from '../../test/support/files.js';
import { idOf } from '../language/ids.js';
import { formatCells } from '../language/model.js';
import { Archive } from '../load/archive.js';
import { Editor } from './editor.js';

async function open(content, name = 't', options = {}) {
  const file = path.join(folder({ [name]: content }), name);
  const archive = new Archive();
  const [{ cases }] = await archive.load([file]);
  const editor = new Editor(archive, options);
  const saved = () => {
    for (const document of editor.unsaved) document.save();
    return readFileSync(file);
  };
  return { file, editor, cases, rows: cases[0].rows, ids: cases[0].rows.map(idOf), saved };
}

const cells = (command, target = '', value = '') => ({ command, target, value });
const listed = (rows) => rows.map(formatCells);

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const side = (target, value) =>
  JSON.stringify({ tests: [{ id: '1', name: 't', commands: [{ command: 'type', target, value }] }] }, undefined, 2);
const shiftJis = (text) =>
  Buffer.concat([latin1('<meta charset="shift_jis"><!--'), Buffer.of(0x93, 0xfa), latin1(`-->${text}`)]);

test.for([
  [
    'UTF-16',
    utf16,
    '<table><!-- é --><TR><TD>type<TD>\r\n old <TD>x</table>',
    '<table><!-- é --><TR><TD>type<TD>\r\n id=new <TD>&lt;é✓</table>',
  ],
  [
    'Windows-1252',
    latin1,
    '<table>é<tr><td>type</td><td>old</td><td/></tr></table>',
    '<table>é<tr><td>type</td><td>id=new</td><td>&lt;é&#10003;</td></tr></table>',
  ],
  [
    'Shift_JIS',
    shiftJis,
    '<table><tr><td>type</td><td>old</td></tr></table>',
    '<table><tr><td>type</td><td>id=new</td><td>&lt;&#233;&#10003;</td></tr></table>',
  ],
  [
    'a Katalon file in ASCII',
    Buffer.from,
    '<table><tr><td>type</td><td>old<datalist><option>old</option></datalist></td><td><b></td></tr></table>',
    '<table><tr><td>type</td><td>id=new<datalist><option>old</option></datalist></td><td>&lt;&#233;&#10003;</td></tr></table>',
  ],
  [
    'UTF-8',
    Buffer.from,
    '<table>ü<tr><td>type</td><td>old</td><td></td></tr></table>',
    '<table>ü<tr><td>type</td><td>id=new</td><td>&lt;é✓</td></tr></table>',
  ],
  ['a pipe table', Buffer.from, 'é\r\n| type | old |\r\n', 'é\r\n| type | id=new |<é✓|\r\n'],
  ['a .side project in ASCII', Buffer.from, side('old', ''), side('id=new', '<#').replace('#', '\\u00e9\\u2713')],
])('in %s, only the changed cells get other bytes', async ([, encode, before, after]) => {
  const { editor, ids, saved } = await open(encode(before));
  editor.change(ids[0], { command: 'type', target: 'id=new', value: '<é✓' });
  expect(saved()).toEqual(encode(after));
});

// `‹…›` marks what the insertion adds.
test.for([
  [
    "Selenium IDE's HTML, with Windows line ends",
    '<table><tbody>\r\n<tr>\r\n\t<td>open</td>\r\n\t<td>/</td>\r\n\t<td></td>\r\n</tr>‹\r\n<tr>\r\n\t<td>type</td>\r\n\t<td>id=a</td>\r\n\t<td>x&lt;y</td>\r\n</tr>›\r\n</tbody></table>',
  ],
  [
    'capitals, classes and padding, without an id, a remark or a comment',
    '<TABLE>\n  <TR class="step" id="first"><TD> open </TD><TD>/</TD><TD>&nbsp;</TD><TD>Why</TD></TR> <!-- home -->‹\n  <TR class="step"><TD> type </TD><TD>id=a</TD><TD>x&lt;y</TD><TD></TD></TR>›\n</TABLE>',
  ],
  ['tags that are never closed', '<table>\n<tr><td>open<td>/<td>‹\n<tr><td>type<td>id=a<td>x&lt;y›\n</table>'],
  [
    'a file on one line',
    '<table><tr><td>open</td><td>/</td><td/></tr>‹<tr><td>type</td><td>id=a</td><td>x&lt;y</td></tr>›</table>',
  ],
  [
    'Katalon',
    '<table><tbody>\n<tr><td>open</td><td>/<datalist><option>/</option><option>/b</option></datalist></td><td></td>\n</tr>‹\n<tr><td>type</td><td>id=a<datalist><option>id=a</option></datalist></td><td>x&lt;y</td>\n</tr>›\n</tbody></table>',
  ],
  ['a tight pipe table', '|open|/||‹\n|type|id=a|x<y|›'],
  ['an aligned pipe table', '  | open    | /      |      |‹\r\n  | type    | id=a   | x<y  |›\r\n'],
  [
    'a .side project',
    '{"tests": [{\n  "commands": [{\n    "id": "1",\n    "comment": "Home",\n    "command": "open",\n    "target": "/",\n    "targets": [["/", "url"]],\n    "value": "",\n    "isBreakpoint": true\n  }‹, {\n    "id": "ID",\n    "comment": "",\n    "command": "type",\n    "target": "id=a",\n    "targets": [],\n    "value": "x<y"\n  }›]\n}]}',
  ],
])('a new row is written like its neighbour: %s', async ([, marked]) => {
  const before = marked.replace(/‹[^]*›/, '');
  const { editor, rows, saved } = await open(before);
  const { ids } = editor.insert({ atEndOf: rows }, [cells('type', 'id=a', 'x<y')]);
  expect(String(saved()).replace(/[\da-f-]{36}/, 'ID')).toBe(marked.replace(/[‹›]/g, ''));
  editor.delete(ids[0]);
  expect(String(saved())).toBe(before);
});

test('a moved row keeps its bytes, even those that do not fit the encoding', async () => {
  const [first, second] = ['\n<tr><td>open</td><td>/\xc3\xa9\xc3\xa9</td><td></td></tr>', '\n<TR><TD>echo<TD>\x92<TD>'];
  const { editor, ids, saved } = await open(latin1(`<table>${first}${second}\n</table>`));
  editor.move(ids[1], { before: ids[0] });
  expect(saved()).toEqual(latin1(`<table>${second}${first}\n</table>`));
});

test('rows keep their ids and objects, and get their new lines', async () => {
  const { editor, rows, ids } = await open(caseHtml('open | /\nclick | id=a\necho | end'));
  const [, click] = rows;
  const inserted = editor.insert({ before: ids[0] }, [cells('echo', '1'), cells('echo', '2')]).ids;
  editor.change(ids[1], { target: 'id=b' });
  editor.move(ids[2], { before: ids[1] });
  editor.delete(ids[0]);
  expect(rows.map(idOf)).toEqual([...inserted, ids[2], ids[1]]);
  expect(rows.at(-1)).toBe(click);
  expect(click).toMatchObject({ target: 'id=b', line: 6 });
  while (editor.undo());
  expect(rows.map(idOf)).toEqual(ids);
  expect(click).toMatchObject({ target: 'id=a', line: 4 });
  expect(editor.unsaved).toEqual([]);
});

test('with keepsLines, rows name their lines on disk', async () => {
  const { editor, rows, ids } = await open(caseHtml('echo | a\necho | b').replace('>a<', '>a<br>\na<'), 't', {
    keepsLines: true,
  });
  editor.change(ids[0], { target: 'one line' });
  expect(rows.map(({ line }) => line)).toEqual([3, 5]);
});

test('a withdrawn change gives its cell the very bytes back, and later changes stay', async () => {
  const text =
    '<table><tr><td>type</td><td>id=&#97;</td><td>1</td></tr><tr><td>click</td><td>id=b</td><td/></tr></table>';
  const { editor, ids, saved } = await open(text);
  const first = editor.change(ids[0], { target: 'id=longer' });
  editor.change(ids[1], { target: 'id=c' });
  editor.withdraw(first);
  expect(String(saved())).toBe(text.replace('id=b', 'id=c'));
  editor.undo();
  expect(String(saved())).toBe(text);
});

describe('a .side project', () => {
  const project = (...commands) => JSON.stringify({ tests: [{ name: 't', commands }] });

  test('is edited in its own spelling, and runs in ours', async () => {
    const { editor, rows, ids, saved } = await open(project(cells('while', 'true'), cells('end')));
    editor.insert({ before: ids[1] }, [cells('if', '${a}'), cells('assertText', 'id=a', 'x*'), cells('end')]);
    expect(listed(rows).slice(1)).toEqual([
      'if | storedVars["a"]',
      'assertText | id=a | exact:x*',
      'endIf',
      'endWhile',
    ]);
    expect(JSON.parse(saved()).tests[0].commands[2]).toEqual(cells('assertText', 'id=a', 'x*'));
  });

  test('keeps the row that stores a new window with the command that opens it', async () => {
    const opener = { ...cells('click', 'id=a'), opensWindow: true, windowHandleName: 'w' };
    const { editor, rows, ids } = await open(project(opener, cells('echo', 'last')));
    editor.insert({ before: ids[1] }, [cells('echo', 'new')]);
    expect(listed(rows)).toEqual(['click | id=a', 'storePopUpHandle | w', 'echo | new', 'echo | last']);
    expect(() => editor.delete(ids[1])).toThrow('not written in a file');
    editor.move(ids[0], { atEndOf: rows });
    expect(rows.map(idOf).slice(2)).toEqual(ids.slice(0, 2));
  });
});

describe('an edit in an included file', () => {
  async function openSuite(files) {
    const root = folder({ 'shared/part.html': caseHtml('echo | old'), 'suite.html': suiteHtml(['a.html']), ...files });
    symlinkSync('shared/part.html', path.join(root, 'link.html'));
    const archive = new Archive();
    const [{ cases }] = await archive.load([path.join(root, 'suite.html')]);
    const include = (link) => archive.include(link, cases[0]).rows;
    return { editor: new Editor(archive), include };
  }

  test('shows under every name of the file, even one that is first read after the edit', async () => {
    const { editor, include } = await openSuite({ 'a.html': caseHtml('include | shared/part.html') });
    editor.insert({ atEndOf: include('shared/part.html') }, [cells('echo', 'new')]);
    expect(listed(include('link.html'))).toEqual(['echo | old', 'echo | new']);
    editor.change(idOf(include('link.html')[0]), { target: 'changed' });
    expect(listed(include('./shared/../shared/part.html'))).toEqual(['echo | changed', 'echo | new']);
    expect(editor.unsaved).toHaveLength(1);
  });
});

test('a file that changed on disk is refused, and the edits are kept', async () => {
  const { editor, file, ids, saved } = await open(caseHtml('echo | a'));
  editor.change(ids[0], { target: 'b' });
  writeFileSync(file, caseHtml('echo | theirs'));
  expect(saved).toThrow('changed on disk');
  expect(readFileSync(file, 'utf8')).toContain('theirs');
  expect(editor.unsaved).toHaveLength(1);
});

test.for([
  ['a line break in a pipe table', '|open|/|\n', (editor, [id]) => editor.change(id, { target: 'a\nb' })],
  ['a row that would be a comment', caseHtml('open | /'), (editor, [id]) => editor.change(id, { command: '# no' })],
  ['the last row of a pipe table', '|open|/|\n', (editor, [id]) => editor.delete(id)],
  [
    'the row that shows a file to be of Katalon',
    '<table><tr><td>open</td><td>/<datalist></datalist></td><td></td></tr><tr><td>open</td><td>/</td><td></td></tr></table>',
    (editor, [id]) => editor.delete(id),
  ],
])('an edit that would not read back is refused, with its line: %s', async ([, text, edit]) => {
  const { editor, rows, ids } = await open(text);
  const before = listed(rows);
  expect(() => edit(editor, ids)).toThrow(
    expect.objectContaining({ location: expect.objectContaining({ line: rows[0].line }) }),
  );
  expect(listed(rows)).toEqual(before);
  expect(editor.undo()).toBeUndefined();
});
