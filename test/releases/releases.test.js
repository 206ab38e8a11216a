import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder } from '../support/files.js';
import { ROOT, readReport, runWithReport, selenese, start } from '../support/processes.js';

const RELEASES = path.join(ROOT, 'test/releases');
const releases = readdirSync(RELEASES).filter((name) => /^[\da-f]{7}$/.test(name));

/** These differ from run to run, or are advice whose wording may improve. Only their types are promised. */
const CHANGING_FIELDS = /^(milliseconds|millisecondsSaved|startedAt|browser|url|hints)$/;

function promisedIn(json) {
  return JSON.parse(json, (key, value) => (CHANGING_FIELDS.test(key) ? expect.any(value.constructor) : value));
}

describe.for(releases)('what release %s left with its users', (release) => {
  const read = (cwd, file) => readFileSync(path.join(cwd, file), 'utf8');
  const WITHOUT_SETTINGS = ['--config', 'none.json', '--serve', 'site'];

  function copy() {
    const cwd = folder({ 'none.json': '{}' });
    cpSync(path.join(RELEASES, release), cwd, { recursive: true });
    return cwd;
  }

  test('its JSON result opens whole', async () => {
    const cwd = copy();
    const flags = ['report', 'written/result.json', '--json', 'again.json', '--junit', 'j.xml', '--html', 'r.html'];
    const { code, stdout } = await selenese(flags, cwd);
    expect([code, stdout]).toEqual([1, expect.stringContaining('3 passed, 0 failed, 2 errors, 1 skipped')]);
    expect(readReport(cwd, 'again.json').report).toMatchObject(readReport(cwd, 'written/result.json').report);
    for (const file of ['j.xml', 'r.html']) expect(read(cwd, file)).toContain('Element id=words not found');
  });

  test('its settings give the same run, and a result with every field that it had', async () => {
    const cwd = copy();
    const { code, stdout } = await selenese([], cwd);
    expect([code, stdout]).toEqual([1, expect.stringContaining('heard: send passed')]);
    expect(readReport(cwd, 'out/result.json').report).toMatchObject(promisedIn(read(cwd, 'written/result.json')));
    for (const file of ['out/junit.xml', 'out/report.html']) expect(existsSync(path.join(cwd, file))).toBe(true);
  });

  test('check writes every field that it wrote', async () => {
    const cwd = copy();
    expect((await selenese(['check', 'faulty/suite.html', '--json', 'check.json'], cwd)).code).toBe(1);
    expect(JSON.parse(read(cwd, 'check.json'))).toMatchObject(JSON.parse(read(cwd, 'written/check.json')));
  });

  test('its baseline fits the same page, and no other', async () => {
    const cwd = copy();
    const statuses = async () => (await runWithReport(['tests/logo.html', ...WITHOUT_SETTINGS], cwd)).statuses;
    expect(await statuses()).toEqual(['passed']);
    writeFileSync(path.join(cwd, 'site/start.html'), read(cwd, 'site/start.html').replace('gold', 'red'));
    expect(await statuses()).toEqual(['failed']);
  });

  test('the cases that it recorded and converted run whole', async () => {
    const paths = ['written/recorded.html', 'written/html', 'written/side'];
    const { cases } = await runWithReport([...paths, '--var', 'password=hunter2', ...WITHOUT_SETTINGS], copy());
    expect(cases.map(({ name, status }) => [name, status])).toEqual([
      ['recorded', 'passed'],
      ['Counts', 'passed'],
      ['Waits by itself', 'passed'],
      ['Waits by itself', 'error'],
    ]);
    // The .side file leaves a confirmation open at its last row, where selenium-side-runner stops too.
    expect(cases[3].rows.map(({ status }) => status)).toEqual(['done', 'done', 'done', 'done', 'error']);
  });

  test('a program that uses every export compiles, and prints the same', async () => {
    const cwd = copy();
    writeFileSync(path.join(cwd, 'package.json'), '{"type": "module"}');
    mkdirSync(path.join(cwd, 'node_modules'));
    symlinkSync(ROOT, path.join(cwd, 'node_modules/selenese'));
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts'];
    const compiled = await start(path.join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd }).ended;
    expect(compiled).toMatchObject({ code: 0, output: '' });
    const { output } = await start(process.execPath, ['program.js'], { cwd }).ended;
    expect(output).toBe(read(cwd, 'written/program.txt'));
  });
});
