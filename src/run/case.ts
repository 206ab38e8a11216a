import type { Browser } from '../browser/browser.js';
import { newWindow } from '../browser/windows.js';
import { emptyDialogState, takeUnexpectedDialog } from '../language/dialogs.js';
import { InputError } from '../language/errors.js';
import type { Problem, Row, TestCase } from '../language/model.js';
import { Context } from './context.js';
import type { Environment } from './environment.js';
import { Executor } from './executor.js';
import { admit } from './flow/calls.js';
import { isTrue, setVariables } from './flow/frame.js';
import { Interpreter, type Stepper } from './flow/interpreter.js';
import { Journal } from './journal.js';
import { DEFAULTS } from './options.js';
import { takePageErrors } from './page-errors.js';
import { type CaseResult, type CaseStatus, isFault } from './results.js';
import { fillScriptedCells } from './scripted-cells.js';
import { type SuiteState, freshPageState } from './suite-state.js';

export interface CaseSetting {
  browser: Browser;
  suite: SuiteState;
  environment: Environment;
  announce(row: Row): void;
  stepper?: Stepper;
}

type Verdict = Pick<CaseResult, 'status' | 'problem' | 'expectedFailure'>;

export const INTERRUPTED = 'The run was interrupted';

/** The result of a case that ran no row. */
export function unrunCase(test: TestCase, status: CaseStatus, reason: string | Problem): CaseResult {
  const { name, file, line, path, warnings } = test;
  const problem = typeof reason === 'string' ? { file, line, message: reason } : { ...reason };
  return { name, file, line, path, status, milliseconds: 0, rows: [], problem, ...(warnings && { warnings }) };
}

/** As in Selenium Core, a case starts in the main window, with no dialog left over. */
export async function resetForCase(browser: Browser, suite: SuiteState): Promise<void> {
  const { selection } = browser;
  if (browser.devtools?.windows.has(selection.main) === false) selection.main = await newWindow(browser);
  selection.select(selection.main);
  browser.dialogs.state = emptyDialogState();
  browser.traffic?.startCase();
  suite.page = { ...freshPageState(), mouseSpeed: suite.page.mouseSpeed };
}

/** Selenium Core fails a case that ends with a dialog unread. */
async function faultAtEnd(context: Context): Promise<string | undefined> {
  const unread = context.dialect === 'classic' ? takeUnexpectedDialog(context.browser.dialogs.state) : undefined;
  return unread ?? (await takePageErrors(context, true))[0];
}

async function play(context: Context, journal: Journal, stepper?: Stepper): Promise<Verdict | undefined> {
  const { browser, suite, test } = context;
  const { file, line } = test;
  try {
    await resetForCase(browser, suite);
    if (test.unless !== undefined && (await isTrue(context, test.unless).catch(() => false))) {
      return { status: 'skipped', problem: { file, line, message: `The suite runs this case unless ${test.unless}` } };
    }
    setVariables(context, test.record ?? []);
    await new Interpreter(context, journal, stepper).run(admit(context, await fillScriptedCells(context)));
    const lateError = journal.rows.some(isFault) || journal.isStopped ? undefined : await faultAtEnd(context);
    if (lateError === undefined) return undefined;
    if (context.expectedFailure) return { status: 'passed', expectedFailure: context.expectedFailure.reason };
    const last = journal.rows.at(-1) ?? test;
    return { status: 'failed', problem: { file: last.file, line: last.line, message: lateError } };
  } catch (error) {
    if (error instanceof InputError)
      return { status: 'error', problem: { file, line, ...error.location, message: error.message } };
    const { message = '' } = await new Executor(context).outcomeOf(error);
    return { status: 'error', problem: { file, line, message } };
  }
}

function judgeRows({ test, expectedFailure, browser, signal }: Context, { rows, isStopped }: Journal): Verdict {
  const problem = (message: string): Problem => ({ file: test.file, line: test.line, message });
  const faults = rows.filter(isFault);
  const status = faults.some((row) => row.status === 'error') ? 'error' : faults.length > 0 ? 'failed' : 'passed';
  if (status === 'passed' && isStopped)
    return { status: 'skipped', problem: problem('The case was stopped before its end') };
  if (expectedFailure === undefined || browser.isLost || signal.aborted) return { status };
  const { row, reason } = expectedFailure;
  const earlier = rows.slice(
    0,
    rows.findIndex(({ file, line, command }) => file === row.file && line === row.line && command === row.command),
  );
  // The mark excuses the application, and not the rows that set the case up or a misspelt command.
  if (earlier.some(isFault) || faults.some(({ message }) => message?.startsWith('Unknown command'))) return { status };
  if (status !== 'passed') return { status: 'passed', expectedFailure: reason };
  return { status: 'failed', problem: problem('The case passed, and is marked with expectFailure. Remove that row') };
}

/** Runs a case once. Whatever goes wrong is in the result. */
export async function runCase(
  test: TestCase,
  { browser, suite, environment, announce, stepper }: CaseSetting,
): Promise<CaseResult> {
  const { signal: runSignal, maxTime = stepper ? 0 : DEFAULTS.maxTime } = environment.options;
  const controller = new AbortController();
  const abort = (reason: string): void => {
    controller.abort(new Error(reason));
    browser.interrupt(new Error(reason));
  };
  const interrupt = (): void => abort(INTERRUPTED);
  const overrun = (): void => abort(`The case took longer than its --max-time of ${maxTime} s`);
  const timer = maxTime > 0 ? setTimeout(overrun, Math.min(maxTime * 1000, 2 ** 31 - 1)) : undefined;
  runSignal?.addEventListener('abort', interrupt);
  const stopWatching = browser.onLost((reason) => controller.abort(reason));

  const startedAt = performance.now();
  const context = new Context(browser, suite, environment, test, controller.signal);
  const journal = new Journal(context, announce);
  let verdict = (await play(context, journal, stepper)) ?? judgeRows(context, journal);
  clearTimeout(timer);
  stopWatching();
  runSignal?.removeEventListener('abort', interrupt);

  const { name, file, line, path } = test;
  const cutRow = journal.rows.find(({ message }) => message === INTERRUPTED);
  if (runSignal?.aborted && (cutRow ?? verdict.problem?.message === INTERRUPTED)) {
    if (cutRow) cutRow.status = 'skipped';
    verdict = {
      status: journal.rows.some(isFault) ? 'failed' : 'skipped',
      problem: { file, line, message: INTERRUPTED },
    };
  }
  const warnings = [...(test.warnings ?? [])];
  if (journal.omitted > 0)
    warnings.push({ file, line, message: `${journal.omitted} more rows succeeded, and are not listed` });
  const milliseconds = Math.round(performance.now() - startedAt);
  return {
    name,
    file,
    line,
    path,
    ...verdict,
    milliseconds,
    rows: journal.rows,
    ...(warnings.length > 0 && { warnings }),
  };
}
