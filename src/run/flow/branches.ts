import { RowFault } from '../../language/errors.js';
import { textOf } from '../../language/values.js';
import { type FlowCommands, type FlowRow, type Transfer, jump } from './frame.js';

function goTo({ frame }: FlowRow, label: string): Transfer {
  const index = frame.structure.labels.get(label);
  if (index === undefined) throw new RowFault(`There is no label '${label}' in this case`);
  if (index < frame.start || index >= frame.end) throw new RowFault(`The label '${label}' is outside this function`);
  return jump(index);
}

async function branch({ expressions, frame, block, target }: FlowRow): Promise<Transfer | undefined> {
  const isTaken = await expressions.isTrue(target);
  const next = block.dividers.find((divider) => divider > frame.position);
  frame.isSeekingBranch = !isTaken && next !== undefined;
  return isTaken ? undefined : jump(next ?? block.end);
}

const goOn = (): undefined => undefined;

export const branchCommands: FlowCommands = {
  label: goOn,
  breakpoint: goOn,
  goto: (row) => goTo(row, row.target),
  gotoLabel: (row) => goTo(row, row.target),
  gotoIf: async (row) => ((await row.expressions.isTrue(row.target)) ? goTo(row, row.value) : undefined),

  async skipNext({ expressions, frame, target }) {
    const count = target === '' ? 1 : Number(textOf(await expressions.evaluate(target)));
    if (!Number.isInteger(count) || count < 0) throw new RowFault(`'${target}' is not a number of rows`);
    return jump(frame.position + 1 + count);
  },

  if: branch,
  elseIf: (row) => (row.frame.isSeekingBranch ? branch(row) : jump(row.block.end)),
  else({ frame, block }) {
    const isTaken = frame.isSeekingBranch;
    frame.isSeekingBranch = false;
    return isTaken ? undefined : jump(block.end);
  },
  endIf: goOn,
  exitTest: () => ({ type: 'exit' }),
};
