import type { Browser } from '../browser/browser.js';
import { BrowserStartError } from '../browser/errors.js';
import { launch } from '../browser/launch.js';
import { recover } from '../browser/windows.js';
import type { Row, TestCase } from '../language/model.js';
import { type CaseSetting, runCase, unrunCase } from './case.js';
import type { Environment } from './environment.js';
import { prepareBrowser } from './preparation.js';
import { type CaseResult, isFault } from './results.js';
import { SuiteState } from './suite-state.js';

/** Runs cases one after another in one browser, and replaces the browser when it dies. */
export class Worker {
  #suite: SuiteState;
  #isClean = true;
  #needsCleaning = false;
  #isPrepared = false;

  constructor(
    private browser: Browser,
    private readonly environment: Environment,
    private readonly stepper?: CaseSetting['stepper'],
  ) {
    this.#suite = new SuiteState(environment);
  }

  /** The next case shares nothing with those before. */
  startAfresh(): void {
    this.#suite = new SuiteState(this.environment);
    this.#needsCleaning = !this.#isClean;
  }

  /** @param isFirst The case starts a suite, so a retry can start from a clean browser too. */
  async run(test: TestCase, isFirst: boolean, announce: (row: Row) => void): Promise<CaseResult> {
    if (test.error) return unrunCase(test, 'error', test.error);
    if (test.rows.length === 0) return unrunCase(test, 'skipped', 'The case has no rows');
    const { retries = 0, signal } = this.environment.options;
    const restore = retries > 0 ? this.#suite.checkpoint() : undefined;
    const earlierAttempts: CaseResult[] = [];
    for (;;) {
      const result = await this.#attempt(test, announce);
      if (!isFault(result) || earlierAttempts.length >= retries || signal?.aborted) {
        return earlierAttempts.length > 0 ? { ...result, earlierAttempts } : result;
      }
      earlierAttempts.push(result);
      if (isFirst) this.startAfresh();
      else restore?.();
    }
  }

  async #attempt(test: TestCase, announce: (row: Row) => void): Promise<CaseResult> {
    const { environment, stepper } = this;
    try {
      await this.#makeReady();
    } catch (error) {
      const status = environment.options.signal?.aborted ? 'skipped' : 'error';
      return unrunCase(
        test,
        status,
        `${error instanceof BrowserStartError ? 'No new browser started. ' : ''}${(error as Error).message}`,
      );
    }
    const { browser } = this;
    this.#isClean = false;
    const result = await runCase(test, { browser, suite: this.#suite, environment, announce, stepper });
    const wasCutShort = result.status === 'error' || result.rows.some(({ ends }) => ends === 'timeout');
    if (wasCutShort && !environment.options.signal?.aborted && !(await recover(browser)))
      browser.lose('The page stopped responding');
    return result;
  }

  async #makeReady(): Promise<void> {
    const { options } = this.environment;
    if (this.#needsCleaning || this.browser.isLost) {
      if (this.browser.isLost || !(await this.browser.forgetEverything())) {
        await this.browser.quit();
        this.browser = await launch(options, options.signal);
      }
      this.#needsCleaning = this.#isPrepared = this.#suite.arePageScriptsOff = false;
    }
    if (!this.#isPrepared) await prepareBrowser(this.browser, this.environment);
    this.#isPrepared = true;
  }

  quit(): Promise<void> {
    return this.browser.quit();
  }
}
