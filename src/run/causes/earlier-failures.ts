import { cellsOf, seemsToTypePassword } from '../../language/catalogue/cells.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import { referencedVariables } from '../../language/variables.js';
import { type CaseResult, type RowResult, isFault } from '../results.js';
import { tellsOfAbsence, tellsOfTrouble } from './complaints.js';

/** In a suite where most cases fail, only the last few are looked at. */
const MAX_LOOKED_AT = 200;

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}_]{3,}/gu) ?? [];
}

function cellsAsRun(row: RowResult): { target: string; value: string } {
  return row.resolved ?? row;
}

/** The words that name what a case was to make. What it entered before a check that held has been made. */
function typedBy({ rows }: CaseResult): string[] {
  const lastHeld = rows.slice(0, rows.findIndex(isFault)).findLastIndex(({ status }) => status === 'passed');
  const typing = rows
    .slice(lastHeld + 1)
    .filter((row) => traitsOf(row.command).entersText && !seemsToTypePassword(row));
  return typing.flatMap((row) => wordsIn(cellsAsRun(row).value));
}

/** The words in the addresses that a case opens, less the names of their parameters. */
function openedBy({ rows }: CaseResult): string[] {
  const opening = rows.filter(({ command }) => traitsOf(command).navigation === 'opens-page');
  return opening.flatMap((row) =>
    wordsIn(cellsAsRun(row).target.replace(/^\w+:\/\/[^/]*|[?&][^=&]*|\.\w+(?=\?|$)/g, ' ')),
  );
}

function variablesLeftUnset({ rows }: CaseResult): string[] {
  return rows
    .filter((row) => row.status === 'skipped' || isFault(row))
    .flatMap((row) => {
      const command = builtInCatalogue().find(row.command);
      return command ? cellsOf(command, row).filter(({ parameter }) => parameter.sets === 'by-name') : [];
    })
    .map(({ text }) => text);
}

/** A failure with a near miss on the page, or a complaint of its own, needs no earlier one to explain it. */
function looksLikeAbsence({ wrongPage, complaints = [], closest, similar, suspect, command }: RowResult): boolean {
  if (wrongPage) return true;
  if (complaints.some(tellsOfTrouble)) return complaints.some(tellsOfAbsence);
  return !closest && !similar && !suspect && traitsOf(command).readsDialogs === undefined;
}

/** A case whose only faults are texts that have changed a little has done its work all the same. */
function leftWorkUndone({ rows }: CaseResult): boolean {
  const isOnlyReworded = ({ closest, expected = 'true' }: RowResult): boolean =>
    closest !== undefined || expected !== 'true';
  return rows.some((row) => row.status === 'skipped' || (isFault(row) && !isOnlyReworded(row)));
}

/** The cases of one suite that have failed so far. Cases build on each other, so one of them may explain the next. */
export class EarlierFailures {
  readonly #failed: CaseResult[] = [];
  readonly #openings = new Map<string, number>();
  readonly #made = new Map<CaseResult, Set<string>>();

  constructor(private readonly cases: CaseResult[]) {}

  add(result: CaseResult): void {
    if (leftWorkUndone(result)) this.#failed.push(result);
  }

  of(result: CaseResult): CaseResult | undefined {
    const fault = result.rows.find(isFault);
    if (!fault || this.#failed.length === 0) return undefined;
    const earlier = this.#failed.slice(-MAX_LOOKED_AT).reverse();
    const ran = result.rows.slice(0, result.rows.indexOf(fault) + 1);

    const unset = ran.map(cellsAsRun).flatMap(({ target, value }) => referencedVariables(target + value));
    const setter =
      unset.length > 0 && earlier.find((one) => variablesLeftUnset(one).some((name) => unset.includes(name)));
    if (setter) return setter;
    if (fault.wrongPage?.kind === 'sign-in') return earlier.find(({ rows }) => rows.some(seemsToTypePassword));
    if (!looksLikeAbsence(fault)) return undefined;
    const opensNoPage = !ran.some(({ command }) => traitsOf(command).navigation === 'opens-page');
    if (opensNoPage && earlier[0] === this.cases[this.cases.indexOf(result) - 1]) return earlier[0];
    return this.#makerFor(ran, earlier);
  }

  /** The latest case that was to enter something which these rows name. */
  #makerFor(ran: RowResult[], earlier: CaseResult[]): CaseResult | undefined {
    const named = ran.flatMap((row) => {
      const { target, value } = cellsAsRun(row);
      const isFieldName = traitsOf(row.command).entersText && !isFault(row);
      const texts = [isFieldName ? '' : target.replace(/(^|[?&@])\w+=/g, ' '), value, ...(row.complaints ?? [])];
      return texts.flatMap(wordsIn);
    });
    return earlier.find((one) => named.some((word) => this.#madeBy(one).has(word)));
  }

  #madeBy(result: CaseResult): Set<string> {
    const known = this.#made.get(result);
    if (known) return known;
    const typed = typedBy(result);
    // An address says what a case works on, unless most cases share it.
    const subjects = typed.length > 0 ? openedBy(result).filter((word) => this.#isRare(word)) : [];
    const made = new Set([...typed, ...subjects]);
    this.#made.set(result, made);
    return made;
  }

  #isRare(word: string): boolean {
    if (this.#openings.size === 0) {
      for (const opened of this.cases.flatMap((one) => [...new Set(openedBy(one))]))
        this.#openings.set(opened, (this.#openings.get(opened) ?? 0) + 1);
    }
    return (this.#openings.get(word) ?? 0) <= this.cases.length / 2;
  }
}
