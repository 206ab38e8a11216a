import { InputError } from '../../language/errors.js';
import type { RowId } from '../../language/ids.js';
import type { Suite, TestCase } from '../../language/model.js';
import type { RunOptions } from '../../run/options.js';
import type { RunResult } from '../../run/results.js';
import type { RunExtras } from '../../run/run.js';
import type { Activity, CaseId } from '../workspace-api.js';
import type { Parts } from './parts.js';
import type { Results } from './results.js';

export type Followers = Pick<RunExtras, 'listeners' | 'onCaseStart' | 'secrets'>;

/** One run of some cases, plain or as a repair. It keeps the results up to date as they come. */
export class CaseRun {
  readonly suites: Suite[];
  /** In the order in which they run. */
  readonly caseIds: CaseId[] = [];
  readonly stopping = new AbortController();
  /** The rows that have begun to run. */
  readonly reached = new Set<RowId>();
  caseId?: CaseId;
  #rowId?: RowId;
  #done = 0;
  readonly #idsOfTests = new Map<TestCase, CaseId>();

  constructor(
    private readonly parts: Parts,
    private readonly results: Results,
    wanted: CaseId[],
  ) {
    const chosen = new Set(wanted);
    const bySuite = new Map<Suite, TestCase[]>();
    for (const { id, test, suite } of parts.cases.all) {
      if (!suite || !chosen.has(id)) continue;
      // Two suites of a project may hold the very same case.
      const copy = { ...test };
      this.#idsOfTests.set(copy, id);
      bySuite.set(suite, [...(bySuite.get(suite) ?? []), copy]);
    }
    this.suites = [...bySuite].map(([suite, cases]) => ({ ...suite, cases }));
    this.caseIds = this.suites.flatMap(({ cases }) => cases.map((test) => this.#idsOfTests.get(test) as CaseId));
    if (this.caseIds.length === 0)
      throw new InputError('An included file cannot run alone. Run a case that includes it');
    results.waiting = new Set(this.caseIds);
  }

  get #options(): RunOptions & { signal: AbortSignal } {
    const { setting, settings, passwords } = this.parts;
    const { isolate, shortenWaits, headed, baseUrl } = settings;
    const onCaseEnd = (result: Parameters<Results['end']>[1]): void => {
      this.results.end(this.caseIds[this.#done++] as CaseId, result);
      this.parts.announce('log', 'trace');
    };
    return {
      ...setting.options,
      ...{ isolate, shortenWaits, headed, baseUrl: baseUrl || undefined },
      variables: { ...setting.options.variables, ...passwords },
      // A person takes as long as they need, and looks at one browser.
      parallel: 1,
      maxTime: 0,
      reporters: [{ onCaseEnd }, ...(setting.options.reporters ?? [])],
      signal: this.stopping.signal,
    };
  }

  get #followers(): Followers {
    const { parts, results } = this;
    return {
      secrets: parts.secrets,
      onCaseStart: (caseParts) => {
        [this.caseId, this.#rowId] = [this.#idsOfTests.get(caseParts.running.test), undefined];
        results.start(this.caseId as CaseId, caseParts);
        parts.announce('log', 'trace', 'page');
      },
      listeners: [
        {
          onRowStart: ({ id }) => {
            this.reached.add((this.#rowId = id));
            results.lookForEdits(this.caseId as CaseId);
          },
          onRowEnd(event) {
            results.noteRow(event);
            parts.announce('log', 'page');
          },
        },
      ],
    };
  }

  /** Starts the application if need be, and has the suites run. */
  perform<Result>(run: (options: RunOptions, followers: Followers) => Promise<Result>): Promise<Result> {
    const options = this.#options;
    return this.parts.setting.around(this.suites, options, () => run(options, this.#followers));
  }

  /** @param caveat It holds for each case that has passed. */
  finish({ suites }: RunResult, caveat?: string): void {
    const all = suites.flatMap(({ cases }) => cases);
    for (const [at, result] of all.entries()) this.results.finish(this.caseIds[at] as CaseId, result, caveat);
  }

  get view(): Pick<Activity, 'phase' | 'done' | 'total' | 'caseId' | 'at'> {
    const { caseId } = this;
    const at = this.#rowId === undefined ? undefined : this.parts.cases.spotOf(this.#rowId, caseId);
    const phase = this.stopping.signal.aborted ? 'stopping' : caseId === undefined ? 'starting' : 'running';
    return { phase, done: this.#done, total: this.caseIds.length, caseId, at };
  }
}
