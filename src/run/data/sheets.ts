import path from 'node:path';
import type { CsvTable } from '../../load/data/csv.js';
import { type Folder, safeFileName } from '../../save/folder.js';

const NUMBER = /^[+-]?\d+([.,]\d+)?$/;

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function asText(cell: string): string {
  return /^(\s*[=+\-@]|[\t\r])/.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
}

/** A spreadsheet may split at any usual separator, and not only at the file's own. */
function quoted(cell: string): string {
  return /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

function csvOf({ names, rows, separator }: CsvTable): string {
  const lines = [names, ...rows].map((cells) => `${cells.map((cell) => quoted(asText(cell))).join(separator)}\r\n`);
  const text = lines.join('');
  // Without a byte order mark, Excel takes UTF-8 for the machine's own encoding.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

/** The CSV files that rows have written to. The archive's own stay as they are, and each has a copy in the output. */
export class Sheets {
  readonly #changed = new Map<string, { table: CsvTable; copy: string }>();

  constructor(private readonly output: Folder) {}

  /** @param source The path or URL that rows know the file by. */
  get(source: string): CsvTable | undefined {
    return this.#changed.get(source)?.table;
  }

  /** Gives the path of the copy. */
  save(source: string, table: CsvTable): string {
    const copy = this.#changed.get(source)?.copy ?? this.#nameCopy(source);
    this.#changed.set(source, { table, copy });
    return this.output.write(copy, csvOf(table));
  }

  #nameCopy(source: string): string {
    const { name, ext } = path.parse(safeFileName(path.basename(source)));
    const unusedName = (): string => this.output.unusedName(name) + (ext || '.csv');
    const copy = unusedName();
    const isSourceItself = path.resolve(this.output.root, copy) === path.resolve(source);
    return isSourceItself ? unusedName() : copy;
  }
}
