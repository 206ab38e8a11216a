import { NativePromise } from './built-ins.js';
import { ACTIVITY_KEY, type Activity } from './messages.js';

const activity = (window as unknown as Record<string, Activity | undefined>)[ACTIVITY_KEY];
const startTimer: Activity['plainSetTimeout'] = activity?.plainSetTimeout ?? window.setTimeout;
const clock = window.performance;
const channel = new MessageChannel();
const waitingForTask: (() => void)[] = [];
channel.port1.onmessage = () => waitingForTask.shift()?.();

/** A timer of the application that is younger than this may be about to run, or to set another. */
const YOUNG_TIMER_MILLISECONDS = 100;

let lastTimerId = 0;
let foreignTimerSeenAt = -Infinity;

export function delay(milliseconds: number): Promise<void> {
  return new NativePromise((resolve) => {
    const id = Number(startTimer.call(window, () => resolve(), milliseconds));
    // A window numbers its timers from 1, so a gap means that the application has set one.
    if (id !== lastTimerId + 1) foreignTimerSeenAt = clock.now();
    lastTimerId = id;
  });
}

/** Other windows count their timers for themselves. */
function mayHaveTimersDue(): boolean {
  const isAlone = window === top && !(0 in window) && !window.opener;
  return !isAlone || clock.now() - foreignTimerSeenAt < YOUNG_TIMER_MILLISECONDS;
}

/** A task that is no timer. Browsers slow timers down to 4 ms once five have set each other. */
function nextTask(): Promise<void> {
  return new NativePromise((resolve) => {
    waitingForTask.push(resolve);
    channel.port2.postMessage(null);
  });
}

/** Lets the application's promises, messages and zero-delay timers run, and the timers that those set. */
export async function giveTurn(): Promise<void> {
  await delay(0);
  await delay(0);
  await delay(0);
  // This one really sleeps, and is most of the cost. It is there for the application's timers of 1 ms.
  if (mayHaveTimersDue()) await delay(1);
  await nextTask();
}

/** Waits until the page may have changed: for a few milliseconds, or less if it finishes loading. */
export function nextLook(): Promise<void> {
  return new NativePromise((resolve) => {
    const afterLoadHandlers = (): void => void nextTask().then(resolve);
    document.addEventListener('readystatechange', afterLoadHandlers);
    void delay(4).then(() => {
      document.removeEventListener('readystatechange', afterLoadHandlers);
      resolve();
    });
  });
}
