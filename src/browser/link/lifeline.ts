import { timerDelay } from '../../language/time.js';
import { BrowserLost, BrowserStalled } from '../errors.js';

/** The browser gets at least this long to answer, however short a row's timeout is. */
const MIN_PATIENCE = 5000;

/** Knows whether a browser is still there, and makes sure that nothing waits for it for ever. */
export class Lifeline {
  /** The timeout of the running row. */
  timeout = 30_000;
  readonly #pending = new Set<(error: Error) => void>();
  readonly #listeners = new Set<(reason: BrowserLost) => void>();
  #loss?: BrowserLost;

  /** Why the browser was given up, if it has been. */
  get loss(): BrowserLost | undefined {
    return this.#loss;
  }

  /** Gives the function that stops listening. */
  onLost(listener: (reason: BrowserLost) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Gives the browser up. Only `quit` works after this. */
  lose(reason: string): BrowserLost {
    this.#loss ??= new BrowserLost(reason);
    for (const listener of this.#listeners) listener(this.#loss);
    this.interrupt(this.#loss);
    return this.#loss;
  }

  /** Makes everything that is waiting for the browser give up. */
  interrupt(reason: Error): void {
    for (const reject of this.#pending) reject(reason);
  }

  /** Rejects if the browser is lost, interrupted or too slow before `work` ends. */
  within<Result>(work: Promise<Result>, milliseconds = Math.max(this.timeout, MIN_PATIENCE)): Promise<Result> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        this.#pending.delete(fail);
      };
      const fail = (error: Error): void => {
        stopWaiting();
        reject(error);
      };
      const stall = (): void => fail(new BrowserStalled(`The browser did not answer in ${milliseconds}ms`));
      const timer = setTimeout(stall, timerDelay(milliseconds));
      this.#pending.add(fail);
      work.then(resolve, fail).then(stopWaiting, stopWaiting);
      if (this.#loss) fail(this.#loss);
    });
  }
}
