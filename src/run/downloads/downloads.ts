import type { Browser } from '../../browser/browser.js';
import { CommandError } from '../../language/errors.js';
import type { CaseState } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';
import type { DownloadFolder, SavedDownload } from './folder.js';

/** How long an action gets to ask for a download that no row waits for. */
const START_MILLISECONDS = 250;
/** A script may be fetching what it will offer as a download. A page that polls always has such a request. */
const QUIET_MILLISECONDS = 3000;
/** The browser tells of a request a moment after its click, and of a download a moment after its answer. */
const NOTICE_MILLISECONDS = 100;

interface DownloadsParts {
  browser: Browser;
  clock: Clock;
  running: CaseState;
  folder: DownloadFolder;
}

/** The downloads of one case, and which of them a row means. */
export class Downloads {
  readonly #all: SavedDownload[] = [];
  readonly #read = new Set<SavedDownload>();
  /** How many had begun before the last action. */
  #countBeforeAction = 0;

  constructor(private readonly parts: DownloadsParts) {
    // These are an earlier case's.
    parts.folder.takeBegun(parts.browser);
  }

  /** Called before an action that may start one. */
  noteAction(): void {
    this.#countBeforeAction = this.#begun().length;
  }

  /** The latest download since the last action, once it has been saved. An older one must not pass for it. */
  async latest(command: string): Promise<{ name: string; file: string }> {
    const { browser, clock, running } = this.parts;
    browser.need('downloads', command);
    if (!(await this.#until(clock.timeout, () => this.#fresh() !== undefined))) throw this.#noDownload();
    if (!this.#read.has(this.#fresh() as SavedDownload)) await this.#awaitRequests();
    const download = this.#fresh() as SavedDownload;
    this.#read.add(download);

    await this.#until(clock.timeout, () => download.end !== undefined);
    const { name, end } = download;
    if (!end) throw new CommandError(`The download of ${name} did not end in ${clock.timeout}ms`);
    if ('problem' in end) throw new CommandError(end.problem);
    running.remarks.log = `Saved as ${end.file}`;
    return { name, file: end.file };
  }

  /**
   * Lets those that are under way end, before their browser goes or another case takes them. Gives what went wrong.
   * @param mayYetBegin The last row was an action that may have asked for one.
   */
  async finish(mayYetBegin: boolean): Promise<string[]> {
    const { browser, clock } = this.parts;
    const { downloads, traffic } = browser.abilities;
    if (!downloads) return [];
    if (mayYetBegin) await this.#until(START_MILLISECONDS, () => this.#fresh() !== undefined);
    if (traffic?.isLoading) await this.#awaitRequests();
    const unread = this.#begun().filter((download) => !this.#read.has(download));
    await this.#until(clock.timeout, () => unread.every(({ end }) => end));
    return unread.flatMap(({ name, end }) => {
      if (!end) return `The download of ${name} did not end, and was not saved`;
      return 'problem' in end ? end.problem : [];
    });
  }

  /** A request that is under way may turn out to be a newer download. */
  async #awaitRequests(): Promise<void> {
    const { browser, clock } = this.parts;
    const { traffic } = browser.abilities;
    await clock.sleep(NOTICE_MILLISECONDS);
    await this.#until(clock.timeout, () => !traffic?.isLoading);
    await this.#until(QUIET_MILLISECONDS, () => !traffic?.isBusy);
    await clock.sleep(NOTICE_MILLISECONDS);
  }

  #noDownload(): CommandError {
    const problem = `No download began in ${this.parts.clock.timeout}ms`;
    const older = this.#all.at(-1);
    return new CommandError(
      older ? `${problem}. ${older.name} came before the last action, so it does not count` : problem,
    );
  }

  #until(milliseconds: number, holds: () => boolean): Promise<boolean | undefined> {
    return this.parts.clock.poll(milliseconds, () => Promise.resolve(holds()));
  }

  #begun(): SavedDownload[] {
    const { folder, browser } = this.parts;
    this.#all.push(...folder.takeBegun(browser));
    return this.#all;
  }

  #fresh(): SavedDownload | undefined {
    return this.#begun().slice(this.#countBeforeAction).at(-1);
  }
}
