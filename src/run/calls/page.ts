import type { Browser } from '../../browser/browser.js';
import { Timeout } from '../../language/errors.js';
import { type Outcome, isSuccess, timedOut } from '../../language/verdict.js';
import type { Call, Effect, Questions, Step, StepResult } from '../../page/messages.js';
import type { CaseState } from '../state/case-state.js';
import { type Clock, WAIT_SLICE } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';
import type { Loads } from './loads.js';
import type { Messenger, Plan } from './messenger.js';

/** A frame that replied this recently is taken to be still there. */
const FRESH_MILLISECONDS = 50;
const RETRY_MILLISECONDS = 4;
/** However short the timeout, a page gets this long to become ready for a step. */
const MIN_READY_MILLISECONDS = 5 * WAIT_SLICE;

/** The questions that do more than read the page at once. */
const QUESTION_KINDS: Partial<Record<keyof Questions, 'script' | 'locating' | 'looking' | 'acting'>> = {
  resolveCells: 'script',
  expression: 'script',
  expandRollup: 'script',
  loadExtensions: 'script',
  resetSelenium: 'script',
  locateFrame: 'locating',
  holdElement: 'locating',
  isFrameLoaded: 'locating',
  isHovered: 'locating',
  focus: 'locating',
  countAndHold: 'looking',
  choiceOf: 'looking',
  changeHeld: 'acting',
  dropFiles: 'acting',
  navigate: 'acting',
  openWindow: 'acting',
};

const DONE: StepResult = { outcome: { status: 'done' }, milliseconds: 0 };
const VANISHED: StepResult = {
  outcome: {
    status: 'error',
    message: 'The page went away while this row or one after it ran, so their results are unknown',
  },
  milliseconds: 0,
};

/** An outcome that was settled in the page, on its way through host code. */
export class PageFault extends Error {
  constructor(readonly outcome: Outcome) {
    super(outcome.message);
  }
}

interface PageParts {
  browser: Browser;
  messenger: Messenger;
  loads: Loads;
  clock: Clock;
  suite: SuiteState;
  running: CaseState;
}

/** What came of one call: results that end the matter, or the last word on a step that must be tried again. */
type Attempt = { results: StepResult[] } | { pace: Call['pace']; toRetry?: StepResult };

function isWaitFor(step: Step): boolean {
  return 'invocation' in step && step.invocation.form === 'waitFor';
}

/** Runs steps in the selected page. Each action runs exactly once, whatever loads come between. */
export class Page {
  constructor(private readonly parts: PageParts) {}

