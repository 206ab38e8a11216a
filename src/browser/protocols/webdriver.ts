import type { WebDriver } from 'selenium-webdriver';
import { isNamed } from '../errors.js';
import { Command } from '../libraries.js';
import type { DriverLink } from '../link/driver-link.js';
import type { Navigation, Protocol } from './protocol.js';

/** W3C WebDriver alone, which any browser, Grid or cloud has. It sends no events. */
export class PlainWebDriver implements Protocol {
  readonly name = 'plain WebDriver';
  readonly abilities = {};
  #answering?: Promise<void>;

  constructor(private readonly link: DriverLink) {
    // Two commands may run into one dialog, which must be queued once.
    link.clearDialog = (driver) =>
      (this.#answering ??= this.#answerDialog(driver).finally(() => (this.#answering = undefined)));
  }

  windowHandles(): Promise<string[]> {
    return this.link.driveAnywhere((driver) => driver.getAllWindowHandles());
  }

  hasSeenClose(): boolean {
    return false;
  }

  forgetWindow(): void {}

  async openWindow(): Promise<string> {
    const { link } = this;
    // `switchTo().newWindow()` would also move the driver, behind the selection's back.
    const command = new Command('newWindow').setParameter('type', 'window');
    const created: unknown = await link.selection.visit(await this.#anyOpenWindow(), [], () =>
      link.drive((driver) => driver.execute(command)),
    );
    return (created as { handle: string }).handle;
  }

  /** A driver takes the command for a new window only in one that is open. */
  async #anyOpenWindow(): Promise<string> {
    const { main } = this.link.selection;
    const handles = await this.windowHandles();
    return handles.includes(main) ? main : (handles[0] ?? main);
  }

  /** A driver brings a window to the front as it switches to it, which any command makes it do. */
  async focusWindow(): Promise<void> {
    await this.link.drive((driver) => driver.getWindowHandle());
  }

  async navigate(url: string): Promise<Navigation> {
    try {
      await this.link.drive((driver) => driver.get(url));
      return {};
    } catch (error) {
      if (!isNamed(error, /^(WebDriver|Unknown|InsecureCertificate|InvalidArgument)/)) throw error;
      const { message, name } = error as Error;
      return { loads: true, error: message.split('\n')[0] || name };
    }
  }

  async screenshot(milliseconds?: number): Promise<Buffer> {
    return Buffer.from(await this.link.drive((driver) => driver.takeScreenshot(), milliseconds), 'base64');
  }

  flushEvents(): Promise<void> {
    return Promise.resolve();
  }

  close(): void {}

  async #answerDialog(driver: WebDriver): Promise<void> {
    try {
      const alert = await driver.switchTo().alert();
      const { accept, text } = this.link.dialogs.answer({ kind: 'unknown', text: await alert.getText() });
      // Only a prompt takes text, and WebDriver does not tell whether this is one.
      if (text !== '') await alert.sendKeys(text).catch(() => {});
      await (accept ? alert.accept() : alert.dismiss());
    } catch (error) {
      if (!isNamed(error, /^NoSuchAlert/)) throw error;
    }
  }
}
