import type { RowId } from '../../language/ids.js';
import type { Problem, Row } from '../../language/model.js';
import type { Outcome } from '../../language/verdict.js';
import type { RowResult } from '../results.js';

export type Order =
  /** Do as a plain run would: run the row, let its failure take effect, or end the case. */
  | { type: 'go-on' }
  /** Forget the row's failure, and run it once more. */
  | { type: 'again' }
  /** Go to the next row. A failure still counts. A row that is yet to run succeeds if its work `isDone` already. */
  | { type: 'skip'; isDone?: boolean }
  /** Go to one of the position's rows. A failure still counts, unless its row runs again or is deleted. */
  | { type: 'jump'; to: RowId | 'end' }
  /** End the case. With a `refusal`, that is an error in the row, which does not run. */
  | { type: 'stop'; refusal?: string };

export const GO_ON: Order = { type: 'go-on' };
export const AGAIN: Order = { type: 'again' };

/** Where a run stands: within the rows of a case, an included file, a function or a rollup. */
export interface Position {
  /** The row that is about to run, or has failed. There is none at the end of the case. */
  readonly row?: Row;
  /** The row is one that asks a debugger to pause. */
  readonly isBreakpointRow: boolean;
  /** The rows round it as they are now, with any edits. */
  rows(): Row[];
  /** The place after the last of those. */
  end(): { before: RowId } | { atEndOf: readonly Row[] };
  /** A block or a label that edits have left unpaired. */
  problem(): Problem | undefined;
}

/** Says what runs next. A case has at most one, and rows go to the page one at a time while it does. */
export interface Controller {
  beforeRow(position: Position & { row: Row }): Promise<Order>;
  /** For each row but those of flow control, before the listeners hear of it. */
  afterRow?(result: RowResult, outcome: Outcome): void;
  /** Not asked where a `catch` will take the failure. */
  afterFailure(position: Position & { row: Row }, result: RowResult): Promise<Order>;
  atEnd?(position: Position): Promise<Order>;
  /** Asked between the looks of a wait, which fails at once if this is true. */
  isWaitInVain?(millisecondsLeft: number): Promise<boolean> | boolean;
}
