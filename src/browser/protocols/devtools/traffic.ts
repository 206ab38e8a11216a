import type { Traffic } from '../abilities.js';
import type { BrowserContext } from './context.js';

const MAX_REMEMBERED = 100_000;
const MAX_DOCUMENTS = 200;

type Headers = Record<string, string>;

/** What every event about a request has. */
interface Exchange {
  requestId: string;
  loaderId: string;
  frameId?: string;
  type?: string;
}

type Sent = Exchange & { request: { url: string } };
type Answered = Exchange & { response: { status: number; headers: Headers } };
type RawHeaders = Exchange & { headers: Headers };
type Failed = Exchange & { errorText: string; canceled?: boolean };

interface Frame {
  id: string;
  url: string;
  loaderId: string;
  parentId?: string;
}

function forgetOldest(map: Map<string, unknown>, size: number): void {
  for (const key of map.keys()) {
    if (map.size <= size) return;
    map.delete(key);
  }
}

export class DevToolsTraffic implements Traffic {
  requestedUrls: string[] = [];
  isWatching = false;
  readonly #failures: string[] = [];
  readonly #inFlight = new Map<string, { url: string; loaderId: string; frameId?: string; session: string }>();
  readonly #headersByLoader = new Map<string, Headers>();
  readonly #documentsByFrame = new Map<string, { url: string; loaderId: string; session: string }>();

  constructor(private readonly context: BrowserContext) {}

  async watch(): Promise<void> {
    const { context } = this;
    this.isWatching = true;
    context.on<Sent>('Network.requestWillBeSent', (sent, session) => this.#noteSent(sent, session));
    context.on<Answered>('Network.responseReceived', (answered) => this.#noteAnswer(answered));
    context.on<RawHeaders>('Network.responseReceivedExtraInfo', (raw) => this.#noteCookies(raw));
    context.on<Exchange>('Network.loadingFinished', ({ requestId }) => this.#inFlight.delete(requestId));
    context.on<Failed>('Network.loadingFailed', (failed) => this.#noteFailure(failed));
    context.on<{ frame: Frame }>('Page.frameNavigated', ({ frame }, session) => this.#noteDocument(frame, session));
    await context.setUpWindows('Network.enable');
  }

  get isBusy(): boolean {
    const open = new Set(this.context.connection.windows.values());
    return [...this.#inFlight.values()].some(({ session }) => open.has(session));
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

  takeFailures(): string[] {
    return this.#failures.splice(0);
  }

  forget(): void {
    this.requestedUrls = [];
    this.takeFailures();
  }

  #noteSent({ requestId, loaderId, frameId, request: { url } }: Sent, session: string): void {
    if (/^(data|blob):|\/favicon\.ico$/.test(url)) return;
    if (this.requestedUrls.length < MAX_REMEMBERED) this.requestedUrls.push(url);
    this.#inFlight.set(requestId, { url, loaderId, frameId, session });
  }

  #noteAnswer({ requestId, type, response }: Answered): void {
    // A document's request has the id of its loader.
    if (type === 'Document') this.#addHeaders(requestId, response.headers);
    if (response.status >= 400) this.#addFailure(requestId, `status ${response.status}`);
  }

  /** The ordinary event leaves `Set-Cookie` out. */
  #noteCookies({ requestId, headers }: RawHeaders): void {
    const isDocument = !requestId.includes('.');
    const cookies = Object.entries(headers).filter(([name]) => name.toLowerCase() === 'set-cookie');
    if (isDocument) this.#addHeaders(requestId, Object.fromEntries(cookies));
  }

  #noteFailure({ requestId, errorText, canceled }: Failed): void {
    // A test blocks requests on purpose, and an error status has been noted with its answer.
    const isExpected = canceled || /BLOCKED_BY_CLIENT|HTTP_RESPONSE_CODE/.test(errorText);
    if (!isExpected) this.#addFailure(requestId, errorText || 'blocked');
    this.#inFlight.delete(requestId);
  }

  #noteDocument({ id, url, loaderId, parentId }: Frame, session: string): void {
    // Deleting first keeps the map in the order of the loads.
    this.#documentsByFrame.delete(id);
    this.#documentsByFrame.set(id, { url, loaderId, session });
    forgetOldest(this.#documentsByFrame, MAX_DOCUMENTS);
    // The browser says nothing more of a request whose page has gone.
    for (const [requestId, request] of this.#inFlight) {
      const isOfThisFrame = parentId === undefined ? request.session === session : request.frameId === id;
      if (isOfThisFrame && request.loaderId !== loaderId) this.#inFlight.delete(requestId);
    }
  }

  #addFailure(requestId: string, reason: string): void {
    const url = this.#inFlight.get(requestId)?.url;
    if (url !== undefined && this.#failures.length < MAX_REMEMBERED) this.#failures.push(`${url} (${reason})`);
  }

  #addHeaders(loaderId: string, headers: Headers): void {
    const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value] as const);
    this.#headersByLoader.set(loaderId, { ...this.#headersByLoader.get(loaderId), ...Object.fromEntries(lowered) });
    forgetOldest(this.#headersByLoader, MAX_DOCUMENTS);
  }
}
