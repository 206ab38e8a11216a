import { CommandError, Unsupported, WINDOW_CLOSED } from '../../../language/errors.js';
import type { DriverLink } from '../../link/driver-link.js';
import { type Listener, Refusal } from '../common/channel.js';
import { NEEDS } from '../needs.js';
import type { Connection } from './connection.js';

/** The id of the user context that a browser starts with. */
export const FIRST_CONTEXT = 'default';

export function isRefused(error: unknown, ...codes: string[]): boolean {
  return error instanceof Refusal && codes.includes(error.code ?? '');
}

/** One user context, which is a profile within the browser, as the abilities see it. Nothing sent through it waits for ever. */
export class UserContext {
  readonly #cleanUps: (() => void)[] = [];

  constructor(
    readonly connection: Connection,
    readonly link: DriverLink,
    readonly id = FIRST_CONTEXT,
  ) {}

  /** The handle of the selected window, while that is open. */
  get selectedWindow(): string | undefined {
    const { window } = this.link.selection;
    return this.connection.places.has(window) ? window : undefined;
  }

  send<Result = unknown>(method: string, parameters: object = {}, milliseconds?: number): Promise<Result> {
    return this.link.lifeline.within(this.connection.send<Result>(method, parameters), milliseconds);
  }

  sendToWindow<Result = unknown>(method: string, parameters: object = {}, milliseconds?: number): Promise<Result> {
    const { link, selectedWindow } = this;
    if (selectedWindow === undefined) return Promise.reject(link.lifeline.loss ?? new CommandError(WINDOW_CLOSED));
    return this.send<Result>(method, { ...parameters, context: selectedWindow }, milliseconds);
  }

  /**
   * Sends a command that holds for every window, present and future.
   * @param purpose Completes "This browser cannot …", since each browser has only a part of the standard.
   */
  async setUp<Result = unknown>(purpose: string, method: string, parameters: object): Promise<Result> {
    try {
      return await this.send<Result>(method, { ...parameters, userContexts: [this.id] });
    } catch (error) {
      const isLacking = isRefused(error, 'unknown command', 'unsupported operation');
      throw isLacking ? new Unsupported(NEEDS.notOffered(purpose)) : error;
    }
  }

  /** Asks for events for as long as this context lasts. */
  async subscribe(...events: string[]): Promise<void> {
    const { subscription } = await this.send<{ subscription: string }>('session.subscribe', { events });
    this.atEnd(() => this.connection.tell('session.unsubscribe', { subscriptions: [subscription] }));
  }

  /** Listens for as long as this context lasts. */
  on<Parameters>(event: string, listener: Listener<Parameters>): void {
    this.atEnd(this.connection.on(event, listener));
  }

  atEnd(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  end(): void {
    for (const cleanUp of this.#cleanUps) cleanUp();
  }
}
