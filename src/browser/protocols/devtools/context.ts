import { CommandError, WINDOW_CLOSED } from '../../../language/errors.js';
import type { DriverLink } from '../../link/driver-link.js';
import type { Listener } from '../common/channel.js';
import type { Connection } from './connection.js';
import type { EventName, EventOf, MethodName, ParametersOf, ResultOf } from './messages.js';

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

  sendToBrowser<Method extends MethodName>(
    method: Method,
    parameters: ParametersOf<Method>,
  ): Promise<ResultOf<Method>> {
    const { connection, link, browserContextId } = this;
    return link.lifeline.within(connection.send(method, { ...parameters, browserContextId }));
  }

  sendToWindow<Method extends MethodName>(
    method: Method,
    parameters: ParametersOf<Method>,
    milliseconds?: number,
  ): Promise<ResultOf<Method>> {
    const { connection, link, selectedSession } = this;
    if (selectedSession === undefined) return Promise.reject(link.lifeline.loss ?? new CommandError(WINDOW_CLOSED));
    return link.lifeline.within(connection.send(method, parameters, selectedSession), milliseconds);
  }

  /** Sends a command to every window, and later to each new one. */
  setUpWindows<Method extends MethodName>(
    method: Method,
    parameters: ParametersOf<Method>,
    key?: string,
  ): Promise<void> {
    return this.link.lifeline.within(this.connection.inEveryWindow(method, parameters, key));
  }

  /** Like `setUpWindows`, for a command that the workers of a page must get too. */
  async setUpWithWorkers<Method extends MethodName>(method: Method, parameters: ParametersOf<Method>): Promise<void> {
    await this.setUpWindows(method, parameters);
    await this.link.lifeline.within(this.connection.watchPageWorkers());
  }

  /** Listens for as long as this context lasts. */
  on<Name extends EventName>(event: Name, listener: Listener<EventOf<Name>>): void {
    this.#stopListening.push(this.connection.on(event, listener));
  }

  stopListening(): void {
    for (const stop of this.#stopListening) stop();
  }
}
