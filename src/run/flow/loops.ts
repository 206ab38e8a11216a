import { type Block, isLoop } from '../../language/blocks.js';
import { CommandError, InputError, RowFault } from '../../language/errors.js';
import type { Carried } from '../../language/values.js';
import { resolveLink } from '../../load/files.js';
import { type DataRecord, readRecords } from '../../load/records.js';
import {
  type FlowCommands,
  type FlowRow,
  type Scope,
  type Transfer,
  evaluate,
  isTrue,
  jump,
  saveVariables,
  setVariables,
} from './frame.js';

async function enterLoop(
  { frame, block }: FlowRow,
  scope: Required<Pick<Scope, 'advance'>> & Pick<Scope, 'leave'>,
): Promise<Transfer | undefined> {
  frame.scopes.push({ block, ...scope });
  return (await scope.advance()) ? undefined : jump(block.end + 1);
}

async function endRound({ frame, block }: FlowRow): Promise<Transfer> {
  const scope = frame.scopes.findLast((open) => open.block === block);
  if (!scope?.advance) throw new RowFault(`A jump led into the middle of this '${block.kind}'`);
  return jump((await scope.advance()) ? block.start + 1 : block.end + 1);
}

function loopOver(row: FlowRow, records: DataRecord[], isLocal: boolean): Promise<Transfer | undefined> {
  const names = new Set(records.flatMap((record) => record.map(([name]) => name)));
  const leave = isLocal ? saveVariables(row.context, [...names]) : undefined;
  let position = 0;
  return enterLoop(row, {
    leave,
    advance() {
      const record = records[position++];
      leave?.();
      if (record) setVariables(row.context, record);
      return Promise.resolve(record !== undefined);
    },
  });
}

function recordsOf({ context, target }: FlowRow): Promise<DataRecord[]> {
  return readRecords(resolveLink(target, context.row.file));
}

async function loopOverFile(row: FlowRow, isLocal: boolean): Promise<Transfer | undefined> {
  const records = await recordsOf(row);
  if (records.length === 0) throw new CommandError(`${row.target} has no records, so the loop would check nothing`);
  return loopOver(row, records, isLocal);
}

async function loadOneRecord(row: FlowRow): Promise<undefined> {
  const { context, target, value } = row;
  const records = await recordsOf(row);
  if (value === '' && records.length > 1)
    throw new RowFault(`${target} has ${records.length} records. Say which one in the third cell`);
  for (const record of records) {
    const restore = saveVariables(
      context,
      record.map(([name]) => name),
    );
    setVariables(context, record);
    if (value === '' || (await isTrue(context, value))) return undefined;
    restore();
  }
  throw new CommandError(`${target} has no record${value === '' ? '' : ` for which ${value}`}`);
}

function enclosingLoop({ frame }: FlowRow): Block {
  const around = [...frame.structure.blocks.values()].filter(
    ({ start, end }) => start < frame.position && frame.position < end,
  );
  return around.filter(({ kind }) => isLoop(kind)).sort((a, b) => b.start - a.start)[0] as Block;
}

async function applies({ context, target }: FlowRow): Promise<boolean> {
  return target === '' || isTrue(context, target);
}

export const loopCommands: FlowCommands = {
  while: async ({ context, block, target }) => ((await isTrue(context, target)) ? undefined : jump(block.end + 1)),
  endWhile: ({ block }) => jump(block.start),
  do: () => undefined,
  repeatIf: async ({ context, block, target }) => ((await isTrue(context, target)) ? jump(block.start) : undefined),

  async for(row) {
    const { context } = row;
    const { parseForLoop } = await import('../../language/scripts.js');
    let loop;
    try {
      loop = parseForLoop(row.target);
    } catch (error) {
      throw error instanceof InputError
        ? new RowFault(`A loop looks like 'i = 0; i < 3; i++': ${error.message}`)
        : error;
    }
    const { start, test, step, names } = loop;
    const leave = saveVariables(context, names);
    setVariables(
      context,
      names.map((name) => [name, context.suite.variables.get(name) ?? null]),
    );
    const steps = [start];
    return enterLoop(row, { leave, advance: () => isTrue(context, `${steps.pop() ?? step}\n;${test}`) });
  },

  async foreach(row) {
    const list = await evaluate(row.context, `[${row.value}\n]`);
    const itemsOf = (value: Carried | undefined): Carried[] | undefined =>
      typeof value === 'object' && value?.type === 'array' ? value.items : undefined;
    const values = itemsOf(list) ?? [];
    const items = (values.length === 1 ? itemsOf(values[0]) : undefined) ?? values;
    return loopOver(
      row,
      items.map((item, index) => [
        [row.target, item],
        ['_i', index],
      ]),
      true,
    );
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
  break: async (row) => ((await applies(row)) ? jump(enclosingLoop(row).end + 1) : undefined),
  continue: async (row) => ((await applies(row)) ? jump(enclosingLoop(row).end) : undefined),
};
