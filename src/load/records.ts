import { InputError, messageOf } from '../language/errors.js';
import { type Member, carryData, isRecord } from '../language/values.js';
import { displayPath, readText } from './files.js';
import { parseJson } from './json.js';

/** The variables that one record of a data file sets. */
export type DataRecord = Member[];

function fromObject(object: Record<string, unknown>): DataRecord {
  return Object.entries(object).map(([name, value]) => [name, carryData(value)]);
}

function fromJson(text: string, file: string): DataRecord[] {
  const data = parseJson(text, file);
  const items: unknown[] = Array.isArray(data) ? data : [data];
  if (!items.every(isRecord))
    throw new InputError('Expected a list of objects, such as [{"user": "ann"}]', { file, line: 1 });
  return items.map(fromObject);
}

async function fromXml(text: string): Promise<DataRecord[]> {
  const { Tokenizer } = await import('parse5');
  const records: DataRecord[] = [];
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag({ tagName, attrs, location }) {
        if (tagName !== 'vars' && tagName !== 'test') return;
        // HTML folds the case of names, and XML does not.
        const spelling = (name: string): string => text.substr(location?.attrs?.[name]?.startOffset ?? 0, name.length);
        records.push(attrs.map(({ name, value }) => [spelling(name), value]));
      },
      ...{ onEndTag: ignore, onComment: ignore, onDoctype: ignore, onEof: ignore },
      ...{ onCharacter: ignore, onNullCharacter: ignore, onWhitespaceCharacter: ignore },
    },
  );
  tokenizer.write(text, true);
  return records;
}

async function fromCsv(text: string, file: string): Promise<DataRecord[]> {
  const { parse } = await import('csv-parse/sync');
  // A spreadsheet may name its separator on a line of its own.
  const [separatorLine = '', named] = /^sep=(.)(?=[\r\n])/.exec(text) ?? [];
  const body = text.slice(separatorLine.length).replace(/^[ \t]+$/gm, '');
  const heading = /\S.*/.exec(body)?.[0] ?? '';
  const delimiter = named ?? [',', ';', '\t'].find((candidate) => heading.includes(candidate)) ?? ',';
  let lines: string[][];
  try {
    lines = parse(body, {
      delimiter,
      ltrim: true,
      skip_empty_lines: true,
      relax_quotes: true,
      record_delimiter: ['\r\n', '\n', '\r'],
    });
  } catch (error) {
    const line = Number((error as { lines?: number }).lines ?? 1);
    throw new InputError(`This is not valid CSV: ${messageOf(error).replace(/ (on|at) line \d+$/, '')}`, {
      file,
      line,
    });
  }
  const [names = [], ...records] = lines.filter((cells) => cells.some(Boolean));
  const unnamed = names.findIndex((name, index) => name === '' && records.some((record) => record[index]));
  if (unnamed >= 0)
    throw new InputError(`The first line must name each column, and column ${unnamed + 1} has no name`, {
      file,
      line: 1,
    });
  return records.map((record) =>
    names.flatMap((name, index): DataRecord => (name === '' ? [] : [[name.trim(), record[index] ?? '']])),
  );
}

/** Reads CSV with a heading line, a JSON list of objects, or XML with a `vars` element for each record. */
export async function readRecords(path: string): Promise<DataRecord[]> {
  const text = readText(path);
  const file = displayPath(path);
  if (/^\s*[[{]/.test(text) || file.toLowerCase().endsWith('.json')) return fromJson(text, file);
  return /^\s*</.test(text) ? fromXml(text) : fromCsv(text, file);
}
