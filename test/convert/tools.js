import { existsSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { PYTHON_PREFIX } from '../../scripts/fetched.js';
import { ROOT, lacks, selenese, start, which } from '../support/processes.js';

const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);
const pythonTool = (name) => path.join(PYTHON_PREFIX, 'bin', name);

export async function convert(cwd, to, ...flags) {
  const { code, output } = await selenese(['convert', '--to', to, '--out', 'out', ...flags], cwd);
  expect(code, output).toBe(0);
  return { out: path.resolve(cwd, flags.includes('--out') ? flags[flags.indexOf('--out') + 1] : 'out'), output };
}

export function filesIn(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    entries.map(({ parentPath, name }) => [
      path.relative(root, path.join(parentPath, name)),
      readFileSync(path.join(parentPath, name), 'utf8'),
    ]),
  );
}

/** What `selenese compare` says of a run's report and the last test run of a converted project. */
export function compareWith(report, target, out) {
  const junit = path.join(out, target === 'java' ? 'target/surefire-reports' : 'results.xml');
  writeFileSync(path.join(out, 'old.json'), JSON.stringify(report));
  return selenese(['compare', 'old.json', junit], out);
}

/** A name as all the languages leave it: its letters and digits. */
export function keyOf(name) {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

function replaceIn(file, old, replacement) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(old, replacement));
}

/** A step that is meant to fail need not wait for long. */
function shortenWaits(out, patience) {
  replaceIn(path.join(out, 'settings.json'), /"forElement": \d{4,}/g, `"forElement": ${patience}`);
}

export function linkPackages(out) {
  if (!existsSync(path.join(out, 'node_modules')))
    symlinkSync(path.join(ROOT, 'node_modules'), path.join(out, 'node_modules'));
}

async function runPlaywright(out, env, { patience, workers }) {
  linkPackages(out);
  expect((await start(tool('tsc'), ['--strict', '-p', '.'], { cwd: out }).ended).output).toBe('');
  const config = path.join(out, 'playwright.config.ts');
  replaceIn(config, '  workers: 1,\n', `  workers: ${workers}, expect: { timeout: ${patience} },\n`);
  replaceIn(config, 'actionTimeout: 10_000', `actionTimeout: ${2 * patience + 1000}`);
  const { output } = await start(tool('playwright'), ['test'], { cwd: out, env }).ended;
  expect(existsSync(path.join(out, 'results.xml')), output).toBe(true);
  return resultsIn(path.join(out, 'results.xml'));
}

/** The name, status and message of each test in JUnit's XML. */
function resultsIn(file) {
  const cases = readFileSync(file, 'utf8').matchAll(
    /<testcase [^>]*?\bname="([^"]*)"[^>]*?(?:\/>|>([^]*?)<\/testcase>)/g,
  );
  return [...cases].map(([, name, body = '']) => {
    const [, kind, message] = /<(failure|error|skipped)\b(?:[^>]*?message="([^"]*)")?/.exec(body) ?? [];
    return [
      name.replace(/&#?\w+;/g, ''),
      kind === undefined ? 'passed' : kind === 'skipped' ? kind : 'failed',
      message,
    ];
  });
}

async function runPython(out, env) {
  for (const flags of [['check'], ['format', '--diff']]) {
    const { code, output } = await start(pythonTool('ruff'), flags, { cwd: out }).ended;
    expect(code, output).toBe(0);
  }
  await start(pythonTool('pytest'), ['-q'], { cwd: out, env }).ended;
  return resultsIn(path.join(out, 'results.xml')).map(([name, ...rest]) => [name.replace(/^test_/, ''), ...rest]);
}

async function runJava(out, env) {
  const reports = path.join(out, 'target/surefire-reports');
  rmSync(reports, { recursive: true, force: true });
  const { output } = await start('mvn', ['-B', '-ntp', 'test', '-Dmaven.compiler.failOnWarning'], { cwd: out, env })
    .ended;
  expect(existsSync(reports), output).toBe(true);
  return readdirSync(reports).flatMap((name) => (name.endsWith('.xml') ? resultsIn(path.join(reports, name)) : []));
}

const RUNNERS = { playwright: runPlaywright, python: runPython, java: runJava };

export const TARGETS = Object.keys(RUNNERS).filter((name) => (process.env.CONVERT_TARGET ?? name) === name);

export function lacksToolsFor(target) {
  const lacksPython = target === 'python' && !process.env.CI && !existsSync(pythonTool('pytest'));
  return lacks('chromium') || lacksPython || (target === 'java' && lacks('mvn', 'javac'));
}

/**
 * Checks a converted project with its language's own tools, and runs it.
 * Gives `passed`, `failed` or `skipped` for each test, by `keyOf` its name.
 */
export async function runConverted(target, out, env = {}, { patience = 2500, workers = 1 } = {}) {
  shortenWaits(out, patience);
  const browser = which('chromium-headless-shell') ?? which('chromium');
  const results = await RUNNERS[target](out, { BROWSER_PATH: browser, ...env }, { patience, workers });
  if (process.env.CONVERT_VERBOSE)
    for (const [name, , message] of results) if (message) console.log(`${name}: ${message.slice(0, 400)}`);
  return Object.fromEntries(results.map(([name, status]) => [keyOf(name), status]));
}
