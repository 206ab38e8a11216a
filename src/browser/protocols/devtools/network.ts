import type { Protocol } from 'devtools-protocol';
import { type Credentials, type Network, PROXY, type RequestRule } from '../abilities.js';
import { Gate, withLowerCaseNames } from '../common/gate.js';
import type { BrowserContext } from './context.js';
import type { EventOf } from './messages.js';

/** Steps between the browser and its servers. Until a rule or a password asks for it, no request passes through. */
export class DevToolsNetwork implements Network {
  readonly #gate = new Gate();
  readonly #headers = new Map<string, string>();
  #isIntercepting = false;

  constructor(private readonly context: BrowserContext) {}

  async addCredentials(origin: string, credentials: Credentials): Promise<void> {
    this.#gate.credentials.set(origin, credentials);
    await this.#intercept();
  }

  async addRule(rule: RequestRule): Promise<void> {
    this.#gate.addRule(rule);
    await this.#intercept();
    await this.context.setUpWindows('Network.enable', {});
    await this.context.setUpWindows('Network.setCacheDisabled', { cacheDisabled: true });
  }

  async addHeader(name: string, value: string): Promise<void> {
    const headers = Object.fromEntries(new Map(this.#headers).set(name.toLowerCase(), value));
    await this.context.setUpWindows('Network.enable', {});
    await this.context.setUpWithWorkers('Network.setExtraHTTPHeaders', { headers });
    this.#headers.set(name.toLowerCase(), value);
  }

  async dropSessionCookies(): Promise<void> {
    const { cookies } = await this.context.sendToBrowser('Storage.getCookies', {});
    for (const { name, domain, path, partitionKey } of cookies.filter(({ session }) => session)) {
      await this.context.sendToWindow('Network.deleteCookies', { name, domain, path, partitionKey });
    }
  }

  async #intercept(): Promise<void> {
    if (this.#isIntercepting) return;
    this.#isIntercepting = true;
    this.context.on('Fetch.requestPaused', (paused, session) => this.#route(paused, session));
    this.context.on('Fetch.authRequired', (challenge, session) => this.#signIn(challenge, session));
    await this.context.setUpWindows('Fetch.enable', { handleAuthRequests: true });
  }

  #route({ requestId, request }: EventOf<'Fetch.requestPaused'>, session: string): void {
    const { connection } = this.context;
    const ruling = this.#gate.ruleOn(request.url, withLowerCaseNames(request.headers));
    if (ruling === 'pass') return connection.tell('Fetch.continueRequest', { requestId }, session);
    if (ruling === 'block')
      return connection.tell('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }, session);
    const responseHeaders = Object.entries(ruling.headers).map(([name, value]) => ({ name, value }));
    const body = Buffer.from(ruling.body).toString('base64');
    connection.tell('Fetch.fulfillRequest', { requestId, responseCode: 200, responseHeaders, body }, session);
  }

  #signIn({ requestId, request, authChallenge }: EventOf<'Fetch.authRequired'>, session: string): void {
    const owner = authChallenge.source === 'Proxy' ? PROXY : authChallenge.origin;
    const credentials = this.#gate.answerChallenge(owner, { requestId, url: request.url, realm: authChallenge.realm });
    const authChallengeResponse: Protocol.Fetch.AuthChallengeResponse = credentials
      ? { response: 'ProvideCredentials', ...credentials }
      : { response: 'CancelAuth' };
    this.context.connection.tell('Fetch.continueWithAuth', { requestId, authChallengeResponse }, session);
  }
}
