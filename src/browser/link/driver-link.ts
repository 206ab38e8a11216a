import type { WebDriver } from 'selenium-webdriver';
import { driverMessage, isNamed } from '../errors.js';
import { DialogQueue } from './dialogs.js';
import { Lifeline } from './lifeline.js';
import { Selection } from './selection.js';

const MAX_DIALOGS_IN_A_ROW = 200;
const SESSION_ENDED = /ECONNRE|EPIPE|socket hang up|not reachable|disconnected|session deleted|tab crashed|page crash/i;

export type DriverCommands<Result> = (driver: WebDriver) => Promise<Result>;

/** The WebDriver session that every browser has, with the state that all protocols share. */
export class DriverLink {
  readonly lifeline = new Lifeline();
  readonly dialogs = new DialogQueue();
  readonly selection: Selection;
  /** Gets rid of an open dialog that a command ran into. The session's protocol sets this. */
  clearDialog: DriverCommands<void> = () => Promise.resolve();

  constructor(
    private readonly driver: WebDriver,
    mainWindow: string,
    readonly isRemote: boolean,
  ) {
    this.selection = new Selection(driver, mainWindow);
  }

  /** Runs commands in the selected window and frame. An open dialog is answered, and they are sent again. */
  drive<Result>(commands: DriverCommands<Result>, milliseconds?: number): Promise<Result> {
    return this.driveAnywhere(async (driver) => {
      await this.selection.apply();
      return commands(driver);
    }, milliseconds);
  }

  /** For commands that need no window. */
  async driveAnywhere<Result>(commands: DriverCommands<Result>, milliseconds?: number): Promise<Result> {
    const { lifeline, driver } = this;
    for (let attempt = 0; ; attempt++) {
      try {
        return await lifeline.within(commands(driver), milliseconds);
      } catch (error) {
        const hasEnded = isNamed(error, /^NoSuchSession/) || SESSION_ENDED.test(driverMessage(error));
        if (hasEnded) throw lifeline.lose('The browser or its driver ended unexpectedly');
        if (!isNamed(error, /^UnexpectedAlertOpen/) || attempt === MAX_DIALOGS_IN_A_ROW) throw error;
        await lifeline.within(this.clearDialog(driver));
      }
    }
  }
}
