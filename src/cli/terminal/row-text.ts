// A row as a person types it at the prompt.
import { CELL_NAMES, type Cells, formatCells } from '../../language/model.js';
import { oneLine } from '../../report/escaping.js';

/** Cells are divided by a bar with a space before it, so that `regexp:a|b` stays whole. ` \| ` is a bar in a cell. */
export function parseRow(line: string): Cells {
  const divider = /\s\|(?!\|)/.test(line) ? /\s\|(?=\s|$)/ : /(?<!\\)\|/;
  const cells = line.split(divider).map((cell) => cell.replace(/(?<=\s)\\\|(?=\s|$)/g, '|').trim());
  const [first = '', target = '', ...rest] = cells;
  if (target !== '' || rest.length > 0) return { command: first, target, value: rest.join(' | ') };
  // With no bar, a space ends the command.
  const [, command = first, afterSpace = ''] = /^(\S+)\s+(.*)$/.exec(first) ?? [];
  return { command, target: afterSpace, value: '' };
}

/** The line that a person edits. */
export function draftOf({ command, target, value }: Cells): string {
  const escaped = (cell: string): string => oneLine(cell).replace(/(?<=^|\s)\|(?=\s|$)/g, '\\|');
  return formatCells({ command, target: escaped(target), value: escaped(value) });
}

/** A line cannot show a cell's line breaks or outer spaces. A cell that reads as in the draft keeps them. */
export function parseEditedRow(line: string, row: Cells): Cells {
  const [cells, untouched] = [parseRow(line), parseRow(draftOf(row))];
  for (const name of CELL_NAMES) if (cells[name] === untouched[name]) cells[name] = row[name];
  return cells;
}
