import type { Size } from '../language/devices.js';
import type { Browser } from './browser.js';

const PING_MILLISECONDS = 3000;

/** Closes the selected window. The main one gets a blank successor, because a session ends with its last window. */
export async function closeWindow(browser: Browser): Promise<void> {
  const { selection, protocol } = browser;
  const closing = selection.window;
  if (closing === selection.main) await replaceMainWindow(browser);
  await selection.visit(closing, [], async () => {
    // A window takes a moment to go, and until then `window.open` with its name would load into it.
    await browser.page.evaluate("window.name = ''");
    await browser.drive((driver) => driver.close());
  });
  protocol.forgetWindow(closing);
  selection.select(closing);
  selection.fallBackToTop();
}

/** Makes a new blank window the main one, without selecting it. */
export async function replaceMainWindow({ selection, protocol }: Browser): Promise<void> {
  selection.main = await protocol.openWindow();
}

export async function maximizeWindow(browser: Browser): Promise<void> {
  await browser.drive((driver) => driver.manage().window().maximize());
}

/** Makes the selected window larger by so many pixels, or smaller. */
export function growWindow(browser: Browser, by: Size): Promise<void> {
  return browser.drive(async (driver) => {
    const window = driver.manage().window();
    const { width, height } = await window.getRect();
    await window.setRect({ width: width + by.width, height: height + by.height });
  });
}

/** Stops loads that a row gave up on, and gives whether the browser still answers. */
export async function recover(browser: Browser): Promise<boolean> {
  const { abilities, selection, page } = browser;
  if (browser.isLost) return false;
  abilities.loadControl?.stopAllLoads();
  try {
    // Where loads cannot be stopped, a popup may still be waiting for its server, and would seem to hang.
    const windows = abilities.loadControl ? await browser.windowHandles() : [selection.main];
    // A page that has crashed may take its window with it, and the last window takes the browser.
    if (windows.length === 0) return false;
    for (const window of windows)
      await selection.visit(window, [], () => page.evaluate('0', undefined, PING_MILLISECONDS));
    return true;
  } catch {
    return false;
  }
}
