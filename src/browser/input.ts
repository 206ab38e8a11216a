import type { WebDriver, WebElement } from 'selenium-webdriver';
import { HELD_ELEMENT_KEY } from '../page/messages.js';
import type { Browser } from './browser.js';
import { isNamed } from './errors.js';

/** Runs WebDriver commands on the element that the page runtime was asked to hold, so many frames down. */
export function withHeldElement<Result>(
  browser: Browser,
  down: number[],
  commands: (element: WebElement, driver: WebDriver) => Promise<Result>,
): Promise<Result> {
  const { selection } = browser;
  return selection.visit(selection.window, [...selection.frames, ...down], () =>
    browser.drive(async (driver) =>
      commands(await driver.executeScript<WebElement>(`return document.${HELD_ELEMENT_KEY}`), driver),
    ),
  );
}

export function sendKeys(browser: Browser, down: number[], text: string): Promise<void> {
  return withHeldElement(browser, down, (element) => element.sendKeys(text));
}

/** The text that puts files in a file field. A remote browser is first sent a copy of each. */
export async function pathsForBrowser(browser: Browser, files: string[]): Promise<string> {
  const paths = browser.isRemote ? await Promise.all(files.map((file) => upload(browser, file))) : files;
  return paths.join('\n');
}

async function upload(browser: Browser, file: string): Promise<string> {
  const { FileDetector } = await import('selenium-webdriver/remote/index.js');
  try {
    return await browser.drive(async (driver) => new FileDetector().handleFile(driver, file));
  } catch (error) {
    // Only a Grid takes files. A bare driver is most likely on this machine.
    if (isNamed(error, /^(UnknownCommand|UnknownMethod|UnsupportedOperation)/)) return file;
    throw error;
  }
}

export function hover(browser: Browser, down: number[]): Promise<void> {
  return withHeldElement(browser, down, async (element, driver) => {
    await driver.executeScript("arguments[0].scrollIntoView({ behavior: 'instant', block: 'nearest' })", element);
    await driver.actions({ async: true }).move({ origin: element, duration: 0 }).perform();
  });
}

export type KeyStroke = [direction: 'down' | 'up', key: string];

/** Real key events, to whatever has the focus. */
export function strikeKeys(browser: Browser, strokes: KeyStroke[]): Promise<void> {
  return browser.drive((driver) => {
    const actions = driver.actions({ async: true });
    for (const [direction, key] of strokes) void (direction === 'down' ? actions.keyDown(key) : actions.keyUp(key));
    return actions.perform();
  });
}
