// A row as one line of text: at a prompt, on the clipboard, or in a comment.
import { type Cells, formatCells } from './model.js';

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

export function rowText({ command, target, value }: Cells): string {
  const escaped = (cell: string): string => cell.replace(/(?<=^|\s)\|(?=\s|$)/g, '\\|');
  return formatCells({ command, target: escaped(target), value: escaped(value) });
}
