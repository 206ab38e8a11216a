import { appendFileSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, start, which } from '../../support/processes.js';

const FLAGS = ['--headless', '--window-size=1280,800', '--disable-background-networking', '--disable-component-update'];

export const BROWSER = which('chromium-headless-shell') ?? which('chromium');

/** Runs `project.side` in the real selenium-side-runner, and gives each test's result in order. */
export async function runInSideRunner(cwd, flags = []) {
  const args = [...FLAGS, ...(process.getuid() === 0 ? ['--no-sandbox'] : [])];
  const capabilities = { browserName: 'chrome', 'goog:chromeOptions': { binary: BROWSER, args } };
  appendFileSync(path.join(cwd, '.side.yml'), `capabilities: ${JSON.stringify(capabilities)}\n`);
  const program = path.join(ROOT, 'node_modules/.bin/selenium-side-runner');
  const env = { SE_AVOID_STATS: 'true', SE_OFFLINE: 'true' };
  const { output } = await start(program, ['project.side', '--output-directory', 'results', ...flags], { cwd, env })
    .ended;
  const [report] = readdirSync(path.join(cwd, 'results'));
  if (report === undefined) throw new Error(output);
  const { testResults } = JSON.parse(readFileSync(path.join(cwd, 'results', report), 'utf8'));
  return testResults
    .flatMap(({ assertionResults }) => assertionResults)
    .map(({ status, failureMessages }) => ({ status, message: failureMessages[0]?.split('\n')[0] }));
}
