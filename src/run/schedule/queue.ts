import type { Suite, TestCase } from '../../language/model.js';
import { inheritsVariables, suitesSharingVariables } from '../../load/shared-variables.js';
import { BAILED, INTERRUPTED, unrunCase } from '../case/verdicts.js';
import type { Secrets } from '../evidence/secrets.js';
import type { RunOptions } from '../options.js';
import { type CaseResult, isFault } from '../results.js';
import type { Announcer } from './announcer.js';
import type { Worker } from './worker.js';

/** Cases that share a browser's state, and so run in order on one worker. */
interface Unit {
  cases: { test: TestCase; suiteIndex: number; caseIndex: number }[];
  inheritsVariables: boolean;
}

/** Each batch goes to one worker. Only suites that share variables make a batch of several units. */
function batchesOf(
  suites: Suite[],
  { isolate = false, parallel = 1 }: Pick<RunOptions, 'isolate' | 'parallel'>,
): Unit[][] {
  const sharing = isolate || parallel === 1 ? new Set() : suitesSharingVariables(suites);
  const together: Unit[] = [];
  return suites.flatMap((suite, suiteIndex) => {
    const cases = suite.cases.map((test, caseIndex) => ({ test, suiteIndex, caseIndex }));
    if (isolate || suite.isolated) return cases.map((one) => [{ cases: [one], inheritsVariables: false }]);
    const unit = { cases, inheritsVariables: inheritsVariables(suite) };
    if (!sharing.has(suite)) return [[unit]];
    return together.push(unit) === 1 ? [together] : [];
  });
}

/** The cases of a run that no worker has taken yet. */
export class Queue {
  /** The next one is last. */
  readonly #batches: Unit[][];
  #hasBailed = false;

  constructor(
    suites: Suite[],
    private readonly options: Pick<RunOptions, 'isolate' | 'parallel' | 'bail' | 'signal'>,
    private readonly announcer: Announcer,
    private readonly secrets: Secrets,
  ) {
    this.#batches = batchesOf(suites, options).reverse();
  }

  /** How many workers there is work for. */
  get workerCount(): number {
    return Math.min(this.options.parallel ?? 1, this.#batches.length);
  }

  /** Gives a worker units until none is left, and then ends it. With no worker, the cases are skipped. */
  async feed(worker: Worker | undefined): Promise<void> {
    try {
      for (let batch = this.#batches.pop(); batch; batch = this.#batches.pop())
        for (const unit of batch) await this.#runUnit(worker, unit);
    } finally {
      await worker?.quit();
    }
  }

  async #runUnit(worker: Worker | undefined, unit: Unit): Promise<void> {
    worker?.startSuite(unit.inheritsVariables);
    for (const [position, { test, suiteIndex, caseIndex }] of unit.cases.entries()) {
      const result = await this.#runOrSkip(worker, test, position === 0);
      this.#hasBailed ||= this.options.bail === true && isFault(result);
      this.announcer.add(suiteIndex, caseIndex, this.secrets.maskAll(result));
    }
  }

  async #runOrSkip(worker: Worker | undefined, test: TestCase, isFirst: boolean): Promise<CaseResult> {
    if (this.#hasBailed) return unrunCase(test, 'skipped', BAILED);
    if (!worker || this.options.signal?.aborted) return unrunCase(test, 'skipped', INTERRUPTED);
    return worker.run(test, isFirst);
  }
}
