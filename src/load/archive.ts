import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { type Catalogue, builtInCatalogue } from '../language/catalogue/index.js';
import { variablesWanted } from '../language/catalogue/variables.js';
import { DEFAULT_DIALECT } from '../language/dialects/index.js';
import { InputError } from '../language/errors.js';
import type { Problem, Row, SourceLocation, Suite, TestCase } from '../language/model.js';
import { type Bounds, NO_BOUNDS } from './bounds.js';
import { mayPassOnGarbledVariable } from './encoding/doubts.js';
import { decode } from './encoding/index.js';
import { readBytes, resolveLink } from './files.js';
import { IncludeLimit, includeRowsIn } from './includes.js';
import { LIMITS } from './limits.js';
import { readDecodedTests } from './readers/index.js';
import { type Reading, type SuiteEntry, casesIn } from './readers/reading.js';
import { type Candidate, findCandidates } from './search.js';
import { isDamagedTest, isSuite } from './suite-or-menu.js';
import { withWarnings } from './warnings.js';

function brokenCase(name: string, error: Problem): TestCase {
  return { name, file: error.file, line: error.line, path: [], dialect: DEFAULT_DIALECT, rows: [], error };
}

function problemOf({ message, location }: InputError, fallback: SourceLocation): Problem {
  return { ...(location ?? fallback), message };
}

/** A file of cases, as it was read. */
export interface ReadFile {
  file: string;
  /** The same for all the names that links give one file. */
  identity: string;
  bytes: Buffer;
  /** These hold the very rows that run. */
  cases: TestCase[];
}

/** Reads each file once, and follows the links between them. */
export class Archive {
  readonly #identities = new Map<string, string>();
  readonly #readings = new Map<string, Reading | InputError>();
  readonly #bytes = new Map<string, Buffer>();
  #onRead?: (read: ReadFile) => void;
  /** Grows with each edit of its rows. */
  revision = 0;

  /** @param encoding For files that are not in UTF-8 and declare none. */
  constructor(
    readonly catalogue: Catalogue = builtInCatalogue(),
    readonly encoding?: string,
    readonly bounds: Bounds = NO_BOUNDS,
  ) {}

