import type { Browser } from '../../browser/browser.js';
import { CommandError } from '../../language/errors.js';
import type { CaseState } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';
import type { DownloadFolder, SavedDownload } from './folder.js';

/** How long an action gets to start a download that no row waits for. */
const START_MILLISECONDS = 250;
/** A request that is under way may turn out to be a newer download. A page that polls never has none. */
const QUIET_MILLISECONDS = 3000;

interface DownloadsParts {
  browser: Browser;
  clock: Clock;
  running: CaseState;
  folder: DownloadFolder;
}

/** The downloads of one case, and which of them a row means. */
export class Downloads {
  readonly #all: SavedDownload[] = [];
  /** How many had begun before the last action. */
  #countBeforeAction = 0;
  #lastRead?: SavedDownload;

  constructor(private readonly parts: DownloadsParts) {
    // These are an earlier case's.
    parts.folder.takeBegun(parts.browser);
  }

  /** Called before an action that may start one. */
  noteAction(): void {
    this.#countBeforeAction = this.#begun().length;
  }

  /** The latest download, once it has been saved. One that was read before the last action no longer counts. */
  async latest(command: string): Promise<{ name: string; file: string }> {
    const { browser, clock, running } = this.parts;
    browser.need('downloads', command);
    const download = await this.#choose();
    const end = await clock.poll(clock.timeout, () => Promise.resolve(download.end));
    if (!end) throw new CommandError(`The download of ${download.name} did not end in ${clock.timeout}ms`);
    if ('problem' in end) throw new CommandError(end.problem);
    running.remarks.log = `Saved as ${end.file}`;
    return { name: download.name, file: end.file };
  }

  /**
   * Lets those that are under way end, before their browser goes. Gives what went wrong with any.
   * @param mayYetBegin The last row was an action that may have asked for one.
   */
  async finish(mayYetBegin: boolean): Promise<string[]> {
    const { browser, clock } = this.parts;
    if (!browser.abilities.downloads) return [];
    if (mayYetBegin) await clock.poll(START_MILLISECONDS, () => Promise.resolve(this.#hasBegunSinceAction()));
    const unread = this.#begun().filter((download) => download !== this.#lastRead);
    await clock.poll(clock.timeout, () => Promise.resolve(unread.every(({ end }) => end)));
    return unread.flatMap(({ name, end }) => {
      if (!end) return `The download of ${name} did not end, and was not saved`;
      return 'problem' in end ? end.problem : [];
    });
  }

  #begun(): SavedDownload[] {
    const { folder, browser } = this.parts;
    this.#all.push(...folder.takeBegun(browser));
    return this.#all;
  }

  #hasBegunSinceAction(): boolean {
    return this.#begun().length > this.#countBeforeAction;
  }

  async #choose(): Promise<SavedDownload> {
    const { browser, clock, running } = this.parts;
    const isUnread = (): boolean => this.#begun().at(-1) !== this.#lastRead;
    if (!isUnread() && this.#lastRead && this.#hasBegunSinceAction()) return this.#lastRead;
    if (!(await clock.poll(clock.timeout, () => Promise.resolve(isUnread()))))
      throw new CommandError(`No ${this.#lastRead ? 'new ' : ''}download began in ${clock.timeout}ms`);

    await clock.poll(START_MILLISECONDS, () => Promise.resolve(this.#hasBegunSinceAction()));
    await clock.poll(QUIET_MILLISECONDS, () => Promise.resolve(browser.abilities.traffic?.isBusy !== true));
    // The browser tells of a download a moment after the end of its request.
    await clock.sleep(50);
    const latest = this.#begun().at(-1) as SavedDownload;
    if (!this.#hasBegunSinceAction()) running.remarks.warning = `${latest.name} began before the last action`;
    this.#lastRead = latest;
    return latest;
  }
}
