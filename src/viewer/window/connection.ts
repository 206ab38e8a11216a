import type { Call, Message, State, Workspace } from '../../workbench/workspace-api.js';

const RETRY_MILLISECONDS = 1500;
export const GONE = "selenese does not answer. If it has ended, start 'selenese ui' again, and open its new address";

export type Calls = {
  [Name in keyof Workspace]: (...values: Parameters<Workspace[Name]>) => Promise<Awaited<ReturnType<Workspace[Name]>>>;
};

/** The link to the workspace. It connects again by itself, so a tunnel that drops for a moment loses nothing. */
export class Connection {
  state?: State;
  isLost = false;
  onChange = (): void => {};
  readonly calls = new Proxy({} as Calls, {
    get:
      (_, name: keyof Workspace) =>
      (...values: unknown[]) =>
        this.#call(name, values),
  });
  #socket = this.#connect();
  #lastId = 0;
  readonly #waiting = new Map<number | undefined, (reply: Message) => void>();

  #connect(): WebSocket {
    const socket = new WebSocket(`ws://${location.host}/${location.search}`);
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data as string) as Message);
    socket.onclose = () => {
      this.isLost = true;
      for (const settle of this.#waiting.values()) settle({ error: GONE });
      this.#waiting.clear();
      this.onChange();
      setTimeout(() => (this.#socket = this.#connect()), RETRY_MILLISECONDS);
    };
    return socket;
  }

  #receive(message: Message): void {
    this.#waiting.get(message.id)?.(message);
    this.#waiting.delete(message.id);
    if (!message.state) return;
    const parts = Object.entries(message.state).map(([name, part]) => [name, part ?? undefined]);
    this.state = { ...this.state, ...Object.fromEntries(parts) } as State;
    this.isLost = false;
    this.onChange();
  }

  #call(name: keyof Workspace, values: unknown[]): Promise<unknown> {
    if (this.#socket.readyState !== WebSocket.OPEN) return Promise.reject(new Error(GONE));
    const call: Call = { id: ++this.#lastId, name, values };
    this.#socket.send(JSON.stringify(call));
    return new Promise((resolve, reject) =>
      this.#waiting.set(call.id, ({ result, error }) =>
        error === undefined ? resolve(result) : reject(new Error(error)),
      ),
    );
  }
}
