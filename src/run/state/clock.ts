import { setTimeout as sleep } from 'node:timers/promises';
import type { Lifeline } from '../../browser/link/lifeline.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { timerDelay } from '../../language/time.js';
import { DEFAULTS, type SessionOptions } from '../options.js';

const POLL_MILLISECONDS = 5;

/** Knows that what a row waits for will never come. */
export type WaitJudge = () => Promise<boolean> | boolean;

/** How long the rows of one case may wait. Every wait ends at once when the case is called off. */
export class Clock {
  /** The running row's element has been waited for already. To wait twice could turn a failure into a pass. */
  hasRowUsedItsWait = false;

  constructor(
    readonly signal: AbortSignal,
    private readonly lifeline: Lifeline,
    private readonly options: Pick<SessionOptions, 'timeout' | 'implicitWait'>,
    private readonly waiting: DialectRules['waiting'],
    private readonly suite: { implicitWait?: number },
    private readonly isHopeless: WaitJudge = () => false,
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
  async isWaitInVain(): Promise<boolean> {
    return this.hasRowUsedItsWait || this.isHopeless();
  }

  async sleep(milliseconds: number): Promise<void> {
    const { signal } = this;
    await sleep(timerDelay(milliseconds), undefined, { signal }).catch(() => signal.throwIfAborted());
  }

  /** Looks until `look` gives something or the time is up. It looks at least once. */
  async poll<Found>(milliseconds: number, look: () => Promise<Found | undefined | false>): Promise<Found | undefined> {
    const deadline = Date.now() + milliseconds;
    for (;;) {
      const found = await look();
      if (found !== undefined && found !== false) return found;
      if (Date.now() >= deadline || (await this.isWaitInVain())) return undefined;
      await this.sleep(POLL_MILLISECONDS);
    }
  }
}
