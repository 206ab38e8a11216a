import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Capabilities, WebDriver as Driver } from 'selenium-webdriver';
import { parseSize } from '../../language/devices.js';
import { Browser } from '../browser.js';
import { Executor, HttpClient, RequestedCapabilities, WebDriver } from '../libraries.js';
import { DriverLink } from '../link/driver-link.js';
import { type BrowserOptions, DEFAULT_WINDOW_SIZE } from '../options.js';
import { chooseProtocol } from '../protocols/index.js';
import { capabilitiesFor } from './capabilities.js';
import type { DriverProcess } from './driver-process.js';

/** A Grid queues a request for five minutes before it gives up. */
const SESSION_MILLISECONDS = { local: 60_000, remote: 330_000 };
const QUIT_MILLISECONDS = 5000;

function awaitSession(driver: Driver, milliseconds: number): Promise<Capabilities> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} s`)), milliseconds).unref();
    void driver
      .getCapabilities()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function askToQuit(driver: Driver): Promise<void> {
  const patience = sleep(QUIT_MILLISECONDS, undefined, { ref: false });
  await Promise.race([driver.quit().catch(() => {}), patience]);
}

/** Opens a WebDriver session, and the best protocol that it offers. */
export async function connect(url: string, options: BrowserOptions, driverProcess?: DriverProcess): Promise<Browser> {
  const isRemote = driverProcess === undefined;
  const agent = url.startsWith('https:') ? new HttpsAgent({ keepAlive: true }) : new HttpAgent({ keepAlive: true });
  const executor = new Executor(new HttpClient(url, agent));
  const driver = WebDriver.createSession(executor, new RequestedCapabilities(capabilitiesFor(options)));
  const granted = await awaitSession(driver, SESSION_MILLISECONDS[isRemote ? 'remote' : 'local']);

  const isChromium = /chrom|edge/i.test(granted.getBrowserName() ?? '');
  const windowSize = parseSize(options.windowSize) ?? DEFAULT_WINDOW_SIZE;
  const link = new DriverLink(driver, await driver.getWindowHandle(), isRemote);
  if (driverProcess) driverProcess.onExit = () => link.lifeline.lose('The driver ended unexpectedly');
  // Chromium takes its size from a flag. Not every platform lets another browser's window be resized.
  const window = driver.manage().window();
  if (!isChromium) await window.setRect(windowSize).catch(() => {});

  async function end(): Promise<void> {
    // A local Chromium has nothing to save, and is quicker to kill.
    const isQuickerToKill = !isRemote && (isChromium || link.lifeline.loss !== undefined);
    if (!isQuickerToKill) await askToQuit(driver);
    link.lifeline.lose('The browser was closed');
    driverProcess?.end();
    agent.destroy();
  }

  const name = `${granted.getBrowserName()} ${granted.getBrowserVersion() ?? ''}`.trim();
  const protocol = await chooseProtocol({ link, granted, windowSize });
  return new Browser({ name, link, protocol, holdsCallsDuringLoads: isChromium, end });
}
