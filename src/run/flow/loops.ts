import type { Block } from '../../language/blocks.js';
import { CommandError, RowFault, readCell } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import { plural } from '../../language/text.js';
import type { Carried } from '../../language/values.js';
import type { DataRecord } from '../../load/data/index.js';
import { type FlowCommands, type FlowRow, type Scope, type Transfer, jump } from './frame.js';

type Loop = Required<Pick<Scope, 'advance'>> & Pick<Scope, 'leave'>;

function loopIdOf({ frame, block }: FlowRow): RowId {
  return idOf(frame.structure.rows[block.start] as Row);
}

/**
 * Gives the function that counts a test of the loop, and holds it to its dialect's limit. As in `selenium-side-runner`,
 * the test that ends the loop counts too, and the count goes on when an outer loop comes round.
 * @param hasLimitCell The row's last cell may give another limit.
 */
function testCounter(row: FlowRow, hasLimitCell: boolean): () => void {
  const { rules, frame } = row;
  const { command, value } = frame.structure.rows[frame.position] as Row;
  const written = hasLimitCell ? parseInt(value, 10) : NaN;
  const loop = loopIdOf(row);
  return () => {
    if (rules.loops.limit === undefined) return;
    const limit = Number.isNaN(written) ? rules.loops.limit : written;
    const count = (frame.loopTests?.get(loop) ?? 0) + 1;
    (frame.loopTests ??= new Map()).set(loop, count);
    if (count <= limit) return;
    const advice = hasLimitCell ? `. A larger number in the last cell of '${command}' allows more` : '';
    throw new CommandError(`The loop has reached its limit of ${plural(limit, 'round')}${advice}`);
  };
}

async function isLoopConditionTrue(row: FlowRow): Promise<boolean> {
  const countTest = testCounter(row, true);
  countTest();
  return row.expressions.isTrue(row.target);
}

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
  const countTest = testCounter(row, false);
  let position = 0;
  return enterLoop(row, {
    leave,
    advance() {
      countTest();
      const record = records[position++];
      leave?.();
      if (record) variables.setAll(record);
      return Promise.resolve(record !== undefined);
    },
  });
}

function recordsOf({ data, target, frame }: FlowRow): Promise<DataRecord[]> {
  return data.records(target, frame.structure.rows);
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
  while: async (row) => ((await isLoopConditionTrue(row)) ? undefined : jump(row.block.end + 1)),
  endWhile: ({ block }) => jump(block.start),
  do: () => undefined,
  repeatIf: async (row) => ((await isLoopConditionTrue(row)) ? jump(row.block.start) : undefined),

  times(row) {
    let left = Math.floor(Number(row.target));
    if (Number.isNaN(left)) throw new RowFault(`'${row.target}' is not a number of times`);
    // This loop cannot be endless, so each time round an outer one it gets its whole limit.
    row.frame.loopTests?.delete(loopIdOf(row));
    const countTest = testCounter(row, true);
    function advance(): Promise<boolean> {
      countTest();
      return Promise.resolve(left-- > 0);
    }
    return enterLoop(row, { advance });
  },

  storeFor(row) {
    const items = itemsOf(row.variables.get(row.target));
    if (!items) throw new RowFault(`The variable ${row.target} is not a collection. addCollection makes one`);
    return loopOver(
      row,
      items.map((item) => [[row.value, item]]),
      false,
    );
  },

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
  endTimes: endRound,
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
