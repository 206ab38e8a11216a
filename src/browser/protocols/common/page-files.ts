import { setTimeout as sleep } from 'node:timers/promises';
import type { PageFile, PageFileListener } from '../abilities.js';
import type { Headers } from './gate.js';

/** A file that has not come by then is left out of the trace. */
const CATCH_UP_MILLISECONDS = 2000;

export interface LoadedFile {
  /** The address that the page asked for, before any redirect. */
  url: string;
  type: string;
  headers: Headers;
  isFromCache: boolean;
}

/** Reads each version of a file from the browser once. */
export class PageFileReader {
  isWatching = false;
  protected onFile: PageFileListener = () => {};
  readonly #versions = new Map<string, string | undefined>();
  readonly #readings = new Set<Promise<void>>();

  async catchUp(): Promise<void> {
    if (this.#readings.size > 0)
      await Promise.race([Promise.all(this.#readings), sleep(CATCH_UP_MILLISECONDS, undefined, { ref: false })]);
  }

  protected read({ url, type, headers, isFromCache }: LoadedFile, readBody: () => Promise<PageFile['body']>): void {
    const version = headers.etag ?? headers['last-modified'];
    const isSame = isFromCache || (version !== undefined && version === this.#versions.get(url));
    if (url.startsWith('data:') || (this.#versions.has(url) && isSame)) return;
    this.#versions.set(url, version);
    const reading: Promise<void> = readBody()
      .then((body) => (body.length > 0 ? this.onFile(url.replace(/#.*/, ''), { type, body }) : Promise.reject()))
      // Its page has gone. The next one that loads it gets another try.
      .catch(() => void this.#versions.delete(url))
      .finally(() => this.#readings.delete(reading));
    this.#readings.add(reading);
  }
}
