import { builtInCatalogue } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import type { Cells, Row } from '../language/model.js';
import { decodeAs, decodeMixed, encodeAs } from './encoding/codecs.js';
import { type Decoded, decode } from './encoding/index.js';
import { readBytes } from './files.js';
import { type Span, readMarkup } from './markup.js';
import { readTests } from './readers/index.js';
import { isKatalon, protectCells } from './readers/katalon.js';
import { isPipeTable } from './readers/pipe-table.js';
import { casesIn } from './readers/reading.js';
import { escapeSideCell, isSideProject } from './readers/side.js';

const CELLS = ['command', 'target', 'value'] as const;

/** Where a row's three cells are in a text, and how a cell is written there. */
interface RowSource {
  spans: (Span & { wrap?(written: string): string })[];
  write(cell: string): string;
  /** Spells a character that the file's encoding lacks. */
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

function inSideProject(text: string, { line }: Row): RowSource {
  const from = lineSpan(text, line).start;
  const spans = CELLS.map((name) => {
    const match = new RegExp(`("${name}"\\s*:\\s*)("(?:\\\\.|[^"\\\\])*")`).exec(text.slice(from));
    const [index, key, literal] = [match?.index ?? 0, match?.[1] ?? '', match?.[2] ?? ''];
    return { start: from + index + key.length, end: from + index + key.length + literal.length };
  });
  return { spans, write: (cell) => JSON.stringify(escapeSideCell(cell)) };
}

function inMarkup(text: string, row: Row, nthOnLine: number, cellMarkup: (cell: string) => string): RowSource {
  const { tables } = readMarkup(isKatalon(text, row.file) ? protectCells(text) : text, row.file);
  const onLine = tables
    .flatMap(({ rows }) => rows)
    .filter(({ line, cells }) => line === row.line && cells[0]?.text.trim() === row.command);
  const cells = onLine[nthOnLine]?.cells ?? [];
  const afterLast = cells.at(-1)?.outer.end ?? 0;
  const wrap = (written: string): string => `<td>${written}</td>`;
  const spans = CELLS.map((_, index) => {
    const cell = cells[index];
    if (!cell) return { start: afterLast, end: afterLast, wrap };
    return text.slice(cell.outer.start, cell.outer.end).endsWith('/>') && cell.content.end === cell.content.start
      ? { ...cell.outer, wrap }
      : trimmed(text, cell.content.start, cell.content.end);
  });
  return { spans, write: cellMarkup, spell: (character) => `&#${character.codePointAt(0)};` };
}

function encode(text: string, encoding: string, spell: RowSource['spell']): Buffer {
  const encoded = [...text].map((character) => {
    const bytes = encodeAs(character, encoding) ?? (spell && Buffer.from(spell(character)));
    if (!bytes) throw new InputError(`The file is in ${encoding}, which has no ${character}`);
    return bytes;
  });
  return Buffer.concat(encoded);
}

/** The number of bytes that decode to the text before an offset. */
function byteOffset(bytes: Buffer, { text, encoding, start, doubt }: Decoded, offset: number): number {
  const textBefore = (end: number): string => {
    const part = bytes.subarray(start, end);
    return encoding === 'utf-8' && doubt ? decodeMixed(part).text : decodeAs(part, encoding);
  };
  let [low, high] = [start, bytes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (textBefore(middle).length < offset) low = middle + 1;
    else high = middle;
  }
  // The first bytes of a character already count as one.
  while (low < bytes.length && textBefore(low) !== text.slice(0, offset)) low++;
  return low;
}

function allRows(text: string, file: string): Row[] {
  return casesIn(readTests(text, file, builtInCatalogue())).flatMap(({ rows }) => rows);
}

function isSame(one: Cells | undefined, other: Cells): boolean {
  return CELLS.every((cell) => one?.[cell] === other[cell]);
}

/**
 * Gives a file's bytes with one row changed, and by how many lines the rows after it move. No byte outside the
 * changed cells differs.
 * @param twinsBefore How many rows just like this one stand before it on its line.
 */
export function withRowReplaced(
  row: Row,
  cells: Cells,
  twinsBefore: number,
  cellMarkup: (cell: string) => string,
  encoding?: string,
): { bytes: Buffer; movedLines: number } {
  const bytes = readBytes(row.file);
  const decoded = decode(bytes, encoding);
  const { text } = decoded;
  const before = allRows(text, row.file);
  const found = before.filter((candidate) => candidate.line === row.line && isSame(candidate, row))[twinsBefore];
  if (!found) throw new InputError('The row is no longer in the file as it was loaded, so nothing was saved', row);
  const nthOnLine = before.filter(({ line, command }) => line === row.line && command === row.command).indexOf(found);
  const source = isSideProject(text, row.file)
    ? inSideProject(text, row)
    : isPipeTable(text)
      ? inPipeTable(text, row)
      : inMarkup(text, row, nthOnLine, cellMarkup);

  const pieces: Buffer[] = [];
  let position = 0;
  const lastChanged = CELLS.findLastIndex((cell) => cells[cell] !== row[cell]);
  for (const [index, cell] of CELLS.slice(0, lastChanged + 1).entries()) {
    const { start, end, wrap } = source.spans[index] as RowSource['spans'][number];
    if (cells[cell] === row[cell] && (!wrap || start < end)) continue;
    const written = source.write(cells[cell]);
    pieces.push(
      bytes.subarray(position, byteOffset(bytes, decoded, start)),
      encode(wrap?.(written) ?? written, decoded.encoding, source.spell),
    );
    position = byteOffset(bytes, decoded, end);
  }
  const changed = Buffer.concat([...pieces, bytes.subarray(position)]);
  const newText = decode(changed, decoded.encoding).text;
  const after = allRows(newText, row.file);
  if (
    after.length !== before.length ||
    !after.every((read, index) => isSame(read, before[index] === found ? cells : (before[index] as Row)))
  ) {
    throw new InputError('This row cannot be written in the format of its file, so nothing was saved', row);
  }
  const lineCount = (whole: string): number => whole.split(/\r\n?|\n/).length;
  return { bytes: changed, movedLines: lineCount(newText) - lineCount(text) };
}
