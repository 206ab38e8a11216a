import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from '../browser/browser.js';
import { launch } from '../browser/start/launch.js';
import { NothingToRun, messageOf } from '../language/errors.js';
import { printable } from '../language/text.js';
import { timerDelay } from '../language/time.js';
import type { RunOptions } from '../run/options.js';
import type { Reporter } from '../run/reporter.js';
import type { RunResult, Totals } from '../run/results.js';
import type { Output } from '../save/guard.js';
import type { WorkbenchSetting } from '../workbench/workbench.js';
import type { Inputs } from './inputs.js';
import type { LastFailures } from './last-failed/selection.js';
import type { Flags } from './options.js';
import { lastFailedFile, reportOutput, runOutputs, sourcesOf } from './outputs.js';
import { runOptionsFrom } from './run-options.js';
import { STRICT_EXIT, strictExitCode } from './runner-java/exit-codes.js';
import { watchSignals } from './signals.js';

export async function selectSuites(flags: Flags): Promise<Inputs & Partial<LastFailures>> {
  const inputs = await (flags.lastFailed
    ? (await import('./last-failed/selection.js')).loadLastFailures(flags)
    : (await import('./inputs.js')).loadInputs(flags));
  const { suites } = inputs;
  if (suites.every(({ cases }) => cases.every(({ rows, error }) => rows.length === 0 && !error))) {
    throw new NothingToRun(`There is nothing to run: no case in ${flags.paths?.join(', ')} has a row`);
  }
  return { ...inputs, suites: (await import('./inputs.js')).ownShard(suites, flags) };
}

/** Loading files would hold up the request for a browser, so that gets a moment to go out first. */
const REQUEST_MILLISECONDS = 10;

interface Additions {
  reporters?: Reporter[];
  /** The files that those reporters write. */
  outputs?: Output[];
  /** Runs the suites in place of a plain run. */
  debug?(setting: WorkbenchSetting, options: RunOptions): Promise<{ result: RunResult; wasQuit: boolean }>;
}

/** Leaving the debugger early is no failure. Leaving a run that only paused at one is, unless all has passed. */
function exitCodeAfterQuit({ cases, passed, failed, errors }: Totals, { pauseOnError }: Flags): number {
  const isFine = pauseOnError ? passed === cases : failed + errors === 0;
  return isFine ? 0 : 1;
}

/** The list is only a convenience, so a folder that cannot take it does not fail the run. */
async function noteFailures(file: string, result: RunResult, gone?: LastFailures['gone']): Promise<void> {
  if (result.passed && !existsSync(file)) return;
  const { updateList } = await import('./last-failed/list.js');
  await updateList(file, result, gone).catch((error: unknown) =>
    console.error(printable(`warning: ${file} is not up to date, for --last-failed. ${messageOf(error)}`)),
  );
}

export async function runCommand(flags: Flags, more: Additions = {}): Promise<number> {
  if (flags.dryRun) return (await import('./dry-run.js')).listSuites((await selectSuites(flags)).suites);
  const ending = new AbortController();
  const options = { ...runOptionsFrom(flags), signal: watchSignals(ending) };
  const { secondsForAll, triesPerRow } = flags;
  const outOfTime = flags.strictExitCode ? STRICT_EXIT.outOfTime : 1;
  if (secondsForAll) setTimeout(() => ending.abort(outOfTime), timerDelay(secondsForAll * 1000)).unref();
  // A local browser starts while the files load, and ends with this process if they turn out to be wrong.
  let launching: Promise<Browser> | undefined;
  if (options.remoteUrl === undefined && flags.paths?.length) {
    await new Promise<void>((resolve) => {
      launching = launch(options, options.signal, { onAsking: () => setTimeout(resolve, REQUEST_MILLISECONDS) });
      launching.catch(() => resolve());
    });
  }

  const inputs = await selectSuites(flags);
  const { suites, archive } = inputs;
  const [{ runSuites }, { reportersFor }, { guardOutputs }] = await Promise.all([
    import('../run/run.js'),
    import('./reporters.js'),
    import('../save/guard.js'),
  ]);
  const inOutputFolder = reportOutput('--output', flags.output && path.join(flags.output, '.any-file'));
  guardOutputs([...runOutputs(flags), ...(more.outputs ?? []), inOutputFolder], sourcesOf(flags, inputs));
  const reporters = [...(more.reporters ?? []), ...(await reportersFor(flags, more.debug === undefined))];
  const extras = { launching, archive, triesPerRow };
  const run = async (): Promise<{ result: RunResult; wasQuit: boolean }> =>
    more.debug
      ? more.debug({ ...extras, suites }, { ...options, reporters })
      : { result: await runSuites(suites, { ...options, reporters }, extras), wasQuit: false };
  const { result, wasQuit } = await (flags.start === undefined
    ? run()
    : (await import('./application.js')).withApplication(flags, suites, options, run));
  if (wasQuit) return exitCodeAfterQuit(result.totals, flags);
  if (!more.debug) await noteFailures(lastFailedFile(flags), result, inputs.gone);
  if (options.signal.aborted) return options.signal.reason as number;
  if (flags.strictExitCode) return strictExitCode(result);
  return result.passed ? 0 : 1;
}
