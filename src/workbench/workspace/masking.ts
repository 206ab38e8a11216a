// Keeps the passwords of an archive from a client that must not see them, also before any run has met them.
import { cellsOf, seemsToTypePassword } from '../../language/catalogue/cells.js';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { Cells, TestCase } from '../../language/model.js';
import { parseKeywords } from '../../language/text.js';
import { MASK, maskCredentials } from '../../language/urls.js';
import { predefinedVariable, referencedVariables, splitReferences } from '../../language/variables.js';
import type { Secrets } from '../../run/evidence/secrets.js';
import { invocationOf, siteIn } from '../../repair/rows.js';

const PASSWORD_NAME = /(passw(or)?d|pwd|secret|token)[_\d]*$/i;
/** A shorter part of a password, as in `pw${n}`, would be masked in any word. */
const MIN_PART = 5;

export interface MaskedArchive {
  /** Grows with each edit. */
  revision(): number;
  rows(): Cells[];
  cases(): TestCase[];
  /** Those that the options give, and those of the case that runs. */
  variables(): [name: string, value: unknown][];
}

/** What a cell holds besides its variables. */
function literalsIn(cell: string): string[] {
  return splitReferences(cell).filter((part, at) => at % 2 === 0 && part.trim() !== '');
}

/** The variables that a row sets to a text in its own cells. */
function assignmentsIn(row: Cells): [name: string, cell: string][] {
  const command = builtInCatalogue().find(row.command);
  if (!command || siteIn(row)) return [];
  const cells = cellsOf(command, row);
  return cells.flatMap(({ parameter: { sets }, text }, at): [string, string][] => {
    if (sets === 'by-name') return at === 1 ? [[text, row.target]] : [];
    return sets === undefined ? [] : parseKeywords(text);
  });
}

export class Masking {
  /** Those that hold a password. */
  readonly #variables = new Set<string>();
  #revision?: number;

  constructor(
    private readonly secrets: Secrets,
    private readonly archive: MaskedArchive,
  ) {}

  #learnCell(cell: string): void {
    const names = referencedVariables(cell).filter((name) => predefinedVariable(name) === undefined);
    const literals = literalsIn(cell);
    // In `${user}123` the variable is no secret.
    if (literals.length === 0) for (const name of names) this.#variables.add(name);
    for (const literal of literals) if (names.length === 0 || literal.length >= MIN_PART) this.secrets.add(literal);
  }

  #learnValues(variables: [string, unknown][]): void {
    for (const [name, value] of variables) {
      const isPassword = this.#variables.has(name) || PASSWORD_NAME.test(name);
      if (isPassword && (typeof value === 'string' || typeof value === 'number')) this.secrets.add(String(value));
    }
  }

  #learnRows(): void {
    const rows = this.archive.rows();
    for (const row of rows.filter(seemsToTypePassword)) this.#learnCell(row.value);
    const assignments = rows.flatMap(assignmentsIn);
    for (const [name] of assignments) if (PASSWORD_NAME.test(name)) this.#variables.add(name);
    // The set grows as this goes, where one variable is made from another.
    for (const variable of this.#variables)
      for (const [name, cell] of assignments) if (name === variable) this.#learnCell(cell);
    for (const { record = [] } of this.archive.cases()) this.#learnValues(record);
  }

  /** Looks for the passwords in the rows, their data and the variables. A run adds those that it meets. */
  catchUp(): void {
    if (this.#revision !== this.archive.revision()) this.#learnRows();
    this.#revision = this.archive.revision();
    this.#learnValues(this.archive.variables());
  }

  mask(text: string): string {
    return this.secrets.mask(text);
  }

  /** For locators and names, which a password such as `admin` must not break. */
  maskDistinctive(text: string): string {
    return maskCredentials(this.secrets.maskDistinctive(text));
  }

  maskRow(row: Cells): Cells {
    const isStoring = invocationOf(row)?.form === 'store' || assignmentsIn(row).some(([name]) => name === row.value);
    const maskText = (cell: string, mask: (literal: string) => string): string =>
      splitReferences(maskCredentials(cell))
        .map((part, at) => (at % 2 === 1 ? `\${${part}}` : mask(part)))
        .join('');
    const masked = (name: 'target' | 'value'): string => {
      const cell = row[name];
      if (name === 'value' && seemsToTypePassword(row)) return maskText(cell, (literal) => literal && MASK);
      const isName = siteIn(row, name) !== undefined || (name === 'value' && isStoring);
      return isName ? this.maskDistinctive(cell) : maskText(cell, (literal) => this.mask(literal));
    };
    return { command: row.command, target: masked('target'), value: masked('value') };
  }
}
