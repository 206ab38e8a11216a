import { type Cells, formatCells } from '../../language/model.js';
import { oneLine } from '../../report/escaping.js';

/** Prints each recorded row once it can no longer change. */
export class RowPrinter {
  readonly #printed = new Set<Cells>();
  #rows: readonly Cells[] = [];

  readonly onRows = (rows: readonly Cells[], settled: number): void => {
    this.#rows = rows;
    this.#print(rows.slice(0, settled));
  };

  finish(): void {
    this.#print(this.#rows);
  }

  #print(rows: readonly Cells[]): void {
    for (const row of rows) {
      if (!this.#printed.has(row)) console.log(`  ${oneLine(formatCells(row))}`);
      this.#printed.add(row);
    }
  }
}

export function passwordFlags(names: string[]): string[] {
  return names.map((name) => `--var ${name}=…`);
}
