import type { Browser } from '../../browser/browser.js';
import { cookieNames } from '../../browser/capture.js';
import { BrowserStartError } from '../../browser/errors.js';
import { launch } from '../../browser/start/launch.js';
import { recover } from '../../browser/windows.js';
import type { TestCase } from '../../language/model.js';
import type { Member } from '../../language/values.js';
import { type Followers, runCase } from '../case/case.js';
import { unrunCase } from '../case/verdicts.js';
import { stopOf } from '../causes/proofs/past-cases.js';
import { type CaseResult, isFault } from '../results.js';
import type { Environment } from '../setup/environment.js';
import { prepareBrowser } from '../setup/preparation.js';
import { SuiteState } from '../state/suite-state.js';

/** Such a case may have left a load or a script running. */
function wasCutShort({ status, rows }: CaseResult): boolean {
  return status === 'error' || rows.some(({ ends }) => ends === 'timeout');
}

/** Runs cases one after another in one browser, and replaces the browser when it dies. */
export class Worker {
  #suite: SuiteState;
  #hasRunCase = false;
  #needsCleaning = false;
  #isPrepared = false;
  #inheritsVariables = false;
  #inheritance: Member[] = [];

  constructor(
    private browser: Browser,
    private readonly environment: Environment,
    private readonly followers: Followers,
  ) {
    this.#suite = new SuiteState(environment.options, environment.extensions);
  }

  /**
   * The next case shares nothing with those before.
   * @param inheritsVariables Except that it gets the variables of the last suite that was started so.
   */
  startSuite(inheritsVariables: boolean): void {
    if (this.#inheritsVariables) this.#inheritance = [...this.#suite.variables];
    this.#inheritsVariables = inheritsVariables;
    this.#startAfresh();
  }

  #startAfresh(): void {
    const { options, extensions } = this.environment;
    this.#suite = new SuiteState(options, extensions, this.#inheritsVariables ? this.#inheritance : []);
    this.#needsCleaning = this.#hasRunCase;
  }

  /** @param isFirst The case starts a suite, so a retry can start from a clean browser too. */
  async run(test: TestCase, isFirst: boolean): Promise<CaseResult> {
    if (test.error) return unrunCase(test, 'error', test.error);
    if (test.rows.length === 0) return unrunCase(test, 'skipped', 'The case has no rows');
    const { retries = 0, signal } = this.environment.options;
    const restore = retries > 0 ? this.#suite.checkpoint() : undefined;
    const earlierAttempts: CaseResult[] = [];
    for (;;) {
      const result = await this.#attempt(test);
      const isFinal = !isFault(result) || earlierAttempts.length >= retries || signal?.aborted;
      if (isFinal) return this.#remember(earlierAttempts.length > 0 ? { ...result, earlierAttempts } : result);
      earlierAttempts.push(result);
      if (isFirst) this.#startAfresh();
      else restore?.();
    }
  }

  /** Says what a failure follows from, and keeps the case for those that may follow from it. */
  async #remember(result: CaseResult): Promise<CaseResult> {
    const { secrets, options } = this.environment;
    const { history } = this.#suite;
    const follows = isFault(result) ? history.consequenceIn(result.rows, secrets) : undefined;
    const mayLeaveSession = !options.isolate && !options.signal?.aborted && stopOf(result) !== undefined;
    history.add(result, secrets, mayLeaveSession ? await cookieNames(this.browser) : []);
    return follows ? { ...result, follows } : result;
  }

  async #attempt(test: TestCase): Promise<CaseResult> {
    const { environment, followers } = this;
    const { signal } = environment.options;
    try {
      await this.#makeReady();
    } catch (error) {
      const cause = error instanceof BrowserStartError ? 'No new browser started. ' : '';
      return unrunCase(test, signal?.aborted ? 'skipped' : 'error', cause + (error as Error).message);
    }
    const { browser } = this;
    this.#hasRunCase = true;
    const result = await runCase(test, { browser, suite: this.#suite, environment }, followers);
    const isStuck = wasCutShort(result) && !signal?.aborted && !(await recover(browser));
    if (isStuck) browser.lifeline.lose('The page stopped responding');
    return result;
  }

  async #makeReady(): Promise<void> {
    if (this.#needsCleaning || this.browser.isLost) await this.#getCleanBrowser();
    if (!this.#isPrepared) await prepareBrowser(this.browser, this.environment);
    this.#isPrepared = true;
  }

  async #getCleanBrowser(): Promise<void> {
    const { options } = this.environment;
    if (!(await this.browser.forgetEverything())) {
      await this.browser.quit();
      this.browser = await launch(options, options.signal);
    }
    this.#needsCleaning = false;
    this.#isPrepared = false;
    this.#suite.arePageScriptsOff = false;
  }

  quit(): Promise<void> {
    return this.browser.quit();
  }
}
