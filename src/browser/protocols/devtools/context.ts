import { CommandError, WINDOW_CLOSED } from '../../../language/errors.js';
import type { DriverLink } from '../../link/driver-link.js';
import type { Listener } from '../common/channel.js';
import type { Connection } from './connection.js';

/** One browser context, as the abilities see it. Nothing that is sent through it waits for ever. */
export class BrowserContext {
  readonly #stopListening: (() => void)[] = [];

  /** @param browserContextId Left out for the context that the browser started with. */
  constructor(
    readonly connection: Connection,
    readonly link: DriverLink,
    readonly browserContextId?: string,
  ) {}

  /** The session of the selected window, while that is open. */
  get selectedSession(): string | undefined {
    return this.connection.windows.get(this.link.selection.window);
  }

  sendToBrowser<Result = unknown>(method: string, parameters: object = {}): Promise<Result> {
    const { connection, link, browserContextId } = this;
    return link.lifeline.within(connection.send<Result>(method, { ...parameters, browserContextId }));
  }

  sendToWindow<Result = unknown>(method: string, parameters?: object, milliseconds?: number): Promise<Result> {
    const { connection, link, selectedSession } = this;
    if (selectedSession === undefined) return Promise.reject(link.lifeline.loss ?? new CommandError(WINDOW_CLOSED));
    return link.lifeline.within(connection.send<Result>(method, parameters, selectedSession), milliseconds);
  }

  /** Sends a command to every window, and later to each new one. */
  setUpWindows(method: string, parameters?: object, key?: string): Promise<void> {
    return this.link.lifeline.within(this.connection.inEveryWindow(method, parameters, key));
  }

  /** Like `setUpWindows`, for a command that the workers of a page must get too. */
  async setUpWithWorkers(method: string, parameters?: object): Promise<void> {
    await this.setUpWindows(method, parameters);
    await this.link.lifeline.within(this.connection.watchPageWorkers());
  }

  /** Listens for as long as this context lasts. */
  on<Parameters>(event: string, listener: Listener<Parameters>): void {
    this.#stopListening.push(this.connection.on(event, listener));
  }

  stopListening(): void {
    for (const stop of this.#stopListening) stop();
  }
}
