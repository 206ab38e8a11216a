import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { katalonTable } from '../../test/cases/projects.js';
import { caseHtml, folder } from '../../test/support/files.js';
import { Archive } from './archive.js';

const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>\n`;
const OPENING = `<table>${row('open', '/', '')}`;
const CHECK = row('verifyTitle', 'A', '');

/** The cases of a file, or the refusal of it as a case with an error. */
async function casesOf(text, name = 't.html') {
  try {
    const suites = await new Archive().load([path.join(folder({ [name]: text }), name)]);
    return suites.flatMap(({ cases }) => cases);
  } catch (error) {
    return [{ error: error.location, rows: [] }];
  }
}

test.for([
  ['is cut off in a row', '<tr><td>verifyTi'],
  ['has an open comment', `<!-- ${CHECK}</table>`],
  ['has a comment that borrows the end of the next', `<!-- note ${CHECK}<!-- other -->${CHECK}</table>`],
  ['has an open comment in a cell', `${row('echo', 'a <!-- b', '')}${CHECK}<!-- other --></table>`],
  ['has an open quote', `<tr><td class="a>echo</td><td></td><td></td></tr>${CHECK}</table>`],
  ['has a tag without its end', `<tr><td verifyTitle</td><td>A</td><td></td></tr></table>`],
  ['has an open script', `<script>${CHECK}</table>`],
  ['has a bare < in a cell', `${row('verifyEval', 'a<b', 'true')}</table>`],
  ['has a row that is broken after its command', '<tr><td>verifyTitle</td></tr><td>A</td><td></td></tr></table>'],
  ['has two cells in one', `${row('verifyText id=a', 'A')}</table>`],
  ['has a cell too many before a command', `${row('', 'verifyTitle', 'A', '')}</table>`],
  ['has a row pasted as text', `${CHECK.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</table>`],
  ['has zero bytes for a row', `${'\0'.repeat(40)}</table>`],
  ['has two rows in one', `${row('echo', '', '', 'verifyTitle', 'A', '')}</table>`],
  ['has a command outside a cell', '<tr>verifyTitle</td><td>A</td><td></td></tr></table>'],
])('a case that %s is an error at that line', async ([, rest]) => {
  expect(await casesOf(OPENING + rest)).toMatchObject([{ error: { line: 2 } }]);
});

test.for([
  ['a row that a comment disables', `<!--${CHECK}-->${CHECK}</table>`],
  ['a comment in a cell', `${row('verifyTitle', 'A<!-- or B -->', '')}</table>`],
  ['a heading that is the name of a command', `<tr><td colspan="3">verifyTitle</td></tr>${CHECK}</table>`],
  ['prose between rows', `Now refresh the page ${CHECK}</table>`],
  ['no end but that of the page', `${CHECK}</body>`],
])('%s is no damage', async ([, rest]) => {
  const [{ error, rows }] = await casesOf(OPENING + rest);
  expect([error, rows.length]).toEqual([undefined, 2]);
});

test.for([
  '<tr><td>a href="b.html">b</a></td></tr>',
  '<tr><td><ahref="b.html">b</a></td></tr>',
  '<a href="b.html">b</a>',
])('a suite with %s is an error at that line', async (link) => {
  const suite = `<table id="suiteTable">${row('<a href="a.html">a</a>')}${link}</table>`;
  expect(await casesOf(suite)).toMatchObject([{ error: { line: 2 } }]);
});

test('a row of a pipe table that lost its first bar is an error', async () => {
  expect(await casesOf('|open|/||\nverifyTitle|A||\n', 't.sel')).toMatchObject([{ error: { line: 2 } }]);
});

const ROWS = ['open | /a', 'click | id=b', 'verifyTitle | C', 'type | id=d | e', 'assertText | id=f | G'];

test.for([
  ['t.html', caseHtml(ROWS.join('\n'))],
  ['t.krecorder', katalonTable('Case', ROWS.join('\n'))],
])('no cut, and no lost or stray piece of markup, takes a row from %s without an error', async ([name, clean]) => {
  const place = fc.integer({ min: clean.indexOf('<tr><td>open'), max: clean.length - 1 });
  const markupPlace = place.filter((at) => /[<>/]/.test(clean[at]));
  const besideTag = place.filter((at) => clean[at] === '<' || clean[at - 1] === '>');
  const stray = fc.constantFrom(
    '<!--',
    '<',
    '<b ',
    '<a href="',
    '<script>',
    '<textarea>',
    '<select>',
    '</table>',
    '<table>',
    '<xmp>',
  );
  const damaged = fc.oneof(
    place.map((at) => clean.slice(0, at)),
    markupPlace.map((at) => clean.slice(0, at) + clean.slice(at + 1)),
    fc.tuple(besideTag, stray).map(([at, piece]) => clean.slice(0, at) + piece + clean.slice(at)),
  );
  const keepsRows = async (text) => {
    const cases = await casesOf(text, name);
    const rows = cases.flatMap((one) => one.rows);
    // A row whose command is spoilt fails when it runs.
    return cases.some(({ error }) => error) || rows.length >= ROWS.length;
  };
  await fc.assert(fc.asyncProperty(damaged, keepsRows), { seed: 20040101, numRuns: 400 });
});
