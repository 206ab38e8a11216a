const LONGEST_TIMER = 2 ** 31 - 1;

/** A timer that is set for longer than about 25 days fires at once. This gives a delay that it can keep. */
export function timerDelay(milliseconds: number): number {
  return Math.min(milliseconds, LONGEST_TIMER);
}
