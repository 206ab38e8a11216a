import type { Page } from '@playwright/test';
import { sessionOf, until } from './session';
import { baseUrl } from './settings';

/** Passes once a page has loaded since the last action. */
export async function waitForLoad(page: Page, timeout = sessionOf(page).timeLimit): Promise<void> {
  const session = sessionOf(page);
  if (!(await until(() => session.hasLoaded || session.page.isClosed(), timeout)))
    throw new Error(`No page loaded within ${timeout} ms`);
  await session.ready();
  if (!session.page.isClosed()) await session.page.waitForLoadState('load', { timeout });
  for (const frame of session.page.frames()) await frame.waitForLoadState('load', { timeout }).catch(() => {});
}

/** Runs an action that must load a new page, and waits for that. */
export async function withLoad(page: Page, action: () => Promise<unknown>, timeout?: number): Promise<void> {
  const session = sessionOf(page);
  await session.ready();
  session.hasLoaded = false;
  session.isLoadAwaited = true;
  await action().finally(() => (session.isLoadAwaited = false));
  await waitForLoad(page, timeout);
}

/** Loads a URL in the selected frame. */
export function open(page: Page, url: string): Promise<void> {
  const session = sessionOf(page);
  return session.act(async () => {
    await session.frame.goto(new URL(url, baseUrl).href, { timeout: session.timeLimit });
    session.hasLoaded = true;
  });
}

export function reload(page: Page): Promise<void> {
  const session = sessionOf(page);
  return withLoad(page, () => session.act(() => session.frame.evaluate(() => location.reload())));
}

function travel(page: Page, steps: number): Promise<void> {
  const session = sessionOf(page);
  return session.act(() => (steps < 0 ? session.page.goBack() : session.page.goForward()));
}

export function goBack(page: Page): Promise<void> {
  return travel(page, -1);
}

export function goForward(page: Page): Promise<void> {
  return travel(page, 1);
}
