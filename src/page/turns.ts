import { NativePromise } from './built-ins.js';
import { ACTIVITY_KEY, type Activity } from './messages.js';

const activity = (window as unknown as Record<string, Activity | undefined>)[ACTIVITY_KEY];
const startTimer: Activity['plainSetTimeout'] = activity?.plainSetTimeout ?? window.setTimeout;
const channel = new MessageChannel();
const waitingForTask: (() => void)[] = [];
channel.port1.onmessage = () => waitingForTask.shift()?.();

export function delay(milliseconds: number): Promise<void> {
  return new NativePromise((resolve) => startTimer.call(window, () => resolve(), milliseconds));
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
  await delay(1);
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
