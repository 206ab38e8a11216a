import type { Traffic } from '../abilities.js';
import type { Headers } from '../common/gate.js';
import { TrafficLog, rememberDocument } from '../common/traffic-log.js';
import type { NavigationInfo } from './connection.js';
import type { UserContext } from './context.js';
import { type Answered, type Exchange, readHeaders } from './requests.js';

const EVENTS = ['beforeRequestSent', 'responseStarted', 'responseCompleted', 'fetchError'];

/** The page has left, or no longer wants the answer. */
const GIVEN_UP = /NS_BINDING_(ABORTED|RETARGETED|CANCELLED)|ERR_ABORTED/;

type Source = Pick<Exchange, 'context' | 'navigation' | 'redirectCount'> & { status?: number };

export class BidiTraffic extends TrafficLog<Source> implements Traffic {
  missesWorker = false;
  readonly #headersByNavigation = new Map<string, Headers>();
  readonly #navigationsByPlace = new Map<string, string>();
  /** A busy Chromium may tell of an answer before it tells of the request. */
  readonly #earlyStatuses = new Map<string, number>();

  /** @param blocked The requests that a test has made fail on purpose. */
  constructor(
    private readonly context: UserContext,
    private readonly blocked: Set<string>,
    private readonly isFirefox: boolean,
  ) {
    super(context.link.incidents);
  }

  async watch(): Promise<void> {
    const { context } = this;
    this.isWatching = true;
    context.on<Exchange>('network.beforeRequestSent', (sent) => this.#noteSent(sent));
    context.on<Answered>('network.responseStarted', (answered) => this.#noteAnswer(answered));
    context.on<Answered>('network.responseCompleted', (answered) => this.#noteEnd(answered));
    context.on<Exchange & { errorText: string }>('network.fetchError', (failed) =>
      this.#noteEnd(failed, failed.errorText),
    );
    context.on<NavigationInfo>('browsingContext.navigationCommitted', (info) => this.#noteDocument(info));
    context.on<{ type: string }>('script.realmCreated', ({ type }) => {
      this.missesWorker ||= this.isFirefox && /^(service|shared)-worker$/.test(type);
    });
    await context.subscribe(...EVENTS.map((name) => `network.${name}`), 'script.realmCreated');
  }

  get isBusy(): boolean {
    return this.#ofOpenWindows().length > 0;
  }

  get isLoading(): boolean {
    return this.#ofOpenWindows().some(({ navigation, status }) => navigation !== null && status === undefined);
  }

  #ofOpenWindows(): Source[] {
    const { places } = this.context.connection;
    return [...this.inFlight.values()].filter(({ context }) => places.has(context ?? ''));
  }

  headersOf(window: string, frameUrl?: string): Headers | undefined {
    const withoutFragment = (url = ''): string => url.replace(/#.*/, '');
    const isWanted = (id: string): boolean => {
      const place = this.context.connection.places.get(id);
      if (frameUrl === undefined) return id === window;
      return place?.window === window && withoutFragment(place.url) === withoutFragment(frameUrl);
    };
    const [, navigation = ''] = [...this.#navigationsByPlace].findLast(([id]) => isWanted(id)) ?? [];
    return this.#headersByNavigation.get(navigation);
  }

  #noteSent({ context, navigation, redirectCount, request: { request, url } }: Exchange): void {
    // A request that goes out again with a password is still one request.
    if (this.inFlight.get(request)?.redirectCount === redirectCount) return;
    const status = this.#earlyStatuses.get(`${request} ${redirectCount}`);
    this.addRequest(request, url, { context, navigation, redirectCount, status });
  }

  #noteAnswer({ navigation, redirectCount, request, response: { status, headers } }: Answered): void {
    if (navigation !== null) rememberDocument(this.#headersByNavigation, navigation, readHeaders(headers));
    const source = this.inFlight.get(request.request);
    if (source?.redirectCount === redirectCount) source.status = status;
    else rememberDocument(this.#earlyStatuses, `${request.request} ${redirectCount}`, status);
  }

  /** The status counts only now, since a demand for a password may yet have been met. */
  #noteEnd({ request: { request }, redirectCount }: Exchange, errorText?: string): void {
    const { status = 0, redirectCount: latest } = this.inFlight.get(request) ?? {};
    if (latest !== redirectCount) return;
    const isExpected = this.blocked.delete(request) || errorText === undefined || GIVEN_UP.test(errorText);
    if (status >= 400) this.addFailure(request, `status ${status}`);
    else if (!isExpected) this.addFailure(request, errorText);
    this.inFlight.delete(request);
  }

  #noteDocument({ context, navigation }: NavigationInfo): void {
    rememberDocument(this.#navigationsByPlace, context, navigation ?? '');
    // Chromium says nothing more of a request whose page has gone.
    if (this.isFirefox) return;
    for (const [id, request] of this.inFlight)
      if (request.context === context && request.navigation !== navigation) this.inFlight.delete(id);
  }
}
