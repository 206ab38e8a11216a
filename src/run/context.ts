import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Browser } from '../browser/browser.js';
import type { Dialect, Row, TestCase } from '../language/model.js';
import { mapUrl } from '../language/urls.js';
import type { Outcome } from '../language/verdict.js';
import type { Environment } from './environment.js';
import { Loads } from './loads.js';
import { DEFAULTS } from './options.js';
import { PageCalls } from './page-calls.js';
import type { RowResult } from './results.js';
import type { SuiteState } from './suite-state.js';

const MAX_TIMER = 2 ** 31 - 1;

/** What a command adds to its row's result. */
export type Remarks = Pick<Outcome, 'log' | 'warning' | 'hints'> & Pick<RowResult, 'pictures'>;

/** All that a running case can reach. */
export class Context {
  readonly page: PageCalls = new PageCalls(this);
  readonly loads: Loads = new Loads(this);
  /** The row that is running, for the files that it names. */
  row: Row;
  remarks: Remarks = {};
  /** Where a script of the running row has asked to jump. */
  requestedLabel?: string;
  /** Windows that `PopUpHandle` has given. */
  readonly knownPopUps = new Set<string>();
  /** The `expectFailure` row that has run, and its reason. */
  expectedFailure?: { row: Row; reason: string };

  constructor(
    readonly browser: Browser,
    readonly suite: SuiteState,
    readonly environment: Environment,
    readonly test: TestCase,
    readonly signal: AbortSignal,
  ) {
    this.row = { command: '', target: '', value: '', file: test.file, line: test.line };
    this.timeout = environment.options.timeout ?? DEFAULTS.timeout;
  }

  get timeout(): number {
    return this.browser.timeout;
  }

  set timeout(milliseconds: number) {
    this.browser.timeout = milliseconds;
  }

  get dialect(): Dialect {
    return this.test.dialect;
  }

  get implicitWait(): number {
    const byDialect = this.dialect === 'classic' ? 0 : Math.min(DEFAULTS.dialectWait, this.timeout);
    return this.environment.options.implicitWait ?? byDialect;
  }

  get baseUrl(): string {
    const { baseUrl, options } = this.environment;
    const fileUrl = pathToFileURL(path.resolve(this.test.file)).href;
    if (baseUrl !== undefined) return baseUrl;
    const written = this.test.baseUrl?.replace(/^(?=(localhost|www\.[\w.-]+|[\d.]{7,})(:\d+)?(\/|$))/, 'http://') ?? '';
    return URL.canParse(written, fileUrl) ? mapUrl(new URL(written, fileUrl).href, options.mapUrl ?? {}) : fileUrl;
  }

  /** A cell that gives a time, or the timeout where it gives none. */
  millisecondsIn(cell: string): number {
    const milliseconds = parseInt(cell, 10);
    return milliseconds >= 0 ? milliseconds : this.timeout;
  }

  async sleep(milliseconds: number): Promise<void> {
    await sleep(Math.min(milliseconds, MAX_TIMER), undefined, { signal: this.signal }).catch(() =>
      this.signal.throwIfAborted(),
    );
  }

  async awaitRedraw(): Promise<void> {
    if (!this.suite.arePageScriptsOff) await this.browser.page.awaitRedraw();
  }

  /** Looks until `look` gives something or the time is up. It looks at least once. */
  async poll<Found>(milliseconds: number, look: () => Promise<Found | undefined | false>): Promise<Found | undefined> {
    for (const deadline = Date.now() + milliseconds; ; await this.sleep(5)) {
      const found = await look();
      if (found !== undefined && found !== false) return found;
      if (Date.now() >= deadline) return undefined;
    }
  }
}
