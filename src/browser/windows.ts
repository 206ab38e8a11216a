import type { Browser } from './browser.js';
import { isNamed } from './errors.js';

const PING_MILLISECONDS = 3000;

export interface Navigation {
  /** False for a move within the document. */
  loads: boolean;
  /** The browser's reason, such as `net::ERR_CONNECTION_REFUSED`. */
  error?: string;
}

/** Starts a load in the selected window's top frame. Only DevTools tells how it began. */
export async function navigate(browser: Browser, url: string): Promise<Navigation | undefined> {
  if (browser.devtools) {
    const { loaderId, errorText } = await browser.sendToWindow<{ loaderId?: string; errorText?: string }>(
      'Page.navigate',
      { url },
      browser.timeout,
    );
    return { loads: loaderId !== undefined, error: errorText };
  }
  try {
    await browser.drive((driver) => driver.get(url));
    return undefined;
  } catch (error) {
    if (!isNamed(error, /^(WebDriver|Unknown|InsecureCertificate|InvalidArgument)/)) throw error;
    return { loads: true, error: (error as Error).message.split('\n')[0] || (error as Error).name };
  }
}

/** Closes the selected window. The main one gets a blank successor, because a session ends with its last window. */
export async function closeWindow(browser: Browser): Promise<void> {
  const { selection } = browser;
  const closing = selection.window;
  if (closing === selection.main) selection.main = await newWindow(browser);
  await selection.visit(closing, [], async () => {
    // A window takes a moment to go, and until then `window.open` with its name would load into it.
    await browser.page.evaluate("window.name = ''");
    await browser.drive((driver) => driver.close());
  });
  browser.devtools?.windows.delete(closing);
  selection.select(closing);
  selection.fallBackToTop();
}

/** Opens a blank window, and gives its handle without selecting it. */
export async function newWindow(browser: Browser): Promise<string> {
  const { selection, devtools, browserContext } = browser;
  if (devtools) {
    const blank = { url: 'about:blank', browserContextId: browserContext };
    return (await browser.within(devtools.send<{ targetId: string }>('Target.createTarget', blank))).targetId;
  }
  const { Command } = await import('selenium-webdriver/lib/command.js');
  const [anyWindow = selection.main] = await browser.windowHandles();
  // `switchTo().newWindow()` would also move the driver, behind the selection's back.
  const command = new Command('newWindow').setParameter('type', 'window');
  const created: unknown = await selection.visit(anyWindow, [], () =>
    browser.drive((driver) => driver.execute(command)),
  );
  return (created as { handle: string }).handle;
}

export async function focusWindow(browser: Browser): Promise<void> {
  if (browser.devtools) await browser.sendToWindow('Page.bringToFront');
  else await browser.drive((driver) => driver.getWindowHandle());
}

export async function maximizeWindow(browser: Browser): Promise<void> {
  await browser.drive((driver) => driver.manage().window().maximize());
}

/** Stops loads that a row gave up on, and gives whether the main window still answers. */
export async function recover(browser: Browser): Promise<boolean> {
  const { devtools, selection } = browser;
  if (browser.isLost) return false;
  for (const session of devtools?.windows.values() ?? []) devtools?.tell('Page.stopLoading', {}, session);
  try {
    const windows = devtools ? await browser.windowHandles() : [selection.main];
    for (const window of windows) {
      await selection.visit(window, [], () => browser.page.evaluate('0', undefined, PING_MILLISECONDS));
    }
    return true;
  } catch {
    return false;
  }
}
