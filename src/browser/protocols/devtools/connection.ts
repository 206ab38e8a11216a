import { once } from 'node:events';
import { type IncomingMessage, get } from 'node:http';
import { json } from 'node:stream/consumers';
import type { WebSocket } from 'ws';
import { Channel, type Listener, Refusal } from '../common/channel.js';
import type { EventName, EventOf, MethodName, ParametersOf, ResultOf } from './messages.js';

/** What a worker is told as well as a window, since it makes requests and throws errors of its own. */
const FOR_WORKERS_TOO = /^(Network\.|Fetch\.|Runtime\.enable|Target\.setAutoAttach)/;
const PAUSED_AT_START = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true };

/** The URL of the socket of a browser that listens at this address. */
export async function socketUrlAt(address: string): Promise<string> {
  const url = `http://${address.replace('localhost', '127.0.0.1')}/json/version`;
  const [response] = (await once(get(url, { agent: false }), 'response')) as [IncomingMessage];
  return ((await json(response)) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl;
}

/** A connection to Chromium's DevTools protocol, with a session for each window. A window's id is its W3C handle. */
export class Connection {
  /** Sessions by window handle, oldest first. */
  readonly windows = new Map<string, string>();
  /** The type of each worker, by its session. */
  readonly workers = new Map<string, string>();
  /** What each window is told before it runs any script. */
  readonly #setUps = new Map<string, [method: MethodName, parameters: object]>();
  readonly #channel: Channel;

  constructor(socket: WebSocket) {
    this.#channel = new Channel(socket);
    this.on('Target.attachedToTarget', (attachment) => this.#attach(attachment));
    this.on('Target.detachedFromTarget', ({ sessionId, targetId = '' }) => {
      this.windows.delete(targetId);
      this.workers.delete(sessionId);
      this.#channel.abandon(sessionId, new Refusal('The window is closed'));
    });
  }

  send<Method extends MethodName>(
    method: Method,
    parameters: ParametersOf<Method>,
    session?: string,
  ): Promise<ResultOf<Method>> {
    return this.#channel.send(method, parameters, session);
  }

  /** Sends a command whose window or request may be gone by the time that it arrives. */
  tell<Method extends MethodName>(method: Method, parameters: ParametersOf<Method>, session?: string): void {
    this.#channel.tell(method, parameters, session);
  }

  /** Gives the function that stops listening. */
  on<Name extends EventName>(event: Name, listener: Listener<EventOf<Name>>): () => void {
    return this.#channel.on(event, listener);
  }

  /** The listener is called only if the browser is the one that closes the connection. */
  onClose(listener: () => void): void {
    this.#channel.onClose = listener;
  }

  close(): void {
    this.#channel.close();
  }

  /** Attaches to every window, present and future. A new one stays paused until it has been set up. */
  async watchWindows(): Promise<void> {
    // The browser holds a new service worker back too, and only a session with it can let it start.
    const filter = [{ type: 'page' }, { type: 'service_worker' }, { type: 'shared_worker' }];
    await this.send('Target.setAutoAttach', { ...PAUSED_AT_START, filter });
  }

  /** Attaches to the workers that belong to one page, too. */
  watchPageWorkers(): Promise<void> {
    return this.inEveryWindow('Target.setAutoAttach', { ...PAUSED_AT_START, filter: [{ type: 'worker' }] });
  }

  #attach({ sessionId, targetInfo: { type, targetId } }: EventOf<'Target.attachedToTarget'>): void {
    if (type === 'page') this.windows.set(targetId, sessionId);
    else this.workers.set(sessionId, type);
    for (const [method, parameters] of this.#setUps.values())
      if (type === 'page' || FOR_WORKERS_TOO.test(method)) this.#channel.tell(method, parameters, sessionId);
    this.tell('Runtime.runIfWaitingForDebugger', {}, sessionId);
  }

  /** Sends a command to every window, and later to each new one. A later call with the same key replaces the earlier. */
  async inEveryWindow<Method extends MethodName>(
    method: Method,
    parameters: ParametersOf<Method>,
    key: string = method,
  ): Promise<void> {
    this.#setUps.set(key, [method, parameters]);
    // A worker that is asleep does not answer, so none is waited for.
    if (FOR_WORKERS_TOO.test(method)) for (const session of this.workers.keys()) this.tell(method, parameters, session);
    const windows = [...this.windows];
    const results = await Promise.allSettled(windows.map(([, session]) => this.send(method, parameters, session)));
    for (const [index, [handle]] of windows.entries()) {
      const result = results[index];
      // A window that has closed in the meantime needs no setting up.
      if (result?.status !== 'rejected' || !this.windows.has(handle)) continue;
      this.#setUps.delete(key);
      throw result.reason;
    }
  }

  isSetUp(method: MethodName): boolean {
    return this.#setUps.has(method);
  }

  /** The handle of the window that an event came from. */
  windowOf(session: string): string {
    return [...this.windows].find(([, other]) => other === session)?.[0] ?? '';
  }

  forgetSetUps(): void {
    this.#setUps.clear();
  }
}
