import type { Browser } from '../../browser/browser.js';
import { replaceMainWindow } from '../../browser/windows.js';
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import { emptyDialogState, takeUnexpectedDialog } from '../../language/dialogs.js';
import { InputError } from '../../language/errors.js';
import type { TestCase } from '../../language/model.js';
import { timerDelay } from '../../language/time.js';
import { PageFault } from '../calls/page.js';
import { ShortWaits } from '../calls/short-waits.js';
import { RowEvents, type RowListener } from '../events.js';
import type { Controller } from '../flow/controller.js';
import { Interpreter } from '../flow/interpreter.js';
import { RowList } from '../flow/row-list.js';
import { DEFAULTS } from '../options.js';
import { type CaseResult, isFault } from '../results.js';
import { outcomeOfMishap } from '../rows/outcomes.js';
import { type CaseParts, type CaseSetting, assemble } from './parts.js';
import { fillScriptedCells } from './scripted-cells.js';
import { INTERRUPTED, type Verdict, judgeInterrupted, judgeLateFault, judgeRows, problemAt } from './verdicts.js';

/** Those who follow a case as it runs. */
export interface Followers {
  listeners: RowListener[];
  onListenerError(error: unknown): void;
  onCaseStart?(parts: CaseParts): void;
  /** Gives the controller for a case that is about to run. */
  controllerFor?(parts: CaseParts): Controller;
}

/** As in Selenium Core, a case starts in the main window, with no dialog left over. */
async function resetBrowser(browser: Browser): Promise<void> {
  const { selection, protocol, abilities } = browser;
  if (protocol.hasSeenClose(selection.main)) await replaceMainWindow(browser);
  selection.select(selection.main);
  browser.dialogs.state = emptyDialogState();
  abilities.traffic?.forget();
  abilities.pageErrors?.takeThrown();
}

/** Flow plug-ins wrap `reset` to read the test from Selenium's own window. Their commands are built in, so that may fail. */
async function resetSelenium({ suite, page, running }: CaseParts): Promise<void> {
  if (!suite.scripts.mayWrapReset) return;
  try {
    await page.ask('resetSelenium');
  } catch (error) {
    if (!(error instanceof PageFault)) throw error;
    if (!suite.hasReportedReset) running.warnings.push(`An extension's reset did not run to its end: ${error.message}`);
    suite.hasReportedReset = true;
  }
}

async function faultAfterLastRow({ browser, rules, pageErrors, journal }: CaseParts): Promise<string | undefined> {
  if (journal.rows.some(isFault) || journal.isStopped) return undefined;
  const unreadDialog = rules.dialogs.mustBeRead ? takeUnexpectedDialog(browser.dialogs.state) : undefined;
  return unreadDialog ?? (await pageErrors.takeLast());
}

async function play(test: TestCase, parts: CaseParts, interpreter: Interpreter): Promise<Verdict> {
  const { browser, archive, suite, running, expressions, journal, clock } = parts;
  await resetBrowser(browser);
  suite.startCase();
  if (parts.rules.windows.areNumberedByCase) running.earlierWindows = await browser.windowHandles();
  const isLeftOut = test.unless !== undefined && (await expressions.isTrue(test.unless).catch(() => false));
  if (isLeftOut)
    return { status: 'skipped', problem: problemAt(test, `The suite runs this case unless ${test.unless}`) };

  await resetSelenium(parts);
  suite.variables.setAll(test.record ?? []);
  const asRun = await fillScriptedCells(test, parts);
  await interpreter.run(new RowList(test.rows, { archive, functions: suite.functions }, asRun));
  const lateFault = await faultAfterLastRow(parts);
  return lateFault === undefined
    ? judgeRows(running, journal, clock.isOver)
    : judgeLateFault(running, journal, lateFault);
}

function finishDownloads({ downloads, journal }: CaseParts): Promise<string[]> {
  const lastRow = journal.rows.at(-1);
  const isPress = lastRow?.status === 'done' && traitsOf(lastRow.command).activates === true;
  const hasLoaded = builtInCatalogue().find(lastRow?.command ?? '')?.invocation.andWait === true;
  // A case that is called off waits for nothing.
  return downloads.finish(isPress && !hasLoaded).catch(() => []);
}

/** For what went wrong outside any row. */
async function verdictOfError(error: unknown, test: TestCase, parts: CaseParts): Promise<Verdict> {
  if (error instanceof InputError)
    return { status: 'error', problem: problemAt(error.location ?? test, error.message) };
  const { message = '' } = await outcomeOfMishap(error, parts);
  return { status: 'error', problem: problemAt(test, message) };
}

/** A signal that calls the case off when the run is interrupted, its time is up or its browser is lost. */
function watchCase(
  browser: Browser,
  maxSeconds: number,
  runSignal?: AbortSignal,
): { signal: AbortSignal; stop(): void } {
  const controller = new AbortController();
  const callOff = (reason: string): void => {
    controller.abort(new Error(reason));
    browser.lifeline.interrupt(new Error(reason));
  };
  const interrupt = (): void => callOff(INTERRUPTED);
  const overrun = (): void => callOff(`The case took longer than its --max-time of ${maxSeconds} s`);
  const timer = maxSeconds > 0 ? setTimeout(overrun, timerDelay(maxSeconds * 1000)) : undefined;
  runSignal?.addEventListener('abort', interrupt);
  const stopWatchingBrowser = browser.lifeline.onLost((reason) => controller.abort(reason));
  return {
    signal: controller.signal,
    stop() {
      clearTimeout(timer);
      stopWatchingBrowser();
      runSignal?.removeEventListener('abort', interrupt);
    },
  };
}

/** Runs a case once. Whatever goes wrong is in the result. */
export async function runCase(test: TestCase, setting: CaseSetting, followers: Followers): Promise<CaseResult> {
  const { options, observations, traces } = setting.environment;
  const { signal: runSignal, maxTime = DEFAULTS.maxTime } = options;
  const watch = watchCase(setting.browser, maxTime, runSignal);
  const startedAt = performance.now();
  const parts = assemble(test, setting, watch.signal);
  const controller = followers.controllerFor?.(parts);
  const shortWaits = options.shortenWaits ? new ShortWaits(parts) : undefined;
  parts.clock.judge = controller?.isWaitInVain?.bind(controller) ?? shortWaits?.isWaitInVain.bind(shortWaits);
  const tracer = traces?.tracerFor(parts);
  followers.onCaseStart?.(parts);
  const listeners = [...followers.listeners, observations?.observer(parts), tracer].filter((one) => one !== undefined);
  const interpreter = new Interpreter(parts, new RowEvents(test, listeners, followers.onListenerError), controller);
  const { journal } = parts;
  let verdict = await play(test, parts, interpreter).catch((error: unknown) => verdictOfError(error, test, parts));
  const downloadProblems = await finishDownloads(parts);
  watch.stop();
  if (runSignal?.aborted) verdict = judgeInterrupted(test, journal, verdict);
  const traceProblem = tracer && (await traces?.keep(tracer, { ...verdict, rows: journal.rows }));

  const ownWarnings = [...parts.running.warnings, ...downloadProblems, ...(traceProblem ? [traceProblem] : [])].map(
    (message) => problemAt(test, message),
  );
  const warnings = [...(test.warnings ?? []), ...ownWarnings];
  if (journal.omitted > 0) warnings.push(problemAt(test, `${journal.omitted} more rows succeeded, and are not listed`));
  const { name, file, line, path } = test;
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
