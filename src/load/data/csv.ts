import type { Options } from 'csv-parse/sync';
import { InputError, messageOf } from '../../language/errors.js';
import { escapeRegExp } from '../../language/patterns.js';
import { plural } from '../../language/text.js';

/** Where two fit as well, the first wins. A comma is the likeliest to be part of a text, as in `price, EUR`. */
const SEPARATORS = ['\t', ';', ','];
const SAMPLE_LINES = 50;
const MAX_TITLE_LINES = 10;
const LINE_END = /\r\n?|\n/;

export interface CsvTable {
  /** From the heading. A column that holds nothing may have no name. */
  names: string[];
  rows: string[][];
  /** Where each row ends in the file that it was read from. */
  lines?: number[];
  separator: string;
}

interface Heading {
  /** How many lines stand above it. */
  index: number;
  separator: string;
}

/** A quoted cell with the spaces round it, which starts a line or follows the separator. */
function quotedCells(separator: string): RegExp {
  const [between, space] = [escapeRegExp(separator), separator === '\t' ? '[ \\xa0]' : '[ \\t\\xa0]'];
  return new RegExp(`(?<=^|${between})${space}*("[^"]*(?:""[^"]*)*")${space}*(?=$|${between})`, 'gm');
}

function namesIn(line: string, separator: string): string[] {
  return line.split(separator).map((cell) => cell.replace(/^[\s"]+|[\s"]+$/g, '').toLowerCase());
}

/** The separators that divide a line. Those that divide the records below it in the same way come first. */
function separatorsOf(heading: string, below: string[], separators: string[]): string[] {
  const widthOf = (line: string, separator: string): number =>
    line.replace(quotedCells(separator), '').split(separator).length;
  const fitOf = (separator: string): number =>
    below.filter((line) => widthOf(line, separator) === widthOf(heading, separator)).length;
  const withoutQuoted = heading.replace(/"[^"]*"/g, '');
  const dividing = separators.filter((separator) => withoutQuoted.includes(separator));
  return dividing.length > 0 ? dividing.toSorted((one, other) => fitOf(other) - fitOf(one)) : separators.slice(-1);
}

/** The line that names the most wanted variables or, where none does, the first that holds anything. */
function findHeading(lines: string[], separators: string[], wanted: string[]): Heading {
  const names = new Set(wanted.map((name) => name.toLowerCase()));
  const filled = lines.map((line, index) => ({ line, index })).filter(({ line }) => /[^\s,;]/.test(line));
  const candidates = filled.slice(0, MAX_TITLE_LINES + 1).flatMap(({ line, index }, position) => {
    const below = filled.slice(position + 1, position + 1 + SAMPLE_LINES).map((record) => record.line);
    return separatorsOf(line, below, separators).map((separator) => {
      const named = new Set(namesIn(line, separator).filter((name) => names.has(name)));
      return { index, separator, namedCount: named.size };
    });
  });
  return candidates.toSorted((one, other) => other.namedCount - one.namedCount)[0] ?? { index: 0, separator: ',' };
}

async function parseLines(
  text: string,
  file: string,
  options: Options & { delimiter: string },
): Promise<{ cells: string[]; line: number }[]> {
  const { parse } = await import('csv-parse/sync');
  const leniency = { ltrim: true, skip_empty_lines: true, relax_quotes: true, relax_column_count: true };
  try {
    // With relaxed quotes, the parser would take a space after the closing one to mean that both are text.
    const tight = text.replace(quotedCells(options.delimiter), '$1');
    const parsed: unknown = parse(tight, { ...leniency, ...options, info: true });
    return (parsed as { record: string[]; info: { lines: number } }[]).map(({ record, info }) => ({
      cells: record,
      line: info.lines,
    }));
  } catch (error) {
    const line = Number((error as { lines?: number }).lines ?? 1);
    const problem = messageOf(error).replace(/ (on|at) line \d+$/, '');
    throw new InputError(`This is not valid CSV: ${problem}`, { file, line });
  }
}

/** @param wanted Names that the heading is likely to hold. Titles above such a heading are passed over. */
export async function readCsv(text: string, file: string, wanted: string[] = []): Promise<CsvTable> {
  // A spreadsheet may name its separator on a line of its own.
  const [separatorLine = '', named] = /^sep=(.)(?=[\r\n])/.exec(text) ?? [];
  const body = text.slice(separatorLine.length).replace(/^[ \t]+$/gm, '');
  const { index, separator } = findHeading(body.split(LINE_END), named ? [named] : SEPARATORS, wanted);
  const withoutTitles = body.replace(new RegExp(`^(?:.*(?:\\r\\n?|\\n)){${index}}`), '\n'.repeat(index));
  const lines = await parseLines(withoutTitles, file, { delimiter: separator, record_delimiter: ['\r\n', '\n', '\r'] });
  const [heading = { cells: [], line: 1 }, ...records] = lines.filter(({ cells }) => cells.some(Boolean));
  const names = heading.cells.map((name) => name.trim());

  const runOn = lines.find(({ cells }) =>
    cells.some((cell) => /^"[^]*[\r\n]/.test(cell) && !body.includes(`"${cell.replaceAll('"', '""')}"`)),
  );
  if (runOn) {
    const line = runOn.line - runOn.cells.join('').split(LINE_END).length + 1;
    throw new InputError('A quote on this line is not closed, so records may be lost', { file, line });
  }
  const advice = `If line ${heading.line} is a title, take it out`;
  const uneven = records.find(
    ({ cells }) => cells.length < names.findLastIndex(Boolean) + 1 || cells.slice(names.length).some(Boolean),
  );
  if (uneven) {
    const counts = `This line has ${plural(uneven.cells.length, 'cell')}, and the heading has ${names.length}`;
    throw new InputError(uneven === records[0] ? `${counts}. ${advice}` : counts, { file, line: uneven.line });
  }
  const unnamed = names.findIndex((name, column) => name === '' && records.some(({ cells }) => cells[column]));
  if (unnamed >= 0) {
    const message = `The heading must name each column, and column ${unnamed + 1} has no name. ${advice}`;
    throw new InputError(message, { file, line: heading.line });
  }
  return { names, rows: records.map(({ cells }) => cells), lines: records.map(({ line }) => line), separator };
}

/** The cells of one line, such as `Sam,"Smith, Jr"`. */
export async function splitCsvLine(line: string): Promise<string[]> {
  try {
    const lines = await parseLines(line, '', { delimiter: ',', record_delimiter: '\0' });
    return lines[0]?.cells ?? [''];
  } catch {
    // A quote that is never closed is only a character.
    return line.split(',');
  }
}

export function columnOf({ names }: CsvTable, name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

/** Katalon's scripts read this as `data.first[0]` and `data.length`. */
export function columnsOf({ names, rows }: CsvTable): Record<string, unknown> {
  const columns = names.map((name, index) => [name, rows.map((row) => row[index] ?? '')] as const);
  return { ...Object.fromEntries(columns), length: rows.length };
}
