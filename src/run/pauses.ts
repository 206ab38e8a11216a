import { ACTIVITY_KEY, type Outlook } from '../page/messages.js';
import type { Context } from './context.js';

/** A response reaches the page's scripts a moment after the network has finished with it. */
const SETTLE_MILLISECONDS = 30;
const LOOK_MILLISECONDS = 10;

async function inEveryWindow({ browser }: Context, call: string): Promise<unknown[]> {
  const { devtools } = browser;
  const parameters = {
    expression: `window.${ACTIVITY_KEY}?.${call} ?? location.href`,
    returnByValue: true,
    silent: true,
  };
  const answers = [...(devtools?.windows.values() ?? [])].map(async (session) => {
    const answer = await devtools
      ?.send<{ result: { value?: unknown } }>('Runtime.evaluate', parameters, session)
      .catch(() => undefined);
    return answer?.result.value;
  });
  return Promise.all(answers);
}

/** A window that is loading does not answer, and counts as busy. */
async function outlookOf(context: Context, patience: number): Promise<Outlook> {
  const answers = await context.browser.within(inEveryWindow(context, 'outlook()'), patience).catch(() => [undefined]);
  // The blank page that a browser starts with came before the watcher.
  const outlooks = answers.filter((answer) => answer !== 'about:blank' && answer !== 'data:,') as (
    Partial<Outlook> | undefined
  )[];
  return {
    isBusy: context.browser.traffic?.isBusy !== false || outlooks.some((outlook) => outlook?.isBusy !== false),
    nextTimer: Math.min(...outlooks.map((outlook) => outlook?.nextTimer ?? Infinity)),
  };
}

/**
 * Ends early once nothing is under way and no timer is due in what is left. The page counts skipped time against its
 * timers, so one that several pauses would have reached together is still waited for.
 */
async function pauseWhileBusy(context: Context, milliseconds: number): Promise<void> {
  const end = performance.now() + milliseconds;
  for (let quietSince = Infinity; ; await context.sleep(LOOK_MILLISECONDS)) {
    const { isBusy, nextTimer } = await outlookOf(context, Math.max(end - performance.now(), 100));
    const now = performance.now();
    const isTimerDue = now + nextTimer <= end;
    if (now >= end && (!isTimerDue || now >= end + context.environment.millisecondsSaved)) break;
    quietSince = isBusy || isTimerDue ? Infinity : Math.min(quietSince, now);
    if (now - quietSince >= SETTLE_MILLISECONDS) break;
  }
  const saved = end - performance.now();
  context.environment.millisecondsSaved += saved;
  if (saved > 0) await context.browser.within(inEveryWindow(context, `skip(${saved})`));
}

/** The wait of a `pause` row, and the delay of `setSpeed`. */
export async function pause(context: Context, milliseconds: number): Promise<void> {
  if (milliseconds <= 0) return;
  const { browser, environment, suite } = context;
  if (!environment.options.shortenPauses || suite.arePageScriptsOff) return context.sleep(milliseconds);
  if (browser.devtools) return pauseWhileBusy(context, milliseconds);
  if (!suite.hasExplainedPauses)
    context.remarks.warning = `Pauses are not shortened, because that needs DevTools, which ${browser.name} lacks`;
  suite.hasExplainedPauses = true;
  return context.sleep(milliseconds);
}
