import type { TimedIncident } from '../../browser/protocols/abilities.js';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { RowId } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import type { NodePath, Snapshot, Trace, TracedRow } from '../../language/traces.js';
import { type Carried, type Member, cellTextOf } from '../../language/values.js';
import type { Sighting, Step, TraceReport, TraceRequest } from '../../page/messages.js';
import type { CallTracer } from '../calls/messenger.js';
import type { Tools } from '../commands/types.js';
import type { RowEnd, RowListener, RowStart } from '../events.js';
import { type InspectorParts, PageInspector } from '../observing/page-inspector.js';
import { type RowResult, isFault } from '../results.js';
import { KeptRows } from './kept-rows.js';

export type TracerParts = Tools<'messenger'> & InspectorParts;

/** A snapshot this young still shows the page. */
const FRESH_MILLISECONDS = 50;
/** A page that is loading does not answer, and must not hold the next row up. After a failure there is more time. */
const LOOK_MILLISECONDS = { betweenRows: 250, atEnd: 2000 };
const MAX_INCIDENTS = { ofRow: 50, waiting: 5000 };
const MAX_TEXT = 2000;

interface Seen {
  snapshot: Snapshot;
  /** By the browser's clock. */
  at: number;
  /** Where the element of an earlier row now stands. */
  earlier?: Sighting['earlier'];
}

function isWait({ command }: Readonly<Row>): boolean {
  return builtInCatalogue().find(command)?.invocation.form === 'waitFor';
}

/**
 * Follows one case. The page takes snapshots within the calls that run the rows, so rows still go to it in batches.
 * The page after a row is the page before the next.
 */
export class CaseTracer implements RowListener, CallTracer {
  readonly isAwaited = true;
  readonly #kept = new KeptRows();
  readonly #stopListening: () => void;
  /** For each row that has not ended, what its first and its last try saw. */
  readonly #tries = new Map<RowId, { first: Seen; last: Seen }>();
  #latest?: Seen & { window: string; staleAt: number };
  #running?: { id: RowId; atStart?: Seen };
  /** The row that waits for its page after. */
  #previous?: { id: RowId; row: TracedRow };
  /** Only the first row of a batch can run a script, so it is to blame for a variable that no `store` has changed. */
  #firstOfBatch?: TracedRow;
  #incidents: TimedIncident[] = [];
  readonly #variables: Map<string, Carried>;

