import { type Node, type ObjectExpression, parseExpressionAt } from 'acorn';
import { findNodeAround } from 'acorn-walk';
import { InputError } from '../../language/errors.js';
import type { Row } from '../../language/model.js';
import { type MarkupRow, type Span, readMarkup } from '../markup.js';
import { isKatalon, protectCells } from '../readers/katalon.js';
import { isPipeTable } from '../readers/pipe-table.js';
import { offsetOfCommand } from '../readers/side-commands.js';
import { escapeSideCell, isSideProject, unescapeSideCell } from '../readers/side.js';

export const CELLS = ['command', 'target', 'value'] as const;

export type CellName = (typeof CELLS)[number];

/** Where a row's three cells are in a text, and how a cell is written there. */
export interface RowSource {
  /** One with `wrap` is not there yet. */
  spans: (Span & { wrap?(written: string): string })[];
  write(cell: string): string;
  /** Given where the reader translates a cell, so that the row does not hold it as it was written. */
  read?(source: string): string;
  /** Spells any character in ASCII. A pipe table has no way to. */
  spell?(character: string): string;
}

function lineSpan(text: string, line: number): Span {
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
  const start = starts[line - 1] ?? text.length;
  return { start, end: start + text.slice(start).search(/[\r\n]|$/) };
}

function trimmed(text: string, start: number, end: number): Span {
  const cell = text.slice(start, end);
  return cell.trim() === ''
    ? { start, end: start }
    : { start: start + cell.search(/\S/), end: start + cell.trimEnd().length };
}

function inPipeTable(text: string, { line }: Row): RowSource {
  const { start, end } = lineSpan(text, line);
  const bars = [...text.slice(start, end).matchAll(/(?<!\\)\|/g)].map(({ index }) => start + index);
  const spans = CELLS.map((_, index) => {
    const [open, close] = [bars[index], bars[index + 1]];
    if (open !== undefined && (close !== undefined || open < end - 1)) return trimmed(text, open + 1, close ?? end);
    return { start: end, end, wrap: (written: string): string => `${written}|` };
  });
  return { spans, write: (cell) => cell.replaceAll('|', '\\|') };
}

function inSideProject(project: Node, row: Row): RowSource {
  const offset = offsetOfCommand(row);
  const command = offset === undefined ? undefined : findNodeAround(project, offset, 'ObjectExpression')?.node;
  if (!command) throw new InputError('This row has no command of its own in the file', row);
  const members = (command as ObjectExpression).properties.filter((member) => member.type === 'Property');
  const afterLast = members.at(-1)?.end ?? 0;
  const spans = CELLS.map((name) => {
    const member = members.findLast(({ key }) => key.type === 'Literal' && key.value === name);
    return member?.value ?? { start: afterLast, end: afterLast, wrap: (written: string) => `, "${name}": ${written}` };
  });
  return {
    spans,
    write: (cell) => JSON.stringify(escapeSideCell(cell)),
    spell: (character) => character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    read: (source) => unescapeSideCell(source === '' ? '' : JSON.parse(source)),
  };
}

function inMarkup(
  text: string,
  { cells }: MarkupRow,
  cellMarkup: (cell: string) => string,
  valueKeepsSpaces: boolean,
): RowSource {
  const afterLast = cells.at(-1)?.outer.end ?? 0;
  const wrap = (written: string): string => `<td>${written}</td>`;
  const spans = CELLS.map((name, index) => {
    const cell = cells[index];
    if (!cell) return { start: afterLast, end: afterLast, wrap };
    const { outer, content } = cell;
    const closesItself = text.slice(outer.start, outer.end).endsWith('/>') && content.end === content.start;
    if (closesItself) return { ...outer, wrap };
    return valueKeepsSpaces && name === 'value' ? content : trimmed(text, content.start, content.end);
  });
  return { spans, write: cellMarkup, spell: (character) => `&#${character.codePointAt(0)};` };
}

/** Gives the way to find the cells of any of the rows that were read from a text. */
export function sourceFinder(
  text: string,
  file: string,
  rows: Row[],
  cellMarkup: (cell: string) => string,
): (row: Row) => RowSource {
  if (isSideProject(text, file)) {
    const project = parseExpressionAt(text, 0, { ecmaVersion: 'latest' });
    return (row) => inSideProject(project, row);
  }
  if (isPipeTable(text)) return (row) => inPipeTable(text, row);
  const isOfKatalon = isKatalon(text, file);
  const { tables } = readMarkup(isOfKatalon ? protectCells(text) : text, file);
  const markupRows = tables.flatMap((table) => table.rows);
  return (row) => {
    const twins = rows.filter(({ line, command }) => line === row.line && command === row.command);
    const onLine = markupRows.filter(({ line, cells }) => line === row.line && cells[0]?.text.trim() === row.command);
    const own = onLine[twins.indexOf(row)];
    if (!own) throw new InputError('This row cannot be found in the markup of its file', row);
    return inMarkup(text, own, cellMarkup, isOfKatalon);
  };
}
