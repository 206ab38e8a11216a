// What the rows of a case say that it did, and left undone.
import { loadsPage, seemsToTypePassword } from '../../../language/catalogue/cells.js';
import { traitsOf } from '../../../language/catalogue/index.js';
import type { Cells, SourceLocation } from '../../../language/model.js';
import { MASK } from '../../../language/urls.js';
import { type CaseResult, type Consequence, type RowResult, isFault } from '../../results.js';

/** A case that has run in this browser session. Its rows have their variables filled in, and their passwords masked. */
export interface PastCase extends Pick<CaseResult, 'name' | 'status' | 'rows'> {
  /** The names of the cookies that it left, if it was stopped. */
  cookies: string[];
}

/** The case that has just failed. */
export interface Failing {
  fault: RowResult;
  /** Those before its first fault. */
  ran: RowResult[];
  later: Cells[];
  isSet(variable: string): boolean;
}

export type Proof = Pick<Consequence, 'kind' | 'evidence'> & { cause: PastCase };

/**
 * Looks for one kind of proof that a failure follows from an earlier case.
 * @param earlier The latest comes first.
 */
export type Prover = (failing: Failing, earlier: PastCase[]) => Proof | undefined;

export function asRun(row: RowResult): Cells {
  return { command: row.command, target: (row.resolved ?? row).target, value: (row.resolved ?? row).value };
}

export function placeOf({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

export function opensPage({ command }: Cells): boolean {
  return traitsOf(command).navigation === 'opens-page';
}

export function entersPassword(row: Cells): boolean {
  return seemsToTypePassword(row) || (traitsOf(row.command).entersText === true && row.value.startsWith(MASK));
}

export function sends(row: RowResult): boolean {
  const { activates, worksOn, sendsNamedKeys } = traitsOf(row.command);
  return (
    !opensPage(row) && (loadsPage(row) || sendsNamedKeys === true || (activates === true && worksOn === undefined))
  );
}

/** The fault that kept a case from going on. A failed `verify` is none. */
export function stopOf({ status, rows }: Pick<CaseResult, 'status' | 'rows'>): RowResult | undefined {
  return isFault({ status }) ? rows.find((row) => row.status === 'error' || (isFault(row) && row.ends)) : undefined;
}

/** The rows that never took effect: those that did not work, and what was typed and never sent. */
export function undoneIn(past: PastCase): RowResult[] {
  const stop = stopOf(past);
  if (!stop) return [];
  const worked = past.rows.slice(0, past.rows.indexOf(stop));
  // A click may only tick a box. It has sent something if a page has loaded, or a check after it has held.
  const checkedAt = worked.findLastIndex(({ status }) => status === 'passed');
  const sentAt = worked.findLastIndex((row, at) => sends(row) && (loadsPage(row) || at < checkedAt));
  // The application may have turned down what was sent last.
  const isRefused = stop.complaints !== undefined && checkedAt < sentAt;
  const doneUpTo = isRefused ? worked.slice(0, Math.max(sentAt, 0)).findLastIndex(loadsPage) : sentAt;
  return past.rows.slice(doneUpTo + 1);
}
