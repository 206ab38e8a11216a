import { urlMatches } from '../language/urls.js';
import type { DevTools } from './devtools.js';

export interface Credentials {
  username: string;
  password: string;
}

interface PausedRequest {
  requestId: string;
  request: { url: string; headers: Record<string, string> };
}

interface Challenge {
  requestId: string;
  authChallenge: { origin: string; source?: string };
}

/** Answers a request in the server's place: with a body, or with a network error. */
interface Rule {
  pattern: string;
  response?: { body: string; contentType: string };
}

/** The key under which a proxy's credentials are kept. */
export const PROXY = 'proxy';

/** Steps between the browser and its servers. Until a rule or a password asks for it, no request passes through. */
export class Network {
  readonly #rules: Rule[] = [];
  readonly #headers = new Map<string, string>();
  readonly #credentials = new Map<string, Credentials>();
  readonly #challenged = new Set<string>();
  #stopListening: (() => void)[] = [];

  constructor(private readonly devtools: DevTools) {}

  /** @param origin Such as `https://example.com`, or `PROXY`. No other server gets these credentials. */
  async addCredentials(origin: string, credentials: Credentials): Promise<void> {
    this.#credentials.set(origin, credentials);
    await this.#intercept();
  }

  /** A later rule wins over an earlier one. */
  async addRule(rule: Rule): Promise<void> {
    this.#rules.unshift(rule);
    await this.#intercept();
    await this.devtools.inEveryWindow('Network.enable');
    await this.devtools.inEveryWindow('Network.setCacheDisabled', { cacheDisabled: true });
  }

  async addHeader(name: string, value: string): Promise<void> {
    const headers = Object.fromEntries(new Map(this.#headers).set(name.toLowerCase(), value));
    await this.devtools.inEveryWindow('Network.enable');
    await this.devtools.inEveryWindow('Network.setExtraHTTPHeaders', { headers });
    this.#headers.set(name.toLowerCase(), value);
  }

  stop(): void {
    for (const stopListening of this.#stopListening) stopListening();
  }

  async #intercept(): Promise<void> {
    if (this.#stopListening.length > 0) return;
    this.#stopListening = [
      this.devtools.on<PausedRequest>('Fetch.requestPaused', (paused, session) => this.#route(paused, session)),
      this.devtools.on<Challenge>('Fetch.authRequired', (challenge, session) => this.#signIn(challenge, session)),
    ];
    await this.devtools.inEveryWindow('Fetch.enable', { handleAuthRequests: true });
  }

  #route({ requestId, request }: PausedRequest, session: string): void {
    const rule = this.#rules.find(({ pattern }) => urlMatches(pattern, request.url));
    if (!rule) return this.devtools.tell('Fetch.continueRequest', { requestId }, session);
    if (!rule.response) {
      return this.devtools.tell('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }, session);
    }
    const headers = {
      'content-type': `${rule.response.contentType}; charset=utf-8`,
      'access-control-allow-origin': request.headers.Origin ?? '*',
      'access-control-allow-credentials': 'true',
      'access-control-allow-headers': request.headers['Access-Control-Request-Headers'] ?? '*',
      'access-control-allow-methods': request.headers['Access-Control-Request-Method'] ?? '*',
    };
    const responseHeaders = Object.entries(headers).map(([name, value]) => ({ name, value }));
    const body = Buffer.from(rule.response.body).toString('base64');
    this.devtools.tell('Fetch.fulfillRequest', { requestId, responseCode: 200, responseHeaders, body }, session);
  }

  #signIn({ requestId, authChallenge }: Challenge, session: string): void {
    const owner = authChallenge.source === 'Proxy' ? PROXY : authChallenge.origin;
    const credentials = this.#credentials.get(owner);
    // A second challenge means that the password was wrong.
    const isRefused = this.#challenged.has(owner + requestId);
    this.#challenged.add(owner + requestId);
    const authChallengeResponse =
      credentials && !isRefused ? { response: 'ProvideCredentials', ...credentials } : { response: 'CancelAuth' };
    this.devtools.tell('Fetch.continueWithAuth', { requestId, authChallengeResponse }, session);
  }
}
