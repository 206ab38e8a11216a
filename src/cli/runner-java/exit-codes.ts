import { CommanderError } from 'commander';
import { InputError, NothingToRun, UNKNOWN_COMMAND } from '../../language/errors.js';
import type { CaseResult, RowResult, RunResult } from '../../run/results.js';

/** What `--strict-exit-code` gives. Of the first six, a run gets the highest that applies. */
export const STRICT_EXIT = {
  success: 0,
  failedVerify: 2,
  failure: 3,
  error: 4,
  nothingRun: 5,
  outOfTime: 6,
  usage: 64,
  fatal: 70,
};

/** The command line is wrong, and not a file that it names. */
export class UsageError extends InputError {}

export function strictExitCodeOfError(error: unknown): number {
  if (error instanceof CommanderError || error instanceof UsageError) return STRICT_EXIT.usage;
  if (error instanceof NothingToRun) return STRICT_EXIT.nothingRun;
  return error instanceof InputError ? STRICT_EXIT.error : STRICT_EXIT.fatal;
}

/** To the Java runner, a missing element or a script that throws is a failure, and not an error. */
function codeOfRow({ status, ends, message = '' }: RowResult): number {
  if (status === 'error') return message.startsWith(UNKNOWN_COMMAND) ? STRICT_EXIT.error : STRICT_EXIT.failure;
  if (status === 'failed') return ends ? STRICT_EXIT.failure : STRICT_EXIT.failedVerify;
  return STRICT_EXIT.success;
}

function codeOfCase({ status, problem, rows }: CaseResult): number {
  if (status === 'passed' || status === 'skipped') return STRICT_EXIT.success;
  if (problem) return status === 'error' ? STRICT_EXIT.error : STRICT_EXIT.failure;
  return rows.reduce((worst, row) => Math.max(worst, codeOfRow(row)), STRICT_EXIT.failedVerify);
}

export function strictExitCode({ suites, totals, passed }: RunResult): number {
  if (totals.skipped === totals.cases) return STRICT_EXIT.nothingRun;
  const least = passed ? STRICT_EXIT.success : STRICT_EXIT.failedVerify;
  return suites.flatMap(({ cases }) => cases).reduce((worst, result) => Math.max(worst, codeOfCase(result)), least);
}
