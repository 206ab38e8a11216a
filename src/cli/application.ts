// The application under test, where `--start` gives its command.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import http from 'node:http';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../language/errors.js';
import type { Suite } from '../language/model.js';
import { printable } from '../language/text.js';
import { maskCredentials } from '../language/urls.js';
import type { RunOptions } from '../run/options.js';
import { Site } from '../run/setup/site.js';
import type { Flags } from './options.js';

const DEFAULT_SECONDS = 120;
const POLL_MILLISECONDS = 100;
const ANSWER_MILLISECONDS = 5000;
/** How long it may take to clear up, once it has been asked to end. */
const GRACE_MILLISECONDS = 10_000;
const KEPT_OUTPUT = 4000;
const IS_WINDOWS = process.platform === 'win32';

/** Waits for its input to close, which happens however this process ends, and then ends the application. */
const WATCHDOG = 'read line; kill -15 "-$0"; sleep 5; kill -9 "-$0"';

/** Any status will do but those with which a proxy says that nothing is behind it yet. */
function answers(url: string): Promise<boolean> {
  return new Promise((resolve) => {
    // Nothing is sent or believed, so a certificate of the application's own making is fine.
    const options = { agent: false, rejectUnauthorized: false, signal: AbortSignal.timeout(ANSWER_MILLISECONDS) };
    const request = (url.startsWith('https:') ? https : http).get(url, options, ({ statusCode = 0 }) => {
      resolve(statusCode < 502 || statusCode > 504);
      request.destroy();
    });
    request.on('error', () => resolve(false));
  });
}

/** The processes of a group, and all that they have started. Those may have a group of their own. */
function familyOf(group: number): number[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,pgid=,stat='], { encoding: 'utf8' });
  if (!stdout) return [-group];
  const living = [...stdout.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+[^Z\s]/gm)].map((match) =>
    match.slice(1).map(Number),
  );
  const family = new Set(living.filter(([, , pgid]) => pgid === group).map(([pid = 0]) => pid));
  for (const member of family) for (const [pid = 0, parent] of living) if (parent === member) family.add(pid);
  return [...family];
}

/** Gives whether the process was there. */
function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

class Application {
  readonly #child: ChildProcess;
  readonly #watchdog?: ChildProcess;
  #output = '';
  /** How the command has failed, if it has. One that ends well may have left a server running. */
  #failure?: string;

  constructor(command: string) {
    this.#child = spawn(command, { shell: true, detached: !IS_WINDOWS, stdio: ['ignore', 'pipe', 'pipe'] });
    const keep = (text: unknown): void => void (this.#output = (this.#output + String(text)).slice(-KEPT_OUTPUT));
    this.#child.stdout?.on('data', keep);
    this.#child.stderr?.on('data', keep);
    this.#child.on('error', ({ message }) => (this.#failure = `could not be run (${message})`));
    this.#child.on('exit', (code, name) => {
      if (code !== 0) this.#failure = name ? `was ended by ${name}` : `ended with exit code ${code}`;
    });
    if (IS_WINDOWS || this.#child.pid === undefined) return;
    const flags = ['-c', WATCHDOG, String(this.#child.pid)];
    this.#watchdog = spawn('/bin/sh', flags, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
      'error',
      () => {},
    );
  }

  async waitFor(url: string, seconds: number, interruption: AbortSignal): Promise<void> {
    const deadline = Date.now() + seconds * 1000;
    while (!interruption.aborted && !(await answers(url))) {
      const isOver = this.#failure !== undefined || Date.now() > deadline;
      await sleep(POLL_MILLISECONDS);
      if (!isOver) continue;
      const what = this.#failure ?? `has had ${seconds} s (--start-timeout gives it longer)`;
      const lines = this.#output
        .trimEnd()
        .split(/\r?\n/)
        .map((line) => `\n  ${printable(line)}`);
      const said = this.#output.trim() === '' ? 'It printed nothing.' : `Its last output:${lines.join('')}`;
      throw new InputError(maskCredentials(`The command of --start ${what}, and ${url} does not answer. ${said}`));
    }
  }

  async end(): Promise<void> {
    const { pid, stdout, stderr } = this.#child;
    if (pid !== undefined && IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else if (pid !== undefined) await this.#endFamily(pid);
    stdout?.destroy();
    stderr?.destroy();
    this.#watchdog?.kill('SIGKILL');
  }

  async #endFamily(group: number): Promise<void> {
    const family = familyOf(group);
    for (const pid of family) signal(pid, 'SIGTERM');
    const left = (): number[] => [...new Set([...family, ...familyOf(group)])].filter(isRunning);
    for (const deadline = Date.now() + GRACE_MILLISECONDS; left().length > 0 && Date.now() < deadline;)
      await sleep(POLL_MILLISECONDS);
    for (const pid of left()) signal(pid, 'SIGKILL');
  }
}

/** A process that has ended stays in the list until its parent asks after it. */
function isRunning(pid: number): boolean {
  const state = pid < 0 ? undefined : spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return signal(pid, 0) && state?.trim().startsWith('Z') !== true;
}

function addressOf(suites: Suite[], { baseUrl, mapUrl }: RunOptions): string {
  const urls = suites.flatMap(({ cases }) => cases.map((test) => new Site(test, baseUrl, mapUrl).baseUrl));
  const url = urls.find((one) => /^https?:/.test(one) && URL.canParse(one));
  if (url === undefined) throw new InputError('--start waits until the base URL answers. Add --base-url http://…');
  return url;
}

/** Does some work while the application runs. With no `--start`, it is taken to be running already. */
export async function withApplication<Result>(
  { start, startTimeout = DEFAULT_SECONDS }: Flags,
  suites: Suite[],
  options: RunOptions & { signal: AbortSignal },
  work: () => Promise<Result>,
): Promise<Result> {
  if (start === undefined) return work();
  const url = addressOf(suites, options);
  if (await answers(url))
    throw new InputError(
      maskCredentials(
        `${url} answers already, so the tests would not meet the application of --start. End what runs there, or leave --start out`,
      ),
    );
  const application = new Application(start);
  try {
    await application.waitFor(url, startTimeout || Infinity, options.signal);
    return await work();
  } finally {
    await application.end();
  }
}
