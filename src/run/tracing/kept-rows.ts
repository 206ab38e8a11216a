import type { Snapshot, TracedNode, TracedRow } from '../../language/traces.js';
import { type RowResult, isFault } from '../results.js';
import { NodeStore } from './nodes.js';

/** A case keeps the snapshots of its last rows, and of those that led up to its first failures. */
const LAST_ROWS = 1000;
const ROWS_UP_TO_FAILURE = 20;
const MAX_FAILURES = 25;
/** The length of the nodes' JSON at which fewer rows are kept, until half of it is left. */
const MAX_SIZE = 60_000_000;
/** Past this many rows, only those that fail are traced. */
const MAX_ROWS = 40_000;

function pagesOf({ before, after }: TracedRow): number[] {
  return [before, after].flatMap((snapshot) => snapshot?.page ?? []);
}

/** The traced rows of one case, within the limits of a trace. */
export class KeptRows {
  readonly nodes = new NodeStore();
  readonly #byResult = new Map<Readonly<RowResult>, TracedRow>();
  /** The last rows, oldest first. */
  #recent: TracedRow[] = [];
  /** The rows up to each failure. */
  readonly #nearFailures: TracedRow[][] = [];

  add(result: Readonly<RowResult>, row: TracedRow): void {
    if (this.#byResult.size < MAX_ROWS || isFault(result)) this.#byResult.set(result, row);
    this.#recent.push(row);
    if (isFault(result) && this.#nearFailures.length < MAX_FAILURES)
      this.#nearFailures.push(this.#recent.slice(-ROWS_UP_TO_FAILURE));
    if (this.#recent.length > 2 * LAST_ROWS) this.#keepLast(LAST_ROWS);
  }

  /** @param inUse Snapshots that no row has taken yet. */
  makeRoom(inUse: Snapshot[]): void {
    if (this.nodes.size <= MAX_SIZE) return;
    for (;;) {
      const rows = [...this.#recent, ...this.#nearFailures.flat()];
      this.nodes.keepOnly([...rows.flatMap(pagesOf), ...inUse.map(({ page }) => page)]);
      if (this.nodes.size <= MAX_SIZE / 2) return;
      // The first failure is the last to go.
      if (this.#recent.length > ROWS_UP_TO_FAILURE) this.#keepLast(Math.ceil(this.#recent.length / 2));
      else if (this.#nearFailures.length > 1) this.#drop(this.#nearFailures.pop() ?? []);
      else if (this.#recent.length > 1) this.#keepLast(Math.floor(this.#recent.length / 2));
      else return;
    }
  }

  /**
   * The rows in the order of a case's results, and the nodes that they need, numbered anew.
   * @param more Rows that come after those.
   */
  inOrderOf(results: RowResult[], more: TracedRow[] = []): { rows: TracedRow[]; nodes: TracedNode[] } {
    this.#keepLast(LAST_ROWS);
    const nodes: TracedNode[] = [];
    const places = new Map<number, number>();
    const copy = (snapshot?: Snapshot): Snapshot | undefined =>
      snapshot && { ...snapshot, page: this.nodes.copyInto(nodes, snapshot.page, places) };
    const traced = [...results.map((result) => this.#byResult.get(result) ?? {}), ...more];
    const rows = traced.map((row) => ({ ...row, before: copy(row.before), after: copy(row.after) }));
    return { rows, nodes };
  }

  #keepLast(count: number): void {
    const older = this.#recent.slice(0, -count);
    this.#recent = this.#recent.slice(-count);
    this.#drop(older);
  }

  #drop(rows: TracedRow[]): void {
    const needed = new Set([...this.#recent, ...this.#nearFailures.flat()]);
    for (const row of rows)
      if (!needed.has(row)) Object.assign(row, { before: undefined, after: undefined, isDropped: true });
  }
}
