import type { RowId } from '../../language/ids.js';
import type { Suite, TestCase } from '../../language/model.js';
import type { WholeTrace } from '../../language/traces.js';
import { textOf } from '../../language/values.js';
import { consequenceLine, notesOn, place } from '../../report/wording.js';
import type { CaseParts } from '../../run/case/parts.js';
import type { RowEnd } from '../../run/events.js';
import type { CaseResult, RowResult } from '../../run/results.js';
import type { CaseId, CaseLog, Pass, Verdict } from '../workspace-api.js';
import { hashOf } from './hash.js';
import type { Parts } from './parts.js';

const CHANGED = 'Its rows have changed since it began to run. Run it again';
const SURROUNDINGS_CHANGED = 'Its data, the settings or a case before it have changed since it ran. Run it again';
export const BY_HAND = 'Rows were run by hand while it was paused. Run it again';
const PAUSED = 'A pause gave the page more time than a plain run does. Run it again without one';
const AFTER_DOUBT = 'A case before it did not run as it would in a plain run. Run them again';
const WITHOUT_EARLIER = 'It ran without some of the cases before it. Run its whole suite';
const EARLIER = 'It did not pass when the command line last ran it. Run it to see why';

/** The latest run of one case. */
interface Attempt {
  rows: RowResult[];
  origins: WeakMap<RowResult, Pick<Pass, 'id' | 'via'>>;
  variablesAtStart: CaseLog['variablesAtStart'];
  /** Of its rows, and of those that it includes, as they were at its start. */
  fingerprint: string;
  /** Its rows were edited while it ran. Undoing that edit brings back the fingerprint, and not the run. */
  hasRunEdited?: boolean;
  /** A hash of all else that its verdict hangs on. */
  surroundings?: string;
  /** Why a pass would prove nothing. */
  caveatOfPass?: string;
  /** Why it was no plain run. */
  caveat?: string;
  /** Until it ends. */
  parts?: CaseParts;
  result?: CaseResult;
  trace?: WholeTrace;
}

function variablesOf({ suite, secrets }: CaseParts): CaseLog['variablesAtStart'] {
  return [...suite.variables].map(([name, value]) => [name, secrets.mask(textOf(value))]);
}

export function without(whole: WholeTrace | undefined, known: string[]): WholeTrace | undefined {
  const has = new Set(known);
  return whole && { ...whole, files: Object.fromEntries(Object.entries(whole.files).filter(([key]) => !has.has(key))) };
}

/** What each case came to when it last ran. */
export class Results {
  /** Those that the run has yet to start. */
  waiting = new Set<CaseId>();
  /** The latest comes last. */
  readonly #attempts = new Map<CaseId, Attempt>();
  readonly #fingerprints = new WeakMap<TestCase, { versions: unknown[]; files: string[]; text: string }>();
  #running?: Attempt;
  #lastOwnRow?: RowId;
  /** What a case leaves in the browser or the application may help every later case of the run. */
  #caveatOfRest?: string;
  /** The cases that this run has started. */
  readonly #started = new Set<TestCase>();

  constructor(private readonly parts: Parts) {}

