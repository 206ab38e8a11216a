import { urlMatches } from '../../../language/urls.js';
import { type Credentials, type Network, PROXY, type RequestRule } from '../abilities.js';
import type { BrowserContext } from './context.js';

interface PausedRequest {
  requestId: string;
  request: { url: string; headers: Record<string, string> };
}

interface Challenge {
  requestId: string;
  authChallenge: { origin: string; source?: string };
}

interface Cookie {
  name: string;
  domain: string;
  path: string;
  session: boolean;
  partitionKey?: object;
}

/** Steps between the browser and its servers. Until a rule or a password asks for it, no request passes through. */
export class DevToolsNetwork implements Network {
  readonly #rules: RequestRule[] = [];
  readonly #headers = new Map<string, string>();
  readonly #credentials = new Map<string, Credentials>();
  readonly #challenged = new Set<string>();
  #isIntercepting = false;

  constructor(private readonly context: BrowserContext) {}

  async addCredentials(origin: string, credentials: Credentials): Promise<void> {
    this.#credentials.set(origin, credentials);
    await this.#intercept();
  }

  async addRule(rule: RequestRule): Promise<void> {
    this.#rules.unshift(rule);
    await this.#intercept();
    await this.context.setUpWindows('Network.enable');
    await this.context.setUpWindows('Network.setCacheDisabled', { cacheDisabled: true });
  }

  async addHeader(name: string, value: string): Promise<void> {
    const headers = Object.fromEntries(new Map(this.#headers).set(name.toLowerCase(), value));
    await this.context.setUpWindows('Network.enable');
    await this.context.setUpWindows('Network.setExtraHTTPHeaders', { headers });
    this.#headers.set(name.toLowerCase(), value);
  }

  async dropSessionCookies(): Promise<void> {
    const { cookies } = await this.context.sendToBrowser<{ cookies: Cookie[] }>('Storage.getCookies');
    for (const { name, domain, path, partitionKey } of cookies.filter(({ session }) => session)) {
      await this.context.sendToWindow('Network.deleteCookies', { name, domain, path, partitionKey });
    }
  }

  async #intercept(): Promise<void> {
    if (this.#isIntercepting) return;
    this.#isIntercepting = true;
    this.context.on<PausedRequest>('Fetch.requestPaused', (paused, session) => this.#route(paused, session));
    this.context.on<Challenge>('Fetch.authRequired', (challenge, session) => this.#signIn(challenge, session));
    await this.context.setUpWindows('Fetch.enable', { handleAuthRequests: true });
  }

  #route({ requestId, request }: PausedRequest, session: string): void {
    const rule = this.#rules.find(({ pattern }) => urlMatches(pattern, request.url));
    if (!rule) return this.context.connection.tell('Fetch.continueRequest', { requestId }, session);
    if (!rule.response) {
      return this.context.connection.tell('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }, session);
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
    this.context.connection.tell(
      'Fetch.fulfillRequest',
      { requestId, responseCode: 200, responseHeaders, body },
      session,
    );
  }

  #signIn({ requestId, authChallenge }: Challenge, session: string): void {
    const owner = authChallenge.source === 'Proxy' ? PROXY : authChallenge.origin;
    const credentials = this.#credentials.get(owner);
    // A second challenge means that the password was wrong.
    const isRefused = this.#challenged.has(owner + requestId);
    this.#challenged.add(owner + requestId);
    const authChallengeResponse =
      credentials && !isRefused ? { response: 'ProvideCredentials', ...credentials } : { response: 'CancelAuth' };
    this.context.connection.tell('Fetch.continueWithAuth', { requestId, authChallengeResponse }, session);
  }
}
