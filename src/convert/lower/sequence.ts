// A stretch of rows, with its jumps turned into loops and blocks.
import type { Row } from '../../language/model.js';
import { declare, assign, literal, operation, step, when } from '../form/build.js';
import type { Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { type Arms, BLOCKS } from './blocks.js';
import { booked, comingFrom, commentsOf } from './booking.js';
import { cell } from './cells.js';
import { type Context, type RowContext, freshLocal, freshName, rowContext } from './context.js';
import { engineRow } from './engine-calls.js';
import { FLOW_ROWS, isComputedJump } from './flow-rows.js';
import { type Node, type Region, destinationOf, regionsOf, treeOf } from './regions.js';
import { loadWaitAfter, lowerRow, runsInEngine } from './rows.js';

/** Python allows only 20 blocks inside each other, and people read fewer. */
const MAX_NESTING = 8;

function lowerBlock(context: Context, node: Required<Node>): Statement[] {
  const { structure, project } = context;
  const block = structure.blocks.get(node.index);
  const { arms, end } = node;
  for (const row of [...arms.map(({ index }) => structure.rows[index]), structure.rows[end]])
    if (row) project.migration.record(row);
  const inner: Arms = (arm, change) =>
    lowerNodes({ ...context, ...change }, arms[arm]?.body ?? [], arms[arm + 1]?.index ?? end);
  if (block?.shape.purpose === 'function') {
    // It is lowered where it is called. This books its rows even if it never is.
    inner(0, { isRoutine: true, jump: () => undefined });
    return [];
  }
  const statements = booked(context, node.index, (row) => BLOCKS[block?.opener ?? '']?.(row, node, inner) ?? []);
  // The rows of a block that cannot be converted are booked too.
  if (statements[0]?.kind === 'notConverted') for (const arm of arms.keys()) inner(arm);
  return [...statements, ...commentsOf(structure.rows[end]?.comments)];
}

function lowerSingle(context: RowContext): Statement[] {
  const { declaration } = context.command;
  const flow = declaration.kind === 'flow' ? FLOW_ROWS[declaration.name] : undefined;
  return (flow ?? lowerRow)(context);
}

/** A row after `assertErrorOnNext` or the like, with that row. */
function expectedToFail(context: Context, index: number): Statement[] {
  const next = rowContext(context, index + 1);
  if (next && runsInEngine(next))
    return [
      ...booked({ ...context, isGuarded: true }, index, (row) => [engineRow(row)]),
      ...booked({ ...context, isGuarded: true }, index + 1, (row) => [engineRow(row)]),
    ];
  const body = booked({ ...context, isGuarded: true }, index + 1, (row) => {
    if (row.command.declaration.kind === 'flow') throw new NotConvertible('Flow control cannot be expected to fail');
    return lowerRow(row);
  });
  return booked(context, index, ({ changes }) => {
    changes.push('Any failure of the next row will do: its message is not compared');
    return body[0]?.kind === 'notConverted' ? body : [{ kind: 'mustFail', body }];
  });
}

/** A row whose command is named by a variable. */
function namedByVariable(context: Context, row: Row): Statement {
  context.project.migration.record(row);
  return step('runCommand', ...[row.command, row.target, row.value].map((written) => cell(context, written)));
}

/** Siblings with no jumps among them. */
function lowerStraight(context: Context, nodes: Node[]): Statement[] {
  const { structure, project, rules } = context;
  const statements: Statement[] = [];
  let lastTaken = -1;
  for (const [position, node] of nodes.entries()) {
    const { index, arms, end } = node;
    const [row, known] = [structure.rows[index], rowContext(context, index)];
    const isNextSingle = nodes[position + 1] !== undefined && !nodes[position + 1]?.arms;
    statements.push(...commentsOf(row?.comments));
    if (index === lastTaken) continue;
    if (arms && end !== undefined) statements.push(...lowerBlock(context, { index, arms, end }));
    else if (!known && rules.variables.nameCommands && row?.command.includes('${'))
      statements.push(...comingFrom(row, [namedByVariable(context, row)]));
    else if (known?.command.declaration.traits.expectsNext && isNextSingle) {
      statements.push(...expectedToFail(context, index));
      lastTaken = index + 1;
    } else {
      const [own, wait] = [booked(context, index, lowerSingle), known && loadWaitAfter(known)];
      for (const { origin } of own) if (origin && wait) origin.lastLine = wait.line;
      statements.push(...own);
      if (wait) project.migration.record(wait);
      if (wait) lastTaken = index + 1;
    }
  }
  return statements;
}

/** Regions come outermost first, and each covers the siblings from `from` up to `to`. */
function lowerRegions(context: Context, nodes: Node[], regions: Region[], from: number, to: number): Statement[] {
  const statements: Statement[] = [];
  let position = from;
  for (const region of regions) {
    if (region.from < position || region.to > to) continue;
    statements.push(...lowerStraight(context, nodes.slice(position, region.from)));
    const label = freshName(context, context.structure.rows[region.destination]?.target.slice(0, 30) || 'skipped');
    const isLoop = region.kind === 'loop';
    const jump: Context['jump'] = (row, destination) =>
      region.jumps.includes(row) ? [{ kind: isLoop ? 'continue' : 'break', label }] : context.jump(row, destination);
    const within = regions.slice(regions.indexOf(region) + 1).filter((other) => other.from < region.to);
    const body = lowerRegions({ ...context, jump }, nodes, within, region.from, region.to);
    statements.push(
      isLoop
        ? { kind: 'while', label, condition: literal(true), body: [...body, { kind: 'break', label }] }
        : { kind: 'block', label, body },
    );
    position = region.to;
  }
  return [...statements, ...lowerStraight(context, nodes.slice(position, to))];
}

/** For jumps that no nesting can express: a loop whose rounds start at the part that a counter names. */
function lowerWithCounter(context: Context, nodes: Node[], end: number, destinations: Set<number>): Statement[] {
  const [part, label] = [freshLocal(context, 'part', 'integer'), freshName(context, 'parts')];
  const starts = [...nodes.map(({ index }) => index), end].filter(
    (index, position) => position === 0 || destinations.has(index),
  );
  const jump: Context['jump'] = (row, destination) =>
    starts.includes(destination)
      ? [assign(part, starts.indexOf(destination)), { kind: 'continue', label }]
      : context.jump(row, destination);
  const parts = starts.map((start, number) => {
    const own = nodes.filter(({ index }) => index >= start && index < (starts[number + 1] ?? end));
    return when(operation(part, '<=', number), lowerStraight({ ...context, jump }, own));
  });
  return [
    declare(part, 0),
    { kind: 'while', label, condition: literal(true), body: [...parts, { kind: 'break', label }] },
  ];
}

function depthOf(regions: Region[]): number {
  const around = (inner: Region): number =>
    regions.filter(({ from, to }) => from <= inner.from && inner.to <= to).length;
  return Math.max(0, ...regions.map(around));
}

function lowerNodes(context: Context, nodes: Node[], end: number): Statement[] {
  const { structure } = context;
  const first = nodes[0]?.index ?? end;
  const indexes = Array.from({ length: end - first }, (_, offset) => first + offset);
  const computed = indexes.filter((index) => isComputedJump(context, index));
  const regions = computed.length > 0 ? undefined : regionsOf(structure, nodes, end);
  if (regions && depthOf(regions) <= MAX_NESTING) return lowerRegions(context, nodes, regions, 0, nodes.length);
  const skipsAnywhere = computed.some(
    (index) => rowContext(context, index)?.command.declaration.traits.role === 'skip',
  );
  const known = indexes.flatMap((index) => destinationOf(structure, index) ?? []);
  const destinations = new Set(skipsAnywhere ? [...indexes, end] : [...known, ...structure.labels.values()]);
  return lowerWithCounter(context, nodes, end, destinations);
}

/** The rows from `start` up to `end`. */
export function lowerRows(context: Context, start: number, end: number): Statement[] {
  return lowerNodes(context, treeOf(context.structure, start, end), end);
}
