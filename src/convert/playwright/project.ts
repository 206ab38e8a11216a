import type { AnyNode } from 'acorn';
import { traitsOf } from '../../language/catalogue/index.js';
import { variablesSet } from '../../language/catalogue/variables.js';
import type { Row } from '../../language/model.js';
import { parseScript } from '../../language/scripts.js';
import { resolveLink } from '../../load/files.js';
import { type DataRecord, isUrl, readRecords } from '../../load/data/index.js';
import { ownOrigins } from '../hosts.js';
import { type Migration, NotConvertible, type Output } from '../migration.js';
import { Resources } from '../resources.js';
import type { Source } from '../source.js';
import { Functions } from './functions.js';

/** What the specs of one converted project share. */
export class Project {
  readonly output: Output = new Map();
  readonly resources = new Resources(this.output, 'files');
  readonly functions: Functions = new Functions(this);
  /** The top-level names of the extensions, which a converted script cannot reach. */
  readonly extensionGlobals: Set<string>;
  readonly ownOrigins: string[];
  readonly namesSetAnywhere = new Set<string>();
  /** Some row asks about requests, so every test must watch them. */
  readsTraffic = false;
  /** A trial pass learns how variables are used, and books nothing. */
  isTrial = false;
  readonly #records = new Map<Row, DataRecord[] | Error>();

  constructor(
    readonly source: Source,
    readonly migration: Migration,
  ) {
    this.ownOrigins = ownOrigins(source);
    const statements = source.extensions.flatMap(({ source: text, file }) => parseScript(text, file).body);
    const declared = statements.flatMap((node): { id: AnyNode }[] =>
      node.type === 'VariableDeclaration' ? node.declarations : node.type === 'FunctionDeclaration' ? [node] : [],
    );
    this.extensionGlobals = new Set(declared.flatMap(({ id }) => (id.type === 'Identifier' ? id.name : [])));
  }

  /** Reads what rows refer to, so that writing the code needs no waiting. */
  async prepare(rows: Row[], seen = new Set<Row[]>()): Promise<void> {
    if (seen.has(rows)) return;
    seen.add(rows);
    for (const row of rows) {
      for (const name of variablesSet(row, this.source.catalogue.find(row.command))) this.namesSetAnywhere.add(name);
      const traits = traitsOf(row.command);
      this.readsTraffic ||= traits.needs === 'traffic';
      try {
        if (traits.readsRecords) this.#records.set(row, await this.#readRecords(row, rows));
        if (traits.role === 'include') await this.prepare(this.source.archive.include(row.target, row).rows, seen);
      } catch (error) {
        this.#records.set(row, error as Error);
      }
    }
  }

  async #readRecords({ target, file }: Row, rows: Row[]): Promise<DataRecord[]> {
    const { archive } = this.source;
    if (isUrl(target)) throw new Error('The data file is on a server. Save it beside the test, and convert again');
    return readRecords(resolveLink(target, file), {
      encoding: archive.encoding,
      wanted: archive.variablesWantedBy(rows),
    });
  }

  recordsIn(row: Row): DataRecord[] {
    const records = this.#records.get(row) ?? new Error('The data file was not read');
    if (records instanceof Error || records.length === 0)
      throw new NotConvertible(records instanceof Error ? records.message : 'The data file has no records');
    return records;
  }

  book(row: Row, changes: string[], left?: string): void {
    if (!this.isTrial) this.migration.record(row, changes, left);
  }

  /** For code that is written only once, even if a trial pass asks for it. */
  booking<Result>(write: () => Result): Result {
    const { isTrial } = this;
    this.isTrial = false;
    try {
      return write();
    } finally {
      this.isTrial = isTrial;
    }
  }
}
