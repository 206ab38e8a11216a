import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import type { Capabilities } from 'selenium-webdriver';
import { parseSize } from '../language/devices.js';
import { Browser } from './browser.js';
import { capabilitiesFor } from './capabilities.js';
import { DevTools } from './devtools.js';
import { Executor, HttpClient, RequestedCapabilities, WebDriver } from './libraries.js';
import type { DriverProcess } from './driver-process.js';
import { type BrowserOptions, DEFAULT_WINDOW_SIZE } from './options.js';

/** A Grid queues a request for five minutes before it gives up. */
const SESSION_MILLISECONDS = { local: 60_000, remote: 330_000 };

/** Opens a WebDriver session and, where the browser offers one, a DevTools connection beside it. */
export async function connect(url: string, options: BrowserOptions, driverProcess?: DriverProcess): Promise<Browser> {
  const agent = url.startsWith('https:') ? new HttpsAgent({ keepAlive: true }) : new HttpAgent({ keepAlive: true });
  const executor = new Executor(new HttpClient(url, agent));
  const driver = WebDriver.createSession(executor, new RequestedCapabilities(capabilitiesFor(options)));
  const limit = SESSION_MILLISECONDS[driverProcess ? 'local' : 'remote'];
  const granted = await new Promise<Capabilities>((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${limit / 1000} s`)), limit).unref();
    void driver
      .getCapabilities()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
  const [mainWindow, devtools] = await Promise.all([driver.getWindowHandle(), openDevTools(granted, driverProcess)]);
  const isChromium = /chrom|edge/i.test(granted.getBrowserName() ?? '');
  const size = parseSize(options.windowSize) ?? DEFAULT_WINDOW_SIZE;
  // Not every platform lets a window be resized.
  if (!isChromium)
    await driver
      .manage()
      .window()
      .setRect(size)
      .catch(() => {});
  const name = `${granted.getBrowserName()} ${granted.getBrowserVersion() ?? ''}`.trim();
  const browser = new Browser({ driver, agent, driverProcess, devtools, mainWindow, name, size, isChromium });
  await browser.ready();
  return browser;
}

async function openDevTools(granted: Capabilities, driverProcess?: DriverProcess): Promise<DevTools | undefined> {
  const vendor = (granted.get('goog:chromeOptions') ?? granted.get('ms:edgeOptions')) as
    { debuggerAddress?: string } | undefined;
  if (!vendor) return undefined;
  try {
    // A remote browser's debugger address is on its own machine. A Grid passes the protocol on at `se:cdp`.
    if (!driverProcess) return await DevTools.open(String(granted.get('se:cdp')));
    return await DevTools.openLocal(vendor.debuggerAddress ?? '');
  } catch {
    return undefined;
  }
}
