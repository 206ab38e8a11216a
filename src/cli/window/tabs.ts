import type { WebSocket } from 'ws';
import { InputError } from '../../language/errors.js';
import type { Call, Message, State } from '../../workbench/workspace-api.js';
import { wordingOfError } from '../../workbench/workspace/wording.js';
import type { OpenWorkspace } from '../../workbench/workspace/workspace.js';

/** A run changes the state at every row, and nobody reads that fast. */
const PUSH_MILLISECONDS = 60;

/** Passes the calls of each open tab to the workspace, and sends all of them the same state. */
export class Tabs {
  /** Each with the JSON of the parts of the state that it has. */
  readonly #tabs = new Map<WebSocket, Map<string, string>>();
  #timer?: NodeJS.Timeout;

  constructor(private readonly workspace: OpenWorkspace) {
    workspace.onChange = () => (this.#timer ??= setTimeout(() => this.#push(), PUSH_MILLISECONDS));
  }

  add(socket: WebSocket): void {
    this.#tabs.set(socket, new Map());
    socket.on('close', () => this.#tabs.delete(socket));
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => void this.#answer(socket, String(data as Buffer)));
    this.#push();
  }

  /** Only the parts that have changed are sent. One that is gone is sent as null. */
  #push(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const parts = Object.entries(this.workspace.state).map(
      ([name, part]) => [name, JSON.stringify(part ?? null)] as const,
    );
    for (const [socket, known] of this.#tabs) {
      const changed = parts.filter(([name, json]) => known.get(name) !== json);
      for (const [name, json] of changed) known.set(name as keyof State, json);
      if (changed.length > 0) socket.send(`{"state":{${changed.map(([name, json]) => `"${name}":${json}`).join()}}}`);
    }
  }

  async #answer(socket: WebSocket, text: string): Promise<void> {
    let reply: Message = { id: 0 };
    try {
      const { id, name, values } = JSON.parse(text) as Call;
      const { calls } = this.workspace;
      reply = { id };
      if (!Object.hasOwn(calls, name)) throw new InputError(`There is no call named ${name}`);
      const given = values.map((value) => value ?? undefined);
      reply.result = (await Reflect.apply(calls[name], calls, given)) as unknown;
    } catch (error) {
      reply.error = wordingOfError(error) + (error instanceof InputError ? '' : '. This is a fault in selenese');
    }
    // The state goes first, so that a tab which has its reply also has what came of it.
    this.#push();
    socket.send(JSON.stringify(reply));
  }
}
