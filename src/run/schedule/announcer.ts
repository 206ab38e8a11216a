import type { Suite } from '../../language/model.js';
import type { RowListener, RowStart } from '../events.js';
import type { Reporter, SuiteSummary } from '../reporter.js';
import type { CaseResult, RunResult, SuiteResult } from '../results.js';

/** Collects results as they come in, and passes them to the reporters in the order of the suites. */
export class Announcer implements RowListener {
  readonly suiteResults: SuiteResult[] = [];
  /** What reporters and listeners threw. The run goes on, so that the other reports are written. */
  readonly errors: unknown[] = [];
  readonly #summaries: SuiteSummary[];
  readonly #cases: (CaseResult | undefined)[][];
  readonly #times: { start: number; end: number }[] = [];
  #announcedCases = 0;

  constructor(
    suites: Suite[],
    private readonly reporters: Reporter[],
  ) {
    this.#summaries = suites.map(({ name, file, cases }) => ({ name, file, caseCount: cases.length }));
    this.#cases = suites.map(() => []);
  }

  #tell(send: (reporter: Reporter) => unknown): void {
    for (const reporter of this.reporters) {
      try {
        const sent = send(reporter);
        if (sent instanceof Promise) sent.catch((error: unknown) => this.errors.push(error));
      } catch (error) {
        this.errors.push(error);
      }
    }
  }

  start(): void {
    this.#tell((reporter) => reporter.onRunStart?.(this.#summaries));
    this.#startSuite();
  }

  onRowStart({ row: { file, line, command }, test, isBatched }: RowStart): void {
    if (!isBatched) this.#tell((reporter) => reporter.onProgress?.({ caseName: test.name, file, line, command }));
  }

  add(suiteIndex: number, caseIndex: number, result: CaseResult): void {
    const now = Date.now();
    const attempts = [result, ...(result.earlierAttempts ?? [])];
    const start = now - attempts.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
    this.#times[suiteIndex] = { start: Math.min(start, this.#times[suiteIndex]?.start ?? start), end: now };
    (this.#cases[suiteIndex] ?? [])[caseIndex] = result;
    while (this.#announceNextCase());
  }

  async end(run: RunResult): Promise<void> {
    for (const reporter of this.reporters) {
      try {
        await reporter.onRunEnd?.(run);
      } catch (error) {
        this.errors.push(error);
      }
    }
  }

  #startSuite(): void {
    const summary = this.#summaries[this.suiteResults.length];
    this.#announcedCases = 0;
    if (summary) this.#tell((reporter) => reporter.onSuiteStart?.(summary));
  }

  #announceNextCase(): boolean {
    const index = this.suiteResults.length;
    const [summary, cases, times] = [this.#summaries[index], this.#cases[index], this.#times[index]];
    const result = cases?.[this.#announcedCases];
    if (!summary || !cases || !times || !result) return false;
    for (const row of result.rows) this.#tell((reporter) => reporter.onRowEnd?.(row, result));
    this.#tell((reporter) => reporter.onCaseEnd?.(result, summary));
    if (++this.#announcedCases < summary.caseCount) return true;
    const timing = { startedAt: new Date(times.start).toISOString(), milliseconds: times.end - times.start };
    const suite: SuiteResult = { name: summary.name, file: summary.file, ...timing, cases: cases as CaseResult[] };
    this.suiteResults.push(suite);
    this.#tell((reporter) => reporter.onSuiteEnd?.(suite));
    this.#startSuite();
    return true;
  }
}
