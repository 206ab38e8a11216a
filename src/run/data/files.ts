import type { Row } from '../../language/model.js';
import { timerDelay } from '../../language/time.js';
import type { Archive } from '../../load/archive.js';
import { type CsvTable, readCsv } from '../../load/data/csv.js';
import {
  type DataOptions,
  type DataRecord,
  decodeData,
  isUrl,
  parseRecords,
  recordsOfTable,
} from '../../load/data/index.js';
import { isFile, readBytes, resolveLink } from '../../load/files.js';
import type { SessionOptions } from '../options.js';
import type { Site } from '../setup/site.js';
import type { CaseState } from '../state/case-state.js';
import type { Clock } from '../state/clock.js';
import { download } from './download.js';
import type { Sheets } from './sheets.js';

interface DataParts {
  archive: Archive;
  sheets: Sheets;
  site: Site;
  clock: Clock;
  running: CaseState;
  options: Pick<SessionOptions, 'auth' | 'insecure'>;
}

/** The data files that the running row names: beside its test, on a server, or as earlier rows have changed them. */
export class DataFiles {
  constructor(private readonly parts: DataParts) {}

  /** @param rows Those that will use the records. */
  async records(link: string, rows: Row[]): Promise<DataRecord[]> {
    const source = this.#sourceOf(link);
    const wanted = this.parts.archive.variablesWantedBy(rows);
    const changed = this.parts.sheets.get(source);
    if (changed) return recordsOfTable(changed, wanted);
    return parseRecords(await this.#bytesOf(source), source, { ...this.#options, wanted });
  }

  /** @param column One that the heading should name. */
  async table(link: string, column = ''): Promise<CsvTable> {
    const source = this.#sourceOf(link);
    const changed = this.parts.sheets.get(source);
    if (changed) return changed;
    return readCsv(decodeData(await this.#bytesOf(source), source, this.#options), source, column ? [column] : []);
  }

  /** Gives the path of the copy that holds the change. A file that does not exist starts empty. */
  async change(link: string, column: string, change: (table: CsvTable) => void): Promise<string> {
    const { sheets } = this.parts;
    const source = this.#sourceOf(link);
    const exists = isUrl(source) || isFile(source);
    const read = exists ? await this.table(link, column) : { names: [], rows: [], separator: ',' };
    // Another browser's row may have changed the file while this one was reading it.
    const table = sheets.get(source) ?? read;
    change(table);
    return sheets.save(source, table);
  }

  get #options(): DataOptions {
    const { archive, running } = this.parts;
    return {
      encoding: archive.encoding,
      needsCertainty: archive.needsCertainData(running.test.rows),
      warn: ({ file, line, message }) => (running.remarks.warning = `${file}:${line}: ${message}`),
    };
  }

  /** Selenium Core served tests beside the application, so a path from the root may be one on its server. */
  #sourceOf(link: string): string {
    const { site, running, archive } = this.parts;
    const file = resolveLink(link, running.row.file);
    const isOnServer = isUrl(link) || (link.startsWith('/') && !isFile(file) && isUrl(site.baseUrl));
    return isOnServer ? site.resolve(link).href : archive.bounds.admit(file);
  }

  async #bytesOf(source: string): Promise<Buffer> {
    if (!isUrl(source)) return readBytes(source);
    const { clock, site, options } = this.parts;
    const timeout = new AbortController();
    const abort = (): void => timeout.abort();
    const timer = setTimeout(abort, timerDelay(clock.timeout));
    clock.signal.addEventListener('abort', abort);
    const authFor = ({ origin }: URL): string | undefined =>
      origin === new URL(site.baseUrl).origin ? options.auth : undefined;
    try {
      return await download(new URL(source), { signal: timeout.signal, insecure: options.insecure, authFor });
    } finally {
      clearTimeout(timer);
      clock.signal.removeEventListener('abort', abort);
    }
  }
}
