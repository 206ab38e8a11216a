import { cellMarkup } from '../convert/html.js';
import { traitsOf } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import { type Row, formatCells } from '../language/model.js';
import type { Archive } from '../load/archive.js';
import { TestFile } from '../load/editing/test-file.js';
import type { Edit, Spot } from './findings.js';

export interface ChangedFile {
  file: string;
  before: TestFile;
  after: TestFile;
}

function keyOf({ file, position, cell }: Spot): string {
  return `${position} ${cell} ${file}`;
}

/** The archive's files with the edits so far. An edit reaches the row that runs at once, and the disk never. */
export class Drafts {
  readonly #files = new Map<string, ChangedFile & { rows: Row[] }>();
  readonly #edits = new Map<string, Edit>();

  constructor(
    private readonly archive: Archive,
    private readonly originals: Map<string, Buffer>,
  ) {}

  #draftOf(file: string): (ChangedFile & { rows: Row[] }) | undefined {
    const bytes = this.originals.get(file);
    if (bytes && !this.#files.has(file)) {
      const before = new TestFile(file, bytes, { encoding: this.archive.encoding, cellMarkup });
      this.#files.set(file, { file, before, after: before, rows: this.archive.rowsOf(file) });
    }
    return this.#files.get(file);
  }

  /** The files of tests that have been read so far. */
  get files(): string[] {
    return [...this.originals.keys()];
  }

  rowsOf(file: string): Row[] {
    return this.#draftOf(file)?.rows ?? [];
  }

  /** The rows of a file as they were read. */
  originalRowsOf(file: string): Row[] {
    return this.#draftOf(file)?.before.rows ?? [];
  }

  /** Gives nothing for a row that no file has, such as one of a rollup. */
  spotOf(row: Row, cell: Spot['cell']): Spot | undefined {
    const spot = { file: row.file, line: row.line, position: this.rowsOf(row.file).indexOf(row), cell };
    try {
      return spot.position >= 0 && this.textAt(spot) !== undefined ? spot : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** What a cell holds on disk. */
  textAt({ file, position, cell }: Spot): string {
    return this.#draftOf(file)?.before.cellAt(position, cell) ?? '';
  }

  /** The row as it is on disk, for showing. What it types is left out, since that may be a password. */
  rowAt(spot: Spot): string {
    const { before } = this.#draftOf(spot.file) as ChangedFile;
    const [command = '', target = '', value = ''] = (['command', 'target', 'value'] as const).map((cell) =>
      before.cellAt(spot.position, cell),
    );
    return formatCells({ command, target, value: traitsOf(command).entersText ? '…' : value });
  }

  hasPatterns({ file, position }: Spot): boolean {
    return this.#draftOf(file)?.before.hasPatterns(position) ?? true;
  }

  editAt(spot: Spot): Edit | undefined {
    return this.#edits.get(keyOf(spot));
  }

  /** Throws an `InputError` if the file cannot hold the text. */
  apply(spot: Spot, change: Pick<Edit, 'to' | 'reason' | 'by' | 'picture'>): Edit {
    const { file, line, position, cell } = spot;
    this.#write(spot, change.to);
    const edit = { file, line, position, cell, row: this.rowAt(spot), from: this.textAt(spot), ...change };
    this.#edits.set(keyOf(spot), edit);
    return edit;
  }

  /** The other edits are made afresh, so that the cell gets its very bytes back. */
  withdraw(edit: Edit): void {
    const draft = this.#draftOf(edit.file);
    if (!draft || !this.#edits.delete(keyOf(edit))) return;
    const kept = this.edits.filter(({ file }) => file === edit.file);
    draft.after = kept.reduce((file, { position, cell, to }) => file.with(position, { [cell]: to }), draft.before);
    this.#refresh(edit);
  }

  #write(spot: Spot, text: string): void {
    const draft = this.#draftOf(spot.file) as ChangedFile;
    draft.after = draft.after.with(spot.position, { [spot.cell]: text });
    this.#refresh(spot);
  }

  #refresh({ file, position }: Spot): void {
    const { after, rows } = this.#draftOf(file) as ChangedFile & { rows: Row[] };
    const { target, value } = after.rows[position] as Row;
    Object.assign(rows[position] as Row, { target, value });
  }

  get edits(): Edit[] {
    return [...this.#edits.values()].filter(({ from, to }) => from !== to);
  }

  get changedFiles(): ChangedFile[] {
    const edited = new Set(this.edits.map(({ file }) => file));
    return [...edited].flatMap((file) => this.#files.get(file) ?? []);
  }
}
