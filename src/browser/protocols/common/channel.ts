import { once } from 'node:events';
import type { WebSocket } from 'ws';
import { BrowserLost } from '../../errors.js';
import { Socket } from '../../libraries.js';
import type { Route } from '../../link/route.js';

const HANDSHAKE_MILLISECONDS = 5000;

/** DevTools and BiDi differ only in how they write an error, and in that DevTools has sessions. */
interface Message {
  id?: number | null;
  method?: string;
  params?: unknown;
  sessionId?: string;
  result?: unknown;
  error?: { message: string } | string;
  message?: string;
}

interface Waiting {
  session?: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export type Listener<Parameters> = (parameters: Parameters, session: string) => void;

/** The browser's answer to a command that it could not carry out. */
export class Refusal extends Error {
  /** @param code BiDi's kind of error, such as `unknown command`. */
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export async function openSocket(url: string, route?: Route): Promise<WebSocket> {
  const socket = new Socket(url, {
    agent: await route?.agentForSocket(url),
    perMessageDeflate: false,
    handshakeTimeout: HANDSHAKE_MILLISECONDS,
    maxPayload: 0,
  });
  await once(socket, 'open');
  return socket;
}

/** Numbered commands, their answers, and events, as JSON over a WebSocket. */
export class Channel {
  /** Called when the browser closes the connection. */
  onClose: () => void = () => {};
  readonly #waiting = new Map<number, Waiting>();
  readonly #listeners = new Map<string, Set<Listener<never>>>();
  #lastId = 0;

  constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => this.#receive(JSON.parse(data.toString()) as Message));
    socket.on('error', () => {});
    socket.on('close', () => {
      this.onClose();
      for (const { reject } of this.#waiting.values()) reject(new BrowserLost('The browser ended unexpectedly'));
    });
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

  /** The commands that were sent to this session will get no answer. */
  abandon(session: string, error: Error): void {
    for (const [id, waiting] of this.#waiting) {
      if (waiting.session === session && this.#waiting.delete(id)) waiting.reject(error);
    }
  }

  #receive({ id, method = '', params, sessionId = '', result, error, message = '' }: Message): void {
    if (typeof id !== 'number')
      return this.#listeners.get(method)?.forEach((listener) => listener(params as never, sessionId));
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (error === undefined) waiting?.resolve(result);
    else waiting?.reject(typeof error === 'string' ? new Refusal(message, error) : new Refusal(error.message));
  }
}
