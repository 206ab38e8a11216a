import { setTimeout as sleep } from 'node:timers/promises';
import type { WebDriver as Driver, Session } from 'selenium-webdriver';
import { parseSize } from '../../language/devices.js';
import { Browser } from '../browser.js';
import { BrowserStalled } from '../errors.js';
import { Command, Executor, HttpClient, clientClasses } from '../libraries.js';
import { DriverLink } from '../link/driver-link.js';
import { Route } from '../link/route.js';
import { type BrowserOptions, DEFAULT_WINDOW_SIZE } from '../options.js';
import { chooseProtocol } from '../protocols/index.js';
import type { DriverProcess } from './driver-process.js';
import { type BidiWish, sessionRequest } from './session-request.js';

/** A Grid queues a request for five minutes before it gives up. */
const SESSION_MILLISECONDS = { local: 60_000, remote: 330_000 };
const QUIT_MILLISECONDS = 5000;

export interface Approach {
  bidi: BidiWish;
  usesProxy: boolean;
  /** Left out for a remote end. */
  driverProcess?: DriverProcess;
}

function awaitSession(asking: Promise<unknown>, milliseconds: number): Promise<Session> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new BrowserStalled(`no answer in ${milliseconds / 1000} s`));
    const timer = setTimeout(giveUp, milliseconds).unref();
    void (asking as Promise<Session>).then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function askToQuit(driver: Driver): Promise<void> {
  const patience = sleep(QUIT_MILLISECONDS, undefined, { ref: false });
  await Promise.race([driver.quit().catch(() => {}), patience]);
}

/** Opens a WebDriver session, and the best protocol that it offers. */
export async function connect(url: string, options: BrowserOptions, approach: Approach): Promise<Browser> {
  const { driverProcess } = approach;
  const isRemote = driverProcess === undefined;
  const route = new Route(approach.usesProxy);
  const agent = await route.agentForRequests(url);
  const executor = new Executor(new HttpClient(url, agent));
  // The library's own way to ask would drop `firstMatch`.
  const request = new Command('newSession').setParameter('capabilities', sessionRequest(options, approach.bidi));
  const session = await awaitSession(executor.execute(request), SESSION_MILLISECONDS[isRemote ? 'remote' : 'local']);
  let client: Driver | undefined;
  const driver = (): Driver => (client ??= new (clientClasses().WebDriver)(session, executor));
  const granted = session.getCapabilities();
  const isChromium = /chrom|edge/i.test(granted.getBrowserName() ?? '');
  let link: DriverLink | undefined;

  async function end(): Promise<void> {
    // A local browser with a profile of its own has nothing to save, and is quicker to kill.
    const hasOwnProfile = isChromium || granted.getBrowserName() === 'firefox';
    const isQuickerToKill = !isRemote && (hasOwnProfile || link?.lifeline.loss !== undefined);
    if (!isQuickerToKill) await askToQuit(driver());
    link?.lifeline.lose('The browser was closed');
    driverProcess?.end();
    agent.destroy();
  }

  try {
    const whichWindow = new Command('getCurrentWindowHandle').setParameter('sessionId', session.getId());
    link = new DriverLink(driver, (await executor.execute(whichWindow)) as string, isRemote);
    if (driverProcess) driverProcess.onExit = () => link?.lifeline.lose('The driver ended unexpectedly');
    const windowSize = parseSize(options.windowSize) ?? DEFAULT_WINDOW_SIZE;
    // Chromium takes its size from a flag. Not every platform lets another browser's window be resized.
    if (!isChromium)
      await driver()
        .manage()
        .window()
        .setRect(windowSize)
        .catch(() => {});

    const name = `${granted.getBrowserName()} ${granted.getBrowserVersion() ?? ''}`.trim();
    const downloadFolder = driverProcess?.downloadFolder;
    const protocol = await chooseProtocol({ link, granted, windowSize, route, downloadFolder });
    return new Browser({ name, link, protocol, holdsCallsDuringLoads: isChromium, end });
  } catch (error) {
    await end();
    throw error;
  }
}
