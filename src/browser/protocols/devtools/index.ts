import { setTimeout as sleep } from 'node:timers/promises';
import type { Abilities } from '../abilities.js';
import type { Navigation, NewSession, OpenProtocol, Protocol } from '../protocol.js';
import { openSocket } from '../common/channel.js';
import { Connection, socketUrlAt } from './connection.js';
import { answerDialogs } from './dialogs.js';
import { downloadsOf } from './downloads.js';
import { emulationOf } from './emulation.js';
import { DevToolsNetwork } from './network.js';
import { DevToolsPageErrors } from './page-errors.js';
import { DevToolsPageFiles } from './page-files.js';
import { captureViewport, captureWholePage } from './pictures.js';
import { fastCallOf, preloadOf } from './scripts.js';
import { BrowserContext } from './context.js';
import { DevToolsTraffic } from './traffic.js';
import { watchUser } from './user-activity.js';

/** Chromium's own protocol. It is quicker than WebDriver, and sends events. */
class DevTools implements Protocol {
  readonly name = 'DevTools';
  abilities: Partial<Abilities> = {};
  #context: BrowserContext;

  constructor(
    private readonly connection: Connection,
    private readonly session: NewSession,
  ) {
    const { link } = session;
    this.#context = new BrowserContext(connection, link);
    answerDialogs(connection, link);
    connection.onClose(() => link.lifeline.lose('The browser ended unexpectedly'));
    connection.on('Inspector.targetCrashed', () => link.lifeline.lose('The page crashed'));
  }

  async start(): Promise<void> {
    await this.connection.watchWindows();
    await this.#setUpContext();
  }

  async #setUpContext(): Promise<void> {
    const context = this.#context;
    const { connection, link, browserContextId } = context;
    const { downloadFolder } = this.session;
    this.abilities = {
      // Through a Grid this would be no quicker.
      fastCall: link.isRemote ? undefined : fastCallOf(context),
      preload: preloadOf(context),
      network: new DevToolsNetwork(context),
      traffic: new DevToolsTraffic(context),
      pageErrors: new DevToolsPageErrors(context),
      pageFiles: new DevToolsPageFiles(context),
      emulation: emulationOf(context),
      cleanState: { reset: () => this.#replaceContext() },
      loadControl: {
        stopAllLoads: () => connection.windows.forEach((id) => connection.tell('Page.stopLoading', {}, id)),
      },
      wholePage: { screenshot: () => captureWholePage(context) },
      downloads: downloadFolder === undefined ? undefined : downloadsOf(context, downloadFolder),
      userActivity: { watch: (script, listener) => watchUser(context, script, listener) },
    };
    connection.tell('Browser.setDownloadBehavior', { behavior: 'deny', browserContextId });
    await connection.inEveryWindow('Page.enable', {});
  }

  /** A new browser context shares nothing with the old one, and costs far less than a new browser. */
  async #replaceContext(): Promise<void> {
    const { connection } = this;
    const { link, windowSize } = this.session;
    const oldWindows = [...connection.windows.keys()];
    const { browserContextId } = await connection.send('Target.createBrowserContext', {});
    connection.forgetSetUps();
    const blank = { url: 'about:blank', browserContextId, newWindow: true, ...windowSize };
    const { targetId: main } = await connection.send('Target.createTarget', blank);

    await this.#discardContext(oldWindows);
    this.#context = new BrowserContext(connection, link, browserContextId);
    while (!connection.windows.has(main) && !link.lifeline.loss) await sleep(2);
    for (const window of connection.windows.keys()) if (window !== main) this.forgetWindow(window);
    link.selection.startAt(main);
    await this.#setUpContext();
  }

  async #discardContext(windows: string[]): Promise<void> {
    const { connection, browserContextId } = this.#context;
    // The context that the browser started with cannot be disposed of.
    if (browserContextId) await connection.send('Target.disposeBrowserContext', { browserContextId });
    else for (const targetId of windows) connection.tell('Target.closeTarget', { targetId });
    this.#context.stopListening();
  }

  windowHandles(): Promise<string[]> {
    return Promise.resolve([...this.connection.windows.keys()]);
  }

  hasSeenClose(window: string): boolean {
    return !this.connection.windows.has(window);
  }

  forgetWindow(window: string): void {
    this.connection.windows.delete(window);
  }

  async openWindow(): Promise<string> {
    const created = await this.#context.sendToBrowser('Target.createTarget', { url: 'about:blank' });
    return created.targetId;
  }

  async focusWindow(): Promise<void> {
    await this.#context.sendToWindow('Page.bringToFront', {});
  }

  async navigate(url: string): Promise<Navigation> {
    const { timeout } = this.session.link.lifeline;
    const { loaderId, errorText } = await this.#context.sendToWindow('Page.navigate', { url }, timeout);
    return { loads: loaderId !== undefined, error: errorText };
  }

  screenshot(milliseconds?: number): Promise<Buffer> {
    return captureViewport(this.#context, milliseconds);
  }

  /** Events come in order with answers, so after one answer all that the page has sent has arrived. */
  async flushEvents(): Promise<void> {
    await this.#context.sendToWindow('Runtime.evaluate', { expression: '0' }).catch(() => {});
  }

  close(): void {
    this.connection.close();
  }
}

async function connectTo({ granted, link, route }: NewSession): Promise<Connection | undefined> {
  type VendorOptions = { debuggerAddress?: string } | undefined;
  const vendor = (granted.get('goog:chromeOptions') ?? granted.get('ms:edgeOptions')) as VendorOptions;
  // A driver that speaks BiDi uses DevTools for it, and the two would get in each other's way.
  if (!vendor || typeof granted.get('webSocketUrl') === 'string') return undefined;
  // A remote browser's debugger address is on its own machine. A Grid passes the protocol on at `se:cdp`.
  const url = link.isRemote ? String(granted.get('se:cdp')) : await socketUrlAt(vendor.debuggerAddress ?? '');
  return new Connection(await openSocket(url, route));
}

export const openDevTools: OpenProtocol = async (session) => {
  const connection = await connectTo(session).catch(() => undefined);
  if (!connection) return undefined;
  const devtools = new DevTools(connection, session);
  await devtools.start();
  return devtools;
};
