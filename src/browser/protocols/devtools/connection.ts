import { once } from 'node:events';
import { type IncomingMessage, get } from 'node:http';
import { json } from 'node:stream/consumers';
import type { WebSocket } from 'ws';
import { BrowserLost } from '../../errors.js';
import { Socket } from '../../libraries.js';

const HANDSHAKE_MILLISECONDS = 5000;

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  sessionId?: string;
  result?: unknown;
  error?: { message: string };
}

interface Waiting {
  session?: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Attachment {
  sessionId: string;
  targetInfo: { targetId: string; type: string; browserContextId?: string };
}

export type Listener<Parameters> = (parameters: Parameters, session: string) => void;

export class DevToolsError extends Error {}

/** A connection to Chromium's DevTools protocol, with a session for each window. A window's id is its W3C handle. */
export class Connection {
  /** Called when the browser closes the connection. */
  onClose: () => void = () => {};
  /** Sessions by window handle, oldest first. */
  readonly windows = new Map<string, string>();
  readonly #waiting = new Map<number, Waiting>();
  readonly #listeners = new Map<string, Set<Listener<never>>>();
  /** What each window is told before it runs any script, by method. A later call of a method replaces it. */
  readonly #setUps = new Map<string, (session: string) => Promise<unknown>>();
  #lastId = 0;

  static async openLocal(address: string): Promise<Connection> {
    const url = `http://${address.replace('localhost', '127.0.0.1')}/json/version`;
    const [response] = (await once(get(url, { agent: false }), 'response')) as [IncomingMessage];
    return Connection.open(((await json(response)) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl);
  }

  static async open(url: string): Promise<Connection> {
    const socket = new Socket(url, {
      perMessageDeflate: false,
      handshakeTimeout: HANDSHAKE_MILLISECONDS,
      maxPayload: 0,
    });
    await once(socket, 'open');
    return new Connection(socket);
  }

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => this.#receive(JSON.parse(data.toString()) as Message));
    socket.on('error', () => {});
    socket.on('close', () => {
      this.onClose();
      this.#rejectWaiting(() => true, new BrowserLost('The browser ended unexpectedly'));
    });
    this.on<Attachment>('Target.attachedToTarget', (attachment) => this.#attach(attachment));
    this.on<{ sessionId: string; targetId: string }>('Target.detachedFromTarget', ({ sessionId, targetId }) => {
      this.windows.delete(targetId);
      this.#rejectWaiting(({ session }) => session === sessionId, new DevToolsError('The window is closed'));
    });
  }

  /** Attaches to every window, present and future. A new one stays paused until it has been set up. */
  async watchWindows(): Promise<void> {
    // The browser holds a new service worker back too, and only a session with it can let it start.
    const filter = [{ type: 'page' }, { type: 'service_worker' }, { type: 'shared_worker' }];
    await this.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: true, flatten: true, filter });
  }

  #attach({ sessionId, targetInfo }: Attachment): void {
    if (targetInfo.type === 'page') {
      this.windows.set(targetInfo.targetId, sessionId);
      for (const setUp of this.#setUps.values()) setUp(sessionId).catch(() => {});
    }
    this.tell('Runtime.runIfWaitingForDebugger', {}, sessionId);
  }

  /** Sends a command to every window, and later to each new one. */
  async inEveryWindow(method: string, parameters: object = {}): Promise<void> {
    const setUp = (session: string): Promise<unknown> => this.send(method, parameters, session);
    this.#setUps.set(method, setUp);
    const windows = [...this.windows];
    const results = await Promise.allSettled(windows.map(([, session]) => setUp(session)));
    for (const [index, [handle]] of windows.entries()) {
      const result = results[index];
      // A window that has closed in the meantime needs no setting up.
      if (result?.status !== 'rejected' || !this.windows.has(handle)) continue;
      this.#setUps.delete(method);
      throw result.reason;
    }
  }

  isSetUp(method: string): boolean {
    return this.#setUps.has(method);
  }

  /** The handle of the window that an event came from. */
  windowOf(session: string): string {
    return [...this.windows].find(([, other]) => other === session)?.[0] ?? '';
  }

  forgetSetUps(): void {
    this.#setUps.clear();
  }

  send<Result = unknown>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.socket.readyState !== Socket.OPEN) throw new BrowserLost('The browser ended unexpectedly');
      this.#waiting.set(++this.#lastId, { session: sessionId, resolve, reject });
      this.socket.send(JSON.stringify({ id: this.#lastId, method, params, sessionId }));
    });
  }

  /** Sends a command whose window or request may be gone by the time that it arrives. */
  tell(method: string, params: object = {}, sessionId?: string): void {
    this.send(method, params, sessionId).catch(() => {});
  }

  /** Gives the function that stops listening. */
  on<Parameters>(event: string, listener: Listener<Parameters>): () => void {
    const listeners = this.#listeners.get(event) ?? new Set();
    this.#listeners.set(event, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  close(): void {
    this.onClose = () => {};
    this.socket.terminate();
  }

  #receive({ id, method = '', params, sessionId = '', result, error }: Message): void {
    if (id === undefined)
      return this.#listeners.get(method)?.forEach((listener) => listener(params as never, sessionId));
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (error) waiting?.reject(new DevToolsError(error.message));
    else waiting?.resolve(result);
  }

  #rejectWaiting(isAffected: (waiting: Waiting) => boolean, error: Error): void {
    for (const [id, waiting] of this.#waiting) {
      if (isAffected(waiting) && this.#waiting.delete(id)) waiting.reject(error);
    }
  }
}
