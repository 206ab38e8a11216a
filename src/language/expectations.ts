import { compileRegExp, matches, parsePattern } from './patterns.js';
import { type Outcome, isSuccess } from './verdict.js';

/** What an `…OnNext` row says of the row after it. */
export interface Expectation {
  kind: 'failure' | 'error';
  pattern: string;
}

/** A bad regular expression is the fault of its own row, and not of the next. */
export function checkPattern(pattern: string): void {
  if (pattern.startsWith('regex')) compileRegExp(parsePattern(pattern));
}

/** To Selenium Core a failed `assert` is an error. A timeout counts as either. */
export function applyExpectation({ kind, pattern }: Expectation, outcome: Outcome): Outcome {
  if (isSuccess(outcome)) return { status: 'failed', message: `Expected ${kind} did not occur.` };
  const { message = '', ends, status } = outcome;
  const occurred = status === 'error' || ends === 'assertion' ? 'error' : 'failure';
  const failed = { status: 'failed', ends: status === 'error' ? 'assertion' : ends } as const;
  if (!matches(pattern, message))
    return { ...failed, message: `Expected ${kind} message '${pattern}' but was '${message}'` };
  if (occurred !== kind && ends !== 'timeout')
    return { ...failed, message: `Expected ${kind}, but ${occurred} occurred instead` };
  return { status: 'passed' };
}
