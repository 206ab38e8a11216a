import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Installation } from './discover.js';
import { BrowserStartError } from '../errors.js';
import { invocationOf } from './programs.js';
import { folderSharedWithSnap } from './snap.js';

const START_MILLISECONDS = 20_000;
const IS_WINDOWS = process.platform === 'win32';

/** Waits for its input to close, which happens however this process ends, and then clears up after it. */
const WATCHDOG = 'read line; kill -9 "-$0"; sleep 1; rm -rf "$1"';

const running = new Set<DriverProcess>();
process.once('exit', () => running.forEach((driver) => driver.end()));

/** Chromium makes a socket two folders down, and the whole path of a socket may have only 107 bytes. */
const MAX_TEMPORARY_BYTES = 44;

function makeTemporaryFolder(driverPath: string): string {
  const shared = folderSharedWithSnap(driverPath, homedir());
  if (shared !== undefined) {
    mkdirSync(shared, { recursive: true });
    return mkdtempSync(path.join(shared, 'selenese-'));
  }
  const isTooLong = !IS_WINDOWS && process.platform !== 'darwin' && Buffer.byteLength(tmpdir()) > MAX_TEMPORARY_BYTES;
  try {
    if (isTooLong) return mkdtempSync('/tmp/selenese-');
  } catch {
    // The headless shell and Firefox can do with the long one.
  }
  try {
    return mkdtempSync(path.resolve(tmpdir(), 'selenese-'));
  } catch {
    throw new BrowserStartError(`Cannot make a folder in ${tmpdir()}. Set TMPDIR to one that can be written to.`);
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.once('error', () => resolve(false));
    socket.once('connect', () => resolve(Boolean(socket.destroy())));
  });
}

/** A driver and the browser that it starts, in a process group and a temporary folder of their own. */
export class DriverProcess {
  /** Called when the driver ends by itself. */
  onExit: () => void = () => {};
  readonly #folder: string;
  readonly downloadFolder: string;
  readonly #child: ChildProcess;
  readonly #watchdog?: ChildProcess;
  #output = '';
  #hasExited = false;

  static async start({ name, driverPath }: Installation): Promise<DriverProcess> {
    // Only Chromium's drivers say which port they picked.
    const port = name === 'chrome' || name === 'edge' ? 0 : await freePort();
    // Every Firefox would otherwise offer BiDi on the same port.
    return new DriverProcess(driverPath, port, name === 'firefox' ? ['--websocket-port=0'] : []);
  }

  private constructor(
    private readonly program: string,
    private readonly requestedPort: number,
    moreFlags: string[],
  ) {
    this.#folder = makeTemporaryFolder(program);
    this.downloadFolder = path.join(this.#folder, 'downloads');
    mkdirSync(this.downloadFolder);
    // A snap sets TMPDIR for itself.
    const profileFlags = folderSharedWithSnap(program, homedir()) ? ['--profile-root', this.#folder] : [];
    const env = { ...process.env, TMPDIR: this.#folder, TEMP: this.#folder, TMP: this.#folder };
    const { file, flags, ...how } = invocationOf(program, [`--port=${requestedPort}`, ...moreFlags, ...profileFlags]);
    this.#child = spawn(file, flags, {
      ...how,
      env,
      detached: !IS_WINDOWS,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const keep = (text: unknown): void => void (this.#output = (this.#output + String(text)).slice(-2000));
    const exited = (): void => {
      this.#hasExited = true;
      if (running.has(this)) this.onExit();
    };
    this.#child.stdout?.on('data', keep);
    this.#child.stderr?.on('data', keep);
    this.#child.on('error', keep).on('error', exited).on('exit', exited);
    running.add(this);
    if (IS_WINDOWS || this.#child.pid === undefined) return;
    const watchdogArguments = ['-c', WATCHDOG, String(this.#child.pid), this.#folder];
    this.#watchdog = spawn('/bin/sh', watchdogArguments, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    this.#watchdog.on('error', () => {});
  }

  async url(): Promise<string> {
    for (const deadline = Date.now() + START_MILLISECONDS; !this.#hasExited && Date.now() < deadline; await sleep(3)) {
      const port = this.requestedPort || Number(/successfully on port (\d+)/.exec(this.#output)?.[1] ?? 0);
      if (port !== 0 && (this.requestedPort === 0 || (await isListening(port)))) return `http://127.0.0.1:${port}`;
    }
    const lastLine = this.#output.trim().split('\n').at(-1);
    throw new BrowserStartError(`The driver ${this.program} did not start.${lastLine ? ` It said: ${lastLine}` : ''}`);
  }

  /** Another program can take a port between the moment that it is picked and the moment that it is used. */
  get hasLostItsPort(): boolean {
    return /port not available|address (already )?in use/i.test(this.#output);
  }

  /** Ends the whole group, because some launchers leave the browser running when its driver quits. */
  end(): void {
    if (!running.delete(this)) return;
    const { pid } = this.#child;
    try {
      if (pid !== undefined && IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
      else if (pid !== undefined) process.kill(-pid, 'SIGKILL');
    } catch {
      // The group has ended already.
    }
    this.#child.stdout?.destroy();
    this.#child.stderr?.destroy();
    for (let attempt = 0; attempt < 20; attempt++) {
      try {
        rmSync(this.#folder, { recursive: true, force: true, maxRetries: 2, retryDelay: 5 });
        break;
      } catch {
        // A process that was writing when it was killed may add one last file.
      }
    }
    this.#watchdog?.kill('SIGKILL');
  }
}
