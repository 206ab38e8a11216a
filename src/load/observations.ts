import path from 'node:path';
import { InputError } from '../language/errors.js';
import type { Row } from '../language/model.js';
import type { Observation } from '../language/descriptions.js';
import type { Site } from '../language/sites.js';
import { lineAt } from '../language/text.js';
import { isRecord } from '../language/values.js';
import { readText } from './files.js';
import { parseJson } from './json.js';
import { type Shape, misfit, texts } from './shapes.js';

const VERSION = 1;
const MAX_BYTES = 500 * 1024 * 1024;

/** An observation with the row that it is of. */
export interface ObservedRow extends Observation {
  /** From the folder of the file of observations, with `/` between folders. */
  file: string;
  line: number;
  command: string;
  /** As the row has it. */
  locator: string;
  /** How many rows with this command and locator stand before it in its file. */
  occurrence: number;
}

const DESCRIPTION: Shape = {
  ...texts('tag role name? label? text?'),
  attributes: {},
  neighbours: texts('before? after? row? column? heading?'),
  place: { 'path?': 'string', 'within?': ['string'] },
};
const ROW: Shape = {
  ...texts('file command locator page'),
  line: 'number',
  occurrence: 'number',
  element: DESCRIPTION,
  others: [DESCRIPTION],
  'handling?': {
    matches: 'number',
    'maxLength?': 'number',
    'hears?': ['string'],
    'role?': texts('role name'),
    'inRow?': texts('role text'),
    ...texts('label? testId?'),
  },
};

function faultIn(row: unknown, at: string): string | undefined {
  const fault = misfit(row, ROW, at);
  if (fault) return fault;
  const { element, others } = row as ObservedRow;
  const values = [element, ...others].flatMap(({ attributes }): unknown[] => Object.values(attributes));
  return values.every((value) => typeof value === 'string') ? undefined : `an attribute in ${at}`;
}

const countedFiles = new WeakMap<Row[], Map<Row, Record<Site['cell'], number>>>();

/** For each cell of each row: how many rows before it have its command, and the same text there. */
function occurrencesIn(rows: Row[]): Map<Row, Record<Site['cell'], number>> {
  const counts = new Map<string, number>();
  const count = (row: Row, cell: Site['cell']): number => {
    const key = JSON.stringify([cell, row.command, row[cell]]);
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    return earlier;
  };
  const occurrences =
    countedFiles.get(rows) ??
    new Map(rows.map((row) => [row, { target: count(row, 'target'), value: count(row, 'value') }]));
  countedFiles.set(rows, occurrences);
  return occurrences;
}

/** What `run --observe` records. */
export class Observations {
  readonly #rows = new Map<string, ObservedRow>();

  constructor(readonly file: string) {}

  static read(file: string): Observations {
    const text = readText(file, MAX_BYTES);
    const data = parseJson(text, file);
    const refuse = (reason: string, line = 1): never => {
      throw new InputError(reason, { file, line });
    };
    const { version, rows } = isRecord(data) ? data : ({} as Record<string, unknown>);
    if (typeof version === 'number' && version > VERSION)
      refuse(`These observations have format version ${version}. A newer selenese is needed to read them`);
    const notOurs = "This is not a file from 'selenese run --observe'";
    if (version !== VERSION || !Array.isArray(rows)) return refuse(`${notOurs}: it lacks "version" or "rows"`);
    const observations = new Observations(file);
    for (const [index, row] of (rows as unknown[]).entries()) {
      const fault = faultIn(row, `rows[${index}]`);
      if (fault)
        refuse(
          `${notOurs}: ${fault} is missing or wrong`,
          lineAt(text, [...text.matchAll(/"file"\s*:/g)][index]?.index ?? 0),
        );
      observations.set(row as ObservedRow);
    }
    return observations;
  }

  get all(): ObservedRow[] {
    return [...this.#rows.values()];
  }

  /** What a row is known by. Its line is left out, so that rows may be added above it. */
  identify(row: Row, { cell, locator }: Site, rowsOfFile: Row[]): Omit<ObservedRow, keyof Observation> {
    const occurrence = occurrencesIn(rowsOfFile).get(row)?.[cell] ?? 0;
    return { file: this.nameOf(row.file), line: row.line, command: row.command, locator, occurrence };
  }

  nameOf(testFile: string): string {
    return path.relative(path.dirname(this.file), testFile).split(path.sep).join('/');
  }

  get(identity: Omit<ObservedRow, keyof Observation>): ObservedRow | undefined {
    return this.#rows.get(keyOf(identity));
  }

  set(row: ObservedRow): void {
    this.#rows.set(keyOf(row), row);
  }

  /** Sorted, with a line for each element, so that a change shows as a small diff. */
  serialize(): string {
    const byPlace = (one: ObservedRow, other: ObservedRow): number =>
      one.file === other.file
        ? one.line - other.line || compare(keyOf(one), keyOf(other))
        : compare(one.file, other.file);
    const rows = this.all.sort(byPlace).map(({ element, others, ...identity }) => {
      const otherLines = others.map((other) => `\n    ${JSON.stringify(other)}`).join(',');
      return `\n  ${JSON.stringify(identity).slice(0, -1)},\n   "element":${JSON.stringify(element)},\n   "others":[${otherLines}]}`;
    });
    return `{"version":${VERSION},"rows":[${rows.join(',')}\n]}\n`;
  }
}

function compare(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}

function keyOf({ file, command, locator, occurrence }: Omit<ObservedRow, keyof Observation>): string {
  return JSON.stringify([file, command, locator, occurrence]);
}
