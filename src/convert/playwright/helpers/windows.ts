// Selects frames and windows. `selected(page)` is then the frame to look in.
import type { Frame, Locator, Page } from '@playwright/test';
import { find } from './finding';
import { pattern } from './patterns';
import { sessionOf, until } from './session';
import { baseUrl } from './settings';

type WindowProperty = 'name' | 'title' | 'variable' | 'any' | 'handle' | 'number' | 'newest' | 'unnamed';

const handles = new WeakMap<Page, string>();
let handleCount = 0;

export async function selectFrame(locator: Locator): Promise<void> {
  const frame = await (await (await find(locator)).elementHandle())?.contentFrame();
  if (!frame) throw new Error(`${String(locator)} is not a frame`);
  sessionOf(locator.page()).select(frame.page(), frame);
}

export async function selectFrameAt(page: Page, index: number): Promise<void> {
  await selectFrame(sessionOf(page).frame.locator(`:nth-match(:is(iframe, frame), ${index + 1})`));
}

export function selectParentFrame(page: Page): void {
  const session = sessionOf(page);
  session.select(session.page, session.frame.parentFrame() ?? undefined);
}

export function selectTopFrame(page: Page): void {
  sessionOf(page).select(sessionOf(page).page);
}

export function selectMainWindow(page: Page): void {
  sessionOf(page).select(page);
}

function globalOf(page: Page, name: string): Promise<string> {
  return page
    .evaluate((key) => (key === 'title' ? document.title : String(Reflect.get(window, key))), name)
    .catch(() => '');
}

/** A popup that the page keeps in a variable. Only its name tells which one it is. */
function nameInVariable(frame: Frame, variable: string): Promise<string | undefined> {
  const nameOf = (key: string): string | undefined => {
    const popUp = Reflect.get(window, key) as Window | undefined;
    return popUp?.window === popUp && popUp ? (popUp.name ||= `selenium_blank${Date.now()}`) : undefined;
  };
  return frame.evaluate(nameOf, variable).catch(() => undefined);
}

async function lookFor(page: Page, property: WindowProperty, wanted: string): Promise<Page | Frame | undefined> {
  const pages = page.context().pages();
  const popUps = pages.filter((other) => other !== page);
  const textsOf = (name: string): Promise<string[]> => Promise.all(pages.map((other) => globalOf(other, name)));
  if (property === 'newest') return popUps.at(-1);
  if (property === 'number') return popUps[Number(wanted) - 1] ?? popUps.at(-1);
  if (property === 'handle') return pages.find((other) => handles.get(other) === wanted);
  if (property === 'name') return pages[(await textsOf('name')).lastIndexOf(wanted)];
  if (property === 'unnamed') {
    const names = await textsOf('name');
    return pages.findLast((other, index) => other !== page && /^(selenium_blank\d*)?$/.test(names[index]));
  }
  if (property === 'title') {
    const titles = await textsOf('title');
    return pages[titles.indexOf(wanted)] ?? pages[titles.findIndex((title) => pattern(wanted).test(title))];
  }
  if (property === 'variable') {
    const name = await nameInVariable(sessionOf(page).frame, wanted);
    return name === undefined ? undefined : lookFor(page, 'name', name);
  }
  const frame = sessionOf(page)
    .page.frames()
    .find((other) => other.parentFrame() && other.name() === wanted);
  return (
    (await lookFor(page, 'name', wanted)) ??
    (await lookFor(page, 'variable', wanted)) ??
    (await lookFor(page, 'title', wanted)) ??
    frame
  );
}

export async function selectWindow(page: Page, property: WindowProperty, wanted = ''): Promise<void> {
  const session = sessionOf(page);
  let found: Page | Frame | undefined;
  // Playwright hears of a popup only once it has begun to load.
  await until(
    async () => (found = await lookFor(page, property, wanted)) !== undefined,
    Math.max(2000, session.rules.waiting.forElement),
  );
  if (!found && property !== 'newest') throw new Error(`There is no window ${wanted}`);
  if (found && 'parentFrame' in found) session.select(found.page(), found);
  else session.select(found ?? page);
}

export async function waitForWindow(
  page: Page,
  property: WindowProperty,
  wanted: string,
  timeout: number,
): Promise<void> {
  const isLoaded = async (): Promise<boolean> => {
    const found = await lookFor(page, property, wanted);
    const hasPage = (): boolean =>
      document.readyState === 'complete' &&
      (location.href !== 'about:blank' || Boolean(document.title || document.body?.firstChild));
    return found !== undefined && ('parentFrame' in found || found.evaluate(hasPage).catch(() => false));
  };
  if (!(await until(isLoaded, timeout))) throw new Error(`The window ${wanted} did not load within ${timeout} ms`);
}

export function openWindow(page: Page, url: string, name: string): Promise<void> {
  const session = sessionOf(page);
  const address = url === '' ? '' : new URL(url, baseUrl).href;
  return session.act(() => session.frame.evaluate((given) => void window.open(...given), [address, name] as const));
}

export function closeWindow(page: Page): Promise<void> {
  return sessionOf(page).page.close();
}

export function focusWindow(page: Page): Promise<void> {
  return sessionOf(page).page.bringToFront();
}

export function setWindowSize(page: Page, width: number, height: number): Promise<void> {
  return sessionOf(page).page.setViewportSize({ width, height });
}

export function ofAllWindows(page: Page, name: string): Promise<string[]> {
  return Promise.all(
    page
      .context()
      .pages()
      .map((other) => globalOf(other, name)),
  );
}

function handleOf(page: Page): string {
  const handle = handles.get(page) ?? `window-${++handleCount}`;
  handles.set(page, handle);
  return handle;
}

export function windowHandle(page: Page): string {
  return handleOf(sessionOf(page).page);
}

/** Waits for a popup that the test has not met yet. */
export async function popUpHandle(page: Page): Promise<string> {
  const newest = (): Page | undefined =>
    page
      .context()
      .pages()
      .findLast((other) => other !== page && !handles.has(other));
  await until(() => newest() !== undefined, sessionOf(page).timeLimit);
  const popUp = newest();
  if (!popUp) throw new Error('No popup opened');
  return handleOf(popUp);
}
