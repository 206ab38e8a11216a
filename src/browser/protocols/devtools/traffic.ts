import type { Protocol } from 'devtools-protocol';
import type { Traffic } from '../abilities.js';
import { type Headers, withLowerCaseNames } from '../common/gate.js';
import { TrafficLog, rememberDocument } from '../common/traffic-log.js';
import type { BrowserContext } from './context.js';
import type { EventOf } from './messages.js';

interface Source {
  loaderId: string;
  frameId?: string;
  session: string;
  awaitsDocument: boolean;
  /** A service worker has asked the server for the same URL in its place. */
  isPassedOn?: boolean;
}

export class DevToolsTraffic extends TrafficLog<Source> implements Traffic {
  readonly #headersByLoader = new Map<string, Headers>();
  readonly #documentsByFrame = new Map<string, { url: string; loaderId: string; session: string }>();

  constructor(private readonly context: BrowserContext) {
    super(context.link.incidents);
  }

  async watch(): Promise<void> {
    const { context } = this;
    this.isWatching = true;
    context.on('Network.requestWillBeSent', (sent, session) => this.#noteSent(sent, session));
    context.on('Network.responseReceived', (answered) => this.#noteAnswer(answered));
    context.on('Network.responseReceivedExtraInfo', (raw) => this.#noteCookies(raw));
    context.on('Network.loadingFinished', ({ requestId }) => this.inFlight.delete(requestId));
    context.on('Network.loadingFailed', (failed) => this.#noteFailure(failed));
    context.on('Page.frameNavigated', ({ frame }, session) => this.#noteDocument(frame, session));
    await context.setUpWithWorkers('Network.enable', {});
  }

  get isBusy(): boolean {
    return this.#ofOpenWindows().length > 0;
  }

  get isLoading(): boolean {
    return this.#ofOpenWindows().some(({ awaitsDocument }) => awaitsDocument);
  }

  #ofOpenWindows(): Source[] {
    const { windows, workers } = this.context.connection;
    const open = new Set([...windows.values(), ...workers.keys()]);
    return [...this.inFlight.values()].filter(({ session }) => open.has(session));
  }

  headersOf(window: string, frameUrl?: string): Headers | undefined {
    const session = this.context.connection.windows.get(window);
    const url = frameUrl?.replace(/#.*/, '');
    const document =
      url === undefined
        ? this.#documentsByFrame.get(window)
        : [...this.#documentsByFrame.values()].findLast((other) => other.session === session && other.url === url);
    return document && this.#headersByLoader.get(document.loaderId);
  }

  #noteSent(
    { requestId, loaderId, frameId, type, request: { url } }: EventOf<'Network.requestWillBeSent'>,
    session: string,
  ): void {
    const { workers } = this.context.connection;
    const isByServiceWorker = workers.get(session) === 'service_worker';
    const waiting = isByServiceWorker ? [...this.inFlight.values()] : [];
    const original = waiting.find((other) => other.url === url && other.session !== session && !other.isPassedOn);
    if (original) original.isPassedOn = true;
    else this.addRequest(requestId, url, { loaderId, frameId, session, awaitsDocument: type === 'Document' });
  }

  #noteAnswer({ requestId, type, response }: EventOf<'Network.responseReceived'>): void {
    const source = this.inFlight.get(requestId);
    if (source) source.awaitsDocument = false;
    // A document's request has the id of its loader.
    if (type === 'Document') this.#addHeaders(requestId, response.headers);
    if (response.status >= 400) this.addFailure(requestId, `status ${response.status}`);
  }

  /** The ordinary event leaves `Set-Cookie` out. */
  #noteCookies({ requestId, headers }: EventOf<'Network.responseReceivedExtraInfo'>): void {
    const isDocument = !requestId.includes('.');
    const cookies = Object.entries(headers).filter(([name]) => name.toLowerCase() === 'set-cookie');
    if (isDocument) this.#addHeaders(requestId, Object.fromEntries(cookies));
  }

  #noteFailure({ requestId, errorText, canceled }: EventOf<'Network.loadingFailed'>): void {
    // A test blocks requests on purpose, and an error status has been noted with its answer.
    const isExpected = canceled || /BLOCKED_BY_CLIENT|HTTP_RESPONSE_CODE/.test(errorText);
    if (!isExpected) this.addFailure(requestId, errorText || 'blocked');
    this.inFlight.delete(requestId);
  }

  #noteDocument({ id, url, loaderId, parentId }: Protocol.Page.Frame, session: string): void {
    rememberDocument(this.#documentsByFrame, id, { url, loaderId, session });
    // The browser says nothing more of a request whose page has gone.
    for (const [requestId, request] of this.inFlight) {
      const isOfThisFrame = parentId === undefined ? request.session === session : request.frameId === id;
      if (isOfThisFrame && request.loaderId !== loaderId) this.inFlight.delete(requestId);
    }
  }

  #addHeaders(loaderId: string, headers: Headers): void {
    const known = this.#headersByLoader.get(loaderId);
    rememberDocument(this.#headersByLoader, loaderId, { ...known, ...withLowerCaseNames(headers) });
  }
}
