import { type ScriptException, describeException } from './capture.js';
import type { DevTools } from './devtools.js';

const MAX_REMEMBERED = 100_000;
const MAX_DOCUMENTS = 200;

type Headers = Record<string, string>;

interface Exchange {
  requestId: string;
  loaderId: string;
  frameId?: string;
  type?: string;
}

function forgetOldest(map: Map<string, unknown>, size: number): void {
  for (const key of map.keys()) if (map.size <= size || !map.delete(key)) break;
}

/** Watches requests and script errors. It is told of them only once a run asks, because that slows loads down. */
export class Traffic {
  /** Since the case began. */
  requestedUrls: string[] = [];
  isWatchingRequests = false;
  #scriptErrors: string[] = [];
  #requestErrors: string[] = [];
  readonly #reportedExceptions = new Set<number>();
  readonly #inFlight = new Map<string, { url: string; loaderId: string; frameId?: string; session: string }>();
  readonly #headersByLoader = new Map<string, Headers>();
  readonly #documents = new Map<string, { url: string; loaderId: string; session: string }>();
  readonly #stopListening: (() => void)[] = [];

  constructor(private readonly devtools: DevTools) {}

  async watchScriptErrors(): Promise<void> {
    this.#on<ScriptException & { timestamp: number }>('Runtime.exceptionThrown', (exception) => {
      // The browser repeats its errors whenever the console is read.
      if (!this.#reportedExceptions.has(exception.timestamp)) this.#scriptErrors.push(describeException(exception));
      this.#reportedExceptions.add(exception.timestamp);
    });
    await this.devtools.inEveryWindow('Runtime.enable');
  }

  async watchRequests(): Promise<void> {
    this.isWatchingRequests = true;
    this.#on<Exchange & { request: { url: string } }>(
      'Network.requestWillBeSent',
      ({ requestId, loaderId, frameId, request: { url } }, session) => {
        if (/^(data|blob):|\/favicon\.ico$/.test(url)) return;
        if (this.requestedUrls.length < MAX_REMEMBERED) this.requestedUrls.push(url);
        this.#inFlight.set(requestId, { url, loaderId, frameId, session });
      },
    );
    this.#on<Exchange & { response: { status: number; headers: Headers } }>(
      'Network.responseReceived',
      ({ requestId, type, response }) => {
        if (type === 'Document') this.#addHeaders(requestId, response.headers);
        if (response.status >= 400) this.#fail(requestId, `status ${response.status}`);
      },
    );
    // Only this event has `Set-Cookie`. A document's request has the id of its loader.
    this.#on<Exchange & { headers: Headers }>('Network.responseReceivedExtraInfo', ({ requestId, headers }) => {
      const cookies = Object.entries(headers).filter(([name]) => name.toLowerCase() === 'set-cookie');
      if (!requestId.includes('.')) this.#addHeaders(requestId, Object.fromEntries(cookies));
    });
    this.#on<Exchange>('Network.loadingFinished', ({ requestId }) => this.#inFlight.delete(requestId));
    this.#on<Exchange & { errorText: string; canceled?: boolean }>(
      'Network.loadingFailed',
      ({ requestId, errorText, canceled }) => {
        if (!canceled && !/BLOCKED_BY_CLIENT|HTTP_RESPONSE_CODE/.test(errorText))
          this.#fail(requestId, errorText || 'blocked');
        this.#inFlight.delete(requestId);
      },
    );
    this.#on<{ frame: { id: string; url: string; loaderId: string; parentId?: string } }>(
      'Page.frameNavigated',
      ({ frame }, session) => {
        this.#documents.delete(frame.id);
        this.#documents.set(frame.id, { url: frame.url, loaderId: frame.loaderId, session });
        forgetOldest(this.#documents, MAX_DOCUMENTS);
        // The browser says nothing more of a request whose page has gone.
        for (const [id, request] of this.#inFlight) {
          const isOfOldPage = frame.parentId === undefined ? request.session === session : request.frameId === frame.id;
          if (isOfOldPage && request.loaderId !== frame.loaderId) this.#inFlight.delete(id);
        }
      },
    );
    await this.devtools.inEveryWindow('Network.enable');
  }

  get isBusy(): boolean {
    const open = new Set(this.devtools.windows.values());
    return [...this.#inFlight.values()].some(({ session }) => open.has(session));
  }

  /** The response headers of a window's document, or of the frame in it that has this URL. Names are in lower case. */
  headersOf(window: string, frameUrl?: string): Headers | undefined {
    const session = this.devtools.windows.get(window);
    const inFrame = [...this.#documents.values()].findLast(
      (document) => document.session === session && document.url === frameUrl?.replace(/#.*/, ''),
    );
    return this.#headersByLoader.get((frameUrl === undefined ? this.#documents.get(window) : inFrame)?.loaderId ?? '');
  }

  takeErrors(): { scripts: string[]; requests: string[] } {
    return { scripts: this.#scriptErrors.splice(0), requests: this.#requestErrors.splice(0) };
  }

  startCase(): void {
    this.requestedUrls = [];
    this.takeErrors();
  }

  stop(): void {
    for (const stopListening of this.#stopListening) stopListening();
  }

  #on<Parameters>(event: string, listener: (parameters: Parameters, session: string) => void): void {
    this.#stopListening.push(this.devtools.on(event, listener));
  }

  #fail(requestId: string, reason: string): void {
    const url = this.#inFlight.get(requestId)?.url;
    if (url !== undefined && this.#requestErrors.length < MAX_REMEMBERED)
      this.#requestErrors.push(`${url} (${reason})`);
  }

  #addHeaders(loaderId: string, headers: Headers): void {
    const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value] as const);
    this.#headersByLoader.set(loaderId, { ...this.#headersByLoader.get(loaderId), ...Object.fromEntries(lowered) });
    forgetOldest(this.#headersByLoader, MAX_DOCUMENTS);
  }
}
