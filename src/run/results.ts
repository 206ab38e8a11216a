import type { Cells, Problem, SourceLocation } from '../language/model.js';
import type { StoredTrace, TraceFiles } from '../language/traces.js';
import type { Choice } from '../language/verdict.js';

/** `done` is an action that ran, `passed` a check that held, and `skipped` a row that the case never reached. */
export type RowStatus = 'done' | 'passed' | 'failed' | 'error' | 'skipped';

export type CaseStatus = 'passed' | 'failed' | 'error' | 'skipped';

/** Files are named from the working directory of the run. */
export interface Evidence {
  url?: string;
  screenshot?: string;
  pageSource?: string;
  consoleErrors?: string[];
}

/** Something that was seen in place of what a row waited for. */
export interface Happening {
  kind:
    'box' | 'refusal' | 'disabled' | 'dialog' | 'window' | 'script-error' | 'request' | 'load' | 'change' | 'nothing';
  /** A sentence, which is also among the row's hints. */
  text: string;
}

export interface RowResult extends Cells, SourceLocation {
  status: RowStatus;
  milliseconds: number;
  /** The cells with their variables and scripts filled in, where that changed them. */
  resolved?: { target: string; value: string };
  message?: string;
  expected?: string;
  actual?: string;
  /** What made a failure end the case. A failed `verify` has none. */
  ends?: 'assertion' | 'timeout';
  /** The page was quiet, so its wait was ended before the time was up. */
  wasCutShort?: boolean;
  /** For a failed wait, what happened instead. For any other failure, a box or a refused form that may explain it. */
  instead?: Happening[];
  /** What `echo` or a script's `LOG` printed. */
  log?: string;
  warning?: string;
  hints?: string[];
  /** The locator that found nothing. */
  missing?: string;
  /** The locators on the page that are most like that one. */
  similar?: string[];
  /** For text that is not on the page, the closest that is. */
  closest?: { expected: string; found: string };
  /** The page is not one that the case could have meant. */
  wrongPage?: { kind: 'error' | 'sign-in'; text: string };
  /** The error messages that the page showed at a failure. */
  complaints?: string[];
  /** Given for an action whose locator goes by position, or has several matches. */
  actedOn?: Choice;
  /** The row with such an action that this failure may go back to. */
  suspect?: SourceLocation;
  comments?: string[];
  /** The `include`, `call` and `rollup` rows that led here, innermost first. */
  via?: (SourceLocation & { command: string })[];
  evidence?: Evidence;
  /** The pictures of a screenshot check that failed. */
  pictures?: { expected?: string; actual: string; difference?: string };
}

/** Why a failure is taken to follow from that of an earlier case, whose name this gives, and where it stopped. */
export interface Consequence extends SourceLocation {
  name: string;
  kind: 'variable' | 'page' | 'sign-in' | 'session' | 'data';
  evidence: string;
}

export interface CaseResult extends SourceLocation {
  name: string;
  /** The nested suites between the top suite and this case. */
  path: string[];
  status: CaseStatus;
  milliseconds: number;
  /** In the order in which they ran. A row in a loop appears once for each round. */
  rows: RowResult[];
  /** Why the case could not run or was skipped, where no row tells. */
  problem?: Problem;
  warnings?: Problem[];
  /** The failed attempts before this one. A case that then passed is flaky. */
  earlierAttempts?: CaseResult[];
  /** The reason that an `expectFailure` row gave. The case failed as expected, and so counts as passed. */
  expectedFailure?: string;
  follows?: Consequence;
  /** Given once the run has ended. Only the HTML report reads what is in it. */
  trace?: StoredTrace;
}

export interface SuiteResult {
  name: string;
  file: string;
  startedAt: string;
  milliseconds: number;
  cases: CaseResult[];
}

export interface Totals {
  cases: number;
  passed: number;
  failed: number;
  errors: number;
  skipped: number;
  /** Passed cases that needed a retry. */
  flaky: number;
}

/** A case, by its place in `suites` and in that suite's `cases`, with the place of its first fault. */
export interface CaseReference extends SourceLocation {
  suiteIndex: number;
  caseIndex: number;
  name: string;
}

export interface Cause {
  kind: 'error-page' | 'sign-in-page' | 'complaint' | 'element' | 'text' | 'other';
  summary: string;
  /** Those whose first fault is this. */
  cases: CaseReference[];
  /** Those that failed for what one of these left undone, earlier in the same browser session. */
  followers: (CaseReference & { evidence: string })[];
}

/** The JSON report is this object. */
export interface RunResult {
  version: 1;
  /** No case failed or had an error, and the run was not interrupted. */
  passed: boolean;
  interrupted?: boolean;
  browser?: string;
  startedAt: string;
  milliseconds: number;
  /** What `shortenPauses` saved. */
  millisecondsSaved?: number;
  /** Waits ended once the page was quiet. */
  hasShortenedWaits?: boolean;
  totals: Totals;
  /** Why cases did not pass, with the cause of the most first. */
  causes?: Cause[];
  suites: SuiteResult[];
  /** The style sheets, pictures and fonts that the traces share. */
  traceFiles?: TraceFiles;
}

export function isFault({ status }: { status: RowStatus }): boolean {
  return status === 'failed' || status === 'error';
}

export function isFlaky({ status, earlierAttempts }: CaseResult): boolean {
  return status === 'passed' && earlierAttempts !== undefined;
}

/** Every run of every case, with those that were retried. */
export function attemptsIn(suites: SuiteResult[]): CaseResult[] {
  return suites.flatMap(({ cases }) => cases).flatMap((last) => [last, ...(last.earlierAttempts ?? [])]);
}

export function totalsOf(cases: CaseResult[]): Totals {
  const count = (status: CaseStatus): number => cases.filter((result) => result.status === status).length;
  const [passed, failed, errors, skipped] = [count('passed'), count('failed'), count('error'), count('skipped')];
  return { cases: cases.length, passed, failed, errors, skipped, flaky: cases.filter(isFlaky).length };
}
