import { spawn } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { javaArguments } from '../../scripts/fetched.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(ROOT, 'bin/selenese.js');

const groups = [];
afterAll(() => groups.forEach(endGroup));

function endGroup(pid) {
  try {
    process.kill(-pid, 'SIGTERM');
  } catch {
    // It has ended by itself.
  }
}

export function which(program) {
  return process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, program))
    .find((file) => existsSync(file));
}

/** In CI a missing program fails the test that needs it, so that nothing is skipped unseen. */
export function lacks(...programs) {
  return !process.env.CI && programs.some((program) => !which(program));
}

export function lacksFirefox() {
  return lacks('geckodriver') || (lacks('firefox-esr') && lacks('firefox'));
}

/** For a Java program that Maven fetches. */
export function lacksJars(name) {
  return lacks('java') || (!process.env.CI && !javaArguments(name));
}

/** Starts a program. `output` grows as it prints, and `ended` gives its exit code and all that it printed. */
export function start(command, flags, { env, ...options } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_|VITEST|BASE_URL|FORCE_COLOR|NO_COLOR)/i.test(name) ||
      (/^npm_config_/i.test(name) && !/prefix/i.test(name)),
  );
  const child = spawn(command, flags, {
    detached: true,
    env: { ...Object.fromEntries(inherited), ...env },
    ...options,
  });
  groups.push(child.pid);
  const running = { child, stdout: '', stderr: '', output: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      running[name] += text;
      running.output += text;
    });
  }
  // selenium-side-runner leaves its drivers behind, and they hold its output open.
  child.on('exit', () => endGroup(child.pid));
  running.ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      groups.splice(groups.indexOf(child.pid), 1);
      resolve({ code, stdout: running.stdout, stderr: running.stderr, output: running.output });
    });
  });
  return running;
}

export function startSelenese(flags, cwd, env) {
  return start(process.execPath, [BIN, ...flags], { cwd, env });
}

export function selenese(flags, cwd, env) {
  return startSelenese(flags, cwd, env).ended;
}

/** Runs, and adds the JSON report and its cases to what came of it. */
export async function runWithReport(flags, cwd, env) {
  rmSync(path.join(cwd, 'result.json'), { force: true });
  const ended = await selenese([...flags, '--json', 'result.json'], cwd, env);
  if (!existsSync(path.join(cwd, 'result.json'))) throw new Error(`No report was written:\n${ended.output}`);
  return { ...ended, ...readReport(cwd) };
}

export function readReport(cwd, name = 'result.json') {
  const report = JSON.parse(readFileSync(path.join(cwd, name), 'utf8'));
  const cases = report.suites.flatMap((suite) => suite.cases);
  return { report, cases, statuses: cases.map(({ status }) => status) };
}

export async function until(condition, describe = () => String(condition)) {
  for (const deadline = Date.now() + 90_000; !(await condition()); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${describe()}`);
  }
}

/** The live processes that a run started, known by the temporary folder that it was given. */
export function processesUsing(temporary) {
  const read = (pid, name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const all = readdirSync('/proc').flatMap((pid) => {
    try {
      const [state, , group] = read(pid, 'stat').replace(/.*\) /s, '').split(' ');
      const command = read(pid, 'cmdline').replaceAll('\0', ' ');
      const isMarked = (command + read(pid, 'environ')).includes(`${temporary}/selenese-`);
      return state === 'Z' ? [] : [{ pid: Number(pid), group, command, isMarked }];
    } catch {
      return [];
    }
  });
  // Chromium's children overwrite their environment, and stay in the driver's process group.
  return all.filter(({ group }) => all.some((other) => other.isMarked && other.group === group));
}

/** Starts a virtual screen, and gives its `DISPLAY`. */
export async function startDisplay() {
  const server = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp']);
  await until(
    () => server.stdout.includes('\n'),
    () => server.output,
  );
  return `:${server.stdout.trim()}`;
}
