import { type RowId, idOf } from '../../language/ids.js';
import { type Cells, type Row, haveSameCells } from '../../language/model.js';
import type { RowResult } from '../results.js';
import type { RowList } from './row-list.js';

interface Retried {
  list: RowList;
  failure: RowResult;
  /** The row's cells each time that it has run since. */
  runs: Cells[];
}

/**
 * The failures that a controller has set aside, to try their rows again. One is gone for good only if its row is
 * deleted, or runs again with the cells that it ends up with. An undo, a skip or a jump must not turn it into a pass.
 */
export class RetriedFailures {
  readonly #byRow = new Map<RowId, Retried>();

  add(id: RowId, list: RowList, failure: RowResult): void {
    // The run that has just failed proves nothing.
    const runs = this.#byRow.get(id)?.runs.filter((cells) => !haveSameCells(cells, failure)) ?? [];
    this.#byRow.set(id, { list, failure, runs });
  }

  noteRun(row: Row): void {
    const { command, target, value } = row;
    this.#byRow.get(idOf(row))?.runs.push({ command, target, value });
  }

  /** Those that still count, now that the case is over. */
  get standing(): RowResult[] {
    return [...this.#byRow].flatMap(([id, { list, failure, runs }]) => {
      const row = list.structure.rows.find((one) => idOf(one) === id);
      if (!row || runs.some((cells) => haveSameCells(cells, row))) return [];
      return { ...failure, hints: [...(failure.hints ?? []), 'The row has not run again as it is now written'] };
    });
  }
}