  constructor(private readonly parts: TracerParts) {
    const { messenger, browser, suite } = parts;
    messenger.tracer = this;
    this.#variables = new Map(suite.variables);
    this.#stopListening = browser.incidents.listen((incident) => {
      if (this.#incidents.length < MAX_INCIDENTS.waiting) this.#incidents.push(incident);
    });
  }

  request(): TraceRequest {
    const sendsFiles = this.parts.browser.abilities.pageFiles?.isWatching !== true;
    return { received: this.#kept.nodes.received, row: this.#running?.id, sendsFiles };
  }

  note(report: TraceReport, steps: Step[]): void {
    const { window, main } = this.parts.browser.selection;
    const numbers = this.#kept.nodes.add(report);
    // What the driver is about to do, no snapshot shows.
    const expectsInput = steps.some((step) => 'question' in step && step.question === 'expectInput');
    const staleAt = expectsInput ? 0 : performance.now() + FRESH_MILLISECONDS;
    for (const { row, page, mark, earlier, isFrame, at } of report.sightings) {
      const place = isFrame ? 'frame' : window === main ? undefined : 'popup';
      const seen: Seen = { snapshot: { page: numbers[page] as number, mark, place }, at, earlier };
      if (row !== undefined) this.#tries.set(row, { first: this.#tries.get(row)?.first ?? seen, last: seen });
      this.#latest = { ...seen, snapshot: { ...seen.snapshot, mark: undefined }, window, staleAt };
    }
  }

  async onRowStart({ id, row, isBatched }: RowStart): Promise<void> {
    this.#running = { id, atStart: this.#latestHere };
    if (isBatched) return;
    this.#noteVariables();
    const locator = this.#drivenLocatorIn(row);
    if (locator !== undefined) await this.#look(LOOK_MILLISECONDS.betweenRows, locator);
  }

  async onRowEnd({ id, row, result, stored }: RowEnd): Promise<void> {
    const tries = this.#tries.get(id);
    this.#tries.delete(id);
    // An action that waited for its element is shown on the page that had it.
    const before = (isWait(row) ? tries?.first : tries?.last) ?? this.#running?.atStart;
    this.#closePrevious(tries?.first ?? before);
    const traced: TracedRow = { before: before?.snapshot };
    this.#previous = { id, row: traced };
    this.#firstOfBatch ??= traced;
    this.#kept.add(result, traced);
    if (stored) this.#noteVariable(traced, stored);

    const isStale = !this.#latestHere || performance.now() > (this.#latest?.staleAt ?? 0);
    if (isFault(result)) await this.#lookAtEnd();
    else if (isStale && this.#tries.size === 0) await this.#look(LOOK_MILLISECONDS.betweenRows);
    this.#takeIncidents(traced, isFault(result) ? Infinity : this.#nextRowSeenAt);
    if (this.#tries.size === 0) this.#kept.makeRoom(this.#latest ? [this.#latest.snapshot] : []);
  }

  /** Gives the trace, whose nodes still name their files by address. */
  async finish(results: RowResult[]): Promise<Omit<Trace, 'files'>> {
    const last = this.#previous?.row;
    if (last) {
      await this.#lookAtEnd();
      this.#takeIncidents(last, Infinity);
    }
    this.#noteVariables();
    this.stop();
    await this.parts.browser.abilities.pageFiles?.catchUp();
    return { ...this.#kept.inOrderOf(results), isDriven: this.parts.rules.engine === 'driver' };
  }

  /** For a case that waits, whose page a person may have changed. Gives a number that changes with the page. */
  async lookAgain(): Promise<number | undefined> {
    await this.#lookAtEnd();
    this.#noteVariables();
    await this.parts.browser.abilities.pageFiles?.catchUp();
    return this.#latest?.snapshot.page;
  }

  /** The trace of a case that has not ended. One more row at its end has the page as it was last seen. */
  soFar(results: RowResult[]): Omit<Trace, 'files'> {
    const kept = this.#kept.inOrderOf(results, [{ after: this.#latest?.snapshot }]);
    return { ...structuredClone(kept), isDriven: this.parts.rules.engine === 'driver' };
  }

  stop(): void {
    this.#stopListening();
    this.parts.messenger.tracer = undefined;
  }

  get #latestHere(): Seen | undefined {
    return this.#latest?.window === this.parts.browser.selection.window ? this.#latest : undefined;
  }

  /** When the next row of a batch began. */
  get #nextRowSeenAt(): number {
    const [next] = this.#tries.values();
    return next?.first.at ?? Infinity;
  }

  /** The driver finds the elements of such a case, and the page would not know which to mark. */
  #drivenLocatorIn(row: Row): string | undefined {
    const { rules, suite } = this.parts;
    if (rules.engine !== 'driver') return undefined;
    const inspector = new PageInspector(this.parts);
    const command = inspector.commandOf(row);
    const locator = command && inspector.sitesIn(row, command)[0]?.filled;
    return locator === undefined || suite.scripts.isScriptedLocator(locator) ? undefined : locator;
  }

  async #look(milliseconds: number, locator?: string): Promise<void> {
    const { messenger, clock } = this.parts;
    if (clock.isOver) return;
    const step: Step = { effect: 'check', question: 'countAndHold', target: locator ?? '', value: '' };
    const plans = locator === undefined ? [] : [{ step, runsScripts: false, patience: 0 }];
    await messenger.call({ pace: 'wait', patience: 0 }, plans, milliseconds).catch(() => undefined);
  }

  async #lookAtEnd(): Promise<void> {
    // Rows that were sent in vain will be seen again.
    this.#tries.clear();
    await this.#look(LOOK_MILLISECONDS.atEnd);
    this.#closePrevious(this.#latestHere);
  }

  #closePrevious(seen: Seen | undefined): void {
    const previous = this.#previous;
    this.#previous = undefined;
    if (!previous || !seen || previous.row.isDropped) return;
    const mark: NodePath | undefined = seen.earlier?.row === previous.id ? seen.earlier.mark : undefined;
    previous.row.after = { ...seen.snapshot, mark };
  }

  #takeIncidents(row: TracedRow, until: number): void {
    if (this.#incidents.length === 0) return;
    const own = this.#incidents.filter(({ at }) => at < until).slice(0, MAX_INCIDENTS.ofRow);
    this.#incidents = this.#incidents.filter(({ at }) => at >= until);
    for (const { kind, text } of own)
      (row.incidents ??= []).push({ kind, text: this.parts.secrets.shorten(text, MAX_TEXT) });
  }

  #noteVariables(): void {
    const row = this.#firstOfBatch;
    this.#firstOfBatch = undefined;
    for (const [name, value] of this.parts.suite.variables) {
      const known = this.#variables.get(name);
      // A script hands all the variables back, each as a new object.
      const isSame = known === value || (known !== undefined && cellTextOf(known, true) === cellTextOf(value, true));
      if (row && !isSame) this.#noteVariable(row, [name, value]);
      this.#variables.set(name, value);
    }
  }

  #noteVariable(row: TracedRow, [name, value]: Member): void {
    this.#variables.set(name, value);
    (row.variables ??= []).push([name, this.parts.secrets.shorten(cellTextOf(value, true), MAX_TEXT)]);
  }
}
