import type { PageErrors, TimedIncident } from '../abilities.js';
import type { BrowserContext } from './context.js';
import type { EventOf, MethodName } from './messages.js';

function incidentOfThrown({ exceptionDetails, timestamp }: EventOf<'Runtime.exceptionThrown'>): TimedIncident {
  const { text, url, lineNumber, exception } = exceptionDetails;
  const thrown = exception?.description?.split('\n')[0] ?? (exception ? String(exception.value) : '');
  const message = text.includes(thrown) ? text : `${text} ${thrown}`;
  return { kind: 'thrown', text: url ? `${message} (${url}:${lineNumber + 1})` : message, at: timestamp };
}

function incidentsOfCall({ type, args, timestamp }: EventOf<'Runtime.consoleAPICalled'>): TimedIncident[] {
  if (type !== 'error') return [];
  const text = args.map(({ value, description }) => description ?? String(value)).join(' ');
  return [{ kind: 'console', text, at: timestamp }];
}

function incidentsOfEntry({ entry }: EventOf<'Log.entryAdded'>): TimedIncident[] {
  const { level, text, url, source, timestamp } = entry;
  if (level !== 'error' || url?.endsWith('/favicon.ico')) return [];
  return [{ kind: source === 'network' ? 'request' : 'console', text: url ? `${text} (${url})` : text, at: timestamp }];
}

export class DevToolsPageErrors implements PageErrors {
  readonly #thrown: string[] = [];
  readonly #seen = new Set<string>();

  constructor(private readonly context: BrowserContext) {}

  async watch(): Promise<void> {
    this.context.on('Runtime.exceptionThrown', (thrown) => this.#note(incidentOfThrown(thrown)));
    this.context.on('Runtime.consoleAPICalled', (call) => incidentsOfCall(call).forEach((one) => this.#note(one)));
    await this.context.setUpWithWorkers('Runtime.enable', {});
  }

  takeThrown(): string[] {
    return this.#thrown.splice(0);
  }

  /** The browser repeats the page's messages to a new listener, so rows that pass need none. */
  async readConsole(milliseconds: number): Promise<TimedIncident[]> {
    const { context } = this;
    const errors: TimedIncident[] = [];
    const stopListening = [
      context.connection.on('Runtime.exceptionThrown', (thrown) => errors.push(incidentOfThrown(thrown))),
      context.connection.on('Runtime.consoleAPICalled', (call) => errors.push(...incidentsOfCall(call))),
      context.connection.on('Log.entryAdded', (added) => errors.push(...incidentsOfEntry(added))),
    ];
    try {
      const methods: MethodName[] = ['Runtime.disable', 'Runtime.enable', 'Log.enable', 'Log.disable'];
      if (!context.connection.isSetUp('Runtime.enable')) methods.push('Runtime.disable');
      await Promise.all(methods.map((method) => context.sendToWindow(method, {}, milliseconds)));
    } finally {
      for (const stop of stopListening) stop();
    }
    return errors;
  }

  #note(incident: TimedIncident): void {
    // The browser repeats its errors whenever the console is read.
    const key = `${incident.kind} ${incident.at}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    if (incident.kind === 'thrown') this.#thrown.push(incident.text);
    this.context.link.incidents.tell(incident);
  }
}
