// Selects frames and windows. `selected()` is then the frame to look in.
import type { Frame, Locator, Page } from '@playwright/test';
import { wholeAddress } from '../../runtime/addresses';
import { type WindowFacts, chooseWindow } from '../../runtime/window-choice';
import { firstMatch } from './finding';
import { acting, inPage, select, selected, session, until } from './session';

export async function selectFrame(locator: Locator): Promise<void> {
  const frame = await (await (await firstMatch(locator)).elementHandle())?.contentFrame();
  if (!frame) throw new Error(`${String(locator)} is not a frame`);
  select(frame);
}

export const selectFrameAt = (index: number): Promise<void> =>
  selectFrame(selected().locator(`:nth-match(:is(iframe, frame), ${index + 1})`));

export const selectParentFrame = (): void => select(selected().parentFrame() ?? selected());

export const selectTopFrame = (): void => select(selected().page().mainFrame());

export const selectMainWindow = (): void => select(session.main.mainFrame());

const handles = new Map<Page, string>();

function handleOf(page: Page): string {
  if (!handles.has(page)) handles.set(page, `window-${handles.size + 1}`);
  return handles.get(page) ?? '';
}

async function describeWindows(property = ''): Promise<WindowFacts[]> {
  const describe = (page: Page): Promise<WindowFacts> => {
    const unknown = { handle: handleOf(page), name: '', title: '', isLoaded: false, property: '' };
    return inPage<WindowFacts>(page.mainFrame(), 'describeWindow', unknown.handle, property).catch(() => unknown);
  };
  return Promise.all(session.main.context().pages().map(describe));
}

/** Selenium took a frame's name for a window's too. */
async function lookForWindow(by: string, wanted: string, mustBeLoaded = false): Promise<Frame | undefined> {
  const name = await inPage<string | null>(selected(), 'nameInVariable', wanted).catch(() => null);
  const facts = chooseWindow(await describeWindows(), by, wanted, name);
  const [page] = [...handles].find(([, handle]) => handle === facts?.handle) ?? [];
  if (page) return facts?.isLoaded || !mustBeLoaded ? page.mainFrame() : undefined;
  const frames = by === 'any' ? selected().page().frames() : [];
  return frames.find((frame) => frame.parentFrame() && frame.name() === wanted);
}

export async function selectWindow(by: string, wanted = ''): Promise<void> {
  let found: Frame | undefined;
  // Playwright hears of a popup only once it has begun to load.
  await until(async () => (found = await lookForWindow(by, wanted)), Math.max(2000, session.rules.waiting.forElement));
  if (!found && by !== 'newest') throw new Error(`There is no window ${wanted}`);
  select(found ?? session.main.mainFrame());
}

export async function waitForWindow(by: string, wanted: string, timeout: number): Promise<void> {
  const hasLoaded = await until(() => lookForWindow(by, wanted, true), timeout);
  if (!hasLoaded) throw new Error(`The window ${wanted} did not load within ${timeout} ms`);
}

export const openWindow = (url: string, name: string): Promise<void> =>
  acting(() => selected().evaluate((given) => void window.open(...given), [url && wholeAddress(url), name] as const));

export const closeWindow = (): Promise<void> => selected().page().close();

export const focusWindow = (): Promise<void> => selected().page().bringToFront();

export const setWindowSize = (width: number, height: number): Promise<void> =>
  selected().page().setViewportSize({ width, height });

export const ofAllWindows = async (name: string): Promise<string[]> =>
  (await describeWindows(name)).map(({ property }) => property);

export const windowHandle = (): string => handleOf(selected().page());

const metPopUps = new Set<Page>();

/** Waits for a popup that the test has not met yet. */
export async function popUpHandle(): Promise<string> {
  const isNew = (page: Page): boolean => page !== session.main && !metPopUps.has(page);
  const newest = (): Page | undefined => session.main.context().pages().findLast(isNew);
  await until(newest, session.timeLimit);
  const popUp = newest();
  if (!popUp) throw new Error('No popup opened');
  metPopUps.add(popUp);
  return handleOf(popUp);
}
