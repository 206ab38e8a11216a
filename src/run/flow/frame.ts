import type { Block, Structure } from '../../language/blocks.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { RowId } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import type { Page } from '../calls/page.js';
import type { DataFiles } from '../data/files.js';
import type { RowResult } from '../results.js';
import type { Variables } from '../state/variables.js';
import type { Expressions } from './expressions.js';
import type { Functions, RowList } from './row-list.js';

/** A way to leave the straight run of rows. */
export type Transfer =
  | { type: 'jump'; to: number }
  | { type: 'return' }
  | { type: 'exit' }
  /** `result` is already among the case's rows. A `catch` changes it, and those that it has replaced. */
  | { type: 'failure'; result: RowResult; replaced?: RowResult[] };

/** A loop or `try` that has been entered and not yet left. */
export interface Scope {
  block: Block;
  /** Gives the loop's own variables their earlier values back. */
  leave?(): void;
  /** Sets the loop up for its next round, and gives whether there is one. */
  advance?(): Promise<boolean>;
  /** What a `finally` is holding up. */
  pending?: Transfer;
}

/** The rows of one case, included file, function or rollup, and the place that has been reached in them. */
export interface Frame {
  list: RowList;
  /** The list's rows as the indexes below count them, which may be as they were before an edit. */
  structure: Structure;
  functionName?: string;
  position: number;
  /** The rows run from `start` up to, and not including, `end`. */
  start: number;
  end: number;
  scopes: Scope[];
  via: NonNullable<RowResult['via']>;
  /** No branch of the `if` at hand has run yet. */
  isSeekingBranch?: boolean;
  /** How often each loop has come to its test, by the row that opens it. */
  loopTests?: Map<RowId, number>;
}

/** What flow commands work with. */
export interface FlowTools {
  expressions: Expressions;
  variables: Variables;
  functions: Functions;
  archive: Archive;
  page: Page;
  data: DataFiles;
  rules: DialectRules;
}

/** A flow command's row, with its cells filled in. */
export interface FlowRow extends Row, FlowTools {
  frame: Frame;
  /** The block that the row opens, divides or closes. */
  block: Block;
  /** Runs other rows as part of this one: those of one function, or else the whole list. */
  enter(list: RowList, functionName?: string): Promise<Transfer | undefined>;
}

export type FlowCommands = Record<string, (row: FlowRow) => Promise<Transfer | undefined> | Transfer | undefined>;

export function jump(to: number): Transfer {
  return { type: 'jump', to };
}
