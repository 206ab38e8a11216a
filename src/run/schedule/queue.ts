import type { Suite, TestCase } from '../../language/model.js';
import { INTERRUPTED, unrunCase } from '../case/verdicts.js';
import type { Secrets } from '../evidence/secrets.js';
import type { RunOptions } from '../options.js';
import { type CaseResult, isFault } from '../results.js';
import type { Announcer } from './announcer.js';
import type { Worker } from './worker.js';

/** Cases that share a browser's state, and so run in order on one worker. */
type Unit = { test: TestCase; suiteIndex: number; caseIndex: number }[];

function unitsOf(suites: Suite[], isolate = false): Unit[] {
  return suites.flatMap((suite, suiteIndex) => {
    const entries = suite.cases.map((test, caseIndex) => ({ test, suiteIndex, caseIndex }));
    return isolate || suite.isolated ? entries.map((entry) => [entry]) : [entries];
  });
}

/** The cases of a run that no worker has taken yet. */
export class Queue {
  /** The next one is last. */
  readonly #units: Unit[];
  #hasBailed = false;

  constructor(
    suites: Suite[],
    private readonly options: Pick<RunOptions, 'isolate' | 'parallel' | 'bail' | 'signal'>,
    private readonly announcer: Announcer,
    private readonly secrets: Secrets,
  ) {
    this.#units = unitsOf(suites, options.isolate).reverse();
  }

  /** How many workers there is work for. */
  get workerCount(): number {
    return Math.min(this.options.parallel ?? 1, this.#units.length);
  }

  /** Gives a worker units until none is left, and then ends it. With no worker, the cases are skipped. */
  async feed(worker: Worker | undefined): Promise<void> {
    try {
      for (let unit = this.#units.pop(); unit; unit = this.#units.pop()) {
        worker?.startAfresh();
        for (const [position, { test, suiteIndex, caseIndex }] of unit.entries()) {
          const result = await this.#runOrSkip(worker, test, position === 0);
          this.#hasBailed ||= this.options.bail === true && isFault(result);
          this.announcer.add(suiteIndex, caseIndex, this.secrets.maskAll(result));
        }
      }
    } finally {
      await worker?.quit();
    }
  }

  async #runOrSkip(worker: Worker | undefined, test: TestCase, isFirst: boolean): Promise<CaseResult> {
    if (this.#hasBailed) return unrunCase(test, 'skipped', 'An earlier case did not pass, and --bail is set');
    if (!worker || this.options.signal?.aborted) return unrunCase(test, 'skipped', INTERRUPTED);
    return worker.run(test, isFirst, ({ file, line, command }) =>
      this.announcer.progress({ caseName: test.name, file, line, command }),
    );
  }
}
