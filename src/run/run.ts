import { setMaxListeners } from 'node:events';
import type { Browser } from '../browser/browser.js';
import { launch } from '../browser/launch.js';
import type { Suite, TestCase } from '../language/model.js';
import { Announcer } from './announcer.js';
import { INTERRUPTED, unrunCase } from './case.js';
import { type Environment, prepareEnvironment } from './environment.js';
import type { Stepper } from './flow/interpreter.js';
import type { RunOptions } from './options.js';
import { readsTraffic } from './preparation.js';
import { type RunResult, isFault, summarize } from './results.js';
import { Worker } from './worker.js';

/** Cases that share a browser's state, and so run in order on one worker. */
type Unit = { test: TestCase; suiteIndex: number; caseIndex: number }[];

/** What the command line has that the public API does not. */
export interface RunExtras {
  /** A browser that began to start while the files were loading. */
  launching?: Promise<Browser>;
  stepper?: Stepper;
}

function unitsOf(suites: Suite[], isolate = false): Unit[] {
  return suites.flatMap((suite, suiteIndex) => {
    const entries = suite.cases.map((test, caseIndex) => ({ test, suiteIndex, caseIndex }));
    return isolate || suite.isolated ? entries.map((entry) => [entry]) : [entries];
  });
}

class Run {
  readonly announcer: Announcer;
  readonly #queue: Unit[];
  #hasBailed = false;

  constructor(
    suites: Suite[],
    private readonly environment: Environment,
  ) {
    this.announcer = new Announcer(suites, environment.options.reporters ?? []);
    this.#queue = unitsOf(suites, environment.options.isolate).reverse();
  }

  get workerCount(): number {
    return Math.min(this.environment.options.parallel ?? 1, this.#queue.length);
  }

  /** Takes units until none is left. With no worker, it can only skip them. */
  async work(worker: Worker | undefined): Promise<void> {
    const { options, secrets } = this.environment;
    try {
      for (let unit = this.#queue.pop(); unit; unit = this.#queue.pop()) {
        worker?.startAfresh();
        for (const [position, { test, suiteIndex, caseIndex }] of unit.entries()) {
          const result =
            !worker || this.#hasBailed || options.signal?.aborted
              ? unrunCase(
                  test,
                  'skipped',
                  this.#hasBailed ? 'An earlier case did not pass, and --bail is set' : INTERRUPTED,
                )
              : await worker.run(test, position === 0, ({ file, line, command }) =>
                  this.announcer.progress({ caseName: test.name, file, line, command }),
                );
          this.#hasBailed ||= options.bail === true && isFault(result);
          this.announcer.add(suiteIndex, caseIndex, secrets.maskAll(result));
        }
      }
    } finally {
      await worker?.quit();
    }
  }
}

export async function runSuites(
  given: Suite[],
  options: RunOptions,
  { launching, stepper }: RunExtras = {},
): Promise<RunResult> {
  const startedAt = new Date();
  const { signal } = options;
  if (signal) setMaxListeners(0, signal);
  const environment = await prepareEnvironment(options);
  try {
    environment.needsTraffic = stepper !== undefined || readsTraffic(given, environment);
    const run = new Run(
      given.filter(({ cases }) => cases.length > 0),
      environment,
    );
    const first = launching ?? launch(options, signal);
    // A Grid may have fewer browsers to give than were asked for. Those that did start do all the work.
    const others = Array.from({ length: run.workerCount - 1 }, () => launch(options, signal).catch(() => undefined));
    const browser = await first.catch(async (error: unknown) => {
      if (signal?.aborted) return undefined;
      await Promise.all(others.map(async (other) => (await other)?.quit()));
      throw error;
    });
    run.announcer.start();
    const workOn = (started: Browser | undefined): Promise<void> =>
      run.work(started && new Worker(started, environment, stepper));
    await Promise.all([workOn(browser), ...others.map((other) => other.then((started) => started && workOn(started)))]);

    const result = summarize({
      ...(signal?.aborted &&
        run.announcer.suiteResults.some(({ cases }) =>
          cases.some(({ status, problem }) => status === 'skipped' || problem?.message === INTERRUPTED),
        ) && { interrupted: true }),
      browser: browser?.name,
      startedAt: startedAt.toISOString(),
      milliseconds: Date.now() - startedAt.getTime(),
      ...(options.shortenPauses && { millisecondsSaved: Math.max(Math.round(environment.millisecondsSaved), 0) }),
      // A password may have been stored or printed in a case before the one that typed it.
      suites: environment.secrets.maskAll(run.announcer.suiteResults),
    });
    await run.announcer.end(result);
    if (run.announcer.errors.length > 0) throw run.announcer.errors[0];
    return result;
  } finally {
    environment.close();
  }
}
