import type { Options } from 'csv-parse/sync';
import { InputError, messageOf } from '../../language/errors.js';
import { plural } from '../../language/text.js';

const SEPARATORS = [',', ';', '\t'];
const MAX_TITLE_LINES = 10;
const LINE_END = /\r\n?|\n/;

export interface CsvTable {
  /** From the heading. A column that holds nothing may have no name. */
  names: string[];
  rows: string[][];
  separator: string;
}

interface Heading {
  /** How many lines stand above it. */
  index: number;
  separator: string;
}

function cellsOf(line: string, separator: string): string[] {
  return line.split(separator).map((cell) => cell.replace(/^[\s"]+|[\s"]+$/g, '').toLowerCase());
}

/** The line that names the most wanted variables or, where none does, the first that holds anything. */
function findHeading(lines: string[], separators: string[], wanted: string[]): Heading {
  const names = new Set(wanted.map((name) => name.toLowerCase()));
  const separatorOf = (line: string): string => separators.find((one) => line.includes(one)) ?? separators[0] ?? ',';
  const candidates = lines
    .map((line, index) => ({ line, index }))
    .filter(({ line }) => /[^\s,;]/.test(line))
    .slice(0, MAX_TITLE_LINES + 1);
  const wantedIn = ({ line }: { line: string }): number =>
    new Set(cellsOf(line, separatorOf(line)).filter((cell) => names.has(cell))).size;
  const { line = '', index = 0 } = candidates.toSorted((one, other) => wantedIn(other) - wantedIn(one))[0] ?? {};
  return { index, separator: separatorOf(line) };
}

async function parseLines(text: string, file: string, options: Options): Promise<{ cells: string[]; line: number }[]> {
  const { parse } = await import('csv-parse/sync');
  const leniency = { ltrim: true, skip_empty_lines: true, relax_quotes: true, relax_column_count: true };
  try {
    const parsed: unknown = parse(text, { ...leniency, ...options, info: true });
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
  return { names, rows: records.map(({ cells }) => cells), separator };
}

/** The cells of one line, such as `Sam,"Smith, Jr"`. */
export async function splitCsvLine(line: string): Promise<string[]> {
  try {
    const lines = await parseLines(line, '', { record_delimiter: '\0' });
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