  /** One name for a file, however it was reached. */
  #identity(file: string): string {
    let real = this.#identities.get(file);
    real ??= existsSync(file) ? realpathSync.native(file) : path.resolve(file);
    this.#identities.set(file, real);
    return real;
  }

  #read(file: string): Reading | InputError {
    let reading = this.#readings.get(file);
    if (reading) return reading;
    try {
      const bytes = readBytes(this.bounds.admit(file));
      reading = readDecodedTests(decode(bytes, this.encoding), file, this.catalogue);
      if (casesIn(reading).length > 0) this.#bytes.set(file, bytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reading = error;
    }
    this.#readings.set(file, reading);
    this.#announce(file);
    return reading;
  }

  #announce(file: string): void {
    const bytes = this.#bytes.get(file);
    if (!bytes || !this.#onRead) return;
    this.#onRead({ file, identity: this.#identity(file), bytes, cases: casesIn(this.#read(file) as Reading) });
  }

  /** Tells the archive's editor of each file of cases: those read so far, and those that a run goes on to include. */
  onRead(listener: (read: ReadFile) => void): void {
    this.#onRead = listener;
    for (const file of this.#bytes.keys()) this.#announce(file);
  }

  /** All that it has looked at, whether they hold tests or not. */
  get filesRead(): string[] {
    return [...this.#readings.keys()];
  }

  /** The file is read anew when it is next needed. */
  forget(file: string): void {
    for (const known of [this.#readings, this.#bytes, this.#identities]) known.delete(file);
    // A link to a missing file may now find one, in another letter case.
    for (const reading of this.#readings.values())
      if ('entries' in reading) for (const entry of reading.entries) if (entry.file === file) entry.file = undefined;
    this.revision++;
  }

  /** The suites in files, folders and globs. A case or suite that another one lists or includes runs only there. */
  async load(paths: string[]): Promise<Suite[]> {
    const found = await findCandidates(paths);
    const candidates = found.filter((candidate) => this.#isWanted(candidate));
    const listed = new Set(candidates.flatMap(({ file }) => this.#linksOf(file)).map((link) => this.#identity(link)));
    const reached = new Set<string>();
    const suitesByFile = new Map<string, Suite[]>();
    const unlisted = candidates.filter(({ file }) => !listed.has(this.#identity(file)));
    // Suites that list each other in a circle are all listed, and the first one stands for them.
    for (const { file } of [
      ...unlisted,
      ...candidates.filter(({ file }) => this.#linksOf(file).length > 0),
      ...candidates,
    ]) {
      if (!reached.has(this.#identity(file))) suitesByFile.set(file, this.#suitesIn(file, reached));
    }
    const included = new Set([...suitesByFile].flatMap(([file, suites]) => this.#includesOf(file, suites)));
    const suites = candidates.flatMap(({ file, isNamed }) => {
      const own = suitesByFile.get(file) ?? [];
      const isFragment =
        !isNamed &&
        included.has(this.#identity(file)) &&
        this.#includesOf(file, own).every((other) => !this.#reaches(other, file));
      return isFragment ? [] : own;
    });
    const passedOver = found.filter(({ file, isNamed }) => !isNamed && this.#isOfOtherTool(file));
    const unreadable = [...candidates, ...passedOver].map(({ file }) => this.#unreadable(file));
    if (unreadable[0] && unreadable.every(Boolean)) throw unreadable[0];

    const limit = new IncludeLimit((row) => this.#rowsIncludedBy(row));
    const limited = suites.map((suite) => ({ ...suite, cases: suite.cases.map((test) => limit.apply(test)) }));
    const warnings = passedOver.map(({ file }) => problemOf(this.#unreadable(file) as InputError, { file, line: 1 }));
    return withWarnings(limited, warnings);
  }

  /** The case that an `include` row names: a file, or `file#name` for one case of a project. */
  include(link: string, from: SourceLocation): TestCase {
    const file = resolveLink(link, from.file);
    const reading = this.#read(file);
    if (reading instanceof InputError) throw reading;
    if (reading.fault) throw new InputError(reading.fault.message, reading.fault);
    if (reading.kind === 'case') return reading.test;
    if (reading.kind !== 'project')
      throw new InputError(`Cannot include ${file}: it is ${reading.kind === 'list' ? 'a suite' : reading.what}`);
    const name = link.includes('#') ? link.slice(link.indexOf('#') + 1) : undefined;
    const test = reading.tests.find((candidate) => name === undefined || candidate.name === name);
    if (!test) throw new InputError(`${file} has no case named '${name}'`);
    return test;
  }

  /** Whether a file is a case, a suite or a project, even one that a search would pass over. */
  mayHoldTests(file: string): boolean {
    const reading = this.#read(file);
    return !(reading instanceof InputError) && (reading.kind !== 'other' || this.#isOfOtherTool(file));
  }

  #isOfOtherTool(file: string): boolean {
    const reading = this.#read(file);
    return 'isOfOtherTool' in reading;
  }

  /** Those of the files read so far that hold tests. */
  get testFiles(): string[] {
    return [...this.#readings.keys()].filter((file) => this.mayHoldTests(file));
  }

  /** All the rows of a file, in order. If the suites came from this archive, these are the very objects that run. */
  rowsOf(file: string): Row[] {
    const reading = this.#read(file);
    return reading instanceof InputError ? [] : casesIn(reading).flatMap(({ rows }) => rows);
  }

  /** The variables that some rows, and those that they include, read and do not set. */
  variablesWantedBy(rows: Row[]): string[] {
    return variablesWanted(this.withIncluded(rows), this.catalogue);
  }

  /** Whether some rows, or those that they include, could pass on a garbled value from a data file. */
  needsCertainData(rows: Row[]): boolean {
    return mayPassOnGarbledVariable(this.withIncluded(rows), this.catalogue);
  }

  /** Some rows, and all those that they include. */
  withIncluded(rows: Row[]): Row[] {
    const all = new Set([rows]);
    for (const some of all) for (const row of includeRowsIn(some)) all.add(this.#rowsIncludedBy(row));
    return [...all].flat();
  }

  #rowsIncludedBy(row: Row): Row[] {
    try {
      return this.include(row.target, row).rows;
    } catch {
      // The row says what is wrong when it runs.
      return [];
    }
  }

  #includesOf(file: string, suites: Suite[]): string[] {
    const rows = suites.flatMap(({ cases }) => cases.flatMap((test) => test.rows));
    const links = includeRowsIn(rows).map((row) => this.#identity(resolveLink(row.target, row.file)));
    return links.filter((link) => link !== this.#identity(file));
  }

  /** Files that include each other in a circle must run, so that the circle is reported. */
  #reaches(from: string, to: string, seen = new Set<string>()): boolean {
    if (from === this.#identity(to)) return true;
    if (seen.has(from)) return false;
    seen.add(from);
    return this.#includesOf(from, this.#suitesIn(from, new Set())).some((next) => this.#reaches(next, to, seen));
  }

  #isWanted({ file, isNamed }: Candidate): boolean {
    if (isNamed) return true;
    const reading = this.#read(file);
    if (reading instanceof InputError || reading.kind === 'other') return isDamagedTest(file, reading);
    if (reading.kind === 'project') return true;
    return !reading.doubtful || isSuite(file, { read: (one) => this.#read(one), linksOf: (one) => this.#linksOf(one) });
  }

  #linksOf(file: string): string[] {
    const reading = this.#read(file);
    return reading instanceof InputError || reading.kind !== 'list'
      ? []
      : reading.entries.map((entry) => (entry.file ??= resolveLink(entry.link, file)));
  }

  #unreadable(file: string): InputError | undefined {
    const reading = this.#read(file);
    if (reading instanceof InputError) return reading;
    if (reading.fault) return new InputError(reading.fault.message, reading.fault);
    return reading.kind === 'other'
      ? new InputError(`${file} is not a Selenese case or suite: it is ${reading.what}`)
      : undefined;
  }

  #suitesIn(file: string, reached: Set<string>): Suite[] {
    reached.add(this.#identity(file));
    const reading = this.#read(file);
    const name = path.parse(file).name;
    if (reading instanceof InputError || reading.kind === 'other' || reading.fault) {
      return [
        { name, file, cases: [brokenCase(name, problemOf(this.#unreadable(file) as InputError, { file, line: 1 }))] },
      ];
    }
    if (reading.kind === 'project') return reading.suites;
    if (reading.kind === 'case') return [{ name: reading.test.name, file, cases: [reading.test] }];
    const cases: TestCase[] = [];
    this.#addEntries(file, reading.entries, {
      cases,
      reached,
      path: [],
      ancestors: [this.#identity(file)],
      budget: { entries: LIMITS.casesPerSuite },
    });
    const [first] = cases;
    if (first && reading.warnings.length > 0) first.warnings = [...reading.warnings, ...(first.warnings ?? [])];
    return [{ name: reading.name, file, cases, ...(reading.isolated && { isolated: true }) }];
  }

  #addEntries(suiteFile: string, entries: SuiteEntry[], walk: SuiteWalk): void {
    for (const entry of entries) {
      const file = (entry.file ??= resolveLink(entry.link, suiteFile));
      const place = { file: suiteFile, line: entry.line };
      if (walk.budget.entries-- === 0)
        throw new InputError(`The suite lists more than the limit of ${LIMITS.casesPerSuite} cases`, place);
      const name = entry.name || path.parse(file).name;
      const add = (test: TestCase, inner: string[] = []): void =>
        void walk.cases.push({
          ...test,
          path: [...walk.path, ...inner],
          ...(entry.unless && { unless: entry.unless }),
        });
      const fail = (message: string): void => add(brokenCase(name, { ...place, message }));
      const reading = this.#read(file);
      const id = this.#identity(file);
      walk.reached.add(id);
      if (reading instanceof InputError || reading.kind === 'other' || reading.fault) {
        add(brokenCase(name, problemOf(this.#unreadable(file) as InputError, place)));
      } else if (reading.kind === 'case') add({ ...reading.test, name, title: reading.test.name });
      else if (reading.kind === 'project')
        for (const suite of reading.suites) for (const test of suite.cases) add(test, [name]);
      else if (walk.ancestors.includes(id))
        fail(`The suites list each other in a cycle: ${file} is already being read`);
      else if (walk.ancestors.length > LIMITS.suiteDepth)
        fail(`Suites are nested deeper than the limit of ${LIMITS.suiteDepth}`);
      else
        this.#addEntries(file, reading.entries, {
          ...walk,
          path: [...walk.path, name],
          ancestors: [...walk.ancestors, id],
        });
    }
  }
}

interface SuiteWalk {
  cases: TestCase[];
  reached: Set<string>;
  path: string[];
  ancestors: string[];
  budget: { entries: number };
}
