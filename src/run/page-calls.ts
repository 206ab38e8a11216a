import type { NoReply } from '../browser/page-link.js';
import { newWindow } from '../browser/windows.js';
import { Timeout } from '../language/errors.js';
import { type Outcome, isSuccess, timedOut } from '../language/verdict.js';
import type { Call, Effect, Facts, Questions, Reply, StepResult } from '../page/messages.js';
import type { Context } from './context.js';
import { type Plan, locatorRunsScripts } from './planning.js';
import { describeWindows } from './windows.js';

/** A call waits in the page for this long at most, so that the host can tell a wait from a hang. */
export const WAIT_SLICE = 1000;
/** A frame that replied this recently is taken to be still there. */
const FRESH_MILLISECONDS = 50;

const SCRIPTED_QUESTIONS = /^(resolveCells|expression|expandRollup|loadExtensions)$/;
const LOCATING_QUESTIONS = /^(locateFrame|holdElement|isFrameLoaded|isHovered|focus)$/;

/** An outcome that was settled in the page, on its way through host code. */
export class PageFault extends Error {
  constructor(readonly outcome: Outcome) {
    super(outcome.message);
  }
}

const DONE: StepResult = { outcome: { status: 'done' }, milliseconds: 0 };
const VANISHED: StepResult = {
  outcome: {
    status: 'error',
    message: 'The page went away while this row or one after it ran, so their results are unknown',
  },
  milliseconds: 0,
};

/** Runs steps in the selected page. Each action runs exactly once, whatever loads come between. */
export class PageCalls {
  #isWindowClosed = false;
  #hasActedSinceReply = false;

  constructor(private readonly context: Context) {}

  async ask<Name extends keyof Questions>(
    question: Name,
    ...cells: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]>> {
    const [target = '', value = ''] = cells as string[];
    const locates = LOCATING_QUESTIONS.test(question);
    const runsScripts =
      SCRIPTED_QUESTIONS.test(question) ||
      (locates && !/^index=/.test(target) && locatorRunsScripts(this.context, target));
    const effect: Effect = runsScripts || /^(navigate|openWindow)$/.test(question) ? 'immediate' : 'check';
    const patience = locates ? this.context.implicitWait : 0;
    const [result = VANISHED] = await this.run([{ step: { effect, question, target, value }, runsScripts, patience }]);
    if (!isSuccess(result.outcome)) throw new PageFault(result.outcome);
    if (result.outcome.log !== undefined) this.context.remarks.log = result.outcome.log;
    return result.answer as ReturnType<Questions[Name]>;
  }

  /** Runs the first step to its end, and as many of the others as fit in the same call. */
  async run(plans: Plan[]): Promise<StepResult[]> {
    const { browser, signal } = this.context;
    const [first] = plans;
    if (!first) return [];
    const startedAt = Date.now();
    let mustLookFirst = false;
    let lastSeen: Outcome | undefined;
    for (;;) {
      signal.throwIfAborted();
      const waited = Date.now() - startedAt;
      const { pace, sent } = this.#choosePace(plans, mustLookFirst);
      const patience = Math.min(WAIT_SLICE, first.patience > 0 ? Math.max(first.patience - waited, 1) : WAIT_SLICE);
      const documentId = browser.page.document?.id;
      const wasInFrame = browser.selection.frames.length > 0;
      const mayLoseReply = this.#mayLoseReplies;
      const reply = await this.call({ pace, patience }, sent);
      if (typeof reply === 'string') {
        if (pace === 'batch' && reply === 'lost') return [VANISHED];
        const guess = pace === 'now' && mayLoseReply ? this.#afterLostAction(first, documentId) : undefined;
        if (guess) return [guess];
        if (reply === 'closed') return this.#inMainWindow(() => this.run(plans));
        await this.context.sleep(2);
      }
      // The driver sends a call again, to the top frame, when its own frame has gone.
      const hasLostFrame = typeof reply !== 'string' && wasInFrame && reply.isTop;
      if (hasLostFrame && pace === 'now') return [this.#afterLostAction(first, undefined)];
      const results = typeof reply === 'string' ? [] : this.settled(plans, reply);
      const [result] = results;
      if (result && !(result.retry && first.patience > 0)) {
        return [{ ...result, milliseconds: result.milliseconds + waited }, ...results.slice(1)];
      }
      lastSeen = result?.outcome ?? lastSeen;
      const elapsed = Date.now() - startedAt;
      const isWaitFor = 'invocation' in first.step && first.step.invocation.form === 'waitFor';
      if (elapsed >= first.patience && lastSeen) {
        return [{ outcome: isWaitFor ? timedOut(first.patience, lastSeen) : lastSeen, milliseconds: elapsed }];
      }
      if (elapsed > Math.max(first.patience, this.context.timeout, 5 * WAIT_SLICE))
        throw new Timeout(this.context.timeout);
      const canWaitInPage = first.step.effect === 'check' && isWaitFor && !this.context.suite.arePageScriptsOff;
      mustLookFirst = result ? canWaitInPage : pace !== 'wait';
      if (result && !(canWaitInPage && pace !== 'wait')) await this.context.sleep(canWaitInPage ? 0 : 4);
    }
  }

  /** A later step that must wait is left for the next call, as its first. */
  settled(plans: Plan[], { results, documentId }: Reply): StepResult[] {
    for (const [index, { outcome }] of results.entries()) {
      const step = plans[index]?.step;
      if (step && 'mayLoad' in step && step.mayLoad && isSuccess(outcome)) this.context.loads.mark(documentId);
    }
    return results.filter((result, index) => index === 0 || !result.retry || plans[index]?.patience === 0);
  }

  /** In a frame, an action can destroy the page that would have replied. */
  get #mayLoseReplies(): boolean {
    const { page, selection } = this.context.browser;
    return !page.isDirect && (selection.frames.length > 0 || selection.window !== selection.main);
  }

