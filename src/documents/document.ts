import type { DialectRules } from '../language/dialects/rules.js';
import { InputError } from '../language/errors.js';
import { type RowId, idOf, withId } from '../language/ids.js';
import { type Row, type TestCase, haveSameCells } from '../language/model.js';
import type { ReadFile } from '../load/archive.js';
import { readBytes } from '../load/files.js';
import { readTests } from '../load/readers/index.js';
import { originOf } from '../load/readers/origins.js';
import { casesIn } from '../load/readers/reading.js';
import { writeAtomically } from '../save/atomic.js';
import type { Format } from './spelling.js';
import { type Position, type ReadingOptions, Version, writtenRows } from './version.js';

/** Before a row, or at the end of the case that has these rows. */
export type Place = { before: RowId } | { atEndOf: readonly Row[] };

/** A file as it is on disk, and with its edits. */
export interface FileChange {
  file: string;
  before: { bytes: Buffer; text: string };
  after: { bytes: Buffer; text: string };
}

/** The rows that run under one name of the file. A link can give it several. */
interface LiveRows {
  file: string;
  cases: TestCase[];
  /** Each written row, with those that the reader has added after it. A deleted row stays here, for an undo. */
  groups: Map<RowId, Row[]>;
}

function groupsOf(rows: Row[]): Row[][] {
  const groups: Row[][] = [];
  for (const row of rows) {
    if (originOf(row) === undefined) groups.at(-1)?.push(row);
    else groups.push([row]);
  }
  return groups;
}

function overwrite(row: Row, content: Row): Row {
  for (const key of Object.keys(row)) if (!(key in content)) Reflect.deleteProperty(row, key);
  return Object.assign(row, content);
}

/** One file of tests: what is on disk, what has been made of it, and the rows that run, which follow each edit. */
export class Document {
  readonly file: string;
  /** For each row that has been put in the place of another, that other. */
  readonly origins = new Map<RowId, RowId>();
  #saved: Version;
  #current: Version;
  #baseline: Version;
  readonly #live: LiveRows[] = [];

  /** @param keepsLines Rows keep the lines that they have on disk, until the file is saved. */
  constructor(
    read: ReadFile,
    options: Omit<ReadingOptions, 'file'>,
    private readonly keepsLines: boolean,
  ) {
    this.file = read.file;
    const ids = read.cases.map(({ rows }) => writtenRows(rows).map(idOf));
    this.#saved = this.#baseline = this.#current = new Version(read.bytes, ids, { ...options, file: read.file });
    this.addRows(read);
  }

  get saved(): Version {
    return this.#saved;
  }

  /** What a repair starts from, and words its edits against. It is the saved version, unless a later one was marked. */
  get baseline(): Version {
    return this.#baseline;
  }

  formatWith(rules: DialectRules): Format {
    const { hasPatterns, hasLineBreaks } = this.#current.layout;
    return { rules, hasPatterns, hasLineBreaks };
  }

  markBaseline(): void {
    this.#baseline = this.#current;
  }

  get current(): Version {
    return this.#current;
  }

  get isSaved(): boolean {
    return this.#current.bytes.equals(this.#saved.bytes);
  }

  get change(): FileChange {
    const contentOf = ({ bytes, decoded }: Version): FileChange['after'] => ({ bytes, text: decoded.text });
    return { file: this.file, before: contentOf(this.#saved), after: contentOf(this.#current) };
  }

  /** The row of the baseline that a row is, or has replaced. */
  originOf(id: RowId): RowId {
    return this.#baseline.rowOf(id) ? id : (this.origins.get(id) ?? id);
  }

  /** Whether the row is new, or has other cells than on disk. */
  isUnsaved(id: RowId): boolean {
    const cells = this.#current === this.#saved ? undefined : this.#current.cellsOf(id);
    return cells !== undefined && !haveSameCells(this.#saved.cellsOf(id), cells);
  }

  /** Takes the rows that were read from the saved bytes, under one of the file's names. */
  addRows({ file, cases }: ReadFile): void {
    const live: LiveRows = { file, cases, groups: new Map() };
    const ids = this.#saved.ids.flat();
    for (const [index, group] of cases.flatMap(({ rows }) => groupsOf(rows)).entries()) {
      const id = ids[index] as RowId;
      withId(id, group[0] as Row);
      live.groups.set(id, group);
    }
    this.#live.push(live);
    if (this.#current !== this.#saved) this.#refresh(live);
  }

  /** Gives nothing if the place is not in this file. */
  positionOf(place: Place): Position | undefined {
    for (const { cases, groups } of this.#live) {
      for (const [caseIndex, { rows }] of cases.entries()) {
        if ('atEndOf' in place && place.atEndOf === rows) return { caseIndex };
        const index = 'before' in place ? rows.findIndex((row) => idOf(row) === place.before) : -1;
        // Nothing can come between a row and those that the reader has added to it.
        if (index >= 0)
          return {
            caseIndex,
            before: rows
              .slice(index)
              .map(idOf)
              .find((id) => groups.has(id)),
          };
      }
    }
    return undefined;
  }

  /** Makes this the version that runs. */
  adopt(version: Version): void {
    this.#current = version;
    for (const live of this.#live) this.#refresh(live);
  }

  /** Lists and rows are changed in place, because suites, includes and a running case all hold the same ones. */
  #refresh({ file, cases, groups }: LiveRows): void {
    const { reading, decoded, options, ids } = this.#current;
    const fresh = casesIn(file === this.file ? reading : readTests(decoded.text, file, options.catalogue));
    for (const [caseIndex, { rows }] of cases.entries()) {
      rows.length = 0;
      for (const [index, freshGroup] of groupsOf(fresh[caseIndex]?.rows ?? []).entries()) {
        const id = ids[caseIndex]?.[index] as RowId;
        const lineOnDisk = this.keepsLines ? this.#saved.rowOf(this.originOf(id))?.line : undefined;
        const group = freshGroup.map((row, at) => {
          const content = { ...row, line: lineOnDisk ?? row.line };
          const known = groups.get(id)?.[at];
          return known ? overwrite(known, content) : content;
        });
        withId(id, group[0] as Row);
        groups.set(id, group);
        rows.push(...group);
      }
    }
  }

  /**
   * Throws an `InputError`, and writes nothing, if something else has changed the file since it was read.
   * @param overwrites A person has seen that change, and wants it gone.
   */
  save(overwrites = false): void {
    if (!overwrites && !readBytes(this.file).equals(this.#saved.bytes))
      throw new InputError('The file changed on disk after it was read, so its edits were not written', {
        file: this.file,
        line: 1,
      });
    writeAtomically(this.file, this.#current.bytes);
    this.#saved = this.#baseline = this.#current;
  }
}
