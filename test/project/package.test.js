import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../support/files.js';
import { ROOT, lacks, start } from '../support/processes.js';
import { openWindow, see } from '../support/window.js';

const PROGRAM = `
import { type CaseResult, CommandFailure, load, run, startSession } from 'selenese';

const names: string[] = [];
const result = await run(await load(['suites/shop']), { serve: 'fixtures', reporters: [{ onCaseEnd: (ended: CaseResult) => void names.push(ended.name) }] });
const session = await startSession({ serve: 'fixtures' });
await session.do('open', '/sign-in.html');
const failure: unknown = await session.do('verifyTitle', 'Other').catch((error: unknown) => error);
console.log(result.passed, names[0], await session.do('getText', 'css=h1'), failure instanceof CommandFailure && failure.expected);
await session.close();
`;

async function succeed(command, flags, cwd) {
  const { code, output, stdout } = await start(command, flags, { cwd }).ended;
  expect(code, output).toBe(0);
  return stdout;
}

/** The working tree as a repository of its own, so that packing it rebuilds nothing that other tests use. */
async function copyOfProject() {
  const copy = folder();
  const isKept = (file) => !/^(node_modules|dist|\.git|selenese-results)$/.test(path.relative(ROOT, file));
  cpSync(ROOT, copy, { recursive: true, filter: isKept });
  return copy;
}

async function installAndRun(source) {
  const cwd = folder({ 'package.json': '{"type": "module", "private": true}', 'program.ts': PROGRAM });
  for (const name of ['suites', 'fixtures']) cpSync(path.join(ROOT, name), path.join(cwd, name), { recursive: true });
  await succeed('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], cwd);
  expect(
    await succeed(
      path.join(cwd, 'node_modules/.bin/selenese'),
      ['suites', '--serve', 'fixtures', '--junit', 'j.xml', '--html', 'r.html'],
      cwd,
    ),
  ).toContain('8 passed');
  return cwd;
}

test('the packed package runs a suite and serves its window, and its API is typed', async () => {
  const copy = await copyOfProject();
  cpSync(path.join(ROOT, 'dist'), path.join(copy, 'dist'), { recursive: true });
  const archive = (await succeed('npm', ['pack', '--ignore-scripts', '--silent'], copy)).trim().split('\n').at(-1);
  const cwd = await installAndRun(path.join(copy, archive));
  await succeed(
    path.join(ROOT, 'node_modules/.bin/tsc'),
    ['--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts'],
    cwd,
  );
  const shipped = (file) => readFileSync(path.join(cwd, 'node_modules/selenese', file), 'utf8');
  for (const [, page] of shipped('README.md').matchAll(/\]\((docs\/[^)#]+)/g)) expect(shipped(page)).not.toBe('');
  expect(shipped('dist/THIRD-PARTY-NOTICES.txt')).toMatch(
    /^acorn [^]*^fastest-levenshtein [^]*^sizzle [^]*Permission is/m,
  );
  expect(shipped('dist/assets/selenium.js')).toMatch(/^\/\/ sizzle [^]*^\/\/ Permission is hereby granted/m);
  const example = ['node_modules/selenese/examples/old-shop', '--serve', 'node_modules/selenese/fixtures'];
  const window = await openWindow(example, cwd, { command: [path.join(cwd, 'node_modules/.bin/selenese')] });
  await window.choose('Delivery terms');
  await window.press('Run case');
  await see(window.status).toHaveText('1 passed, 0 failed');
  expect(await succeed(process.execPath, ['program.js'], cwd)).toBe('true Sign in Sign in Other\n');
}, 400_000);

test.skipIf(lacks('git'))(
  'so does the package from a git URL',
  async () => {
    const copy = await copyOfProject();
    await succeed('git', ['init', '-q'], copy);
    await succeed('git', ['add', '.'], copy);
    await succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Copy'], copy);
    expect(
      existsSync(path.join(await installAndRun(`git+file://${copy}`), 'node_modules/selenese/dist/assets/runtime.js')),
    ).toBe(true);
  },
  400_000,
);
