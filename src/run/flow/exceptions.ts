import { roleAt } from '../../language/blocks.js';
import { CommandError } from '../../language/errors.js';
import { carryData, textOf } from '../../language/values.js';
import type { RowResult } from '../results.js';
import { type FlowCommands, type FlowTools, type Frame, type Scope, type Transfer, jump } from './frame.js';

type Failure = Extract<Transfer, { type: 'failure' }>;

function dividerOf({ structure }: Frame, { block }: Scope, role: 'catch' | 'finally'): number | undefined {
  return block.dividers.find((divider) => roleAt(structure, divider) === role);
}

/** The `catch` row that guards the present row, in this scope. */
function guardingCatch(frame: Frame, scope: Scope): number | undefined {
  const row = dividerOf(frame, scope, 'catch');
  return row !== undefined && frame.position < row ? row : undefined;
}

export function isGuarded(frame: Frame): boolean {
  return frame.scopes.some((scope) => guardingCatch(frame, scope) !== undefined);
}

/** Whether a `catch` with this cell takes a failure with this message. */
async function takes({ expressions, variables }: FlowTools, cell: string, message: string): Promise<boolean> {
  if (cell === '') return true;
  const filter = await expressions.evaluate(variables.substitute(cell));
  const isRegExp = typeof filter === 'object' && filter?.type === 'regexp';
  return isRegExp ? new RegExp(filter.source, filter.flags).test(message) : message.includes(textOf(filter));
}

function forgive(result: RowResult, how: 'Caught' | 'Replaced in finally'): void {
  Object.assign(result, { status: 'done', message: `${how}: ${result.message ?? ''}` });
  for (const field of ['ends', 'expected', 'actual', 'hints', 'evidence'] as const) delete result[field];
}

function markCaught({ variables }: FlowTools, { result, replaced = [] }: Failure): void {
  variables.set('_error', carryData({ name: 'Error', message: result.message ?? '' }));
  forgive(result, 'Caught');
  for (const earlier of replaced) forgive(earlier, 'Replaced in finally');
}

/**
 * A `return` or a failure that leaves a `finally` replaces the failure that was under way. Until the new failure is
 * caught, the report keeps both.
 */
function replacePending({ pending }: Scope, transfer: Transfer): void {
  if (pending?.type !== 'failure') return;
  const failures = [...(pending.replaced ?? []), pending.result];
  if (transfer.type === 'failure') transfer.replaced = [...(transfer.replaced ?? []), ...failures];
  if (transfer.type === 'return') for (const failure of failures) forgive(failure, 'Replaced in finally');
}

/** Moves on to the scope's `catch`, if it has one that takes the failure. */
async function tryToCatch(tools: FlowTools, frame: Frame, scope: Scope, failed: Failure): Promise<boolean> {
  const catchRow = guardingCatch(frame, scope);
  if (catchRow === undefined) return false;
  const filter = frame.structure.rows[catchRow]?.target ?? '';
  if (!(await takes(tools, filter, failed.result.message ?? '').catch(() => false))) return false;
  markCaught(tools, failed);
  frame.position = catchRow + 1;
  return true;
}

/**
 * Leaves the scopes that a transfer passes out of, as far as a `catch` that takes it or a `finally` that holds it up.
 * Gives the transfer back if it goes on out of the frame.
 */
export async function unwind(tools: FlowTools, frame: Frame, transfer: Transfer): Promise<Transfer | undefined> {
  for (let scope = frame.scopes.at(-1); scope; scope = frame.scopes.at(-1)) {
    const staysInScope = transfer.type === 'jump' && scope.block.start < transfer.to && transfer.to <= scope.block.end;
    if (staysInScope) break;
    if (transfer.type === 'failure' && (await tryToCatch(tools, frame, scope, transfer))) return undefined;
    const finallyRow = dividerOf(frame, scope, 'finally');
    if (finallyRow !== undefined && frame.position < finallyRow) {
      scope.pending = transfer;
      frame.position = finallyRow;
      return undefined;
    }
    replacePending(scope, transfer);
    frame.scopes.pop()?.leave?.();
  }
  if (transfer.type !== 'jump') return transfer;
  frame.position = transfer.to;
  return undefined;
}

export const exceptionCommands: FlowCommands = {
  try({ frame, block }) {
    frame.scopes.push({ block });
    return undefined;
  },
  catch: ({ frame, block }) => jump(block.dividers.find((divider) => divider > frame.position) ?? block.end),
  finally: () => undefined,
  endTry: ({ frame, block }) => (frame.scopes.at(-1)?.block === block ? frame.scopes.pop()?.pending : undefined),

  async throw({ expressions, target }) {
    const thrown =
      target === '' ? 'An error was thrown' : await expressions.evaluate(`(e => e?.message ?? e)(${target}\n)`);
    throw new CommandError(textOf(thrown));
  },
};
