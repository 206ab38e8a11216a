import type { Block } from '../../language/blocks.js';
import { CommandError, RowFault, readCell } from '../../language/errors.js';
import type { Carried } from '../../language/values.js';
import { resolveLink } from '../../load/files.js';
import { type DataRecord, readRecords } from '../../load/records.js';
import { type FlowCommands, type FlowRow, type Scope, type Transfer, jump } from './frame.js';

type Loop = Required<Pick<Scope, 'advance'>> & Pick<Scope, 'leave'>;

async function enterLoop({ frame, block }: FlowRow, loop: Loop): Promise<Transfer | undefined> {
  frame.scopes.push({ block, ...loop });
  return (await loop.advance()) ? undefined : jump(block.end + 1);
}

async function endRound({ frame, block }: FlowRow): Promise<Transfer> {
  const scope = frame.scopes.findLast((open) => open.block === block);
  if (!scope?.advance) throw new RowFault(`A jump led into the middle of this '${block.opener}'`);
  return jump((await scope.advance()) ? block.start + 1 : block.end + 1);
}

/** @param isLocal The variables of each record last only for its round. */
function loopOver(row: FlowRow, records: DataRecord[], isLocal: boolean): Promise<Transfer | undefined> {
  const { variables } = row;
  const names = new Set(records.flatMap((record) => record.map(([name]) => name)));
  const leave = isLocal ? variables.save([...names]) : undefined;
  let position = 0;
  return enterLoop(row, {
    leave,
    advance() {
      const record = records[position++];
      leave?.();
      if (record) variables.setAll(record);
      return Promise.resolve(record !== undefined);
    },
  });
}

function recordsOf({ target, file }: FlowRow): Promise<DataRecord[]> {
  return readRecords(resolveLink(target, file));
}

async function loopOverFile(row: FlowRow, isLocal: boolean): Promise<Transfer | undefined> {
  const records = await recordsOf(row);
  if (records.length === 0) throw new CommandError(`${row.target} has no records, so the loop would check nothing`);
  return loopOver(row, records, isLocal);
}

async function loadOneRecord(row: FlowRow): Promise<undefined> {
  const { expressions, variables, target, value: condition } = row;
  const records = await recordsOf(row);
  if (condition === '' && records.length > 1)
    throw new RowFault(`${target} has ${records.length} records. Say which one in the third cell`);
  for (const record of records) {
    const restore = variables.shadow(record);
    if (condition === '' || (await expressions.isTrue(condition))) return undefined;
    restore();
  }
  throw new CommandError(`${target} has no record${condition === '' ? '' : ` for which ${condition}`}`);
}

function itemsOf(value: Carried | undefined): Carried[] | undefined {
  return typeof value === 'object' && value?.type === 'array' ? value.items : undefined;
}

function innermostLoop({ frame: { structure, position } }: FlowRow): Block {
  const isAround = ({ shape, start, end }: Block): boolean =>
    shape.purpose === 'loop' && start < position && position < end;
  const loops = [...structure.blocks.values()].filter(isAround);
  return loops.sort((a, b) => b.start - a.start)[0] as Block;
}

/** `break` and `continue` may have a condition. */
async function applies({ expressions, target }: FlowRow): Promise<boolean> {
  return target === '' || expressions.isTrue(target);
}

export const loopCommands: FlowCommands = {
  while: async ({ expressions, block, target }) =>
    (await expressions.isTrue(target)) ? undefined : jump(block.end + 1),
  endWhile: ({ block }) => jump(block.start),
  do: () => undefined,
  repeatIf: async ({ expressions, block, target }) =>
    (await expressions.isTrue(target)) ? jump(block.start) : undefined,

  async for(row) {
    const { expressions, variables } = row;
    const { parseForLoop } = await import('../../language/scripts.js');
    const { start, test, step, names } = readCell("A loop looks like 'i = 0; i < 3; i++'", () =>
      parseForLoop(row.target),
    );
    // The names must exist as variables, or the script would take them for its own globals.
    const leave = variables.shadow(names.map((name) => [name, variables.get(name) ?? null]));
    let beforeTest = start;
    function advance(): Promise<boolean> {
      const script = `${beforeTest}\n;${test}`;
      beforeTest = step;
      return expressions.isTrue(script);
    }
    return enterLoop(row, { leave, advance });
  },

  async foreach(row) {
    const listed = itemsOf(await row.expressions.evaluate(`[${row.value}\n]`)) ?? [];
    // A cell that gives one array means the items of that.
    const items = (listed.length === 1 ? itemsOf(listed[0]) : undefined) ?? listed;
    const recordOf = (item: Carried, index: number): DataRecord => [
      [row.target, item],
      ['_i', index],
    ];
    return loopOver(row, items.map(recordOf), true);
  },

  forJson: (row) => loopOverFile(row, true),
  forXml: (row) => loopOverFile(row, true),
  loadVars: (row) => loopOverFile(row, false),
  endFor: endRound,
  endForeach: endRound,
  endForJson: endRound,
  endForXml: endRound,
  endLoadVars: endRound,
  loadJsonVars: loadOneRecord,
  loadXmlVars: loadOneRecord,
  break: async (row) => ((await applies(row)) ? jump(innermostLoop(row).end + 1) : undefined),
  continue: async (row) => ((await applies(row)) ? jump(innermostLoop(row).end) : undefined),
};
