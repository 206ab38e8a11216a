import type { Browser } from '../../browser/browser.js';
import type { Traits } from '../../language/catalogue/traits.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { CommandError, Timeout } from '../../language/errors.js';
import { isSuccess } from '../../language/verdict.js';
import type { Reply, StepResult } from '../../page/messages.js';
import type { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';
import type { Messenger, Plan } from './messenger.js';

const ERROR_PAGE = /^(chrome-error:|about:(neterror|certerror|blocked|httpsonlyerror))/;
/** Where `AndWait` is only a hint, the row goes on if no load starts in this time. */
const OPTIONAL_LOAD_MILLISECONDS = 1000;
/** A reply that was sent in time may take this long to arrive. */
const REPLY_MILLISECONDS = 250;
/** Where a call that waits for a server cannot be called off, giving up on it early gains nothing. */
const UNSTOPPABLE_CALL_MILLISECONDS = 5000;

export type Loaded = NonNullable<Reply['loaded']>;

export interface ExpectedLoad {
  timeout: number;
  /** The document that must go. Left out, the present one only has to finish loading. */
  from?: string;
  isOptional?: boolean;
  inspect?(loaded: Loaded): void;
}

interface LoadsParts {
  browser: Browser;
  messenger: Messenger;
  clock: Clock;
  rules: DialectRules;
  suite: Pick<SuiteState, 'arePageScriptsOff'>;
}

/** Knows which load a row waits for: the first one after the last action in the selected window or frame. */
export class Loads {
  /** Set by the running row. The wait happens when the row ends, so that the checks after it can go along. */
  expected?: ExpectedLoad;
  /** For each window and frame, the document that its last action ran in. */
  readonly #marks = new Map<string, string>();
  #hasJustLoaded = false;

  constructor(private readonly parts: LoadsParts) {}

  /** Notes that an action has run, or is about to, in this document. */
  mark(documentId: string): void {
    this.#marks.set(this.parts.browser.selection.key, documentId);
    this.#hasJustLoaded = false;
  }

  /** For an action that the host carries out. */
  async markPresentDocument(): Promise<string | undefined> {
    const reply = await this.parts.messenger.ping();
    if (typeof reply === 'string') return undefined;
    this.mark(reply.documentId);
    return reply.documentId;
  }

  /** For the actions that the page has carried out. */
  noteActions(plans: Plan[], { results, documentId }: Reply): void {
    for (const [index, { outcome }] of results.entries()) {
      const step = plans[index]?.step;
      if (step && 'mayLoad' in step && step.mayLoad && isSuccess(outcome)) this.mark(documentId);
    }
  }

  /** A second wait for a load passes at once if only pauses have come since the first. */
  noteRow({ waits }: Traits): void {
    if (waits !== 'time' && waits !== 'load') this.#hasJustLoaded = false;
  }

  expectSinceLastAction(timeout: number): void {
    const { browser, rules } = this.parts;
    const from = this.#hasJustLoaded ? undefined : this.#marks.get(browser.selection.key);
    this.expected ??= { timeout, from, isOptional: rules.waiting.forLoadsUnasked };
  }

  /** Waits for the expected load, if any. Gives the results of those checks that ran in the same call. */
  async finish(checks: Plan[] = []): Promise<StepResult[]> {
    const { expected } = this;
    this.expected = undefined;
    const reply = expected && (await this.#awaitLoad(expected, checks));
    if (!reply?.loaded) return [];
    if (ERROR_PAGE.test(reply.loaded.url) && reply.loaded.status < 400)
      throw new CommandError('The browser could not load the page. Is its server running?');
    expected?.inspect?.(reply.loaded);
    this.mark(reply.documentId);
    this.#hasJustLoaded = true;
    // A check that may wait is left for a call of its own.
    return reply.results.filter(({ retry }, index) => !retry || checks[index]?.patience === 0);
  }

  /** Gives nothing if the window has closed, which is how many a popup answers a click. */
  async #awaitLoad({ timeout, from, isOptional }: ExpectedLoad, checks: Plan[]): Promise<Reply | undefined> {
    const { browser, messenger, clock, suite } = this.parts;
    const slack = browser.abilities.loadControl ? REPLY_MILLISECONDS : UNSTOPPABLE_CALL_MILLISECONDS;
    const startedAt = Date.now();
    let load = { from };
    for (;;) {
      const left = Math.max(timeout - (Date.now() - startedAt), 0);
      const reply = await messenger.call(
        { pace: 'wait', patience: Math.min(left, clock.waitSlice), load },
        checks,
        left + slack,
      );
      if (reply === 'closed') return undefined;
      const elapsed = Date.now() - startedAt;
      if (typeof reply !== 'string' && reply.loaded && elapsed <= timeout + REPLY_MILLISECONDS) return reply;
      if (elapsed >= timeout || (!isOptional && (await clock.isWaitInVain(timeout - elapsed))))
        throw new Timeout(timeout);
      if (isOptional && elapsed >= OPTIONAL_LOAD_MILLISECONDS) load = { from: undefined };
      // A page without timers cannot wait, and replies at once.
      await clock.sleep(suite.arePageScriptsOff ? 5 : 0);
    }
  }
}
