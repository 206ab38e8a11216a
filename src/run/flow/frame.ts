import type { Block, Structure } from '../../language/blocks.js';
import type { Cells } from '../../language/model.js';
import type { Carried, Member } from '../../language/values.js';
import type { Context } from '../context.js';
import type { RowResult } from '../results.js';

/** A way to leave the straight run of rows. */
export type Transfer =
  | { type: 'jump'; to: number }
  | { type: 'return' }
  | { type: 'exit' }
  /** `result` is already among the case's rows. A `catch` changes it. */
  | { type: 'failure'; result: RowResult };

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
  structure: Structure;
  position: number;
  /** The rows run from `start` up to, and not including, `end`. */
  start: number;
  end: number;
  scopes: Scope[];
  via: NonNullable<RowResult['via']>;
  /** No branch of the `if` at hand has run yet. */
  isSeekingBranch?: boolean;
}

export interface FlowRow extends Cells {
  context: Context;
  frame: Frame;
  /** The block that the row opens, divides or closes. */
  block: Block;
  /** Runs other rows as part of this one. */
  enter(structure: Structure, start?: number, end?: number): Promise<Transfer | undefined>;
}

export type FlowCommands = Record<string, (row: FlowRow) => Promise<Transfer | undefined> | Transfer | undefined>;

export function jump(to: number): Transfer {
  return { type: 'jump', to };
}

export function evaluate({ page, row }: Context, expression: string): Promise<Carried> {
  return page.ask('expression', expression, /^(while|gotoIf)$/i.test(row.command) ? 'sideflow' : 'selblocks');
}

export async function isTrue(context: Context, expression: string): Promise<boolean> {
  return (await evaluate(context, `Boolean(eval(${JSON.stringify(expression)}))`)) === true;
}

export function setVariables({ suite }: Context, variables: Member[]): void {
  for (const [name, value] of variables) suite.variables.set(name, value);
}

/** Gives the function that puts these variables back as they are now. */
export function saveVariables({ suite }: Context, names: string[]): () => void {
  const saved = names.map((name) => [name, suite.variables.get(name)] as const);
  return () => {
    for (const [name, value] of saved) {
      if (value === undefined) suite.variables.delete(name);
      else suite.variables.set(name, value);
    }
  };
}
