import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder } from '../support/files.js';
import { ROOT, readReport, runWithReport, selenese, start } from '../support/processes.js';

const RELEASES = path.join(ROOT, 'test/releases');
const releases = readdirSync(RELEASES).filter((name) => /^[\da-f]{7}$/.test(name));

/** These differ from run to run, or are advice whose wording may improve. Only their types are promised. */
const CHANGING_FIELDS = /^(milliseconds|millisecondsSaved|startedAt|browser|url|hints)$/;
const REPAIR_ADVICE = /^(reason|problem)$/;

/** The verdicts of the cases that each release recorded and converted. */
const WRITTEN_CASES = {
  a378478: [
    ['recorded', 'passed'],
    ['Counts', 'passed'],
    ['Waits by itself', 'passed'],
    // The .side file leaves a confirmation open at its last row, where selenium-side-runner stops too.
    ['Waits by itself', 'error', ['done', 'done', 'done', 'done', 'error']],
  ],
  fe6a954: [
    ['recorded', 'passed'],
    ['Counts', 'passed'],
    ['Answers dialogs', 'passed'],
    ['Waits by itself', 'passed'],
    ['Waits by itself', 'passed'],
  ],
};

function verdictOf({ name, status, rows }) {
  return status === 'passed' ? [name, status] : [name, status, rows.map((row) => row.status)];
}

function promisedIn(json, changingFields = CHANGING_FIELDS) {
  return JSON.parse(json, (key, value) => (changingFields.test(key) ? expect.any(value.constructor) : value));
}

describe.for(releases)('what release %s left with its users', (release) => {
  const read = (cwd, file) => readFileSync(path.join(cwd, file), 'utf8');
  const wrote = (file) => existsSync(path.join(RELEASES, release, 'written', file));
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
    expect(cases.map(verdictOf)).toEqual(WRITTEN_CASES[release]);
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

  // The checkboxes have new ids in changed-site, and their old locators say nothing of them.
  const ORDER = ['tests/order.html', '--config', 'none.json', '--var', 'user=ann'];

  async function repair(flags, cwd) {
    const { code } = await selenese(['repair', ...ORDER, '--serve', 'changed-site', '--json', 'r.json', ...flags], cwd);
    const result = JSON.parse(read(cwd, 'r.json'));
    const edits = result.edits.toSorted((a, b) => a.line - b.line).map(({ from, to, by }) => [from, to, by]);
    return { code, edits, result };
  }

  if (wrote('observed.json')) {
    test('its observations let repair mend what the locators alone cannot', async () => {
      const { code, edits, result } = await repair(['--observed', 'written/observed.json'], copy());
      expect(edits).toEqual([
        ['id=customer', 'id=txtCustomer', 'repair'],
        ['checkbox-3', 'id=wrap', 'repair'],
        ['checkbox-4', 'id=express', 'repair'],
      ]);
      expect([code, result.questions]).toEqual([0, []]);
    });

    test('its observations give a converted test its labels, roles and real typing', async () => {
      const cwd = copy();
      const flags = ['--to', 'playwright', '--observed', 'written/observed.json', '--out', 'new'];
      expect((await selenese(['convert', ...ORDER, ...flags], cwd)).code).toBe(0);
      const code = read(cwd, 'new/tests/order.spec.ts');
      expect(code).toContain("getByLabel('Customer', { exact: true }).fill(");
      expect(code).toContain("getByLabel('Gift wrap', { exact: true }).click()");
      expect(code).toContain("byCaption(page, 'link', 'Terms').click()");
    });
  }

  if (wrote('answers-1.json')) {
    test('its answer is applied, and repair then writes every field that it wrote', async () => {
      const cwd = copy();
      const { code, edits, result } = await repair(['--answers', 'written/answers-1.json'], cwd);
      expect([code, edits]).toEqual([1, expect.arrayContaining([['checkbox-3', 'id=wrap', 'answer']])]);
      const nextRound = promisedIn(read(cwd, 'written/answers-2.json'), REPAIR_ADVICE);
      const questions = nextRound.questions.map((question) => ({ ...question, answer: null }));
      expect(result).toMatchObject({ ...nextRound, questions });
    });

    test('an earlier answer among its edits is applied with the new one', async () => {
      const cwd = copy();
      const before = read(cwd, 'tests/order.html');
      const { code, edits } = await repair(['--answers', 'written/answers-2.json', '--write'], cwd);
      expect(edits).toEqual([
        ['id=customer', 'id=txtCustomer', 'repair'],
        ['checkbox-3', 'id=wrap', 'answer'],
        ['checkbox-4', 'id=express', 'answer'],
      ]);
      const after = edits.reduce((text, [from, to]) => text.replace(from, to), before);
      expect([code, read(cwd, 'tests/order.html')]).toEqual([0, after]);
    });
  }
});
