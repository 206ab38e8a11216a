import { analyseStructure } from '../language/blocks.js';
import { READS_RECORDS } from '../language/catalogue/cells.js';
import type { Catalogue } from '../language/catalogue/index.js';
import { variablesSet, variablesSetByScript } from '../language/catalogue/variables.js';
import { InputError } from '../language/errors.js';
import type { Extension, Row, Suite } from '../language/model.js';
import { analyseExtension } from '../language/scripts.js';
import type { Archive } from '../load/archive.js';
import { catalogueWith } from '../load/extensions.js';
import { resolveLink } from '../load/files.js';
import { LIMITS } from '../load/limits.js';
import { readRecords } from '../load/records.js';
import { checkCells } from './cells.js';
import { type Finding, Findings } from './findings.js';
import { type Summary, Tally } from './summary.js';
import { type VariableUse, checkVariables } from './variables.js';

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

function isComputed(cell: string): boolean {
  return cell.includes('${') || cell.startsWith('javascript{');
}

/** What a suite's rows and the extensions define, which any later row may use. */
class SuiteChecker {
  readonly #strategies: Set<string>;
  readonly #variables: Set<string>;
  readonly #functions = new Set<string>();
  readonly #extensions: Extension[];
  /** A script that cannot be read here may define anything. */
  #hasUnreadScript = false;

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
  async check({ cases }: Suite): Promise<VariableUse[][]> {
    const usesByCase: VariableUse[][] = [];
    for (const { rows, error, warnings = [], record = [] } of cases) {
      if (error) this.findings.error('file', error, error.message);
      for (const warning of warnings) this.findings.warn('file', warning, warning.message);
      for (const [name] of record) this.#variables.add(name);
      const uses: VariableUse[] = [];
      await this.#checkRows(rows, uses, [rows], new Set());
      usesByCase.push(uses);
    }
    const uses = usesByCase.flat();
    for (const { row, command } of uses) {
      if (command?.spelling === 'call' && !isComputed(row.target) && !this.#functions.has(row.target)) {
        this.findings.error('block', row, `There is no function named '${row.target}'`);
      }
    }
    checkVariables(uses, this.#variables, this.findings);
    return usesByCase;
  }

  async #checkRows(rows: Row[], uses: VariableUse[], including: Row[][], included: Set<Row[]>): Promise<void> {
    const { problems, functions } = analyseStructure(rows);
    for (const problem of problems) this.findings.error('block', problem, problem.message);
    for (const name of functions.keys()) this.#functions.add(name);
    for (const row of rows) {
      const command = this.catalogue.find(row.command);
      const name = command?.declaration.name ?? '';
      uses.push({ row, command });
      for (const variable of variablesSet(row, command)) this.#variables.add(variable);
      if (command) checkCells(row, command, this.#strategies, this.findings);
      else this.#reportUnknown(row);
      this.#learnFrom(row, name);
      if (isComputed(row.target) || row.target === '' || (name !== 'include' && !READS_RECORDS.test(row.command)))
        continue;
      try {
        if (name === 'include') await this.#checkInclude(row, uses, including, included);
        else
          for (const [variable] of (await readRecords(resolveLink(row.target, row.file))).flat())
            this.#variables.add(variable);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.findings.error('file', error.location ?? row, error.message);
      }
    }
  }

  async #checkInclude(row: Row, uses: VariableUse[], including: Row[][], included: Set<Row[]>): Promise<void> {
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

  #learnFrom(row: Row, name: string): void {
    if (name === 'addLocationStrategy') this.#strategies.add(row.target.toLowerCase());
    this.#hasUnreadScript ||= name === 'addScript' && (row.filledByScript !== undefined || isComputed(row.target));
    if (
      !/^(addScript|Eval)$/.test(name) ||
      !/\.prototype\b|storedVars/.test(row.target) ||
      (name === 'Eval' && !row.target.includes('.prototype'))
    )
      return;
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
