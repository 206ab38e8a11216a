import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { ROOT, selenese, start, which } from '../support/processes.js';

const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);

export async function convert(cwd, to, ...flags) {
  const { code, output } = await selenese(['convert', ...flags, '--to', to, '--out', 'out'], cwd);
  expect(code, output).toBe(0);
  return { out: path.join(cwd, 'out'), output };
}

/** Type-checks a converted project, runs it, and gives `passed`, `failed` or `skipped` for each test. */
export async function runPlaywright(out, env = {}, { patience = 2500, workers = 1 } = {}) {
  if (!existsSync(path.join(out, 'node_modules')))
    symlinkSync(path.join(ROOT, 'node_modules'), path.join(out, 'node_modules'));
  expect((await start(tool('tsc'), ['--strict', '-p', '.'], { cwd: out }).ended).output).toBe('');
  // A check that is meant to fail need not be retried for long.
  const config = path.join(out, 'playwright.config.ts');
  writeFileSync(
    config,
    readFileSync(config, 'utf8')
      .replace('  workers: 1,\n', `  workers: ${workers}, expect: { timeout: ${patience} },\n`)
      .replace('actionTimeout: 10_000', `actionTimeout: ${2 * patience}`),
  );
  const browser = which('chromium-headless-shell') ?? which('chromium');
  const { stdout } = await start(tool('playwright'), ['test', '--reporter=json'], {
    cwd: out,
    env: { BROWSER_PATH: browser, ...env },
  }).ended;
  const specs = JSON.parse(stdout).suites.flatMap((suite) => suite.specs);
  if (process.env.CONVERT_VERBOSE)
    for (const { title, tests } of specs)
      for (const { message } of tests[0].results[0].errors) console.log(title, message.slice(0, 900));
  return Object.fromEntries(specs.map(({ title, tests }) => [title, tests[0].results[0].status]));
}
