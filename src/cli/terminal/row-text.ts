// A row as a person edits it at the prompt.
import { CELL_NAMES, type Cells } from '../../language/model.js';
import { parseRow, rowText } from '../../language/row-text.js';
import { oneLine } from '../../report/escaping.js';

export function draftOf({ command, target, value }: Cells): string {
  return rowText({ command, target: oneLine(target), value: oneLine(value) });
}

/** A line cannot show a cell's line breaks or outer spaces. A cell that reads as in the draft keeps them. */
export function parseEditedRow(line: string, row: Cells): Cells {
  const [cells, untouched] = [parseRow(line), parseRow(draftOf(row))];
  for (const name of CELL_NAMES) if (cells[name] === untouched[name]) cells[name] = row[name];
  return cells;
}
