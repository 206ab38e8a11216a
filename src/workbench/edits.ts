import { cellMarkup } from '../convert/html.js';
import type { Cells, Row } from '../language/model.js';
import { withRowReplaced } from '../load/editing/replace-row.js';
import { writeAtomically } from '../save/atomic.js';

/** Rows that have been replaced in memory, and not yet in their files. */
export class Edits {
  readonly #unsaved = new Map<Row, { saved: Row; siblings: Row[] }>();

  /** @param encoding For files that are not in UTF-8 and declare none. */
  constructor(private readonly encoding?: string) {}

  get count(): number {
    return this.#unsaved.size;
  }

  has(row: Row): boolean {
    return this.#unsaved.has(row);
  }

  replace(row: Row, { command, target, value }: Cells, siblings: Row[]): void {
    if (!this.#unsaved.has(row)) this.#unsaved.set(row, { saved: { ...row }, siblings });
    Object.assign(row, { command, target, value });
  }

  /** Gives the rows that were written. */
  save(otherRows: Row[]): Row[] {
    const written = [...this.#unsaved.keys()];
    for (const [row, { saved, siblings }] of this.#unsaved) {
      const asInFile = siblings
        .slice(0, siblings.indexOf(row))
        .map((other) => this.#unsaved.get(other)?.saved ?? other);
      const twins = asInFile.filter(
        ({ line, command, target, value }) =>
          line === row.line && command === saved.command && target === saved.target && value === saved.value,
      );
      const { bytes, movedLines } = withRowReplaced({ ...saved, line: row.line }, row, twins.length, {
        cellMarkup,
        encoding: this.encoding,
      });
      writeAtomically(row.file, bytes);
      this.#unsaved.delete(row);
      for (const other of new Set([...siblings, ...otherRows]))
        if (other.file === row.file && other.line > row.line) other.line += movedLines;
    }
    return written;
  }
}
