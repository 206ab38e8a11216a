import type { Problem } from '../../language/model.js';
import type { CsvTable } from './csv.js';

const NUMBER = /^\s*[+-]?\d[\d.,\s]*$/;
const TOTAL = /^\s*((grand |sub)?totals?|sum(me|a)?|gesamt|totaal|totale|razem|celkem|итого|合计|合計)\s*:?\s*$/i;

/** The first row has words where all the others have numbers, and nothing but such words, as in `,,EUR`. */
function isUnitsRow([first = [], ...others]: string[][]): boolean {
  const isAboveNumbers = (cell: string, column: number): boolean =>
    !NUMBER.test(cell) && others.every((row) => NUMBER.test(row[column] ?? ''));
  const isPlaceholder = (cell: string): boolean => /^\s*-?\s*$/.test(cell);
  return (
    others.length > 0 &&
    first.some(isPlaceholder) &&
    first.every((cell, column) => isPlaceholder(cell) || isAboveNumbers(cell, column))
  );
}

/** A spreadsheet's row of totals or units is no record. It still runs, since a test may mean to try just such values. */
export function warningsAboutRows({ rows, lines = [] }: CsvTable, file: string): Problem[] {
  const warning = (index: number, what: string): Problem => ({
    file,
    line: lines.at(index) ?? 1,
    message: `This line looks like a row of ${what}, and runs as a record. If it is none, take it out`,
  });
  const hasTotals = rows.length > 1 && TOTAL.test(rows.at(-1)?.find((cell) => cell !== '') ?? '');
  return [...(isUnitsRow(rows) ? [warning(0, 'units')] : []), ...(hasTotals ? [warning(-1, 'totals')] : [])];
}
