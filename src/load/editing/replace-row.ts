import { InputError } from '../../language/errors.js';
import type { Cells, Row } from '../../language/model.js';
import { lineAt } from '../../language/text.js';
import { readBytes } from '../files.js';
import { CELLS } from './spans.js';
import { TestFile, type Writing, isSame } from './test-file.js';

/**
 * Gives the bytes of a file on disk with one row changed, and by how many lines the rows after it move.
 * @param twinsBefore How many rows just like this one stand before it on its line.
 */
export function withRowReplaced(
  row: Row,
  cells: Cells,
  twinsBefore: number,
  writing: Writing,
): { bytes: Buffer; movedLines: number } {
  const before = new TestFile(row.file, readBytes(row.file), writing);
  const found = before.rows.filter((candidate) => candidate.line === row.line && isSame(candidate, row))[twinsBefore];
  if (!found) throw new InputError('The row is no longer in the file as it was loaded, so nothing was saved', row);
  const position = before.rows.indexOf(found);
  const changedCells = CELLS.filter((cell) => cells[cell] !== row[cell]);
  const after = before.with(position, Object.fromEntries(changedCells.map((cell) => [cell, cells[cell]])));
  if (!isSame(after.rows[position], cells))
    throw new InputError('This row cannot be written in the format of its file, so nothing was saved', row);
  return { bytes: after.bytes, movedLines: lineAt(after.text, Infinity) - lineAt(before.text, Infinity) };
}
