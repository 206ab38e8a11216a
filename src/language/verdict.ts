import type { Invocation } from './catalogue/types.js';
import {
  CheckFailure,
  CommandError,
  ElementNotFound,
  OptionNotFound,
  RowFault,
  Timeout,
  Unsupported,
  messageOf,
} from './errors.js';
import { comparable, addressPattern, matches } from './patterns.js';

/** The element of an action whose locator goes by position, or has several matches. */
export interface Choice {
  /** Such as `the button "Save"`. */
  element: string;
  isByPosition: boolean;
  matches: number;
}

/** What came of one command. `done` is an action that ran; `passed` is a check that held. */
export interface Outcome {
  status: 'done' | 'passed' | 'failed' | 'error';
  message?: string;
  expected?: string;
  actual?: string;
  /** What makes a failure end the case. A failed `verify` has none. */
  ends?: 'assertion' | 'timeout';
  /** The locator that found nothing. */
  missing?: string;
  lacksOption?: true;
  actedOn?: Choice;
  /** The text of an `echo`. */
  log?: string;
  warning?: string;
  hints?: string[];
}

export function isSuccess({ status }: { status: Outcome['status'] | 'skipped' }): boolean {
  return status === 'done' || status === 'passed';
}

export function outcomeOfError(error: unknown): Outcome {
  const message = messageOf(error);
  if (error instanceof Timeout) return { status: 'failed', message, ends: 'timeout' };
  if (error instanceof CheckFailure) return { status: 'failed', message, ends: 'assertion' };
  if (error instanceof ElementNotFound) return { status: 'error', message, missing: error.locator };
  if (error instanceof OptionNotFound) return { status: 'error', message, lacksOption: true };
  return { status: 'error', message };
}

/** The cell after an accessor's own arguments: the pattern of a check, or the variable of a `store`. */
export function lastCell({ arity }: Invocation, target: string, value: string): string {
  return arity === 0 && target !== '' ? target : value;
}

/** Reads an accessor once, and judges what it gave. */
export function judge(
  invocation: Invocation,
  target: string,
  value: string,
  read: () => unknown,
  fits = matches,
): Outcome {
  let outcome: Outcome;
  try {
    outcome = compare(invocation, target, value, read(), fits);
  } catch (error) {
    const isLenient = invocation.negated && !invocation.traits.strict;
    if (isLenient && !(error instanceof Unsupported)) return passByDefault(error);
    outcome = outcomeOfError(error);
    if (!(error instanceof CheckFailure)) return outcome;
  }
  if (outcome.status === 'failed') outcome.ends = invocation.form === 'verify' ? undefined : 'assertion';
  return outcome;
}

/** Selenium Core passes a negated check on any error. Where the row is at fault, it could never fail, so say so. */
function passByDefault(error: unknown): Outcome {
  if (error instanceof ElementNotFound) return { status: 'passed', missing: error.locator };
  if (error instanceof CommandError && !(error instanceof RowFault)) return { status: 'passed' };
  return { status: 'passed', warning: `This check passes only because it cannot be made: ${messageOf(error)}` };
}

function compare(
  invocation: Invocation,
  target: string,
  value: string,
  result: unknown,
  fits: typeof matches,
): Outcome {
  const { kind, traits, negated } = invocation;
  if (kind === 'assertion') return { status: 'passed' };
  if (kind === 'boolean') {
    if (Boolean(result) !== negated) return { status: 'passed' };
    const missing = traits.looksFor === 'element' && !negated ? target : undefined;
    return { status: 'failed', message: String(negated), expected: String(!negated), actual: String(negated), missing };
  }
  const pattern = lastCell(invocation, target, value);
  const actual = comparable(result);
  if (fits(traits.compares === 'address' ? addressPattern(pattern) : pattern, actual) !== negated) {
    return { status: 'passed' };
  }
  const message = `Actual value '${actual}' did ${negated ? '' : 'not '}match '${pattern}'`;
  return { status: 'failed', message, expected: negated ? `not ${pattern}` : pattern, actual };
}

/** The end of a wait that never came true. It keeps what the last look saw. */
export function timedOut(milliseconds: number, last?: Outcome): Outcome {
  const hints = last?.message !== undefined && last.actual === undefined ? [`Last seen: ${last.message}`] : last?.hints;
  const { expected, actual, missing } = last ?? {};
  return { ...outcomeOfError(new Timeout(milliseconds)), expected, actual, missing, hints };
}
