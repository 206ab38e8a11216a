import { type Credentials, type Network, PROXY, type RequestRule } from '../abilities.js';
import { Gate, type Headers } from '../common/gate.js';
import type { UserContext } from './context.js';
import { type Answered, type Exchange, readHeaders, writeHeaders } from './requests.js';

const PROXY_WANTS_PASSWORD = 407;

interface Cookie {
  name: string;
  domain: string;
  path: string;
  expiry?: number;
}

/** Steps between the browser and its servers. Until a rule asks for it, only demands for a password pass through. */
export class BidiNetwork implements Network {
  /** The ids of the requests that a rule has made fail. */
  readonly blocked = new Set<string>();
  readonly #gate = new Gate();
  readonly #intercepted = new Set<string>();
  #headers: Headers = {};

  constructor(private readonly context: UserContext) {
    context.on<Exchange>('network.beforeRequestSent', (sent) => sent.isBlocked && this.#route(sent));
    context.on<Answered>('network.authRequired', (challenge) => challenge.isBlocked && this.#signIn(challenge));
  }

  /** Left alone, Firefox would ask a person for the password, and the load would never end. */
  answerChallenges(): Promise<void> {
    return this.#intercept('authRequired');
  }

  async addCredentials(origin: string, credentials: Credentials): Promise<void> {
    this.#gate.credentials.set(origin, credentials);
    await this.answerChallenges();
  }

  async addRule(rule: RequestRule): Promise<void> {
    const { context } = this;
    this.#gate.addRule(rule);
    await this.#intercept('beforeRequestSent');
    await context.send('network.setCacheBehavior', { cacheBehavior: 'bypass' });
    context.atEnd(() => context.connection.tell('network.setCacheBehavior', { cacheBehavior: 'default' }));
  }

  async addHeader(name: string, value: string): Promise<void> {
    const headers = { ...this.#headers, [name.toLowerCase()]: value };
    await this.context.setUp('add a header', 'network.setExtraHeaders', { headers: writeHeaders(headers) });
    this.#headers = headers;
  }

  async dropSessionCookies(): Promise<void> {
    const { context } = this;
    const partition = { type: 'storageKey', userContext: context.id };
    const { cookies } = await context.send<{ cookies: Cookie[] }>('storage.getCookies', { partition });
    for (const { name, domain, path } of cookies.filter(({ expiry }) => expiry === undefined))
      await context.send('storage.deleteCookies', { filter: { name, domain, path }, partition });
  }

  async #intercept(phase: 'authRequired' | 'beforeRequestSent'): Promise<void> {
    const { context } = this;
    if (this.#intercepted.has(phase)) return;
    this.#intercepted.add(phase);
    await context.subscribe(`network.${phase}`);
    const { intercept } = await context.send<{ intercept: string }>('network.addIntercept', { phases: [phase] });
    context.atEnd(() => context.connection.tell('network.removeIntercept', { intercept }));
  }

  #route({ request: { request, url, headers } }: Exchange): void {
    const { connection } = this.context;
    const ruling = this.#gate.ruleOn(url, readHeaders(headers));
    if (ruling === 'pass') return connection.tell('network.continueRequest', { request });
    if (ruling === 'block') {
      this.blocked.add(request);
      return connection.tell('network.failRequest', { request });
    }
    const body = { type: 'base64', value: Buffer.from(ruling.body).toString('base64') };
    const response = { statusCode: 200, reasonPhrase: 'OK', headers: writeHeaders(ruling.headers), body };
    connection.tell('network.provideResponse', { request, ...response });
  }

  #signIn({ request: { request, url }, response }: Answered): void {
    const owner = response.status === PROXY_WANTS_PASSWORD ? PROXY : new URL(url).origin;
    const credentials = this.#gate.answerChallenge(owner, {
      requestId: request,
      url,
      realm: response.authChallenges?.[0]?.realm,
    });
    const answer = credentials
      ? { action: 'provideCredentials', credentials: { type: 'password', ...credentials } }
      : { action: 'cancel' };
    this.context.connection.tell('network.continueWithAuth', { request, ...answer });
  }
}
