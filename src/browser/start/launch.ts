import type { Browser } from '../browser.js';
import { BrowserStartError, driverMessage } from '../errors.js';
import type { BrowserOptions } from '../options.js';
import { discover } from './discover.js';
import { DriverProcess } from './driver-process.js';

const PORT_ATTEMPTS = 4;

/** Starts a browser, or asks a remote end for one. Rejects with a `BrowserStartError`.
 * @param onAsking Called as the request for a session is about to go out. From then on, this process only waits. */
export async function launch(options: BrowserOptions, signal?: AbortSignal, onAsking?: () => void): Promise<Browser> {
  const installation = options.remoteUrl === undefined ? await discover(options) : undefined;
  let driverProcess = installation && (await DriverProcess.start(installation));
  const giveUp = (): void => driverProcess?.end();

  async function driverUrl(attempts: number): Promise<string | undefined> {
    try {
      return await driverProcess?.url();
    } catch (error) {
      if (installation === undefined || !driverProcess?.hasLostItsPort || attempts === 1) throw error;
      giveUp();
      driverProcess = await DriverProcess.start(installation);
      signal?.throwIfAborted();
      return driverUrl(attempts - 1);
    }
  }

  signal?.addEventListener('abort', giveUp);
  try {
    signal?.throwIfAborted();
    // The client library loads while the driver starts.
    const { connect } = await import('./connect.js');
    const url = (await driverUrl(PORT_ATTEMPTS)) ?? options.remoteUrl ?? '';
    const found = installation && { browser: installation.name, browserPath: installation.browserPath };
    onAsking?.();
    return await connect(url, { ...options, ...found }, driverProcess);
  } catch (error) {
    giveUp();
    if (error instanceof BrowserStartError) throw error;
    throw new BrowserStartError(explain(driverMessage(error), options, installation?.browserPath));
  } finally {
    signal?.removeEventListener('abort', giveUp);
  }
}

function explain(message: string, { remoteUrl, headed }: BrowserOptions, browserPath = 'The browser'): string {
  if (remoteUrl !== undefined) return `${remoteUrl} gave no browser: ${message}`;
  const lacksDisplay = headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (lacksDisplay) return 'A visible browser needs a display, and DISPLAY is not set. Use a desktop, or xvfb-run.';
  return `${browserPath} did not start: ${message}\nRun 'selenese doctor' to see what is wrong.`;
}
