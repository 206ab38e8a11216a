import { setMaxListeners } from 'node:events';
import type { Browser } from '../browser/browser.js';
import { launch } from '../browser/start/launch.js';
import type { Suite } from '../language/model.js';
import type { Archive } from '../load/archive.js';
import type { Followers } from './case/case.js';
import { INTERRUPTED } from './case/verdicts.js';
import type { Secrets } from './evidence/secrets.js';
import type { RunOptions } from './options.js';
import type { RunResult, SuiteResult } from './results.js';
import { Announcer } from './schedule/announcer.js';
import { Queue } from './schedule/queue.js';
import { Worker } from './schedule/worker.js';
import { type Environment, prepareEnvironment } from './setup/environment.js';
import { readsTraffic } from './setup/preparation.js';
import { summarize } from './summary.js';

/** What the command line has that the public API does not. */
export interface RunExtras {
  /** A browser that began to start while the files were loading. */
  launching?: Promise<Browser>;
  listeners?: Followers['listeners'];
  onCaseStart?: Followers['onCaseStart'];
  controllerFor?: Followers['controllerFor'];
  /** Where the suites came from, so that a row can be found again in its file. */
  archive?: Archive;
  /** The controller will ask whether the page is quiet. */
  needsActivity?: boolean;
  triesPerRow?: number;
  /** The passwords that are known already. The run adds those that it meets. */
  secrets?: Secrets;
}

/** Runs all the cases, and gives the name of the browser. */
async function runAll(
  suites: Suite[],
  environment: Environment,
  announcer: Announcer,
  extras: RunExtras,
): Promise<string | undefined> {
  const { options, secrets } = environment;
  const { signal } = options;
  const queue = new Queue(suites, options, announcer, secrets);
  const first = extras.launching ?? launch(options, signal);
  // A Grid may have fewer browsers to give than were asked for. Those that did start do all the work.
  const others = Array.from({ length: queue.workerCount - 1 }, () => launch(options, signal).catch(() => undefined));
  const browser = await first.catch(async (error: unknown) => {
    if (signal?.aborted) return undefined;
    await Promise.all(others.map(async (other) => (await other)?.quit()));
    throw error;
  });

  announcer.start();
  const followers: Followers = {
    listeners: [announcer, ...(extras.listeners ?? [])],
    onListenerError: (error) => void announcer.errors.push(error),
    onCaseStart: extras.onCaseStart,
    controllerFor: extras.controllerFor,
  };
  const workIn = (started: Browser | undefined): Promise<void> =>
    queue.feed(started && new Worker(started, environment, followers));
  await Promise.all([workIn(browser), ...others.map((other) => other.then((started) => started && workIn(started)))]);
  return browser?.name;
}

function hasUnfinishedCase({ cases }: SuiteResult): boolean {
  return cases.some(({ status, problem }) => status === 'skipped' || problem?.message === INTERRUPTED);
}

export async function runSuites(given: Suite[], options: RunOptions, extras: RunExtras = {}): Promise<RunResult> {
  const startedAt = new Date();
  const { signal } = options;
  if (signal) setMaxListeners(0, signal);
  const suites = given.filter(({ cases }) => cases.length > 0);
  const environment = await prepareEnvironment(options, suites, extras);
  const { savings, secrets } = environment;
  try {
    // A person who steps through a case may try any row.
    environment.needsTraffic = extras.controllerFor !== undefined || readsTraffic(suites, environment);
    environment.needsActivity ||= extras.needsActivity === true;
    environment.triesPerRow = extras.triesPerRow ?? 1;
    if (options.observe !== undefined)
      environment.observations = new (await import('./observing/collector.js')).ObservationCollector(
        options.observe,
        secrets,
      );
    if (options.trace !== undefined)
      environment.traces = new (await import('./tracing/collector.js')).TraceCollector(options.trace, secrets);
    const announcer = new Announcer(suites, options.reporters ?? []);
    const browser = await runAll(suites, environment, announcer, extras);

    const wasInterrupted = signal?.aborted === true && announcer.suiteResults.some(hasUnfinishedCase);
    const result = summarize({
      ...(wasInterrupted && { interrupted: true }),
      browser,
      startedAt: startedAt.toISOString(),
      milliseconds: Date.now() - startedAt.getTime(),
      ...(savings && { millisecondsSaved: Math.max(Math.round(savings.milliseconds), 0) }),
      ...((options.shortenWaits || extras.needsActivity) && { hasShortenedWaits: true }),
      // A password may have been stored or printed in a case before the one that typed it.
      suites: secrets.maskAll(announcer.suiteResults),
      traceFiles: environment.traces?.attachTo(announcer.suiteResults),
    });
    await environment.observations?.save();
    await announcer.end(result);
    if (announcer.errors.length > 0) throw announcer.errors[0];
    return result;
  } finally {
    environment.close();
  }
}
