import type { Abilities } from '../abilities.js';
import { Refusal, openSocket } from '../common/channel.js';
import type { Navigation, NewSession, OpenProtocol, Protocol } from '../protocol.js';
import { Connection } from './connection.js';
import { FIRST_CONTEXT, UserContext } from './context.js';
import { answerDialogs } from './dialogs.js';
import { DOWNLOAD_EVENTS, downloadsOf, refuseDownloads } from './downloads.js';
import { emulationOf } from './emulation.js';
import { navigate } from './navigation.js';
import { BidiNetwork } from './network.js';
import { BidiPageErrors } from './page-errors.js';
import { BidiPageFiles } from './page-files.js';
import { Permissions } from './permissions.js';
import { evaluateIn, fastCallOf, preloadOf } from './scripts.js';
import { BidiTraffic } from './traffic.js';
import { watchUser } from './user-activity.js';

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

/** The W3C's protocol with events. Firefox has it, and so has a remote Chromium whose DevTools are out of reach. */
class Bidi implements Protocol {
  readonly name = 'WebDriver BiDi';
  abilities: Partial<Abilities> = {};
  #context: UserContext;
  #permissions?: Permissions;

  constructor(
    private readonly connection: Connection,
    private readonly session: NewSession,
  ) {
    const { link } = session;
    this.#context = new UserContext(connection, link);
    answerDialogs(connection, link);
    connection.onClose = () => link.lifeline.lose('The browser ended unexpectedly');
  }

  async setUpContext(): Promise<void> {
    const context = this.#context;
    const { connection } = context;
    const { granted, downloadFolder } = this.session;
    const isFirefox = granted.getBrowserName() === 'firefox';
    const network = new BidiNetwork(context);
    if (isFirefox) await network.answerChallenges();
    const knowsDownloads =
      (await succeeds(context.subscribe(...DOWNLOAD_EVENTS))) && (await succeeds(refuseDownloads(context)));
    this.#permissions = new Permissions(context);
    this.abilities = {
      // Firefox's driver drops the reply of a page that is about to go. In Chromium it is BiDi that does so.
      fastCall: isFirefox ? fastCallOf(context) : undefined,
      preload: preloadOf(context),
      network,
      traffic: new BidiTraffic(context, network.blocked, isFirefox),
      pageErrors: new BidiPageErrors(context),
      pageFiles: new BidiPageFiles(context),
      emulation: emulationOf(context, this.#permissions),
      cleanState: { reset: () => this.#replaceContext() },
      loadControl: {
        stopAllLoads: () => connection.windows.forEach((id) => void evaluateIn(connection, id, 'stop()')),
      },
      wholePage: { screenshot: () => this.#capture('document') },
      downloads: knowsDownloads && downloadFolder !== undefined ? downloadsOf(context, downloadFolder) : undefined,
      userActivity: { watch: (script, listener) => watchUser(context, script, listener) },
    };
  }

  /** A new user context shares nothing with the old one, and costs far less than a new browser. */
  async #replaceContext(): Promise<void> {
    const { connection } = this;
    const { link, windowSize } = this.session;
    const [old, oldWindows] = [this.#context, connection.windows];
    const { userContext } = await connection.send<{ userContext: string }>('browser.createUserContext');
    this.#context = new UserContext(connection, link, userContext);
    const main = await this.openWindow();

    old.end();
    // The context that the browser started with cannot be removed.
    if (old.id !== FIRST_CONTEXT) await connection.send('browser.removeUserContext', { userContext: old.id });
    else await Promise.allSettled(oldWindows.map((context) => connection.send('browsingContext.close', { context })));
    for (const window of connection.windows) if (window !== main) connection.forget(window);
    link.selection.startAt(main);
    await succeeds(link.drive((driver) => driver.manage().window().setRect(windowSize)));
    await this.setUpContext();
  }

  windowHandles(): Promise<string[]> {
    return Promise.resolve(this.connection.windows);
  }

  hasSeenClose(window: string): boolean {
    return !this.connection.places.has(window);
  }

  forgetWindow(window: string): void {
    this.connection.forget(window);
  }

  async openWindow(): Promise<string> {
    const blank = { type: 'tab', userContext: this.#context.id };
    return (await this.#context.send<{ context: string }>('browsingContext.create', blank)).context;
  }

  async focusWindow(): Promise<void> {
    await this.#context.sendToWindow('browsingContext.activate');
  }

  async navigate(url: string): Promise<Navigation> {
    await this.#permissions?.extendTo(url);
    return navigate(this.#context, url);
  }

  screenshot(milliseconds?: number): Promise<Buffer> {
    return this.#capture('viewport', milliseconds);
  }

  async #capture(origin: 'viewport' | 'document', milliseconds?: number): Promise<Buffer> {
    type Captured = { data: string };
    const method = 'browsingContext.captureScreenshot';
    return Buffer.from((await this.#context.sendToWindow<Captured>(method, { origin }, milliseconds)).data, 'base64');
  }

  /** Events come in order with answers, so after one answer all that the page has sent has arrived. */
  async flushEvents(): Promise<void> {
    const { lifeline, selection } = this.session.link;
    await succeeds(lifeline.within(evaluateIn(this.connection, selection.window, '0')));
  }

  close(): void {
    this.connection.close();
  }
}

export const openBidi: OpenProtocol = async (session) => {
  const url: unknown = session.granted.get('webSocketUrl');
  const socket = typeof url === 'string' ? await openSocket(url, session.route).catch(() => undefined) : undefined;
  if (!socket) return undefined;
  const connection = new Connection(socket);
  try {
    await session.link.lifeline.within(connection.watchWindows());
    const bidi = new Bidi(connection, session);
    await bidi.setUpContext();
    return bidi;
  } catch (error) {
    connection.close();
    if (error instanceof Refusal) return undefined;
    throw error;
  }
};
