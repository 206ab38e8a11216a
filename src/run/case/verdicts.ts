import type { Problem, SourceLocation, TestCase } from '../../language/model.js';
import { type CaseResult, type CaseStatus, type RowResult, isFault } from '../results.js';
import type { Journal } from '../rows/journal.js';
import type { CaseState } from '../state/case-state.js';

export type Verdict = Pick<CaseResult, 'status' | 'problem' | 'expectedFailure'>;

export const INTERRUPTED = 'The run was interrupted';
export const BAILED = 'An earlier case did not pass, and --bail is set';

export function problemAt({ file, line }: SourceLocation, message: string): Problem {
  return { file, line, message };
}

/** The result of a case that ran no row. */
export function unrunCase(test: TestCase, status: CaseStatus, reason: string | Problem): CaseResult {
  const { name, file, line, path, warnings } = test;
  const problem = typeof reason === 'string' ? problemAt(test, reason) : { ...reason };
  return { name, file, line, path, status, milliseconds: 0, rows: [], problem, ...(warnings && { warnings }) };
}

function statusOf(rows: RowResult[]): CaseStatus {
  if (rows.some(({ status }) => status === 'error')) return 'error';
  return rows.some(isFault) ? 'failed' : 'passed';
}

/** `expectFailure` excuses the application, and not the rows that set the case up or a misspelt command. */
function isExcused(rows: RowResult[], mark: SourceLocation & { command: string }): boolean {
  const markAt = rows.findIndex(
    ({ file, line, command }) => file === mark.file && line === mark.line && command === mark.command,
  );
  const isMisspelt = (row: RowResult): boolean => isFault(row) && row.message?.startsWith('Unknown command') === true;
  return !rows.slice(0, markAt).some(isFault) && !rows.some(isMisspelt);
}

/** @param wasCutShort The case was called off or lost its browser, which no mark excuses. */
export function judgeRows(
  { test, expectedFailure }: CaseState,
  { rows, isStopped }: Journal,
  wasCutShort: boolean,
): Verdict {
  const status = statusOf(rows);
  if (status === 'passed' && isStopped)
    return { status: 'skipped', problem: problemAt(test, 'The case was stopped before its end') };
  if (!expectedFailure || wasCutShort || !isExcused(rows, expectedFailure.row)) return { status };
  if (status !== 'passed') return { status: 'passed', expectedFailure: expectedFailure.reason };
  const message = 'The case passed, and is marked with expectFailure. Remove that row';
  return { status: 'failed', problem: problemAt(test, message) };
}

/** For a fault that showed only after the last row, which gets the blame. */
export function judgeLateFault({ test, expectedFailure }: CaseState, { rows }: Journal, message: string): Verdict {
  if (expectedFailure) return { status: 'passed', expectedFailure: expectedFailure.reason };
  return { status: 'failed', problem: problemAt(rows.at(-1) ?? test, message) };
}

/** A case that an interrupt cut short is skipped, unless it had failed already. Any other keeps its verdict. */
export function judgeInterrupted(test: TestCase, { rows }: Journal, verdict: Verdict): Verdict {
  const cutRow = rows.find(({ message }) => message === INTERRUPTED);
  if (!cutRow && verdict.problem?.message !== INTERRUPTED) return verdict;
  if (cutRow) cutRow.status = 'skipped';
  return { status: rows.some(isFault) ? 'failed' : 'skipped', problem: problemAt(test, INTERRUPTED) };
}
