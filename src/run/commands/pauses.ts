import type { Browser } from '../../browser/browser.js';
import type { Preload } from '../../browser/protocols/abilities.js';
import { NEEDS } from '../../browser/protocols/needs.js';
import { askWatchers, outlookOf } from '../calls/activity.js';
import type { CaseState } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';

/** A response reaches the page's scripts a moment after the network has finished with it. */
const SETTLE_MILLISECONDS = 30;
const LOOK_MILLISECONDS = 10;
const MIN_ANSWER_MILLISECONDS = 100;

/** The time that shortened pauses have saved in a whole run. */
export interface Savings {
  milliseconds: number;
}

interface PausesParts {
  browser: Browser;
  clock: Clock;
  suite: Pick<SuiteState, 'arePageScriptsOff' | 'hasExplainedPauses'>;
  running: Pick<CaseState, 'remarks'>;
  /** Given only where pauses are to be shortened. */
  savings?: Savings;
}

/** The wait of a `pause` row, and the delay of `setSpeed`. */
export class Pauses {
  constructor(private readonly parts: PausesParts) {}

  async pause(milliseconds: number): Promise<void> {
    const { browser, clock, suite, savings } = this.parts;
    if (milliseconds <= 0) return;
    if (!savings || suite.arePageScriptsOff) return clock.sleep(milliseconds);
    const { preload } = browser.abilities;
    if (preload) return this.#pauseWhileBusy(preload, savings, milliseconds);
    this.#explainOnce();
    return clock.sleep(milliseconds);
  }

  #explainOnce(): void {
    const { browser, suite, running } = this.parts;
    if (!suite.hasExplainedPauses) running.remarks.warning = NEEDS.warning('Pauses are not shortened', browser.name);
    suite.hasExplainedPauses = true;
  }

  /**
   * Ends early once nothing is under way and no timer is due in what is left. The page is told how much time was
   * skipped, so a timer that would have fired during a later pause of full length is still waited for.
   */
  async #pauseWhileBusy(preload: Preload, savings: Savings, milliseconds: number): Promise<void> {
    const { browser, clock } = this.parts;
    const end = performance.now() + milliseconds;
    let quietSince = Infinity;
    for (;;) {
      const patience = Math.max(end - performance.now(), MIN_ANSWER_MILLISECONDS);
      const { isBusy, nextTimer } = await outlookOf(browser, preload, patience);
      const now = performance.now();
      const isTimerDue = now + nextTimer <= end;
      // A timer that is due may use up the time that earlier pauses saved, and no more.
      const deadline = isTimerDue ? end + Math.max(savings.milliseconds, 0) : end;
      quietSince = isBusy || isTimerDue ? Infinity : Math.min(quietSince, now);
      if (now >= deadline || now - quietSince >= SETTLE_MILLISECONDS) break;
      await clock.sleep(LOOK_MILLISECONDS);
    }
    const saved = end - performance.now();
    savings.milliseconds += saved;
    if (saved > 0) await browser.lifeline.within(askWatchers(preload, `skip(${saved})`));
  }
}
