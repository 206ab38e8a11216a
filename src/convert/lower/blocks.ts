// Branches, loops and `try`.
import { roleAt } from '../../language/blocks.js';
import type { Row } from '../../language/model.js';
import { parseForLoop } from '../../language/scripts.js';
import { assign, call, declare, fail, literal, not, operation, step, text, variable, when } from '../form/build.js';
import type { Expression, Kind, Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { booked, commentsOf } from './booking.js';
import { cell, fixed, wholeNumber, withVariables } from './cells.js';
import { type Context, type RowContext, freshLocal, freshName } from './context.js';
import type { Node } from './regions.js';
import { computed, condition } from './variables.js';

/** Lowers the rows of one arm of a block. */
export type Arms = (arm: number, change?: Partial<Context>) => Statement[];

type BlockLowering = (context: RowContext, node: Required<Node>, inner: Arms) => Statement[];

export function scoped(names: string[], body: Statement[]): Statement[] {
  return names.length === 0 ? body : [{ kind: 'scope', names, body }];
}

/** A loop's label, with its rows lowered. `continue` ends them, so that what follows them in the loop still runs. */
function loopParts(context: RowContext, inner: Arms): { label: string; round: Statement } {
  const [label, roundLabel] = [freshName(context, 'loop'), freshName(context, 'round')];
  const loop = { leave: { kind: 'break', label }, next: { kind: 'break', label: roundLabel } } as const;
  return { label, round: { kind: 'block', label: roundLabel, body: inner(0, { loop }) } };
}

/** Where a dialect limits loops: the counter, and the statements that count one test of the condition. */
function limitOf(context: RowContext, limitCell: string): [start: Statement[], count: Statement[]] {
  const usual = context.rules.loops.limit;
  if (usual === undefined) return [[], []];
  const limit = Number.isNaN(parseInt(limitCell, 10)) ? usual : parseInt(limitCell, 10);
  const rounds = freshLocal(context, 'rounds', 'integer');
  const tooMany = when(operation(rounds, '>', limit), [fail(`The loop has reached its limit of ${limit} rounds`)]);
  return [[declare(rounds, 0)], [assign(rounds, operation(rounds, '+', 1)), tooMany]];
}

function forever(label: string, body: Statement[]): Statement {
  return { kind: 'while', label, condition: literal(true), body };
}

function leaveUnless(holds: Expression, label: string): Statement {
  return when(not(holds), [{ kind: 'break', label }]);
}

const branches: BlockLowering = (context, { arms }, inner) => {
  const from = (arm: number): Statement[] => {
    const head = arms[arm];
    if (!head) return [];
    const body = [...(arm > 0 ? commentsOf(context.structure.rows[head.index]?.comments) : []), ...inner(arm)];
    if (roleAt(context.structure, head.index) === 'else') return body;
    const otherwise = from(arm + 1);
    return booked(context, head.index, (row) => [when(condition(row), body, otherwise)]);
  };
  return from(0);
};

function overItems(
  context: RowContext,
  items: Expression,
  inner: Arms,
  start: (item: Expression) => Statement[],
  names: string[],
): Statement {
  const item = freshLocal(context, context.command.declaration.traits.readsRecords ? 'record' : 'item', 'unknown');
  const { label, round } = loopParts(context, inner);
  return { kind: 'forEach', label, item, items, body: scoped(names, [...start(item), round]) };
}

function overRecords(isLocal: boolean): BlockLowering {
  return (context, _, inner) => {
    const { file, names } = context.project.dataOf(context.row);
    const start = (record: Expression): Statement[] => [step('storeAll', record)];
    return [overItems(context, call('readRecords', file), inner, start, isLocal ? names : [])];
  };
}

function mentionsPosition({ target, value }: Row): boolean {
  return /\b_i\b/.test(`${target} ${value}`);
}

const foreach: BlockLowering = (context, _, inner) => {
  const name = fixed(context, context.row.target);
  const listed = cell(context, context.row.value);
  // A lone value stands for its items if it is a list.
  const isPlainList = /^(?:[\w\s.-]|"[^"]*"|'[^']*')+(?:,(?:[\w\s.-]|"[^"]*"|'[^']*')+)+$/.test(context.row.value);
  const unwrap = '(values => values.length == 1 && Array.isArray(values[0]) ? values[0] : values)';
  const items = call(
    'itemsOf',
    call('compute', isPlainList ? text('[', listed, ']') : text(`${unwrap}([`, listed, '])')),
  );
  if (!context.project.hasRow(mentionsPosition))
    return [overItems(context, items, inner, (item) => [assign(name, item)], [name])];
  const position = freshLocal(context, 'position', 'integer');
  const start = (item: Expression): Statement[] => [
    assign(name, item),
    assign('_i', position),
    assign(position, operation(position, '+', 1)),
  ];
  return [declare(position, 0), overItems(context, items, inner, start, [name, '_i'])];
};

/** The parts of `i = 0; i < 3; i++`, which may have `${name}` in them. */
function forParts(written: string): ReturnType<typeof parseForLoop> {
  if (!written.includes('${')) return parseForLoop(written);
  const [start = '', test = '', step = '', ...more] = written.split(';');
  if (more.length > 0) throw new NotConvertible("A loop looks like 'i = 0; i < 3; i++'");
  return { start, test, step, names: parseForLoop(written.replace(/\$\{[^{}]*\}/g, '0')).names };
}

const countingLoop: BlockLowering = (context, _, inner) => {
  const parts = forParts(context.row.target);
  const effect = (script: string): Statement[] =>
    script.trim() ? [{ kind: 'step', call: computed(context, script) }] : [];
  const { label, round } = loopParts(context, inner);
  const loop: Statement = {
    kind: 'while',
    label,
    condition: condition(context, parts.test),
    body: [round, ...effect(parts.step)],
  };
  return scoped(parts.names, [...effect(parts.start), loop]);
};

function mentionsError({ target, value }: Row): boolean {
  return (target + value).includes('_error');
}

function handlerOf(context: RowContext, index: number, body: Statement[]): Pick<Kind<'try'>, 'error' | 'handler'> {
  const error = freshLocal(context, 'error', 'unknown');
  const filter = context.structure.rows[index]?.target ?? '';
  const isErrorRead = filter !== '' || context.project.hasRow(mentionsError);
  const fits = '(filter => filter instanceof RegExp ? filter.test(_error.message) : _error.message.includes(filter))';
  const letThrough = when(not(call('holds', text(`${fits}(`, withVariables(context, filter), ')'))), [
    { kind: 'rethrow', error },
  ]);
  return {
    error,
    handler: [...(isErrorRead ? [step('keepError', error)] : []), ...(filter === '' ? [] : [letThrough]), ...body],
  };
}

const attempt: BlockLowering = (context, { arms }, inner) => {
  const { structure } = context;
  const [catchArm, finallyArm] = ['catch', 'finally'].map((role) =>
    arms.findIndex(({ index }) => roleAt(structure, index) === role),
  ) as [number, number];
  const catchIndex = arms[catchArm]?.index;
  const readsMessage =
    catchIndex !== undefined && (structure.rows[catchIndex]?.target !== '' || structure.rows.some(mentionsError));
  const body = inner(0, {
    isGuarded: context.isGuarded || catchArm > 0,
    needsMessages: context.needsMessages || readsMessage,
  });
  if (arms.length === 1) return body;
  const handler = catchIndex === undefined ? {} : handlerOf(context, catchIndex, inner(catchArm));
  return [{ kind: 'try', body, ...handler, cleanup: finallyArm > 0 ? inner(finallyArm) : undefined }];
};

export const BLOCKS: Record<string, BlockLowering> = {
  if: branches,
  try: attempt,
  for: countingLoop,
  foreach,
  forJson: overRecords(true),
  forXml: overRecords(true),
  loadVars: overRecords(false),
  while(context, _, inner) {
    const [start, count] = limitOf(context, context.row.value);
    const { label, round } = loopParts(context, inner);
    return [...start, forever(label, [...count, leaveUnless(condition(context), label), round])];
  },
  do(context, { end }, inner) {
    const [start, count] = limitOf(context, context.structure.rows[end]?.value ?? '');
    const { label, round } = loopParts(context, inner);
    const test = booked(context, end, (row) => [leaveUnless(condition(row), label)]);
    return [...start, forever(label, [round, ...count, ...test])];
  },
  times(context, _, inner) {
    const count = wholeNumber(context, context.row.target);
    const isSurelyFew =
      count.kind === 'literal' && Number(count.value) < (context.rules.loops.limit ?? 0) && context.row.value === '';
    const [start, counting] = isSurelyFew ? [[], []] : limitOf(context, context.row.value);
    const { label, round } = loopParts(context, inner);
    return [...start, { kind: 'repeat', label, count, body: [...counting, round] }, ...counting];
  },
  storeFor(context, _, inner) {
    const [collection, name] = [fixed(context, context.row.target), fixed(context, context.row.value)];
    const items = call('itemsOf', variable(collection, 'value'));
    return [overItems(context, items, inner, (item) => [assign(name, item)], [])];
  },
};
