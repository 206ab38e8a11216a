import path from 'node:path';
import type { Browser } from '../../browser/browser.js';
import type { Download } from '../../browser/protocols/abilities.js';
import { messageOf } from '../../language/errors.js';
import { type Folder, safeFileName } from '../../save/folder.js';

export interface SavedDownload {
  /** As the server or the page named it. */
  name: string;
  /** Left out while it is under way. */
  end?: { file: string } | { problem: string };
}

/** Moves what the browsers of a run download into the output folder. */
export class DownloadFolder {
  readonly #untaken = new WeakMap<Browser, SavedDownload[]>();

  constructor(private readonly output: Folder) {}

  async takeFrom(browser: Browser): Promise<void> {
    const untaken: SavedDownload[] = [];
    this.#untaken.set(browser, untaken);
    await browser.abilities.downloads?.accept((download) => untaken.push(this.#save(download)));
  }

  /** Those that have begun in a browser since the last look. */
  takeBegun(browser: Browser): SavedDownload[] {
    return this.#untaken.get(browser)?.splice(0) ?? [];
  }

  #save({ name, file }: Download): SavedDownload {
    const saved: SavedDownload = { name };
    const { name: stem, ext } = path.parse(safeFileName(name));
    const place = this.output.unusedName(`downloads/${stem}`, ext);
    void file.then((temporary) => {
      try {
        if (temporary === undefined) saved.end = { problem: `The download of ${name} broke off` };
        else saved.end = { file: this.output.adopt(place, temporary) };
      } catch (error) {
        saved.end = { problem: messageOf(error) };
      }
    });
    return saved;
  }
}
