import { closeWindow, maximizeWindow } from '../../browser/windows.js';
import { CommandError, Timeout, WINDOW_CLOSED } from '../../language/errors.js';
import type { FramePath, WindowDescription } from '../../page/messages.js';
import type { OpenWindow } from '../calls/messenger.js';
import { PageFault } from '../calls/page.js';
import type { HostCommand, HostCommands, Tools } from './types.js';
import { findWindow, windowNotFound } from './window-locators.js';

type WindowTools = Tools<'browser' | 'page' | 'messenger' | 'clock' | 'site' | 'running'>;

/** A popup that a click has just opened takes a moment to appear, and longer to get its name and title. */
const POPUP_MILLISECONDS = { toAppear: 500, toBeNamed: 2000 };

function isUnnamed(locator: string): boolean {
  return locator === '' || locator === 'null' || locator === 'name=null';
}

async function findPopUp(tools: WindowTools, locator: string): Promise<OpenWindow | undefined> {
  if (!isUnnamed(locator)) return findWindow(tools, locator);
  const windows = await tools.messenger.describeWindows();
  return windows.find(({ handle }) => handle !== tools.browser.selection.main);
}

async function selectFrame({ browser, page, messenger }: WindowTools, locator: string): Promise<void> {
  const { selection } = browser;
  if (locator === 'relative=top') return selection.select(selection.window);
  if (/^relative=(up|parent)$/.test(locator)) return selection.select(selection.window, selection.frames.slice(0, -1));
  const { up, down } = await page.ask('locateFrame', locator);
  selection.select(selection.window, [...selection.frames.slice(0, selection.frames.length - up), ...down]);
  // Frames are known by position, which the page may change at any moment, so the driver goes there now.
  await messenger.ping();
}

async function frameNamed({ browser, page }: WindowTools, window: string, name: string): Promise<FramePath | null> {
  try {
    return await browser.selection.visit(window, [], () => page.ask('locateFrameByName', name));
  } catch (error) {
    if (error instanceof PageFault) return null;
    throw error;
  }
}

/** Selenium Core took a frame's name for a window's, and the IDE recorded it so. */
async function findFrameByName(
  tools: WindowTools,
  locator: string,
): Promise<[window: string, frames: number[]] | undefined> {
  const name = locator.replace(/^name=/, '');
  if (/^(title|var|handle)=/.test(locator) || name === '_blank' || isUnnamed(locator)) return undefined;
  const { selection } = tools.browser;
  for (const window of new Set([selection.window, selection.main])) {
    const path = await frameNamed(tools, window, name);
    if (path) return [window, path.down];
  }
  return undefined;
}

/** For a script, whose selected window stays selected. */
export async function closeWindowNamed(tools: WindowTools, name: string): Promise<void> {
  const { browser } = tools;
  const window = await findWindow(tools, `name=${name}`);
  if (window) await browser.selection.visit(window.handle, [], () => closeWindow(browser));
}

async function selectWindow(tools: WindowTools, locator: string): Promise<void> {
  const { browser, clock } = tools;
  if (isUnnamed(locator)) return browser.selection.select(browser.selection.main);
  const patience = Math.max(Math.min(POPUP_MILLISECONDS.toBeNamed, clock.timeout), clock.implicitWait);
  const isSelected = await clock.waitFor(patience, async () => {
    const window = await findWindow(tools, locator);
    const place = window ? ([window.handle, []] as const) : await findFrameByName(tools, locator);
    if (place) browser.selection.select(place[0], place[1]);
    return place !== undefined;
  });
  if (!isSelected) throw windowNotFound(locator);
}

function ofAllWindows(member: keyof WindowDescription): HostCommand<WindowTools> {
  return async ({ messenger }, propertyName) => {
    const windows = await messenger.describeWindows(member === 'property' ? propertyName : '');
    return windows.map((window) => window[member]);
  };
}

function inOpenWindow(command: HostCommand<WindowTools>): HostCommand<WindowTools> {
  return async (tools, ...cells) => {
    const { browser } = tools;
    if (!(await browser.windowHandles()).includes(browser.selection.window)) throw new CommandError(WINDOW_CLOSED);
    return command(tools, ...cells);
  };
}

export const windowCommands: HostCommands<WindowTools> = {
  doSelectFrame: selectFrame,
  doSelectWindow: selectWindow,
  doDeselectPopUp: (tools) => selectWindow(tools, ''),

  async doSelectPopUp(tools, locator) {
    if (!isUnnamed(locator)) return selectWindow(tools, locator);
    const { selection } = tools.browser;
    const popUp = await tools.clock.poll(POPUP_MILLISECONDS.toAppear, () => findPopUp(tools, locator));
    selection.select(popUp?.handle ?? selection.main);
    if (!popUp) tools.running.remarks.warning = 'There is no popup, so the main window stays selected';
  },

  async doWaitForPopUp(tools, locator, milliseconds) {
    const { clock } = tools;
    const timeout = clock.millisecondsIn(milliseconds);
    const isLoaded = async (): Promise<boolean> => {
      const popUp = await findPopUp(tools, locator);
      if (popUp) return popUp.loaded && !popUp.isBlank;
      return (await findFrameByName(tools, locator)) !== undefined;
    };
    if (!(await clock.waitFor(timeout, isLoaded))) throw new Timeout(timeout);
  },

  async doOpenWindow({ page, site }, url, name) {
    await page.ask('openWindow', url === '' ? '' : site.resolve(url).href, name);
  },

  doClose: inOpenWindow(({ browser }) => closeWindow(browser)),
  doWindowFocus: inOpenWindow(({ browser }) => browser.protocol.focusWindow()),
  doWindowMaximize: inOpenWindow(({ browser }) => maximizeWindow(browser)),
  getAllWindowIds: ofAllWindows('id'),
  getAllWindowNames: ofAllWindows('name'),
  getAllWindowTitles: ofAllWindows('title'),
  getAttributeFromAllWindows: ofAllWindows('property'),
  getWindowHandle: ({ browser }) => browser.selection.window,

  async getPopUpHandle({ browser, clock, running: { knownPopUps } }) {
    const isNew = (handle: string): boolean => handle !== browser.selection.main && !knownPopUps.has(handle);
    const handle = await clock.waitFor(clock.timeout, async () => (await browser.windowHandles()).findLast(isNew));
    if (handle === undefined) throw new Timeout(clock.timeout);
    knownPopUps.add(handle);
    return handle;
  },
};