  async ask<Name extends keyof Questions>(
    question: Name,
    ...cells: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]>> {
    const [target = '', value = ''] = cells as string[];
    const [result = VANISHED] = await this.run([this.#planQuestion(question, target, value)]);
    if (!isSuccess(result.outcome)) throw new PageFault(result.outcome);
    if (result.outcome.log !== undefined) this.parts.running.remarks.log = result.outcome.log;
    return result.answer as ReturnType<Questions[Name]>;
  }

  /** Resolves once the page has had its turn after the last action. */
  async awaitTurn(): Promise<void> {
    await this.ask('location');
  }

  async awaitRedraw(): Promise<void> {
    if (!this.parts.suite.arePageScriptsOff) await this.parts.browser.page.awaitRedraw();
  }

  #planQuestion(question: keyof Questions, target: string, value: string): Plan {
    const { suite, clock } = this.parts;
    const kind = QUESTION_KINDS[question];
    const hasLocator = (kind === 'locating' || kind === 'looking') && !target.startsWith('index=');
    const runsScripts = kind === 'script' || (hasLocator && suite.scripts.isScriptedLocator(target));
    const effect: Effect = runsScripts || kind === 'acting' ? 'immediate' : 'check';
    const patience = kind === 'locating' ? clock.implicitWait : 0;
    return { step: { effect, question, target, value }, runsScripts, patience };
  }

  /** Runs the first step to its end, and as many of the others as fit in the same call. */
  async run(plans: Plan[]): Promise<StepResult[]> {
    const { clock, suite } = this.parts;
    const [first] = plans;
    if (!first) return [];
    const startedAt = Date.now();
    const canWaitInPage = first.step.effect === 'check' && isWaitFor(first.step) && !suite.arePageScriptsOff;
    let mustLookFirst = false;
    let lastSeen: Outcome | undefined;
    for (;;) {
      clock.signal.throwIfAborted();
      const attempt = await this.#attempt(first, plans, mustLookFirst, Date.now() - startedAt);
      if ('results' in attempt) return attempt.results;

      const { pace, toRetry } = attempt;
      lastSeen = toRetry?.outcome ?? lastSeen;
      const elapsed = Date.now() - startedAt;
      if (lastSeen && (elapsed >= first.patience || (await clock.isWaitInVain(first.patience - elapsed)))) {
        const outcome = isWaitFor(first.step) ? timedOut(first.patience, lastSeen) : lastSeen;
        return [{ outcome, milliseconds: elapsed }];
      }
      if (elapsed > Math.max(first.patience, clock.timeout, MIN_READY_MILLISECONDS)) throw new Timeout(clock.timeout);

      if (!toRetry) {
        // Nothing ran. If the call was to act, the page was not ready for that, so the next call waits until it is.
        mustLookFirst = pace !== 'wait';
      } else if (canWaitInPage) {
        // The page does the waiting. If it has just done some, timers and signals get a moment here.
        mustLookFirst = true;
        if (pace === 'wait') await clock.sleep(0);
      } else {
        mustLookFirst = false;
        await clock.sleep(RETRY_MILLISECONDS);
      }
    }
  }

  async #attempt(first: Plan, plans: Plan[], mustLookFirst: boolean, waited: number): Promise<Attempt> {
    const { browser, messenger, loads, clock } = this.parts;
    const { pace, sent } = this.#choosePace(plans, mustLookFirst);
    const timeLeft = first.patience > 0 ? Math.max(first.patience - waited, 1) : WAIT_SLICE;
    const documentId = browser.page.document?.id;
    const wasInFrame = browser.selection.isInFrame;
    const mayLoseReply = this.#mayLoseReplies;
    const reply = await messenger.call({ pace, patience: Math.min(timeLeft, clock.waitSlice) }, sent);

    if (typeof reply === 'string') {
      if (reply === 'dropped' || (pace === 'batch' && reply === 'lost')) return { results: [VANISHED] };
      if (pace === 'now' && mayLoseReply) return { results: [this.#afterLostAction(first.step, documentId)] };
      // Rows that need no page, such as `storeEval`, still work once the selected window has closed.
      if (reply === 'closed') return { results: await messenger.inMainWindow(() => this.run(plans)) };
      await clock.sleep(2);
      return { pace };
    }
    // The driver sends a call again, to the top frame, when its own frame has gone.
    if (pace === 'now' && wasInFrame && reply.isTop) return { results: [this.#afterLostAction(first.step, undefined)] };

    loads.noteActions(plans, reply);
    const [result, ...later] = reply.results;
    if (!result || (result.retry && first.patience > 0)) return { pace, toRetry: result };
    // A later step that must wait is left for the next call, as its first.
    const settled = later.filter(({ retry }, index) => !retry || plans[index + 1]?.patience === 0);
    return { results: [{ ...result, milliseconds: result.milliseconds + waited }, ...settled] };
  }

  /** In a frame or a popup, an action can destroy the page that would have replied. */
  get #mayLoseReplies(): boolean {
    const { page, selection } = this.parts.browser;
    return !page.isDirect && (selection.isInFrame || selection.window !== selection.main);
  }

  #choosePace(plans: Plan[], mustLookFirst: boolean): { pace: Call['pace']; sent: Plan[] } {
    const { page, selection } = this.parts.browser;
    const firstAction = plans.findIndex(({ step }) => step.effect !== 'check');
    const onlyChecks = { pace: 'wait' as const, sent: firstAction < 0 ? plans : plans.slice(0, firstAction) };
    if (firstAction < 0 || mustLookFirst || !page.document) return onlyChecks;
    if (this.#mayLoseReplies) {
      // The action goes alone, straight after a sign of life. If the frame is then gone, the action removed it.
      const isFresh = !this.parts.messenger.hasJustActed && Date.now() - page.document.seenAt < FRESH_MILLISECONDS;
      return firstAction === 0 && isFresh ? { pace: 'now', sent: plans.slice(0, 1) } : onlyChecks;
    }
    if (page.isDirect && selection.window === selection.main) return { pace: 'batch', sent: plans };
    return { pace: 'now', sent: plans.slice(0, firstAction + 1) };
  }

  /** The step ran and took its frame with it. That is success for an action, and leaves a check with no verdict. */
  #afterLostAction(step: Step, documentId: string | undefined): StepResult {
    if ('question' in step) return QUESTION_KINDS[step.question] === 'acting' ? DONE : VANISHED;
    if (step.mayLoad && documentId !== undefined) this.parts.loads.mark(documentId);
    return step.invocation.form === 'do' || step.invocation.form === 'get' ? DONE : VANISHED;
  }
}
