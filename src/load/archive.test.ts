import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteHtml } from '../../test/support/files.js';
import { builtInCatalogue } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import { Archive } from './archive.js';
import { readTests } from './readers/index.js';

const SEEDED = { seed: 20040101, numRuns: 200 };
const CASE = caseHtml('open | /');

const read = (text, file = 't.html') => readTests(text, file, builtInCatalogue());
const cellsOf = (text) => read(text).test.rows.map(({ command, target, value }) => [command, target, value]);
const table = (rows) => `<table>${rows}</table>`;

async function load(files, ...paths) {
  const root = folder(files);
  const suites = await new Archive().load((paths.length > 0 ? paths : ['.']).map((name) => path.join(root, name)));
  return suites.map(({ cases }) =>
    cases.map(({ path, name, error }) => [...path, name].join('/') + (error ? `: ${error.message}` : '')),
  );
}

describe('a case', () => {
  test.for([
    [
      'XHTML',
      '<title/><table><tr><td>open</td><td>/</td><td/></tr><tr><td>refresh</td><td/><td/></tr></table>',
      [
        ['open', '/', ''],
        ['refresh', '', ''],
      ],
    ],
    [
      'a raw ampersand',
      table('<tr><td>open</td><td>/?a=1&copy=2&amp;reg&lt;</td><td>&nbsp;</td></tr>'),
      [['open', '/?a=1&copy=2&reg<', '']],
    ],
    [
      'an entity that lacks its semicolon',
      table('<tr><td>echo</td><td>a &lt b &amp c&nbsp</td><td></td></tr>'),
      [['echo', 'a < b & c', '']],
    ],
    [
      'no end tags',
      '<TABLE><TR><TD>open<TD>/<TD><TR><TD>echo<TD>a<BR>\n  b<TD></TABLE>',
      [
        ['open', '/', ''],
        ['echo', 'a\nb', ''],
      ],
    ],
    [
      'no-break spaces',
      table('<tr><td>type</td><td>x</td><td>a   b&nbsp;&nbsp;c</td><td>extra</td></tr>'),
      [['type', 'x', 'a b  c']],
    ],
    [
      'headings and comments',
      table(
        '<tr><td>Command</td><td>Target</td><td>Value</td></tr><tr><td colspan=3>A note</td></tr><tr></tr><tr><td></td><td></td><td></td></tr><tr><td>open</td><td>/</td><td></td></tr>',
      ),
      [['open', '/', '']],
    ],
  ])('with %s', ([, text, cells]) => {
    expect(cellsOf(text)).toEqual(cells);
  });

  test("from Katalon Recorder keeps a value's spaces", () => {
    const row = (value) => `<tr><td>type</td><td> id=a <datalist></datalist></td><td>${value}</td></tr>`;
    const [{ rows }] = read(table([' tea  ', ' ', '&nbsp;', '\n  '].map(row).join(''))).tests;
    expect(rows.map(({ target, value }) => `${target}:${value}`)).toEqual(['id=a: tea  ', 'id=a: ', 'id=a:', 'id=a:']);
  });

  test('with a row of two cells runs it, and says so', () => {
    expect(read(table('\n<tr><td>verifyTitle</td><td>A</td></tr>')).test).toMatchObject({
      rows: [{ command: 'verifyTitle' }],
      warnings: [{ line: 2 }],
    });
  });

  test('however damaged, is read or refused with a message', () => {
    const pieces = fc.constantFrom(
      '<table>',
      '</table>',
      '<tr>',
      '<td>',
      '</td>',
      'open',
      '<!--',
      '-->',
      '<a href=x>',
      '<datalist>',
      '</datalist></td><td>',
      '|',
      '\n',
      '{"tests":',
      '"commands":',
      '[',
      '\0',
      '<title>',
    );
    const property = fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (parts) => {
      try {
        return typeof read(parts.join('')).kind === 'string';
      } catch (error) {
        return error instanceof InputError && error.location.line >= 1;
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  test('past a limit is refused with its line', () => {
    expect(() => read(`<table>\n${'<div>'.repeat(100_000)}`)).toThrow(
      expect.objectContaining({ location: { file: 't.html', line: 2 } }),
    );
  });
});

describe('a folder', () => {
  test('is searched by content, without backups, results, dependencies or pages of the application', async () => {
    const files = {
      noExtension: CASE,
      'deep/odd.xml': CASE,
      'odd.xml.bak': CASE,
      'noExtension~': CASE,
      'backup/noExtension': CASE,
      'node_modules/x/t.html': CASE,
      'results.html': CASE.replace('<tr><td>open', '<tr class="status_done"><td>open'),
      'tickets.html': table(
        '<tr><td>Open</td><td>3</td><td>Ann</td></tr><tr><td>Closed</td><td>9</td><td>Bob</td></tr>',
      ),
      'menu.html': table('<tr><td><a href="tickets.html">Tickets</a></td></tr>'),
      'README.md': '| Command | Use |\n|---|---|\n| verifyText | checks |',
      'logo.png': Buffer.from([0x89, 0x50, 0, 0xff]),
    };
    expect(await load(files)).toEqual([['odd'], ['noExtension']]);
  });

  test('runs a listed case in its suite and not again alone, and keeps the path of nested suites', async () => {
    const files = {
      'all.html': suiteHtml(['sub/inner.html', 'a.html']),
      'sub/inner.html': suiteHtml(['../a.html']),
      'a.html': CASE,
      'b.html': CASE,
    };
    expect(await load(files)).toEqual([['sub/inner/../a', 'a'], ['b']]);
    expect(await load(files, '*.html')).toEqual([['sub/inner/../a', 'a'], ['b']]);
  });

  test('follows links with spaces, backslashes, percent signs and the wrong letter case', async () => {
    const links = ['My Tests/é 1.html', 'My%20Tests/%C3%A9%201.html', 'my tests\\É 1.HTML', '100%.html'];
    expect(await load({ 's.html': suiteHtml(links), 'My Tests/é 1.html': CASE, '100%.html': CASE })).toEqual([
      links.map((link) => link.replace(/\.html$/, '')),
    ]);
  });

  test('makes a missing file or a cycle an error of that entry alone', async () => {
    const files = {
      'a.html': suiteHtml(['gone.html', 'b.html', 'ok.html']),
      'b.html': suiteHtml(['a.html']),
      'ok.html': CASE,
    };
    expect(await load(files)).toEqual([
      [expect.stringMatching(/^gone: Cannot read/), expect.stringMatching(/^b\/a: .*cycle/), 'ok'],
    ]);
  });

  const unmarked = (links, title) => suiteHtml(links, title).replace(' id="suiteTable"', '');
  const cannotRead = expect.stringContaining('Cannot read');

  test.for([
    ['is a bare list of files', 'nightly.html', unmarked(['moved/a.html', 'moved\\b'], 'Nightly')],
    ['is called one', 'nightly.html', unmarked(['http://old.example/a.html', '/tests/b.php'], 'Test Suite')],
  ])('reports a suite whose links are all broken, if it %s', async ([, name, text]) => {
    expect(await load({ [name]: text, 'ok.html': CASE })).toEqual([[cannotRead, cannotRead], ['ok']]);
  });

  test('reports suites that only list each other, or a damaged case', async () => {
    const files = { 'a.html': unmarked(['b.html'], 'A'), 'b.html': unmarked(['a.html'], 'B'), 'ok.html': CASE };
    expect(await load(files)).toEqual([[expect.stringContaining('cycle')], ['ok']]);
    const replaced = { 's.html': unmarked(['a.html'], 'Suite'), 'a.html': '<p>Sign in first</p>', 'ok.html': CASE };
    expect(await load(replaced)).toEqual([['ok'], [expect.stringContaining('not a Selenese case')]]);
    const emptied = { 'list.html': unmarked(['a.html'], 'Nightly'), 'a.html': '', 'ok.html': CASE };
    expect(await load(emptied)).toEqual([[expect.stringContaining('it is empty')], ['ok']]);
  });

  test("passes over an application's menus", async () => {
    const files = {
      'server.html': unmarked(['/orders', 'index.php?page=2'], 'Menu'),
      'suites.html': unmarked(['gone.html', 'room.html'], 'Our suites'),
      'room.html': '<p>A room</p>',
      'home.html': `<h1>Home</h1>${unmarked(['about.html'], 'Menu')}`,
      'about.html': `<h1>About</h1>${unmarked(['home.html'], 'Menu')}`,
      'ok.html': CASE,
    };
    expect(await load(files)).toEqual([['ok']]);
  });

  test.for([
    ['Selenium Builder', { type: 'script', seleniumVersion: '2', steps: [{ type: 'get', url: '/' }] }],
    ['UI.Vision', { Name: 'a', Commands: [{ Command: 'open', Target: '/', Value: '' }] }],
  ])('names a file of %s', async ([tool, content]) => {
    const files = { 'a.json': JSON.stringify(content) };
    await expect(load(files, 'a.json')).rejects.toThrow(tool);
    await expect(load(files)).rejects.toThrow(tool);
    const [{ cases }] = await new Archive().load([folder({ ...files, 'ok.html': CASE })]);
    expect(cases[0].warnings).toMatchObject([{ message: expect.stringContaining(tool) }]);
  });

  test('refuses includes that multiply without end, and only those', async () => {
    const twice = (_, n) => [`${n}.html`, caseHtml(`include | ${n + 1}.html\ninclude | ${n + 1}.html`)];
    const files = { ...Object.fromEntries(Array.from({ length: 30 }, twice)), '30.html': CASE };
    expect(await load(files)).toEqual([[expect.stringContaining('limit of 100,000 includes')]]);
    expect(await load(files, '20.html')).toEqual([['20']]);
  });

  test('refuses suites that multiply without end', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 25 }, (_, n) => [`s${n}.html`, suiteHtml([`s${n + 1}.html`, `s${n + 1}.html`])]),
    );
    await expect(load({ ...files, 's25.html': CASE }, 's0.html')).rejects.toThrow('more than the limit');
  });
});
