import { structuredPatch } from 'diff';
import type { Editor } from '../../documents/editor.js';
import { InputError } from '../../language/errors.js';
import type { Suite } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import { decode } from '../../load/encoding/index.js';
import { isFile, readBytes, statOf } from '../../load/files.js';
import { findCandidates } from '../../load/search.js';
import type { Conflict } from '../workspace-api.js';
import type { Cases } from './cases.js';
import { wordingOfError } from './wording.js';

const MAX_DIFF_LINES = 60;

export interface ArchiveSetting {
  archive: Archive;
  paths: string[];
  /** The cases are listed once for each of its records. */
  dataFile?: string;
  /** Gives the suites that the paths and the options select, which may be none. */
  select(paths: string[]): Promise<Suite[]>;
}

function stampOf(file: string): string {
  const stats = statOf(file);
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}

/** Keeps an open archive in step with the disk. A file that has changed is read anew, unless it has unsaved edits. */
export class Files {
  problem?: string;
  readonly conflicts = new Map<string, Conflict>();
  /** New cases. The paths may name single files, and then a search would not find these. */
  readonly created: string[] = [];
  readonly #stamps = new Map<string, string>();
  #found = '';

  constructor(
    private readonly setting: ArchiveSetting,
    private readonly editor: Editor,
    private readonly cases: Cases,
  ) {}

  get #paths(): string[] {
    return [...this.setting.paths, ...this.created.filter(isFile)];
  }

  async #search(): Promise<string> {
    const { dataFile } = this.setting;
    return JSON.stringify([await findCandidates(this.#paths).catch(() => []), dataFile && stampOf(dataFile)]);
  }

  async load(): Promise<void> {
    const { archive, select } = this.setting;
    this.#found = await this.#search();
    try {
      this.cases.list(await select(this.#paths));
      this.problem = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.cases.list([]);
      this.problem = wordingOfError(error);
    }
    for (const file of archive.filesRead) if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file));
    archive.revision++;
  }

  /** Gives the files of cases that it has read anew, or nothing if all is as it was. */
  async catchUp(): Promise<string[] | undefined> {
    const { filesRead } = this.setting.archive;
    const isTouched = (file: string): boolean => this.conflicts.has(file) || this.#stamps.get(file) !== stampOf(file);
    const before = JSON.stringify([...this.conflicts]);
    const stale = filesRead.filter((file) => isTouched(file) && this.#isStale(file));
    const edited = stale.filter((file) => this.editor.documentOf(file));
    if (stale.length > 0 || this.#found !== (await this.#search())) await this.reload(stale);
    else if (before === JSON.stringify([...this.conflicts])) return undefined;
    return edited;
  }

  #isStale(file: string): boolean {
    this.#stamps.set(file, stampOf(file));
    this.conflicts.delete(file);
    const document = this.editor.documentOf(file);
    const bytes = document && isFile(file) ? this.#bytesOf(file) : undefined;
    if (bytes?.equals(document?.saved.bytes as Buffer)) return false;
    if (!document || document.isSaved || bytes?.equals(document.current.bytes)) return true;
    const text = bytes && decode(bytes, this.setting.archive.encoding).text;
    const { hunks } = structuredPatch('', '', document.saved.decoded.text, text ?? '', '', '', { context: 1 });
    const lines = text === undefined ? ['  The file is gone.'] : hunks.flatMap((hunk) => hunk.lines);
    this.conflicts.set(file, { file, lines: lines.slice(0, MAX_DIFF_LINES) });
    return false;
  }

  #bytesOf(file: string): Buffer | undefined {
    try {
      return readBytes(this.setting.archive.bounds.admit(file));
    } catch {
      return undefined;
    }
  }

  /** Any edits of these files are let go. */
  async reload(files: string[]): Promise<void> {
    for (const file of files) {
      this.editor.forget(file);
      this.conflicts.delete(file);
      this.#stamps.delete(file);
    }
    await this.load();
  }

  /** Gives why any file was not written. Its edits are kept. */
  save(): string[] {
    return this.editor.unsaved.flatMap((document) => {
      try {
        this.setting.archive.bounds.admit(document.file);
        document.save();
        return [];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#isStale(document.file);
        return wordingOfError(error);
      }
    });
  }

  overwrite(file: string): void {
    if (!this.conflicts.has(file)) return;
    this.editor.documentOf(this.setting.archive.bounds.admit(file))?.save(true);
    this.conflicts.delete(file);
  }
}
