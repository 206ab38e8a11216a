import { setTimeout as sleep } from 'node:timers/promises';
import type { WebDriver } from 'selenium-webdriver';
import { BrowserLost, isNamed } from '../errors.js';
import { DialogQueue } from './dialogs.js';
import { Incidents } from './incidents.js';
import { Lifeline } from './lifeline.js';
import { Selection } from './selection.js';

const MAX_DIALOGS_IN_A_ROW = 200;
/** One question may be cut short by a load, and so proves nothing. */
const SIGN_OF_LIFE = { attempts: 3, milliseconds: 2000, between: 20 };
/** Half of the shortest time after which a Selenium Grid may end an idle session. */
const HEARTBEAT_MILLISECONDS = 5000;
/** A command that takes this long may be waiting behind a dialog. */
const HELD_UP_MILLISECONDS = 500;

/** A broken connection, or the W3C's "unknown error". A browser that has died gives these, and so do lesser things. */
function hasNoKind(error: unknown): boolean {
  return isNamed(error, /^WebDriverError$/) || (error instanceof Error && error.constructor === Error);
}

function endsWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const noteEnd = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(noteEnd, noteEnd);
  });
}

export type DriverCommands<Result> = (driver: WebDriver) => Promise<Result>;

/** The WebDriver session that every browser has, with the state that all protocols share. */
export class DriverLink {
  readonly lifeline = new Lifeline();
  readonly incidents = new Incidents();
  readonly dialogs = new DialogQueue(this.incidents);
  readonly selection: Selection;
  /** Gets rid of an open dialog that a command ran into. A protocol with events is about to answer it anyway. */
  clearDialog: DriverCommands<void> = () => sleep(2);
  #heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly driver: () => WebDriver,
    mainWindow: string,
    readonly isRemote: boolean,
  ) {
    this.selection = new Selection(driver, mainWindow);
    if (isRemote) this.#keepAlive();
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
    const [lifeline, driver] = [this.lifeline, this.driver()];
    for (let attempt = 0; ; attempt++) {
      this.#heartbeat?.refresh();
      try {
        return await this.#awaitPastDialogs(commands(driver), milliseconds);
      } catch (error) {
        const hasEnded = isNamed(error, /^NoSuchSession/) || (hasNoKind(error) && !(await this.#isAlive()));
        if (hasEnded) throw lifeline.lose('The browser or its driver ended unexpectedly');
        if (!isNamed(error, /^UnexpectedAlertOpen/) || attempt === MAX_DIALOGS_IN_A_ROW) throw error;
        await lifeline.within(this.clearDialog(driver));
      }
    }
  }

  /**
   * WebKit's driver looks for a dialog, and then sends the command. A dialog that opens between the two holds the
   * command back until it is answered. Each look ends before the result is given, so that none outlasts its window.
   */
  async #awaitPastDialogs<Result>(work: Promise<Result>, milliseconds?: number): Promise<Result> {
    let isAwaited = true;
    const clearTheWay = async (): Promise<Result> => {
      while (!(await endsWithin(work, HELD_UP_MILLISECONDS)) && isAwaited) {
        // If the look fails, the command's own end says why.
        await this.clearDialog(this.driver()).catch(() => {});
      }
      return work;
    };
    try {
      return await this.lifeline.within(clearTheWay(), milliseconds);
    } finally {
      isAwaited = false;
    }
  }

  /** Asks for something that needs the page. Any answer will do, even an error that says what is wrong. */
  async #isAlive(): Promise<boolean> {
    for (let attempt = 0; attempt < SIGN_OF_LIFE.attempts; attempt++) {
      try {
        await this.lifeline.within(this.driver().getTitle(), SIGN_OF_LIFE.milliseconds);
        return true;
      } catch (error) {
        if (isNamed(error, /^NoSuchSession/) || error instanceof BrowserLost) return false;
        if (!hasNoKind(error)) return true;
      }
      await sleep(SIGN_OF_LIFE.between);
    }
    return false;
  }

  /** A Grid or a cloud ends a session that is silent, as in a long `pause` or at the debugger's prompt. */
  #keepAlive(): void {
    let isWaiting = false;
    const beat = async (): Promise<void> => {
      if (isWaiting) return;
      isWaiting = true;
      await this.driver()
        .manage()
        .getTimeouts()
        .catch(() => {});
      isWaiting = false;
    };
    this.#heartbeat = setInterval(() => void beat(), HEARTBEAT_MILLISECONDS).unref();
    this.lifeline.onLost(() => clearInterval(this.#heartbeat));
  }
}
