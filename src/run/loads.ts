import { CommandError, Timeout } from '../language/errors.js';
import type { Reply, StepResult } from '../page/messages.js';
import type { Context } from './context.js';
import { WAIT_SLICE } from './page-calls.js';
import type { Plan } from './planning.js';

const ERROR_PAGE = /^(chrome-error:|about:(neterror|certerror))/;
/** The newer dialects take `AndWait` as a hint, and go on if no load starts in this time. */
const OPTIONAL_LOAD_MILLISECONDS = 1000;

export interface ExpectedLoad {
  timeout: number;
  /** The document that must go. Left out, the present one only has to finish loading. */
  from?: string;
  isOptional?: boolean;
  inspect?(loaded: NonNullable<Reply['loaded']>): void;
}

/** Knows which load a row waits for: the first one after the last action in the selected window or frame. */
export class Loads {
  /** Set by the running row. The wait happens when the row ends, so that the checks after it can go along. */
  expected?: ExpectedLoad;
  readonly #marks = new Map<string, string>();
  #hasJustLoaded = false;

  constructor(private readonly context: Context) {}

  mark(documentId: string): void {
    this.#marks.set(this.context.browser.selection.key, documentId);
    this.#hasJustLoaded = false;
  }

  /** For an action that the host carries out. */
  async markPresentDocument(): Promise<string | undefined> {
    const reply = await this.context.page.call({ pace: 'wait', patience: 0 }, []);
    if (typeof reply === 'string') return undefined;
    this.mark(reply.documentId);
    return reply.documentId;
  }

  /** A second wait passes at once if only a `pause` has come since the first. */
  noteRow(name: string): void {
    if (name !== 'pause' && name !== 'waitForPageToLoad') this.#hasJustLoaded = false;
  }

  expectSinceLastAction(timeout: number): void {
    const { browser, dialect } = this.context;
    const from = this.#hasJustLoaded ? undefined : this.#marks.get(browser.selection.key);
    this.expected ??= { timeout, from, isOptional: dialect !== 'classic' };
  }

  /** Waits for the expected load, if any. Gives the results of those checks that ran in the same call. */
  async finish(checks: Plan[] = []): Promise<StepResult[]> {
    const { expected, context } = this;
    this.expected = undefined;
    if (!expected) return [];
    const startedAt = Date.now();
    for (let { from } = expected; ; await context.sleep(context.suite.arePageScriptsOff ? 5 : 0)) {
      const left = Math.max(expected.timeout - (Date.now() - startedAt), 0);
      // Without DevTools a call that waits for a server cannot be called off, so giving up early gains nothing.
      const limit = left + (context.browser.devtools ? 250 : 5000);
      const reply = await context.page.call(
        { pace: 'wait', patience: Math.min(left, WAIT_SLICE), load: { from } },
        checks,
        limit,
      );
      // Many a popup answers a click by closing.
      if (reply === 'closed') return [];
      const elapsed = Date.now() - startedAt;
      if (reply !== 'lost' && reply.loaded && elapsed <= expected.timeout + 250) {
        if (ERROR_PAGE.test(reply.loaded.url) && reply.loaded.status < 400) {
          throw new CommandError('The browser could not load the page. Is its server running?');
        }
        expected.inspect?.(reply.loaded);
        this.mark(reply.documentId);
        this.#hasJustLoaded = true;
        return context.page
          .settled(checks, reply)
          .filter((result, index) => !result.retry || checks[index]?.patience === 0);
      }
      if (elapsed >= expected.timeout) throw new Timeout(expected.timeout);
      if (expected.isOptional && elapsed >= OPTIONAL_LOAD_MILLISECONDS) from = undefined;
    }
  }
}
