import type { PageErrors } from '../abilities.js';
import type { BrowserContext } from './context.js';
import type { EventOf, MethodName } from './messages.js';

function describeThrown({ exceptionDetails }: EventOf<'Runtime.exceptionThrown'>): string {
  const { text, url, lineNumber, exception } = exceptionDetails;
  const thrown = exception?.description?.split('\n')[0] ?? (exception ? String(exception.value) : '');
  const message = text.includes(thrown) ? text : `${text} ${thrown}`;
  return url ? `${message} (${url}:${lineNumber + 1})` : message;
}

export class DevToolsPageErrors implements PageErrors {
  readonly #thrown: string[] = [];
  readonly #seenTimes = new Set<number>();

  constructor(private readonly context: BrowserContext) {}

  async watch(): Promise<void> {
    this.context.on('Runtime.exceptionThrown', (thrown) => {
      // The browser repeats its errors whenever the console is read.
      if (!this.#seenTimes.has(thrown.timestamp)) this.#thrown.push(describeThrown(thrown));
      this.#seenTimes.add(thrown.timestamp);
    });
    await this.context.setUpWithWorkers('Runtime.enable', {});
  }

  takeThrown(): string[] {
    return this.#thrown.splice(0);
  }

  /** The browser repeats the page's messages to a new listener, so rows that pass need none. */
  async readConsole(milliseconds: number): Promise<string[]> {
    const { context } = this;
    const errors: string[] = [];
    const stopListening = this.#listenToConsole((error) => errors.push(error));
    try {
      const methods: MethodName[] = ['Runtime.disable', 'Runtime.enable', 'Log.enable', 'Log.disable'];
      if (!context.connection.isSetUp('Runtime.enable')) methods.push('Runtime.disable');
      await Promise.all(methods.map((method) => context.sendToWindow(method, {}, milliseconds)));
    } finally {
      for (const stop of stopListening) stop();
    }
    return errors;
  }

  #listenToConsole(note: (error: string) => void): (() => void)[] {
    const { connection } = this.context;
    return [
      connection.on('Runtime.exceptionThrown', (thrown) => note(describeThrown(thrown))),
      connection.on('Runtime.consoleAPICalled', ({ type, args }) => {
        if (type === 'error') note(args.map(({ value, description }) => description ?? String(value)).join(' '));
      }),
      connection.on('Log.entryAdded', ({ entry: { level, text, url } }) => {
        if (level === 'error' && !url?.endsWith('/favicon.ico')) note(url ? `${text} (${url})` : text);
      }),
    ];
  }
}
