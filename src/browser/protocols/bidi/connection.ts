import type { WebSocket } from 'ws';
import { Channel } from '../common/channel.js';

interface ContextInfo {
  context: string;
  parent?: string | null;
  url: string;
  children?: ContextInfo[] | null;
}

/** What every event about a load has. */
export interface NavigationInfo {
  context: string;
  navigation: string | null;
  url: string;
}

/** A window or a frame. */
export interface Place {
  /** The handle of its window. */
  window: string;
  parent?: string;
  url: string;
}

const EVENTS = [
  'contextCreated',
  'contextDestroyed',
  'navigationStarted',
  'navigationCommitted',
  'navigationFailed',
  'fragmentNavigated',
  'userPromptOpened',
  'userPromptClosed',
].map((name) => `browsingContext.${name}`);

/** A connection by WebDriver BiDi, which knows the open windows and their frames. A window's id is its W3C handle. */
export class Connection extends Channel {
  /** By id, oldest first. */
  readonly places = new Map<string, Place>();

  constructor(socket: WebSocket) {
    super(socket);
    // Firefox holds each message back until the one before is acknowledged, and TCP waits 40 ms to do that unless
    // it has something to send. A pong that nobody asked for is allowed, and is ignored.
    socket.on('message', () => socket.pong());
    this.on<ContextInfo>('browsingContext.contextCreated', (info) => this.#add(info));
    this.on<ContextInfo>('browsingContext.contextDestroyed', ({ context }) => this.forget(context));
    this.on<NavigationInfo>('browsingContext.navigationCommitted', ({ context, url }) => {
      const place = this.places.get(context);
      if (place) place.url = url;
    });
  }

  /** Rejects where the browser's BiDi is too old to be of use. */
  async watchWindows(): Promise<void> {
    await this.send('session.subscribe', { events: [...EVENTS, 'log.entryAdded', 'script.message'] });
    const { contexts } = await this.send<{ contexts: ContextInfo[] }>('browsingContext.getTree');
    for (const info of contexts) this.#add(info);
  }

  get windows(): string[] {
    return [...this.places].filter(([, { parent }]) => parent === undefined).map(([id]) => id);
  }

  /** Forgets a window or a frame, and all the frames in it. */
  forget(id: string): void {
    this.places.delete(id);
    for (const [child, { parent }] of this.places) if (parent === id) this.forget(child);
  }

  #add({ context, parent, url, children }: ContextInfo): void {
    const window = parent ? this.places.get(parent)?.window : context;
    if (window !== undefined) this.places.set(context, { window, parent: parent ?? undefined, url });
    for (const child of children ?? []) this.#add({ ...child, parent: context });
  }
}
