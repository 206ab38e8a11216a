import type { PageErrors, TimedIncident } from '../abilities.js';
import type { NavigationInfo } from './connection.js';
import type { UserContext } from './context.js';

const MAX_KEPT = 100;

/** Firefox logs its own complaints, such as a blocked request, as errors of JavaScript too. Those have no stack. */
const THROWN_WITHOUT_STACK = /^(uncaught exception\b|\w*(Error|Exception)\b)/;

interface LogEntry {
  type: string;
  level: string;
  text: string | null;
  timestamp: number;
  source: { context?: string };
  stackTrace?: { callFrames: { url: string; lineNumber: number }[] };
}

/** BiDi does not repeat a page's messages to a late listener, so this listens from the start. */
export class BidiPageErrors implements PageErrors {
  readonly #thrown: string[] = [];
  readonly #consoles = new Map<string, TimedIncident[]>();
  #isWatching = false;

  constructor(private readonly context: UserContext) {
    context.on<LogEntry>('log.entryAdded', (entry) => entry.level === 'error' && this.#note(entry));
    for (const event of ['browsingContext.navigationCommitted', 'browsingContext.contextDestroyed'])
      context.on<NavigationInfo>(event, (info) => this.#consoles.delete(info.context));
  }

  watch(): Promise<void> {
    this.#isWatching = true;
    return Promise.resolve();
  }

  takeThrown(): string[] {
    return this.#thrown.splice(0);
  }

  readConsole(): Promise<TimedIncident[]> {
    return Promise.resolve([...(this.#consoles.get(this.context.link.selection.window) ?? [])]);
  }

  #note({ type, text, source, stackTrace, timestamp }: LogEntry): void {
    const frame = stackTrace?.callFrames[0];
    const isThrown = type === 'javascript' && (frame !== undefined || THROWN_WITHOUT_STACK.test(text ?? ''));
    const place = frame?.url ? ` (${frame.url}:${frame.lineNumber + 1})` : '';
    const message = isThrown ? `Uncaught ${text?.replace(/^uncaught exception: /, '')}${place}` : (text ?? '');
    if (isThrown && this.#isWatching) this.#thrown.push(message);
    const incident: TimedIncident = { kind: isThrown ? 'thrown' : 'console', text: message, at: timestamp };
    this.context.link.incidents.tell(incident);
    const window = this.context.connection.places.get(source.context ?? '')?.window;
    if (window !== undefined)
      this.#consoles.set(window, [...(this.#consoles.get(window) ?? []), incident].slice(-MAX_KEPT));
  }
}
