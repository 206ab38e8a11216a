import type { Browser } from '../browser.js';
import { BrowserStartError, driverMessage } from '../errors.js';
import { notice } from '../notices.js';
import type { BrowserOptions } from '../options.js';
import { type Candidate, type Installation, findCandidates, withDriver } from './discover.js';
import { DriverProcess } from './driver-process.js';

const PORT_ATTEMPTS = 4;

/** The browsers that did not start. They go to the back of the line for the rest of the run. */
const failed = new Set<string | undefined>();

export interface LaunchHooks {
  /** Called as the request for a session is about to go out. From then on, this process only waits. */
  onAsking?(): void;
  /** Hears which local browser has started. */
  onStarted?(installation: Installation): void;
}

/** Starts a browser, or asks a remote end for one. Rejects with a `BrowserStartError`. */
export async function launch(options: BrowserOptions, signal?: AbortSignal, hooks: LaunchHooks = {}): Promise<Browser> {
  if (signal?.aborted) throw new BrowserStartError('The run has been interrupted.');
  const { remoteUrl, headed } = options;
  if (remoteUrl !== undefined) return (await import('./remote.js')).connectRemotely(remoteUrl, options);
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new BrowserStartError(
      'A visible browser needs a display, and DISPLAY is not set. Use a desktop, or xvfb-run.',
    );
  const hasFailed = ({ browserPath }: Candidate): number => Number(failed.has(browserPath));
  const candidates = findCandidates(options).toSorted((one, other) => hasFailed(one) - hasFailed(other));
  return startFirstThatWorks(candidates, options, signal, hooks);
}

async function startFirstThatWorks(
  candidates: Candidate[],
  options: BrowserOptions,
  signal: AbortSignal | undefined,
  hooks: LaunchHooks,
): Promise<Browser> {
  const problems: string[] = [];
  for (const candidate of candidates) {
    const program = candidate.browserPath ?? candidate.name;
    try {
      const installation = await withDriver(candidate);
      const browser = await start(installation, options, signal, hooks);
      if (problems.length > 0) notice([...problems, `Using ${program} instead.`].join('\n'));
      hooks.onStarted?.(installation);
      return browser;
    } catch (error) {
      problems.push(
        error instanceof BrowserStartError ? error.message : `${program} did not start: ${driverMessage(error)}`,
      );
      if (signal?.aborted) break;
      failed.add(candidate.browserPath);
    }
  }
  throw new BrowserStartError([...new Set(problems), "Run 'selenese doctor' to see what is wrong."].join('\n'));
}

async function start(
  installation: Installation,
  options: BrowserOptions,
  signal: AbortSignal | undefined,
  { onAsking }: LaunchHooks,
): Promise<Browser> {
  const { name: browser, browserPath } = installation;
  for (let attempt = 1; ; attempt++) {
    const driverProcess = await DriverProcess.start(installation);
    const giveUp = (): void => driverProcess.end();
    signal?.addEventListener('abort', giveUp);
    try {
      signal?.throwIfAborted();
      // The client library loads while the driver starts.
      const { connect } = await import('./connect.js');
      const url = await driverProcess.url();
      onAsking?.();
      return await connect(
        url,
        { ...options, browser, browserPath },
        { bidi: 'firefox', usesProxy: false, driverProcess },
      );
    } catch (error) {
      giveUp();
      if (!driverProcess.hasLostItsPort || attempt === PORT_ATTEMPTS) throw error;
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
  }
}
