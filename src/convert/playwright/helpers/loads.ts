// Loads.
import { wholeAddress } from '../../runtime/addresses';
import { acting, inPage, isLeaving, ready, selected, session, unlessPageHasGone, until } from './session';

/** Passes once a page has loaded since the last action. */
export async function waitForLoad(timeout = session.timeLimit): Promise<void> {
  const page = selected().page();
  if (await isLoadExcused()) return; // with forLoadsUnasked
  if (!(await until(() => session.hasLoaded || page.isClosed(), timeout))) throw new Error('No page loaded in time');
  await ready();
  await page.waitForLoadState('load', { timeout }).catch(unlessPageHasGone);
  for (const frame of page.frames()) await frame.waitForLoadState('load', { timeout }).catch(() => {});
  await inPage(selected(), 'refuseErrorPage').catch(unlessPageHasGone);
}

/** Today's recorders went on if no load began within a second. */
async function isLoadExcused(): Promise<boolean> {
  return session.rules.waiting.forLoadsUnasked && !(await until(() => session.hasLoaded || isLeaving(), 1000));
}

/** Runs an action that loads a new page, and waits for that. */
export async function withLoad(action: () => unknown, timeout?: number): Promise<void> {
  await ready();
  Object.assign(session, { hasLoaded: false, isLoadAwaited: true });
  await (async () => action())().finally(() => (session.isLoadAwaited = false));
  await waitForLoad(timeout);
}

/** Loads a URL in the selected frame. */
export function open(url: string): Promise<void> {
  return acting(async () => {
    await selected().goto(wholeAddress(url), { timeout: session.timeLimit });
    session.hasLoaded = true;
  });
}

export const reload = (): Promise<void> => withLoad(() => acting(() => selected().evaluate(() => location.reload())));

export const goBack = (): Promise<void> => acting(() => selected().page().goBack());

export const goForward = (): Promise<void> => acting(() => selected().page().goForward());
