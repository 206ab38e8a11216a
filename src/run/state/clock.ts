import { setTimeout as sleep } from 'node:timers/promises';
import type { Lifeline } from '../../browser/link/lifeline.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { timerDelay } from '../../language/time.js';
import { DEFAULTS, type SessionOptions } from '../options.js';

const POLL_MILLISECONDS = 5;
/** A call waits in the page for this long at most, so that the host can tell a wait from a hang. */
export const WAIT_SLICE = 1000;
/** A judge is asked only between calls. */
const JUDGED_WAIT_SLICE = 250;

/** Knows that what a row waits for will never come. */
export type WaitJudge = (millisecondsLeft: number) => Promise<boolean> | boolean;

type Look<Found> = () => Promise<Found | undefined | false>;

/** How long the rows of one case may wait. Every wait ends at once when the case is called off. */
export class Clock {
  /** The running row's element has been waited for already. To wait twice could turn a failure into a pass. */
  hasRowUsedItsWait = false;
  /** Given where a wait may end before its time is up. */
  judge?: WaitJudge;

  constructor(
    readonly signal: AbortSignal,
    private readonly lifeline: Lifeline,
    private readonly options: Pick<SessionOptions, 'timeout' | 'implicitWait'>,
    private readonly waiting: DialectRules['waiting'],
    private readonly suite: { implicitWait?: number },
  ) {
    this.timeout = options.timeout ?? DEFAULTS.timeout;
  }

  /** For loads and waits. The browser keeps it, because it also limits each call. */
  get timeout(): number {
    return this.lifeline.timeout;
  }

  set timeout(milliseconds: number) {
    this.lifeline.timeout = milliseconds;
  }

  /** How long a row waits for its element. */
  get implicitWait(): number {
    return this.suite.implicitWait ?? this.options.implicitWait ?? Math.min(this.waiting.forElement, this.timeout);
  }

  get waitSlice(): number {
    return this.judge ? JUDGED_WAIT_SLICE : WAIT_SLICE;
  }

  /** The case has been called off, or has no browser any more. */
  get isOver(): boolean {
    return this.signal.aborted || this.lifeline.loss !== undefined;
  }

  /** The time that a cell gives, or the timeout where it gives none. */
  millisecondsIn(cell: string): number {
    const milliseconds = parseInt(cell, 10);
    return milliseconds >= 0 ? milliseconds : this.timeout;
  }

  /** Waits ask this between their looks, and give up if it is true. */
  async isWaitInVain(millisecondsLeft: number): Promise<boolean> {
    return this.hasRowUsedItsWait || (this.judge?.(millisecondsLeft) ?? false);
  }

  async sleep(milliseconds: number): Promise<void> {
    const { signal } = this;
    await sleep(timerDelay(milliseconds), undefined, { signal }).catch(() => signal.throwIfAborted());
  }

  /** Looks until `look` gives something or the time is up. It looks at least once. */
  poll<Found>(milliseconds: number, look: Look<Found>): Promise<Found | undefined> {
    return this.#lookUntil(Date.now() + milliseconds, look, () => false);
  }

  /** The same for a row that fails if nothing comes. Only such a wait may be given up early. */
  waitFor<Found>(milliseconds: number, look: Look<Found>): Promise<Found | undefined> {
    return this.#lookUntil(Date.now() + milliseconds, look, (left) => this.isWaitInVain(left));
  }

  async #lookUntil<Found>(deadline: number, look: Look<Found>, isInVain: WaitJudge): Promise<Found | undefined> {
    for (;;) {
      const found = await look();
      if (found !== undefined && found !== false) return found;
      const left = deadline - Date.now();
      if (left <= 0 || (await isInVain(left))) return undefined;
      await this.sleep(POLL_MILLISECONDS);
    }
  }
}
