import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { katalonTable } from '../cases/projects.js';
import { sideProject } from '../convert/side/project.js';
import { caseHtml, folder, parseRows, suiteFiles } from '../support/files.js';
import { BIN, ROOT, lacks, selenese, start, startSelenese, until } from '../support/processes.js';
import { answer, read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const PAGES = {
  'a.html': `<title>A</title><a href="b.html" style="text-transform: uppercase">Далее &lt;b&gt;</a>
    <input type="checkbox" name="notes"><input type="checkbox" name="draft"><button id="ask" onclick="confirm('Drop it?')">Drop</button>`,
  'b.html': '<title>B</title>',
};

const ROWS = 'open | /a.html\nclickAndWait | link=далее <b>\nassertTitle | B';
const SIDE_ROWS = parseRows('open | /a.html\nclick | linkText=далее <b>\nassertTitle | B');

function archiveWith(link, sideLink) {
  const rows = ROWS.replace('далее', link);
  const sideRows = SIDE_ROWS.map((row) => ({ ...row, target: row.target.replace('далее <b>', sideLink) }));
  return {
    'tests/old one.html': iconv.encode(
      caseHtml(rows)
        .replace('utf-8', 'windows-1251')
        .replaceAll('\n', '\r\n')
        .replace('Далее &lt;b>', 'Далее &lt;b&gt;'),
      'windows-1251',
    ),
    'tests/main.sel': '|include|part.sel||',
    'tests/part.sel': `\ufeff${rows.replace(/.+/g, '| $& |')}`,
    'tests/k.krecorder': katalonTable('K', rows)
      .replace(/(?<=<option>link=)[^<]+/, 'gone')
      .replace('Далее <b>', 'Далее &lt;b&gt;'),
    'tests/one-line.side': JSON.stringify(JSON.parse(sideProject({ idle: sideRows.slice(0, 1), S: sideRows }))),
  };
}

test('edits reach every dialect, by a patch or in place, and change only their cells', async () => {
  const { url } = await serve(PAGES);
  const [before, after] = [archiveWith('далее', 'далее <b>'), archiveWith('Далее', 'ДАЛЕЕ <B>')];
  const [patched, written] = [folder(before), folder(before)];
  const expectFiles = (cwd, files) => {
    for (const [file, content] of Object.entries(files))
      expect(readFileSync(path.join(cwd, file)).toString('latin1')).toBe(Buffer.from(content).toString('latin1'));
  };

  const preview = await repair(['tests', '--base-url', url, '--patch', 'fix.patch', '--html', 'repair.html'], patched);
  expect([preview.code, preview.edits.length]).toEqual([0, 4]);
  expect(preview.stdout).toContain('--- a/tests/part.sel\n+++ b/tests/part.sel\n@@ -1,3 +1,3 @@');
  // The three edits that are alike share a card.
  expect(read(patched, 'repair.html').match(/<ins>link(Text)?=Далее &lt;b&gt;<\/ins>|<img alt="The el/gi)).toHaveLength(
    4,
  );
  expect(read(patched, 'repair.html')).toMatch(/The same at tests\/[^<,]+:\d+, tests\//);
  expectFiles(patched, before);
  execFileSync('git', ['apply', '--whitespace=nowarn', 'fix.patch'], { cwd: patched });
  expectFiles(patched, after);

  await repair(['tests', '--base-url', url, '--write'], written);
  expectFiles(written, after);
  expect(await repair(['tests', '--base-url', url, '--write'], written)).toMatchObject({
    code: 0,
    edits: [],
    questions: [],
  });
  expect((await selenese(['tests', '--base-url', url], written)).code).toBe(0);
});

const UNSURE =
  'open | /a.html\nclick | checkbox-3\nassertChecked | name=notes\nclick | id=ask\nassertConfirmation | Sure?';

test('answers add up over rounds, and each serves every row with its break', async () => {
  const { url } = await serve(PAGES);
  const cwd = folder(suiteFiles({ one: UNSURE, two: UNSURE }));
  const flags = ['suite.html', '--base-url', url];
  const first = await repair(flags, cwd);
  expect(first).toMatchObject({
    code: 1,
    questions: [{ file: 'one.html', line: 4, from: 'checkbox-3', also: [{ file: 'two.html' }] }],
  });
  answer(cwd, () => 'name=typo');
  expect(await repair([...flags, '--answers', 'repair.json'], cwd)).toMatchObject({
    edits: [],
    questions: [{ from: 'checkbox-3' }],
  });
  answer(cwd, () => 'name=notes');
  expect((await repair([...flags, '--answers', 'repair.json'], cwd)).questions).toMatchObject([{ from: 'Sure?' }]);
  answer(cwd, ({ candidates }) => candidates[0].to);
  expect((await repair([...flags, '--answers', 'repair.json', '--write'], cwd)).code).toBe(0);
  expect(read(cwd, 'two.html')).toBe(
    caseHtml(UNSURE.replace('checkbox-3', 'name=notes').replace('Sure?', 'exact:Drop it?')),
  );
});

test('an answer whose cell has changed is reported and not applied, and a file that is no answers is refused', async () => {
  const { url } = await serve(PAGES);
  const question = { file: 't.html', line: 4, cell: 'target', from: 'checkbox-9', answer: 'name=notes' };
  const cwd = folder({
    't.html': caseHtml(UNSURE),
    'a.json': JSON.stringify({ version: 1, questions: [question] }),
    'bad.json': '{"version": 1}',
  });
  const { edits, remarks } = await repair(['t.html', '--base-url', url, '--answers', 'a.json'], cwd);
  expect([edits, remarks]).toMatchObject([
    [],
    [{ line: 4, message: expect.stringContaining('no longer holds checkbox-9') }],
  ]);
  expect(await selenese(['repair', 't.html', '--answers', 'bad.json'], cwd)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^bad\.json:1: .*questions/),
  });
});

test('an answer is written only once its row has worked with it, and is kept until then', async () => {
  const { url } = await serve(PAGES);
  const files = suiteFiles({
    unreached: 'open | /a.html\nassertTitle | Other\nclick | checkbox-3',
    invalid: 'open | /a.html\nclick | checkbox-4',
    wrongText: 'open | /a.html\nverifyTitle | Old',
  });
  const questions = [
    { file: 'unreached.html', line: 5, cell: 'target', from: 'checkbox-3', answer: 'name=notes' },
    { file: 'invalid.html', line: 4, cell: 'target', from: 'checkbox-4', answer: '//input[' },
    { file: 'wrongText.html', line: 4, cell: 'target', from: 'Old', answer: 'New' },
  ];
  const cwd = folder({ ...files, 'repair.json': JSON.stringify({ version: 1, questions }) });
  const found = await repair(
    ['suite.html', '--base-url', url, '--isolate', '--answers', 'repair.json', '--write'],
    cwd,
  );
  expect(found.remarks.map(({ message }) => message)).toEqual([
    'The answer name=notes was not applied: the run never reached this row',
    expect.stringMatching(/^The answer \/\/input\[ was not applied: the row failed with it: Invalid xpath/),
    expect.stringContaining("Actual value 'A' did not match 'New'"),
  ]);
  expect(found.questionsIn('unreached').at(-1)).toMatchObject({ line: 5, answer: 'name=notes' });
  expect([...found.questionsIn('invalid'), ...found.questionsIn('wrongText')]).toMatchObject([
    { answer: null },
    { answer: null },
  ]);
  for (const [file, content] of Object.entries(files)) expect(read(cwd, file)).toBe(content);
});

test.skipIf(lacks('script'))('in a terminal it asks once for each break, and goes on with the answer', async () => {
  const { url } = await serve(PAGES);
  const cwd = folder(suiteFiles({ one: UNSURE, two: UNSURE }));
  const running = start('script', ['-qec', `node ${BIN} repair suite.html --base-url ${url} --write`, '/dev/null'], {
    cwd,
  });
  for (const [count, line] of ['9', 'name=notes', '1'].entries()) {
    await until(
      () => running.output.split('Enter to skip').length > count + 1,
      () => running.output,
    );
    running.child.stdin.write(`${line}\n`);
  }
  const { code, output } = await running.ended;
  expect([code, output]).toEqual([0, expect.stringContaining('There is no candidate 9')]);
  expect(read(cwd, 'two.html')).toMatch(/name=notes[^]*exact:Drop it\?/);
});

test('a file that changes on disk during the run is left alone', async () => {
  const cwd = folder({ 't.html': caseHtml(ROWS) });
  const meddle = (request, response) => {
    appendFileSync(path.join(cwd, 't.html'), '<!-- mine -->');
    response.end(PAGES['a.html']);
  };
  const { url } = await serve({ ...PAGES, 'a.html': meddle });
  expect(await repair(['t.html', '--base-url', url, '--write'], cwd)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('changed on disk'),
  });
  expect(read(cwd, 't.html')).toBe(`${caseHtml(ROWS)}<!-- mine -->`);
});

test('Ctrl-C keeps what was found', async () => {
  const { url, requests } = await serve(PAGES);
  const cwd = folder(suiteFiles({ one: ROWS, two: 'open | /b.html?second\npause | 900000' }));
  const running = startSelenese(['repair', 'suite.html', '--base-url', url, '--write', '--json', 'found.json'], cwd);
  await until(() => requests.includes('/b.html?second'));
  running.child.kill('SIGINT');
  expect((await running.ended).code).toBe(130);
  expect(read(cwd, 'one.html')).toContain('link=Далее');
  expect(JSON.parse(read(cwd, 'found.json')).edits).toHaveLength(1);
});

test.for([
  ['a wrong total', 'shop.js', 'sum + price * quantity', 'sum + price + quantity'],
  [
    'a button that is gone',
    'checkout.html',
    /<button id="place-order">Place order/,
    '<button id="cancel-order">Cancel order',
  ],
])('%s in the example shop is never repaired away', async ([, file, good, bad]) => {
  const cwd = folder();
  for (const name of ['fixtures', 'suites/shop'])
    cpSync(path.join(ROOT, name), path.join(cwd, name), { recursive: true });
  const flags = ['suites/shop', '--serve', 'fixtures'];
  expect((await selenese([...flags, '--observe', 'seen.json'], cwd)).code).toBe(0);
  writeFileSync(path.join(cwd, 'fixtures', file), read(cwd, `fixtures/${file}`).replace(good, bad));
  for (const more of [[], ['--observed', 'seen.json']])
    expect(await repair([...flags, ...more], cwd)).toMatchObject({ code: 1, edits: [] });
});
