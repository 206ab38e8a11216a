import type { Secrets } from '../evidence/secrets.js';
import { type CaseResult, type Consequence, type RowResult, isFault } from '../results.js';
import type { Variables } from '../state/variables.js';
import { dataNeverEntered } from './proofs/data.js';
import { pageLeft, unsetVariable } from './proofs/hand-over.js';
import { type PastCase, stopOf } from './proofs/past-cases.js';
import { missedSignIn, sessionLeftInCookies, sessionLeftSignedIn } from './proofs/session.js';

/** The surest comes first. */
const PROVERS = [unsetVariable, missedSignIn, sessionLeftSignedIn, pageLeft, dataNeverEntered, sessionLeftInCookies];

/** In a long suite, only the last cases are looked at. */
const MAX_CASES = 200;

/** The cases that have shared one browser session. A case that starts clean has none before it, and so follows from none. */
export class History {
  readonly #cases: PastCase[] = [];

  constructor(private readonly variables: Variables) {}

  /** The rows of a case that passed are masked along with its result. */
  add({ name, status, rows }: CaseResult, secrets: Secrets, cookies: string[] = []): void {
    this.#cases.unshift({ name, status, cookies, rows: isFault({ status }) ? this.#filled(rows, secrets) : rows });
    this.#cases.splice(MAX_CASES);
  }

  /** @param rows Those of a case that has failed, or is about to. */
  consequenceIn(rows: RowResult[], secrets: Secrets): Consequence | undefined {
    const faultAt = rows.findIndex(isFault);
    if (faultAt < 0 || !this.#cases.some(isFault)) return undefined;
    const filled = this.#filled(rows, secrets);
    const later = filled.slice(faultAt + 1).map((row) => ({ ...row, ...row.resolved }));
    const isSet = (name: string): boolean => this.variables.has(name);
    const failing = { ran: filled.slice(0, faultAt), fault: filled[faultAt] as RowResult, later, isSet };
    for (const prove of PROVERS) {
      const { cause, kind, evidence } = prove(failing, this.#cases) ?? {};
      const fault = cause && stopOf(cause);
      if (cause && fault && kind && evidence)
        return { name: cause.name, file: fault.file, line: fault.line, kind, evidence };
    }
    return undefined;
  }

  /** A masked copy, in which the rows that were not reached have their variables filled in too. */
  #filled(rows: RowResult[], secrets: Secrets): RowResult[] {
    const copies = structuredClone(rows);
    for (const row of copies.filter(({ status }) => status === 'skipped'))
      row.resolved = { target: this.variables.substitute(row.target), value: this.variables.substitute(row.value) };
    return secrets.maskAll(copies);
  }
}
