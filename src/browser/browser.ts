import type { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WebDriver } from 'selenium-webdriver';
import type { Size } from '../language/devices.js';
import { CommandError, Unsupported, WINDOW_CLOSED } from '../language/errors.js';
import type { DevTools } from './devtools.js';
import { NativeDialogs } from './dialogs.js';
import type { DriverProcess } from './driver-process.js';
import { BrowserLost, BrowserStalled, driverMessage, isNamed } from './errors.js';
import { Network } from './network.js';
import { PageLink } from './page-link.js';
import { Selection } from './selection.js';
import { Traffic } from './traffic.js';

const MIN_PATIENCE = 5000;
const QUIT_MILLISECONDS = 5000;
const MAX_DIALOGS_IN_A_ROW = 200;
const SESSION_ENDED = /ECONNRE|EPIPE|socket hang up|not reachable|disconnected|session deleted|tab crashed|page crash/i;

export interface BrowserParts {
  driver: WebDriver;
  agent: Agent;
  driverProcess?: DriverProcess;
  devtools?: DevTools;
  mainWindow: string;
  name: string;
  size: Size;
  isChromium: boolean;
}

/** One running browser. Nothing that goes through it waits for ever. */
export class Browser {
  readonly selection: Selection;
  readonly dialogs: NativeDialogs;
  readonly page: PageLink;
  network?: Network;
  traffic?: Traffic;
  /** The timeout of the running row. The browser gets at least a few seconds, however short that is. */
  timeout = 30_000;
  readonly #pending = new Set<(error: Error) => void>();
  readonly #lostListeners = new Set<(reason: BrowserLost) => void>();
  #lost?: BrowserLost;
  #browserContext?: string;

  constructor(private readonly parts: BrowserParts) {
    this.selection = new Selection(parts.driver, parts.mainWindow);
    this.dialogs = new NativeDialogs(parts.driver, parts.devtools);
    this.page = new PageLink(this);
    if (parts.driverProcess) parts.driverProcess.onExit = () => this.lose('The driver ended unexpectedly');
    if (parts.devtools) parts.devtools.onClose = () => this.lose('The browser ended unexpectedly');
    parts.devtools?.on('Inspector.targetCrashed', () => this.lose('The page crashed'));
  }

  async ready(): Promise<void> {
    await this.devtools?.watchWindows();
    await this.#setUpWindows();
  }

