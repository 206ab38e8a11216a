import path from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/support/files.js';
import { cellMarkup } from '../../convert/html.js';
import { Archive } from '../archive.js';
import { withRowReplaced } from './replace-row.js';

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
  const [suite] = await new Archive().load([path.join(folder({ t: encode(before) }), 't')]);
  const [row] = suite.cases[0].rows;
  expect(withRowReplaced(row, { command: 'type', target: 'id=new', value: '<é✓' }, 0, { cellMarkup }).bytes).toEqual(
    encode(after),
  );
  expect(() => withRowReplaced({ ...row, target: 'changed meanwhile' }, row, 0, { cellMarkup })).toThrow(
    'no longer in the file',
  );
});
