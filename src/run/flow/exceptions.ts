import { CommandError } from '../../language/errors.js';
import { textOf } from '../../language/values.js';
import type { Context } from '../context.js';
import type { RowResult } from '../results.js';
import { type FlowCommands, type Frame, type Scope, type Transfer, evaluate, jump, setVariables } from './frame.js';

function dividerOf({ structure }: Frame, { block }: Scope, name: 'catch' | 'finally'): number | undefined {
  return block.dividers.find((divider) => structure.flow[divider] === name);
}

/** The `catch` row that guards the present row, in this scope. */
function guardingCatch(frame: Frame, scope: Scope): number | undefined {
  const row = dividerOf(frame, scope, 'catch');
  return row !== undefined && frame.position < row ? row : undefined;
}

export function isGuarded(frame: Frame): boolean {
  return frame.scopes.some((scope) => guardingCatch(frame, scope) !== undefined);
}

async function takes(context: Context, expression: string, message: string): Promise<boolean> {
  if (expression === '') return true;
  const filter = await evaluate(context, context.suite.substitute(expression));
  if (typeof filter === 'object' && filter?.type === 'regexp')
    return new RegExp(filter.source, filter.flags).test(message);
  return message.includes(textOf(filter));
}

function markCaught(context: Context, result: RowResult): void {
  const message = result.message ?? '';
  setVariables(context, [
    [
      '_error',
      {
        type: 'object',
        members: [
          ['name', 'Error'],
          ['message', message],
        ],
      },
    ],
  ]);
  Object.assign(result, { status: 'done', message: `Caught: ${message}` });
  for (const field of ['ends', 'expected', 'actual', 'hints', 'evidence'] as const) delete result[field];
}

/**
 * Leaves the scopes that a transfer passes out of, as far as a `catch` that takes it or a `finally` that holds it up.
 * Gives the transfer back if it goes on out of the frame.
 */
export async function unwind(context: Context, frame: Frame, transfer: Transfer): Promise<Transfer | undefined> {
  for (let scope = frame.scopes.at(-1); scope; scope = frame.scopes.at(-1)) {
    if (transfer.type === 'jump' && scope.block.start < transfer.to && transfer.to <= scope.block.end) break;
    const catchRow = transfer.type === 'failure' ? guardingCatch(frame, scope) : undefined;
    if (transfer.type === 'failure' && catchRow !== undefined) {
      const filter = frame.structure.rows[catchRow]?.target ?? '';
      if (await takes(context, filter, transfer.result.message ?? '').catch(() => false)) {
        markCaught(context, transfer.result);
        frame.position = catchRow + 1;
        return undefined;
      }
    }
    const finallyRow = dividerOf(frame, scope, 'finally');
    if (finallyRow !== undefined && frame.position < finallyRow) {
      scope.pending = transfer;
      frame.position = finallyRow;
      return undefined;
    }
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

  async throw({ context, target }) {
    const thrown =
      target === '' ? 'An error was thrown' : await evaluate(context, `(e => e?.message ?? e)(${target}\n)`);
    throw new CommandError(textOf(thrown));
  },
};