  async #setUpWindows(): Promise<void> {
    const { devtools } = this;
    if (!devtools) return;
    this.network?.stop();
    this.traffic?.stop();
    this.network = new Network(devtools);
    this.traffic = new Traffic(devtools);
    devtools.tell('Browser.setDownloadBehavior', { behavior: 'deny', browserContextId: this.#browserContext });
    await devtools.inEveryWindow('Page.enable');
  }

  get name(): string {
    return this.parts.name;
  }

  get devtools(): DevTools | undefined {
    return this.parts.devtools;
  }

  get isRemote(): boolean {
    return this.parts.driverProcess === undefined;
  }

  /** Chromium holds calls back while a load is under way. Other browsers run them in the page that is leaving. */
  get holdsCallsDuringLoads(): boolean {
    return this.parts.isChromium;
  }

  get isLost(): boolean {
    return this.#lost !== undefined;
  }

  get browserContext(): string | undefined {
    return this.#browserContext;
  }

  /** Gives the function that stops listening. */
  onLost(listener: (reason: BrowserLost) => void): () => void {
    this.#lostListeners.add(listener);
    return () => this.#lostListeners.delete(listener);
  }

  /** Gives the browser up. Only `quit` works after this. */
  lose(reason: string): BrowserLost {
    this.#lost ??= new BrowserLost(reason);
    for (const listener of this.#lostListeners) listener(this.#lost);
    this.interrupt(this.#lost);
    return this.#lost;
  }

  /** Makes everything that is waiting for the browser give up. */
  interrupt(reason: Error): void {
    for (const reject of this.#pending) reject(reason);
  }

  /** Rejects if the browser is lost, interrupted or too slow before `work` ends. */
  within<Result>(work: Promise<Result>, milliseconds = Math.max(this.timeout, MIN_PATIENCE)): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        clearTimeout(timer);
        this.#pending.delete(fail);
      };
      const fail = (error: Error): void => {
        settle();
        reject(error);
      };
      const stall = (): void => fail(new BrowserStalled(`The browser did not answer in ${milliseconds}ms`));
      const timer = setTimeout(stall, Math.min(milliseconds, 2 ** 31 - 1));
      this.#pending.add(fail);
      work.then(resolve, fail).then(settle, settle);
      if (this.#lost) fail(this.#lost);
    });
  }

  /** Runs WebDriver commands in the selected window and frame. An open dialog is answered, and they are sent again. */
  drive<Result>(commands: (driver: WebDriver) => Promise<Result>, milliseconds?: number): Promise<Result> {
    return this.driveAnywhere(async (driver) => {
      await this.selection.apply();
      return commands(driver);
    }, milliseconds);
  }

  /** For commands that need no window. */
  async driveAnywhere<Result>(
    commands: (driver: WebDriver) => Promise<Result>,
    milliseconds?: number,
  ): Promise<Result> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.within(commands(this.parts.driver), milliseconds);
      } catch (error) {
        if (isNamed(error, /^NoSuchSession/) || SESSION_ENDED.test(driverMessage(error))) {
          throw this.lose('The browser or its driver ended unexpectedly');
        }
        if (!isNamed(error, /^UnexpectedAlertOpen/) || attempt === MAX_DIALOGS_IN_A_ROW) throw error;
        await this.within(this.dialogs.answerOpenOne());
      }
    }
  }

  /** The DevTools connection, for a command that cannot do without it. */
  needDevTools(command: string): DevTools {
    if (this.devtools) return this.devtools;
    throw new Unsupported(`${command} needs Chrome, Chromium or Edge with DevTools, and this session is ${this.name}`);
  }

  /** Sends a DevTools command to the selected window. */
  sendToWindow<Result = unknown>(method: string, parameters?: object, milliseconds?: number): Promise<Result> {
    const session = this.devtools?.windows.get(this.selection.window);
    if (!this.devtools || session === undefined) return Promise.reject(this.#lost ?? new CommandError(WINDOW_CLOSED));
    return this.within(this.devtools.send<Result>(method, parameters, session), milliseconds);
  }

  /** Events come in order with answers, so after one answer all that the page has sent has arrived. */
  async flushEvents(): Promise<void> {
    await this.sendToWindow('Runtime.evaluate', { expression: '0' }).catch(() => {});
  }

  async windowHandles(): Promise<string[]> {
    const handles = this.devtools
      ? [...this.devtools.windows.keys()]
      : await this.driveAnywhere((driver) => driver.getAllWindowHandles());
    const { main } = this.selection;
    return [...handles.filter((handle) => handle === main), ...handles.filter((handle) => handle !== main)];
  }

  /** Gives false where only a new browser can forget everything. */
  async forgetEverything(): Promise<boolean> {
    const { devtools } = this;
    if (!devtools || this.isLost) return false;
    try {
      await this.within(this.#replaceContext(devtools), MIN_PATIENCE);
      return true;
    } catch {
      return false;
    }
  }

  async #replaceContext(devtools: DevTools): Promise<void> {
    const [oldContext, oldWindows] = [this.#browserContext, [...devtools.windows.keys()]];
    const { browserContextId } = await devtools.send<{ browserContextId: string }>('Target.createBrowserContext');
    devtools.forgetSetUps();
    const window = { url: 'about:blank', browserContextId, newWindow: true, ...this.parts.size };
    const { targetId } = await devtools.send<{ targetId: string }>('Target.createTarget', window);
    this.#browserContext = browserContextId;
    if (oldContext) await devtools.send('Target.disposeBrowserContext', { browserContextId: oldContext });
    else for (const handle of oldWindows) devtools.tell('Target.closeTarget', { targetId: handle });
    while (!devtools.windows.has(targetId) && !this.isLost) await sleep(2);
    for (const handle of devtools.windows.keys()) if (handle !== targetId) devtools.windows.delete(handle);
    this.selection.startAt(targetId);
    this.page.forgetDocuments();
    await this.#setUpWindows();
  }

  async quit(): Promise<void> {
    const { driver, driverProcess, agent, devtools, isChromium } = this.parts;
    devtools?.close();
    // A local Chromium has nothing to save, and is quicker to kill.
    if (!driverProcess || (!isChromium && !this.isLost)) {
      const patience = sleep(QUIT_MILLISECONDS, undefined, { ref: false });
      await Promise.race([driver.quit().catch(() => {}), patience]);
    }
    this.lose('The browser was closed');
    driverProcess?.end();
    agent.destroy();
  }
}
