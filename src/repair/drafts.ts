import type { Document } from '../documents/document.js';
import type { Change, Editor } from '../documents/editor.js';
import { traitsOf } from '../language/catalogue/index.js';
import { type RowId, idOf } from '../language/ids.js';
import { type Cells, type Row, formatCells } from '../language/model.js';
import type { Archive } from '../load/archive.js';
import type { Edit, Spot } from './findings.js';

/** The edits of a repair, each with its reason. Its files of answers name a cell by a `Spot`, which this looks up. */
export class Drafts {
  readonly #edits = new Map<string, { edit: Edit; change: Change }>();

  constructor(
    private readonly archive: Archive,
    private readonly editor: Editor,
  ) {}

  /** The files of tests that have been read so far. */
  get files(): string[] {
    return this.editor.files;
  }

  rowsOf(file: string): Row[] {
    return this.archive.rowsOf(file);
  }

  #idAt({ file, position }: Spot): RowId {
    return idOf(this.rowsOf(file)[position] as Row);
  }

  #keyOf(spot: Spot): string {
    return `${this.#idAt(spot)} ${spot.cell}`;
  }

  #documentAt({ file }: Spot): Document {
    return this.editor.documentOf(file) as Document;
  }

  #savedCellsAt(spot: Spot): Cells {
    return this.#documentAt(spot).saved.cellsOf(this.#idAt(spot)) as Cells;
  }

  /** The rows of the spot's file as they were read. */
  originalRowsOf(spot: Spot): Row[] {
    return this.#documentAt(spot).saved.rows;
  }

  /** The row as it was read. */
  originalRowAt(spot: Spot): Row {
    return this.#documentAt(spot).saved.rowOf(this.#idAt(spot)) as Row;
  }

  /** Gives nothing for a row that no file has, such as one of a rollup. */
  spotOf(row: Row, cell: Spot['cell']): Spot | undefined {
    const { file, line } = row;
    const position = this.rowsOf(file).indexOf(row);
    const isWritten = position >= 0 && this.editor.documentOf(file)?.saved.rowOf(idOf(row)) !== undefined;
    return isWritten ? { file, line, position, cell } : undefined;
  }

  /** What a cell holds on disk. */
  textAt(spot: Spot): string {
    return this.#savedCellsAt(spot)[spot.cell];
  }

  /** The row as it is on disk, for showing. What it types is left out, since that may be a password. */
  rowAt(spot: Spot): string {
    const cells = this.#savedCellsAt(spot);
    return formatCells(traitsOf(cells.command).entersText ? { ...cells, value: '…' } : cells);
  }

  hasPatterns(spot: Spot): boolean {
    return this.#documentAt(spot).saved.layout.hasPatterns;
  }

  editAt(spot: Spot): Edit | undefined {
    return this.#edits.get(this.#keyOf(spot))?.edit;
  }

  /** Throws an `InputError` if the file cannot hold the text. */
  apply(spot: Spot, details: Pick<Edit, 'to' | 'reason' | 'by' | 'picture'>): Edit {
    const { file, line, position, cell } = spot;
    const change = this.editor.change(this.#idAt(spot), { [cell]: details.to });
    const replaced = this.#edits.get(this.#keyOf(spot));
    if (replaced) this.editor.withdraw(replaced.change);
    const edit = { file, line, position, cell, row: this.rowAt(spot), from: this.textAt(spot), ...details };
    this.#edits.set(this.#keyOf(spot), { edit, change });
    return edit;
  }

  withdraw(edit: Edit): void {
    const made = this.#edits.get(this.#keyOf(edit));
    this.#edits.delete(this.#keyOf(edit));
    if (made) this.editor.withdraw(made.change);
  }

  get edits(): Edit[] {
    return [...this.#edits.values()].map(({ edit }) => edit).filter(({ from, to }) => from !== to);
  }
}
