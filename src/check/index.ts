import { analyseStructure } from '../language/blocks.js';
import type { Catalogue } from '../language/catalogue/index.js';
import type { Traits } from '../language/catalogue/traits.js';
import { variablesSet, variablesSetByScript } from '../language/catalogue/variables.js';
import { DEFAULT_DIALECT, rulesOf } from '../language/dialects/index.js';
import { InputError } from '../language/errors.js';
import type { Extension, Problem, Row, Suite } from '../language/model.js';
import { analyseExtension } from '../language/scripts.js';
import { isComputed } from '../language/variables.js';
import type { Archive } from '../load/archive.js';
import { isUrl, readRecords } from '../load/data/index.js';
import { catalogueWith } from '../load/extensions.js';
import { resolveLink } from '../load/files.js';
import { LIMITS } from '../load/limits.js';
import { checkCells } from './cells.js';
import type { CommandRow } from '../load/dependence.js';
import { type Finding, Findings } from './findings.js';
import { type Summary, Tally } from './summary.js';
import { checkVariables } from './variables.js';

/** What `check --json` writes. */
export interface CheckReport {
  version: 1;
  errors: number;
  warnings: number;
  findings: Finding[];
  summary: Summary;
}

interface CheckInput {
  suites: Suite[];
  extensions: Extension[];
  archive: Archive;
  /** The variables that every suite starts with. */
  variables: string[];
}

/** What a suite's rows and the extensions define, which any later row may use. */
class SuiteChecker {
  readonly #strategies: Set<string>;
  readonly #variables: Set<string>;
  readonly #functions = new Set<string>();
  readonly #extensions: Extension[];
  /** A script that cannot be read here may define anything. */
  #hasUnreadScript = false;
  /** Those of the case at hand. */
  #rules = rulesOf({ dialect: DEFAULT_DIALECT });

  constructor(
    private readonly input: CheckInput,
    private catalogue: Catalogue,
    private readonly findings: Findings,
  ) {
    this.#extensions = [...input.extensions];
    this.#hasUnreadScript = input.extensions.some(({ source }) =>
      /Selenium\.prototype\[(?!["']\w+["']\])/.test(source),
    );
    this.#strategies = new Set(input.extensions.flatMap(({ strategies }) => strategies));
    this.#variables = new Set([
      ...input.variables,
      ...input.extensions.flatMap(({ source }) => variablesSetByScript(source)),
    ]);
  }

  /** Gives the rows of each case, with those that it includes. */
  async check({ cases }: Suite): Promise<CommandRow[][]> {
    const usesByCase: CommandRow[][] = [];
    for (const { rows, error, warnings = [], record = [], dialect } of cases) {
      this.#rules = rulesOf({ dialect });
      if (error) this.findings.error('file', error, error.message);
      for (const warning of warnings) this.findings.warn('file', warning, warning.message);
      for (const [name] of record) this.#variables.add(name);
      const uses: CommandRow[] = [];
      await this.#checkRows(rows, uses, [rows], new Set());
      usesByCase.push(uses);
    }
    const uses = usesByCase.flat();
    for (const { row, command } of uses) {
      if (command?.declaration.traits.role === 'call' && !isComputed(row.target) && !this.#functions.has(row.target)) {
        this.findings.error('block', row, `There is no function named '${row.target}'`);
      }
    }
    checkVariables(uses, this.#variables, this.findings);
    return usesByCase;
  }

  async #checkRows(rows: Row[], uses: CommandRow[], including: Row[][], included: Set<Row[]>): Promise<void> {
    const { problems, functions } = analyseStructure(rows);
    for (const problem of problems) this.findings.error('block', problem, problem.message);
    for (const name of functions.keys()) this.#functions.add(name);
    for (const row of rows) {
      const command = this.catalogue.find(row.command);
      const traits = command?.declaration.traits ?? {};
      uses.push({ row, command });
      for (const variable of variablesSet(row, command)) this.#variables.add(variable);
      if (command) checkCells(row, command, this.#strategies, this.findings);
      else if (!(this.#rules.variables.nameCommands && isComputed(row.command))) this.#reportUnknown(row);
      this.#learnFrom(row, traits);
      if (row.target === '' || isComputed(row.target)) continue;
      try {
        if (traits.role === 'include') await this.#checkInclude(row, uses, including, included);
        if (traits.readsRecords) await this.#learnRecords(row, rows);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.findings.error('file', error.location ?? row, error.message);
      }
    }
  }

  async #checkInclude(row: Row, uses: CommandRow[], including: Row[][], included: Set<Row[]>): Promise<void> {
    const { rows } = this.input.archive.include(row.target, row);
    if (including.includes(rows))
      throw new InputError(`The includes form a cycle: ${row.target} is already being read`);
    if (including.length > LIMITS.includeDepth)
      throw new InputError(`Includes are nested deeper than the limit of ${LIMITS.includeDepth}`);
    if (!included.has(rows)) await this.#checkRows(rows, uses, [...including, rows], included.add(rows));
  }

  #reportUnknown(row: Row): void {
    const message = `Unknown command: '${row.command}'. ${this.catalogue.suggest(row.command)}`;
    this.findings[this.#hasUnreadScript ? 'warn' : 'error']('command', row, message);
  }

  async #learnRecords({ target, file }: Row, rows: Row[]): Promise<void> {
    const { archive } = this.input;
    const wanted = archive.variablesWantedBy(rows);
    // A file on a server is not fetched, and may set anything.
    if (isUrl(target)) return wanted.forEach((name) => this.#variables.add(name));
    const warn = (problem: Problem): void => this.findings.warn('file', problem, problem.message);
    const options = { encoding: archive.encoding, wanted, warn, needsCertainty: archive.needsCertainData(rows) };
    const records = await readRecords(resolveLink(target, file), options);
    for (const [name] of records.flat()) this.#variables.add(name);
  }

  #learnFrom(row: Row, { defines }: Traits): void {
    const { target } = row;
    if (defines === 'strategy') this.#strategies.add(target.toLowerCase());
    if (defines === 'extension' && (row.filledByScript || isComputed(target))) this.#hasUnreadScript = true;
    const mayAddCommands = defines === 'extension' || defines === 'prototype-members';
    if (mayAddCommands && /\.prototype\b/.test(target)) this.#learnScript(row);
  }

  #learnScript(row: Row): void {
    try {
      const extension = analyseExtension(row.target, row.file);
      this.#extensions.push(extension);
      for (const strategy of extension.strategies) this.#strategies.add(strategy);
      if (Object.keys(extension.methods).length > 0) this.catalogue = catalogueWith(this.#extensions);
    } catch {
      // The syntax error has been reported with the row's cells.
    }
  }
}

/** Reads the model, and runs nothing. */
export async function checkArchive(input: CheckInput): Promise<CheckReport> {
  const findings = new Findings();
  const tally = new Tally();
  const catalogue = catalogueWith(input.extensions);
  for (const suite of input.suites)
    tally.addSuite(suite, await new SuiteChecker(input, catalogue, findings).check(suite));
  const sorted = findings.sorted();
  const errors = sorted.filter(({ severity }) => severity === 'error').length;
  return { version: 1, errors, warnings: sorted.length - errors, findings: sorted, summary: tally.summary };
}
