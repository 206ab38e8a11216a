import { closeWindow, focusWindow, maximizeWindow } from '../../browser/windows.js';
import { CommandError, Timeout, WINDOW_CLOSED } from '../../language/errors.js';
import type { WindowDescription } from '../../page/messages.js';
import type { Context } from '../context.js';
import { PageFault } from '../page-calls.js';
import { type OpenWindow, describeWindows, findWindow, windowNotFound } from '../windows.js';
import { resolveUrl } from './navigation.js';
import type { HostCommands } from './types.js';

/** A popup that a click has just opened takes a moment to get its name and title. */
const POPUP_MILLISECONDS = 2000;

function isUnnamed(locator: string): boolean {
  return locator === '' || locator === 'null' || locator === 'name=null';
}

async function findPopUp(context: Context, locator: string): Promise<OpenWindow | undefined> {
  if (!isUnnamed(locator)) return findWindow(context, locator);
  return (await describeWindows(context)).find(({ handle }) => handle !== context.browser.selection.main);
}

async function selectFrame({ browser, page }: Context, locator: string): Promise<void> {
  const { selection } = browser;
  if (locator === 'relative=top') return selection.select(selection.window);
  if (/^relative=(up|parent)$/.test(locator)) return selection.select(selection.window, selection.frames.slice(0, -1));
  const { up, down } = await page.ask('locateFrame', locator);
  selection.select(selection.window, [...selection.frames.slice(0, selection.frames.length - up), ...down]);
  // Frames are known by position, which the page may change at any moment.
  await page.call({ pace: 'wait', patience: 0 }, []);
}

/** Selenium Core took a frame's name for a window's, and the IDE recorded it so. */
async function selectFrameByName(context: Context, locator: string): Promise<boolean> {
  const name = locator.replace(/^name=/, '');
  if (/^(title|var|handle)=/.test(locator) || name === '_blank') return false;
  const { selection } = context.browser;
  for (const window of new Set([selection.window, selection.main])) {
    const path = await selection
      .visit(window, [], () => context.page.ask('locateFrameByName', name))
      .catch((error: unknown) => {
        if (error instanceof PageFault) return null;
        throw error;
      });
    if (path) selection.select(window, path.down);
    if (path) return true;
  }
  return false;
}

async function selectWindow(context: Context, locator: string): Promise<void> {
  const { selection } = context.browser;
  if (isUnnamed(locator)) return selection.select(selection.main);
  const isSelected = await context.poll(
    Math.max(Math.min(POPUP_MILLISECONDS, context.timeout), context.implicitWait),
    async () => {
      const window = await findWindow(context, locator);
      if (window) selection.select(window.handle);
      return window !== undefined || selectFrameByName(context, locator);
    },
  );
  if (!isSelected) throw windowNotFound(locator);
}

function ofAllWindows(property: keyof WindowDescription): HostCommands[string] {
  return async (context, name) =>
    (await describeWindows(context, property === 'property' ? name : '')).map((window) => window[property]);
}

async function requireOpenWindow({ browser }: Context): Promise<void> {
  if (!(await browser.windowHandles()).includes(browser.selection.window)) throw new CommandError(WINDOW_CLOSED);
}

export const windowCommands: HostCommands = {
  doSelectFrame: selectFrame,
  doSelectWindow: selectWindow,
  doDeselectPopUp: (context) => selectWindow(context, ''),

  async doSelectPopUp(context, locator) {
    if (!isUnnamed(locator)) return selectWindow(context, locator);
    const { selection } = context.browser;
    const popUp = await context.poll(POPUP_MILLISECONDS / 4, () => findPopUp(context, locator));
    selection.select(popUp?.handle ?? selection.main);
    if (!popUp) context.remarks.warning = 'There is no popup, so the main window stays selected';
  },

  async doWaitForPopUp(context, locator, milliseconds) {
    const timeout = context.millisecondsIn(milliseconds);
    const isLoaded = async (): Promise<boolean> => {
      const popUp = await findPopUp(context, locator);
      if (popUp) return popUp.loaded && !popUp.isBlank;
      return !isUnnamed(locator) && (await context.page.ask('locateFrameByName', locator).catch(() => null)) !== null;
    };
    if (!(await context.poll(timeout, isLoaded))) throw new Timeout(timeout);
  },

  async doOpenWindow(context, url, name) {
    await context.page.ask('openWindow', url === '' ? '' : resolveUrl(context, url).href, name);
  },

  async doClose(context) {
    await requireOpenWindow(context);
    await closeWindow(context.browser);
  },

  doWindowFocus: async (context) => requireOpenWindow(context).then(() => focusWindow(context.browser)),
  doWindowMaximize: async (context) => requireOpenWindow(context).then(() => maximizeWindow(context.browser)),
  getAllWindowIds: ofAllWindows('id'),
  getAllWindowNames: ofAllWindows('name'),
  getAllWindowTitles: ofAllWindows('title'),
  getAttributeFromAllWindows: ofAllWindows('property'),
  getWindowHandle: ({ browser }) => browser.selection.window,

  async getPopUpHandle(context) {
    const { browser, knownPopUps, timeout } = context;
    const isNew = (handle: string): boolean => handle !== browser.selection.main && !knownPopUps.has(handle);
    const handle = await context.poll(timeout, async () => (await browser.windowHandles()).findLast(isNew));
    if (handle === undefined) throw new Timeout(timeout);
    knownPopUps.add(handle);
    return handle;
  },
};
