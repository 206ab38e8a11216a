import { InputError } from '../../language/errors.js';
import type { Problem } from '../../language/model.js';
import { type Member, carryData, isRecord } from '../../language/values.js';
import { problemOfDoubt } from '../encoding/doubts.js';
import { decode } from '../encoding/index.js';
import { displayPath, readBytes } from '../files.js';
import { parseLooseJson } from '../json.js';
import { type CsvTable, readCsv } from './csv.js';
import { warningsAboutRows } from './odd-rows.js';

/** The variables that one record of a data file sets. */
export type DataRecord = Member[];

export interface DataOptions {
  encoding?: string;
  /** The variables that rows read and do not set. They tell a heading from a title, whatever its letter case. */
  wanted?: string[];
  /** Some row could pass on a garbled value. */
  needsCertainty?: boolean;
  warn?(problem: Problem): void;
}

export function isUrl(link: string): boolean {
  return /^https?:\/\//i.test(link);
}

function fromObject(object: Record<string, unknown>): DataRecord {
  return Object.entries(object).map(([name, value]) => [name, carryData(value)]);
}

async function fromJson(text: string, file: string): Promise<DataRecord[]> {
  const data = await parseLooseJson(text, file);
  const items: unknown[] = Array.isArray(data) ? data : [data];
  if (!items.every(isRecord))
    throw new InputError('Expected a list of objects, such as [{"user": "ann"}]', { file, line: 1 });
  return items.map(fromObject);
}

async function fromXml(text: string, file: string): Promise<DataRecord[]> {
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
      onParseError({ code, startLine: line }) {
        if (/^eof-in|^missing-whitespace-between|^unexpected-character-in-attribute-name/.test(code))
          throw new InputError('A tag, a quote or a comment is not closed here, so records may be lost', {
            file,
            line,
          });
      },
      ...{ onEndTag: ignore, onComment: ignore, onDoctype: ignore, onEof: ignore },
      ...{ onCharacter: ignore, onNullCharacter: ignore, onWhitespaceCharacter: ignore },
    },
  );
  tokenizer.write(text, true);
  return records;
}

function fromTable({ names, rows }: CsvTable): DataRecord[] {
  return rows.map((row) => names.flatMap((name, index): DataRecord => (name === '' ? [] : [[name, row[index] ?? '']])));
}

async function parseByFormat(text: string, file: string, { wanted, warn }: DataOptions): Promise<DataRecord[]> {
  const isCsv = /\.[ct]sv$/i.test(file) && !/^\s*\[\s*\{/.test(text);
  if (!isCsv && (/^\s*([[{]|\/[/*])/.test(text) || /\.json$/i.test(file))) return fromJson(text, file);
  if (/^\s*</.test(text)) return fromXml(text, file);
  const table = await readCsv(text, file, wanted);
  for (const warning of warningsAboutRows(table, file)) warn?.(warning);
  return fromTable(table);
}

/** A member is also set under each wanted name that differs from its own only in letter case. */
function withWantedSpellings(record: DataRecord, wanted: string[]): DataRecord {
  const missing = wanted.filter((name) => !record.some(([own]) => own === name));
  const added = missing.flatMap((name): DataRecord => {
    const member = record.find(([own]) => own.trim().toLowerCase() === name.toLowerCase());
    return member ? [[name, member[1]]] : [];
  });
  return [...record, ...added];
}

export function recordsOfTable(table: CsvTable, wanted: string[]): DataRecord[] {
  return fromTable(table).map((record) => withWantedSpellings(record, wanted));
}

/** Every cell of a data file is used, so text that may well be garbled is refused. */
export function decodeData(bytes: Buffer, file: string, { encoding, warn, needsCertainty }: DataOptions): string {
  const { text, doubt } = decode(bytes, encoding);
  if (doubt && (doubt.certainty === 'guess' || needsCertainty))
    throw new InputError(doubt.message, { file, line: doubt.line });
  if (doubt) warn?.(problemOfDoubt(doubt, file));
  return text;
}

/** Reads CSV with a heading line, a JSON list of objects, or XML with a `vars` element for each record. */
export async function parseRecords(bytes: Buffer, file: string, options: DataOptions = {}): Promise<DataRecord[]> {
  const { wanted = [] } = options;
  const records = await parseByFormat(decodeData(bytes, file, options), file, options);
  return records.map((record) => withWantedSpellings(record, wanted));
}

export async function readRecords(path: string, options?: DataOptions): Promise<DataRecord[]> {
  return parseRecords(readBytes(path), displayPath(path), options);
}