  /** An edit of one file must not have every case of a large archive hashed again. */
  #fingerprintOf(test: TestCase): string {
    const { archive, editor } = this.parts;
    const versionOf = (file: string): unknown => editor.documentOf(file)?.current;
    const known = this.#fingerprints.get(test);
    if (known?.files.every((file, at) => versionOf(file) === known.versions[at])) return known.text;
    const rows = archive.withIncluded(test.rows);
    const files = [...new Set([test.file, ...rows.map(({ file }) => file)])];
    const text = hashOf(rows.map(({ command, target, value }) => [command, target, value]));
    this.#fingerprints.set(test, { files, versions: files.map(versionOf), text });
    return text;
  }

  /** For each case of a suite. One leans on those before it, through variables, cookies and the application's data. */
  #surroundingsIn(suite: Suite): Map<TestCase, string> {
    const { baseUrl, isolate } = this.parts.settings;
    const all = new Map<TestCase, string>();
    let before: unknown = [baseUrl, isolate, suite.isolated];
    for (const test of suite.cases) {
      all.set(test, hashOf([before, test.baseUrl, test.record]));
      before = [all.get(test), this.#fingerprintOf(test)];
    }
    return all;
  }

  #keep(caseId: CaseId, attempt: Omit<Attempt, 'origins' | 'fingerprint'>): Attempt {
    const { test, suite } = this.parts.cases.get(caseId);
    const kept = {
      ...attempt,
      origins: new WeakMap(),
      fingerprint: this.#fingerprintOf(test),
      surroundings: suite && this.#surroundingsIn(suite).get(test),
    };
    this.#attempts.delete(caseId);
    this.#attempts.set(caseId, kept);
    return kept;
  }

  #lacksEarlier(test: TestCase, suite?: Suite): boolean {
    const earlier = suite?.cases.slice(0, suite.cases.indexOf(test)) ?? [];
    return earlier.some((one) => !this.#started.has(one) && !one.error && one.rows.length > 0);
  }

  start(caseId: CaseId, parts: CaseParts): void {
    this.waiting.delete(caseId);
    this.#running = this.#keep(caseId, { rows: parts.journal.rows, variablesAtStart: variablesOf(parts), parts });
    const { test, suite } = this.parts.cases.get(caseId);
    const isPartial = this.parts.setting.isForAgent && this.#lacksEarlier(test, suite);
    this.#running.caveatOfPass = this.#caveatOfRest ?? (isPartial ? WITHOUT_EARLIER : undefined);
    this.#started.add(test);
  }

  /** For the start of each row, and for the end of the case, whose last rows may have been deleted. */
  lookForEdits(caseId: CaseId): void {
    const running = this.#running;
    if (running)
      running.hasRunEdited ||= running.fingerprint !== this.#fingerprintOf(this.parts.cases.get(caseId).test);
  }

  noteRow({ id, result }: RowEnd): void {
    if (!result.via) this.#lastOwnRow = id;
    this.#running?.origins.set(result, { id, via: result.via && this.#lastOwnRow });
  }

  /** Says why the verdict of the running case is not that of a plain run. */
  doubt(caveat: string): void {
    if (this.#running) this.#running.caveat ??= caveat;
    this.#caveatOfRest = AFTER_DOUBT;
  }

  notePause(): void {
    if (this.#running) this.#running.caveatOfPass = PAUSED;
    if (this.parts.setting.isForAgent) this.#caveatOfRest = AFTER_DOUBT;
  }

  end(caseId: CaseId, result: CaseResult): void {
    const hasRun = !this.waiting.delete(caseId);
    // A case that a stop has passed over keeps its earlier verdict.
    if (!hasRun && result.status === 'skipped' && this.#attempts.has(caseId)) return;
    if (hasRun) this.lookForEdits(caseId);
    const attempt = (hasRun && this.#running) || this.#keep(caseId, { rows: [], variablesAtStart: [] });
    Object.assign(attempt, { result, trace: attempt.parts?.traces?.traceOf(attempt.rows), parts: undefined });
    if (result.status === 'passed') attempt.caveat ??= attempt.caveatOfPass;
    this.#running = undefined;
  }

  /** At the end of a run all its passwords are known, and have been masked in each trace. */
  finish(caseId: CaseId, result: CaseResult, caveat?: string): void {
    const attempt = this.#attempts.get(caseId);
    if (attempt?.result !== result) return;
    if (attempt.trace && result.trace) attempt.trace = { ...attempt.trace, trace: result.trace };
    if (result.status === 'passed') attempt.caveat ??= caveat;
  }

  /** For the end of a run, which may have been in a fault of its own. */
  abandon(): void {
    this.waiting.clear();
    this.#caveatOfRest = undefined;
    this.#started.clear();
    for (const [caseId, { result }] of this.#attempts) if (!result) this.#attempts.delete(caseId);
    this.#running = undefined;
  }

  get verdicts(): Record<CaseId, Verdict> {
    const verdicts: Record<CaseId, Verdict> = {};
    const bySuite = new Map<Suite, Map<TestCase, string>>();
    const caveatOf = (attempt: Attempt, test: TestCase, suite?: Suite): string | undefined => {
      if (attempt.hasRunEdited || attempt.fingerprint !== this.#fingerprintOf(test)) return CHANGED;
      if (attempt.caveat !== undefined || !suite) return attempt.caveat;
      if (!bySuite.has(suite)) bySuite.set(suite, this.#surroundingsIn(suite));
      return bySuite.get(suite)?.get(test) === attempt.surroundings ? undefined : SURROUNDINGS_CHANGED;
    };
    for (const { id, test, suite } of this.parts.cases.all) {
      const attempt = this.#attempts.get(id);
      if (this.waiting.has(id)) verdicts[id] = { status: 'waiting' };
      else if (attempt?.result)
        verdicts[id] = { status: attempt.result.status, caveat: caveatOf(attempt, test, suite) };
      else if (attempt) verdicts[id] = { status: 'running' };
      else if (suite && this.parts.setting.hasFailedBefore(suite, test))
        verdicts[id] = { status: 'failed', caveat: EARLIER };
    }
    return verdicts;
  }

  /** An included file is shown with the latest case that ran it. */
  #attemptOf(caseId: CaseId): Attempt | undefined {
    const listed = this.parts.cases.find(caseId);
    const hasRunIt = ({ rows }: Attempt): boolean => rows.some(({ file, via }) => via && file === listed?.test.file);
    const running = this.#running && hasRunIt(this.#running) ? this.#running : undefined;
    return running ?? (listed?.suite ? this.#attempts.get(caseId) : [...this.#attempts.values()].findLast(hasRunIt));
  }

  logOf(caseId: CaseId): CaseLog | undefined {
    const attempt = this.#attemptOf(caseId);
    if (!attempt) return undefined;
    const { rows, origins, variablesAtStart, parts, result } = attempt;
    const passOf = (row: RowResult): Pass => {
      const masked = parts ? parts.secrets.maskAll(structuredClone(row)) : row;
      const { command, target, value, status, milliseconds } = masked;
      return {
        ...origins.get(row),
        command,
        target,
        value,
        status,
        milliseconds,
        place: place(row),
        notes: notesOn(masked),
      };
    };
    const notes = [
      result?.problem?.message,
      result?.follows && consequenceLine(result.follows),
      result?.expectedFailure && `It failed as expected: ${result.expectedFailure}`,
      result?.earlierAttempts && `It ran ${result.earlierAttempts.length + 1} times`,
    ].filter((note) => note !== undefined);
    return { caseId, passes: rows.map(passOf), notes, variablesAtStart, variablesNow: parts && variablesOf(parts) };
  }

  traceOf(caseId: CaseId): WholeTrace | undefined {
    const { parts, rows = [], trace } = this.#attemptOf(caseId) ?? {};
    return parts ? parts.traces?.traceSoFar(parts, rows) : trace;
  }

  get livePage(): WholeTrace | undefined {
    const parts = this.#running?.parts;
    return parts?.traces?.traceSoFar(parts, []);
  }
}
