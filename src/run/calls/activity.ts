import type { Browser } from '../../browser/browser.js';
import type { Preload } from '../../browser/protocols/abilities.js';
import { ACTIVITY_KEY, type Outlook } from '../../page/messages.js';

/** The blank page that a browser starts with came before the watcher, and has nothing to wait for. */
const FIRST_PAGES: unknown[] = ['about:blank', 'data:,'];

/** Calls the watcher in each window. A window without one gives its URL. */
export function askWatchers(preload: Preload, call: string): Promise<unknown[]> {
  return preload.evaluateInEveryWindow(`window.${ACTIVITY_KEY}?.${call} ?? location.href`);
}

/** What is under way in all the windows. One that is loading does not answer, and counts as busy. */
export async function outlookOf(
  { lifeline, abilities }: Browser,
  preload: Preload,
  patience: number,
): Promise<Outlook> {
  const answers = await lifeline.within(askWatchers(preload, 'outlook()'), patience).catch(() => [undefined]);
  const outlooks = answers.filter((answer) => !FIRST_PAGES.includes(answer)) as (Partial<Outlook> | undefined)[];
  const isQuiet = abilities.traffic?.isBusy === false && outlooks.every((outlook) => outlook?.isBusy === false);
  return { isBusy: !isQuiet, nextTimer: Math.min(...outlooks.map((outlook) => outlook?.nextTimer ?? Infinity)) };
}