  #choosePace(plans: Plan[], mustLookFirst: boolean): { pace: Call['pace']; sent: Plan[] } {
    const { page, selection } = this.context.browser;
    const firstAction = plans.findIndex(({ step }) => step.effect !== 'check');
    const looking = { pace: 'wait' as const, sent: firstAction < 0 ? plans : plans.slice(0, firstAction) };
    if (firstAction < 0 || mustLookFirst || !page.document) return looking;
    if (this.#mayLoseReplies) {
      // The action goes alone, straight after a sign of life. If the frame is then gone, the action removed it.
      const isFresh = !this.#hasActedSinceReply && Date.now() - page.document.seenAt < FRESH_MILLISECONDS;
      return firstAction === 0 && isFresh ? { pace: 'now', sent: plans.slice(0, 1) } : looking;
    }
    if (page.isDirect && selection.window === selection.main) return { pace: 'batch', sent: plans };
    return { pace: 'now', sent: plans.slice(0, firstAction + 1) };
  }

  /** The step ran and took its frame with it. That is success for an action, and leaves a check with no verdict. */
  #afterLostAction({ step }: Plan, documentId: string | undefined): StepResult {
    if ('question' in step) return /^(navigate|openWindow)$/.test(step.question) ? DONE : VANISHED;
    if (step.mayLoad && documentId !== undefined) this.context.loads.mark(documentId);
    return step.invocation.form === 'do' || step.invocation.form === 'get' ? DONE : VANISHED;
  }

  /** Rows that need no page, such as `storeEval`, still work once the selected window has closed. */
  async #inMainWindow<Result>(work: () => Promise<Result>): Promise<Result> {
    const { browser } = this.context;
    const { selection } = browser;
    if (selection.window === selection.main) selection.main = await newWindow(browser);
    const wasClosed = this.#isWindowClosed;
    this.#isWindowClosed = true;
    try {
      return await selection.visit(selection.main, [], work);
    } finally {
      this.#isWindowClosed = wasClosed;
    }
  }

  /** One call, with all that the host keeps for the page. */
  async call(
    request: Pick<Call, 'pace' | 'patience' | 'load'>,
    plans: Plan[],
    milliseconds?: number,
  ): Promise<Reply | NoReply> {
    const { browser, suite, environment } = this.context;
    const scripted = plans.find(({ runsScripts }) => runsScripts);
    const facts = await this.#facts(scripted);
    const { id: documentId, extensionsLoaded = 0 } = browser.page.document ?? {};
    const extensions = suite.extensions.slice(extensionsLoaded).map(({ file, prepared }) => ({ file, prepared }));
    const scripts = scripted && { variables: [...suite.variables], kept: suite.kept, extensions };
    const steps = plans.map(({ step }) => step);
    const reply = await browser.page.call(
      { ...request, documentId, steps, state: suite.page, facts, scripts },
      milliseconds,
    );
    this.#hasActedSinceReply = request.pace !== 'wait';
    if (typeof reply === 'string') return reply;
    suite.page = reply.state;
    if (reply.scripts) suite.adopt(reply.scripts);
    for (const { secrets = [] } of reply.results) for (const secret of secrets) environment.secrets.add(secret);
    return reply;
  }

  async #facts(scripted: Plan | undefined): Promise<Facts> {
    const { context } = this;
    const { baseUrl, timeout, dialect, suite, browser } = context;
    const waitsForLoads = context.implicitWait > 0 || dialect !== 'classic';
    const sources = scripted
      ? [scripted.step.target, scripted.step.value, ...suite.extensions.map(({ source }) => source)]
      : [];
    const windows = sources.some((source) => source.includes('getAllWindow'))
      ? await describeWindows(context)
      : undefined;
    const loadGrace = waitsForLoads && !browser.holdsCallsDuringLoads ? 3000 : 250;
    const page = { timersStopped: suite.arePageScriptsOff, windowClosed: this.#isWindowClosed };
    return { baseUrl, timeout, speed: suite.speed, dialect, waitsForLoads, loadGrace, windows, ...page };
  }
}
