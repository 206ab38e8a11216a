import { outlookOf } from './activity.js';
import type { Tools } from '../commands/types.js';

/** A response or a timer has done its work on the page well within this time. */
const QUIET_MILLISECONDS = 250;
const ANSWER_MILLISECONDS = 200;
/** A clock, an animation or an open socket keeps some pages busy for ever. */
const MAX_EXTRA_MILLISECONDS = 5000;
/** For a browser that cannot tell whether a page is busy. */
const BLIND_MILLISECONDS = 1000;

/** Tells an element that is late from one that will never come. */
export class QuietWatch {
  #quietSince = Infinity;
  #startedAt = 0;
  /** The wait of the running row was ended early. */
  hasGivenUp = false;

  constructor(private readonly parts: Tools<'browser' | 'clock'>) {}

  startRow(): void {
    this.#quietSince = Infinity;
    this.#startedAt = Date.now();
    this.hasGivenUp = false;
  }

  /** Whether nothing is under way that could change the page in the time that is left. */
  async isQuiet(millisecondsLeft: number): Promise<boolean> {
    const { browser } = this.parts;
    const { preload } = browser.abilities;
    if (!preload) return false;
    const { isBusy, nextTimer } = await outlookOf(browser, preload, ANSWER_MILLISECONDS);
    const now = Date.now();
    const isTimerDue = nextTimer <= millisecondsLeft;
    this.#quietSince = isBusy || isTimerDue ? Infinity : Math.min(this.#quietSince, now);
    return (this.hasGivenUp = now - this.#quietSince >= QUIET_MILLISECONDS);
  }

  /** For a row that does not wait by itself. Gives whether `hasCome` came true while the page was busy. */
  async waitWhileBusy(hasCome: () => Promise<boolean>): Promise<boolean> {
    const { browser, clock } = this.parts;
    const extra = Math.min(browser.abilities.preload ? MAX_EXTRA_MILLISECONDS : BLIND_MILLISECONDS, clock.timeout);
    for (;;) {
      if (await hasCome()) return true;
      const limit = browser.abilities.traffic?.isBusy ? clock.timeout : extra;
      const waited = Date.now() - this.#startedAt;
      if (clock.isOver || waited >= limit || (await this.isQuiet(extra - waited))) return false;
      await clock.sleep(20).catch(() => undefined);
    }
  }
}
