import path from 'node:path';
import { type Structure, analyseStructure } from '../../language/blocks.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { messageOf } from '../../language/errors.js';
import type { Row } from '../../language/model.js';
import { objectOf } from '../../language/values.js';
import { isComputed, namesInPath } from '../../language/variables.js';
import { type CsvTable, readCsv } from '../../load/data/csv.js';
import { type DataRecord, decodeData, isUrl, readRecords } from '../../load/data/index.js';
import { readBytes, resolveLink } from '../../load/files.js';
import type { Limits } from '../form/operations.js';
import { ownOrigins } from '../hosts.js';
import { type Migration, NotConvertible, type Output } from '../migration.js';
import { Resources } from '../resources.js';
import { Names, type Source, slug } from '../source.js';
import { Passwords } from './passes/passwords.js';

const MAKES_OBJECT = /(^|return|=)\s*\(?[[{]|JSON\.parse|new (Array|Object)|\.(split|map|filter|match|concat|from)\(/;

/** What the suites of one converted project share. */
export class Project {
  readonly files: Output = new Map();
  readonly resources = new Resources(this.files, 'files');
  readonly uploads = new Map<string, string>();
  readonly passwords = new Passwords();
  /** The variables that data files set. */
  readonly namesInData = new Set<string>();
  readonly ownOrigins: string[];
  /** Every row that a test can reach, those of included files too. */
  readonly rows: Row[] = [];
  /** A function or an included file can end the test. */
  routinesMayExit = false;
  readonly #records = new Map<Row, DataRecord[]>();
  readonly #tables = new Map<Row, CsvTable>();
  /** Why the file of a row could not be read. */
  readonly #faults = new Map<Row, string>();
  readonly #structures = new Map<Row[], Structure>();
  readonly #rowsOfFiles = new Map<string, Row[]>();
  readonly #dataFiles = new Map<string, string>();
  readonly #dataNames = new Names();
  readonly #answers = new Map<unknown, boolean>();

  constructor(
    readonly source: Source,
    readonly migration: Migration,
    readonly limits: Limits,
  ) {
    this.ownOrigins = ownOrigins(source);
  }

  /** Reads what rows refer to, so that lowering them needs no waiting. */
  async prepare(rows: Row[], isIncluded: boolean): Promise<void> {
    const isKnown = this.#structures.has(rows);
    const functions = [...this.structureOf(rows).functions.values()];
    const inRoutines = isIncluded ? rows : functions.flatMap(({ start, end }) => rows.slice(start, end));
    this.routinesMayExit ||= inRoutines.some(({ command }) => traitsOf(command).endsCase);
    if (isKnown) return;
    for (const row of rows) {
      this.rows.push(row);
      const traits = traitsOf(row.command);
      try {
        if (traits.readsRecords) this.#records.set(row, await this.#readRecords(row, rows));
        if (traits.usesCsv) this.#tables.set(row, await this.#readTable(row));
        if (traits.role === 'include') await this.prepare(this.source.archive.include(row.target, row).rows, true);
      } catch (error) {
        this.#faults.set(row, messageOf(error));
      }
    }
  }

  /** The same list each time, so that observations count its rows only once. */
  rowsOfFile(file: string): Row[] {
    const rows = this.#rowsOfFiles.get(file) ?? this.source.archive.rowsOf(file);
    this.#rowsOfFiles.set(file, rows);
    return rows;
  }

  structureOf(rows: Row[]): Structure {
    const structure = this.#structures.get(rows) ?? analyseStructure(rows);
    this.#structures.set(rows, structure);
    return structure;
  }

  /** Whether any row is of a kind. The answer is kept, so give the same function each time. */
  hasRow(isOfKind: (row: Row) => boolean): boolean {
    const answer = this.#answers.get(isOfKind) ?? this.rows.some(isOfKind);
    this.#answers.set(isOfKind, answer);
    return answer;
  }

  /** Whether some row seems to store a list or an object under this name, or under the variable that it leads from. */
  mayHoldObject(name: string): boolean {
    const [root] = namesInPath(name);
    const storesObject = ({ command, target, value }: Row): boolean => {
      if (value !== name && value !== root) return false;
      const { usesCsv, runsScript } = traitsOf(command);
      if (usesCsv) return value === name && !target.includes(',');
      return (runsScript !== undefined || /^[[{]/.test(target)) && MAKES_OBJECT.test(target);
    };
    const answer = this.#answers.get(`\${${name}}`) ?? this.rows.some(storesObject);
    this.#answers.set(`\${${name}}`, answer);
    return answer;
  }

  extensionsMention(words: RegExp): boolean {
    const answer = this.#answers.get(words.source) ?? this.source.extensions.some(({ source }) => words.test(source));
    this.#answers.set(words.source, answer);
    return answer;
  }

  #dataFile(link: string, { file }: Row): string {
    if (isUrl(link)) throw new Error('The data file is on a server. Save it beside the test, and convert again');
    if (isComputed(link)) throw new Error('The data file is known only when the test runs');
    return resolveLink(link, file);
  }

  #readRecords(row: Row, rows: Row[]): Promise<DataRecord[]> {
    const { archive } = this.source;
    return readRecords(this.#dataFile(row.target, row), {
      needsCertainty: archive.needsCertainData(rows),
      encoding: archive.encoding,
      wanted: archive.variablesWantedBy(rows),
    });
  }

  #readTable(row: Row): Promise<CsvTable> {
    const [link = '', , column] = row.target.split(',').map((part) => part.trim());
    const file = this.#dataFile(link, row);
    return readCsv(
      decodeData(readBytes(file), file, { encoding: this.source.archive.encoding }),
      file,
      column ? [column] : [],
    );
  }

  tableOf(row: Row): CsvTable {
    const table = this.#tables.get(row);
    if (!table) throw new NotConvertible(this.#faults.get(row));
    return table;
  }

  /** Copies the records that a row reads into the project, as JSON. */
  dataOf(row: Row): { file: string; names: string[]; count: number } {
    const records = this.#records.get(row);
    if (!records) throw new NotConvertible(this.#faults.get(row));
    if (records.length === 0) throw new NotConvertible('The data file has no records');
    const json = `${JSON.stringify(records.map(objectOf), undefined, 2)}\n`;
    const file = this.#dataFiles.get(json) ?? `data/${this.#dataNames.take(slug(path.parse(row.target).name))}.json`;
    this.#dataFiles.set(json, file);
    this.files.set(file, json);
    const names = new Set(records.flatMap((record) => record.map(([name]) => name)));
    for (const name of names) this.namesInData.add(name);
    return { file, names: [...names], count: records.length };
  }

  /** Carries a file along, if the text names one that the archive has. */
  addUpload(text: string, row: Row): void {
    const copy = this.resources.addUpload(text, row.file);
    if (copy !== undefined) this.uploads.set(text, copy);
  }
}
