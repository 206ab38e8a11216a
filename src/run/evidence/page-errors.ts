import type { Browser } from '../../browser/browser.js';
import { type Outcome, isSuccess } from '../../language/verdict.js';
import type { RunOptions } from '../options.js';
import type { Clock } from '../state/clock.js';

const MAX_LISTED = 5;
/** How long the end of a case waits for requests that may yet fail. */
const LAST_REQUESTS_MILLISECONDS = 2000;

/** The errors of the page's scripts and requests, where the run's options count them as failures. */
export class PageErrorWatch {
  constructor(
    private readonly browser: Browser,
    private readonly clock: Clock,
    private readonly options: Pick<RunOptions, 'failOnJsError' | 'failOnRequestError'>,
  ) {}

  get isOn(): boolean {
    return this.options.failOnJsError === true || this.options.failOnRequestError === true;
  }

  /** A row during which the page had an error fails as a `verify` does. */
  async judge<Result extends Outcome>(outcome: Result): Promise<Result> {
    const [first, ...others] = await this.#take();
    if (first === undefined) return outcome;
    if (!isSuccess(outcome)) return { ...outcome, hints: [...(outcome.hints ?? []), first, ...others] };
    return { ...outcome, status: 'failed', message: first, hints: others.length > 0 ? others : undefined };
  }

  /** An error that came after the last row of the case. */
  async takeLast(): Promise<string | undefined> {
    const { browser, clock, options } = this;
    if (options.failOnRequestError && !clock.isOver)
      await clock.poll(LAST_REQUESTS_MILLISECONDS, () => Promise.resolve(!browser.abilities.traffic?.isBusy));
    return (await this.#take())[0];
  }

  async #take(): Promise<string[]> {
    const { browser, clock, options } = this;
    if (!this.isOn || clock.isOver) return [];
    await browser.protocol.flushEvents();
    const thrown = browser.abilities.pageErrors?.takeThrown() ?? [];
    const failedRequests = browser.abilities.traffic?.takeFailures() ?? [];
    const errors = [
      ...(options.failOnJsError ? thrown.map((error) => `A script in the page failed: ${error}`) : []),
      ...(options.failOnRequestError ? failedRequests.map((error) => `A request failed: ${error}`) : []),
    ];
    return [...new Set(errors)].slice(0, MAX_LISTED);
  }
}
