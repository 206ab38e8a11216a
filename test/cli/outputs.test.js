import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sideProject } from '../convert/side/project.js';
import { caseHtml, folder, parseRows, suiteHtml } from '../support/files.js';
import { selenese } from '../support/processes.js';
import { read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const CASE = caseHtml('echo | hello');
const QUESTION = { file: 'a.html', line: 3, cell: 'target', from: 'hello' };

const FILES = {
  'a.html': CASE,
  'b.html': CASE,
  'cut.html': CASE.slice(0, CASE.indexOf('hello')).replace('echo', 'open'),
  'suite.html': suiteHtml(['a.html']),
  'project.side': sideProject({ one: parseRows('echo | hello') }),
  'reads.html': caseHtml('loadVars | data/people\nendLoadVars'),
  'data/people': 'name\nAnn\n',
  'people.csv': 'name\nAnn\n',
  'people.txt': 'name;town\nAnn;York\n',
  'people.json': '[{"name": "Ann"}]',
  'extensions.js': 'Selenium.prototype.doNothing = function () {};',
  'seen.json': '{"version":1,"rows":[\n]}\n',
  'questions.json': JSON.stringify({ version: 1, questions: [{ ...QUESTION, answer: null }] }),
  'answers.json': JSON.stringify({ version: 1, questions: [{ ...QUESTION, answer: 'hi' }] }),
  'ci.json': '{"timeout": 500}',
  'nightly.conf': 'timeout: 500\n',
  'site/index.html': '<title>Home</title>',
};

function contentsOf(cwd) {
  const files = readdirSync(cwd, { recursive: true }).filter((file) => statSync(path.join(cwd, file)).isFile());
  return Object.fromEntries(files.map((file) => [file, read(cwd, file)]));
}

test.for([
  ['check --json a.html b.html', 'a.html holds a test'],
  ['check b.html --json cut.html', 'cut.html holds a test'],
  ['check b.html --json project.side', 'project.side holds a test'],
  ['repair --patch a.html b.html', 'a.html holds a test'],
  ['run --html suite.html b.html', 'suite.html holds a test'],
  ['run a.html --observe b.html', 'b.html holds a test'],
  ['-htmlSuite *googlechrome http://localhost a.html b.html', 'b.html holds a test'],
  ['run a.html --data people.csv --junit people.csv', 'people.csv holds data'],
  ['run a.html --data data/people --junit data/../data/people', 'is read by this command'],
  ['run a.html --json people.json', 'people.json holds data'],
  ['run reads.html --junit data/people', 'is used by reads.html:3'],
  ['run a.html --html extensions.js', 'extensions.js holds a script'],
  ['run a.html --json seen.json', 'seen.json holds observations'],
  ['run a.html --json questions.json', "questions.json holds a repair's"],
  ['repair a.html --json answers.json', '--answers answers.json uses them'],
  ['repair a.html --answers answers.json --html answers.json', 'answers.json holds your answers'],
  ['run a.html --config ci.json --json ci.json', 'ci.json holds data or settings'],
  ['run a.html -c nightly.conf --json nightly.conf', 'is read by this command'],
  ['run a.html --html site/index.html', 'index.html holds a page'],
  ['check a.html --json people.txt', 'people.txt holds data'],
  ['run a.html --json new --junit new', '--junit and --json both name new'],
  ['convert a.html --to html --out . --force', 'a.html is read by this command'],
  ['record http://localhost --out people.csv --force', 'people.csv holds data'],
])('selenese %s is refused, and changes nothing', async ([command, reason]) => {
  const cwd = folder(FILES);
  const { code, stdout, stderr } = await selenese(command.split(' '), cwd);
  // The Selenium server knew only 0 and 1.
  expect([code, stdout]).toEqual([command.startsWith('-htmlSuite') ? 1 : 2, '']);
  expect(stderr).toContain(reason);
  expect(contentsOf(cwd)).toEqual(FILES);
});

test('a link to an input is that input', async () => {
  const cwd = folder(FILES);
  symlinkSync('data/people', path.join(cwd, 'soft'));
  linkSync(path.join(cwd, 'data/people'), path.join(cwd, 'hard'));
  for (const link of ['soft', 'hard'])
    expect((await selenese(['check', 'a.html', '--data', 'data/people', '--json', link], cwd)).code).toBe(2);
});

test('a report replaces an earlier report, in the folder of the tests too, but not one that it is made from', async () => {
  const cwd = folder({ 'a.html': CASE, 'notes.txt': 'Old output' });
  const reports = ['--html', 'report.html', '--junit', 'junit.xml', '--json', 'run.json'];
  for (const flags of [
    ['.', ...reports],
    ['.', '--serve', '.', ...reports],
    ['.', '--html', 'run.json', '--json', 'notes.txt'],
  ])
    expect((await selenese(flags, cwd)).code).toBe(0);
  expect((await selenese(['check', '.', '--json', 'report.html'], cwd)).code).toBe(0);
  expect((await selenese(['report', 'notes.txt', '--json', 'notes.txt'], cwd)).code).toBe(2);
});

test('what rows save in an output folder that also holds tests takes the place of no file there', async () => {
  const rows = 'writeToCSV | data/people.csv,0,name | Bo\ncaptureScreenshot | a.html\ncaptureScreenshot | shot.png';
  const files = { 'a.html': caseHtml(rows), 'data/people.csv': 'name\nAnn\n', 'people.csv': 'name\nCy\n' };
  const cwd = folder(files);
  for (let round = 0; round < 2; round++) expect((await selenese(['a.html', '--output', '.'], cwd)).code).toBe(0);
  expect(contentsOf(cwd)).toMatchObject({ ...files, 'people-2.csv': 'name\r\nBo\r\n' });
  expect(readdirSync(cwd).filter((file) => /^(a|shot)\b/.test(file))).toEqual(['a-2.html', 'a.html', 'shot.png']);
});

test("--write keeps a file's mode, owner and links, and its plain ASCII", async () => {
  const { url } = await serve({ p: '<a href="#">Today’s orders</a>' });
  const rows = caseHtml("open | /p\nclick | link=Today's orders");
  const cwd = folder({ 'tests/own.html': rows, 'tests/twice.html': rows, 'elsewhere/real.html': rows });
  const at = (file) => path.join(cwd, file);
  linkSync(at('tests/twice.html'), at('elsewhere/twin.html'));
  symlinkSync('../elsewhere/real.html', at('tests/soft.html'));
  chmodSync(at('tests/own.html'), 0o666);
  if (process.getuid() === 0) chownSync(at('tests/own.html'), 1234, 2345);
  const { mode, uid, gid } = statSync(at('tests/own.html'));

  await repair(['tests', '--base-url', url, '--write'], cwd);
  for (const file of ['tests/own.html', 'elsewhere/twin.html', 'elsewhere/real.html'])
    expect(readFileSync(at(file), 'latin1')).toBe(rows.replace("'", '&#8217;'));
  expect(statSync(at('tests/own.html'))).toMatchObject({ mode, uid, gid });
  expect(lstatSync(at('tests/soft.html')).isSymbolicLink()).toBe(true);
});

test('shards that share a file of observations lose no rows', async () => {
  const names = ['a', 'b', 'c'];
  const waiting = [];
  // No shard ends before all have begun, and have found no file.
  const together = (request, response) => {
    if (waiting.push(response) === names.length) for (const held of waiting) held.end('<button id="go">Go</button>');
  };
  const { url } = await serve({ p: together });
  const cwd = folder(
    Object.fromEntries(names.map((name) => [`tests/${name}.html`, caseHtml('open | /p\nclick | go')])),
  );
  const flags = ['tests', '--base-url', url, '--observe', 'seen.json', '--timeout', '120000'];
  await Promise.all(names.map((_, index) => selenese([...flags, '--shard', `${index + 1}/3`], cwd)));
  expect(JSON.parse(read(cwd, 'seen.json')).rows.map(({ file }) => file)).toEqual(
    names.map((name) => `tests/${name}.html`),
  );
  expect(readdirSync(cwd)).toEqual(['seen.json', 'tests']);
});
