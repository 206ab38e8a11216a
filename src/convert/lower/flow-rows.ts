// Rows of flow control that are no block: jumps, calls, includes and the like.
import { jumpLabel } from '../../language/blocks.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { parseAssignments } from '../../language/scripts.js';
import { parseKeywords } from '../../language/text.js';
import { assign, call, declare, fail, literal, not, operation, step, text, variable, when } from '../form/build.js';
import type { Expression, Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { includedBy } from '../source.js';
import { scoped } from './blocks.js';
import { cell, fixed, target, value, wholeNumber } from './cells.js';
import { type Context, type RowContext, freshLocal, freshName } from './context.js';
import { engineCall } from './engine-calls.js';
import { destinationOf } from './regions.js';
import { computed, condition } from './variables.js';

/** Set by a routine that ends the test, for its callers to see. No cell can name it. */
export const HAS_EXITED = '$hasExited';

/** A jump to wherever a cell says when the test runs. */
function computedJump(context: RowContext, written: string): Statement[] {
  const { structure, index } = context;
  const isSkip = context.command.declaration.traits.role === 'skip';
  const where = freshLocal(context, isSkip ? 'skipped' : 'label', isSkip ? 'integer' : 'text');
  const places: [string | number, number][] = isSkip
    ? Array.from({ length: structure.rows.length - index }, (_, count) => [count, index + 1 + count])
    : [...structure.labels];
  const branches = places.flatMap(([key, destination]) => {
    const jump = context.jump(index, destination);
    return jump ? when(operation(where, '==', key), jump) : [];
  });
  return [
    declare(where, (isSkip ? wholeNumber : cell)(context, written)),
    ...branches,
    fail(text('There is no way to ', where)),
  ];
}

function jump(context: RowContext): Statement[] {
  const { structure, index, row } = context;
  const destination = destinationOf(structure, index);
  const written = jumpLabel(structure, index) ?? row.target;
  if (destination === undefined) return computedJump(context, written);
  const statements = context.jump(index, destination);
  if (!statements) throw new NotConvertible('This jump leads into a block');
  return statements;
}

function ifWanted(context: RowContext, statements: Statement[]): Statement[] {
  return context.row.target === '' ? statements : [when(condition(context), statements)];
}

function loopJump(context: RowContext, which: 'leave' | 'next'): Statement[] {
  if (!context.loop) throw new NotConvertible('This row is in no loop');
  return ifWanted(context, [context.loop[which]]);
}

function loadRecord(context: RowContext): Statement[] {
  const { file, count } = context.project.dataOf(context.row);
  const { target: name, value: wanted } = context.row;
  if (wanted === '' && count > 1)
    throw new NotConvertible(`${name} has ${count} records. Say which one in the third cell`);
  const [item, label] = [freshLocal(context, 'record', 'unknown'), freshName(context, 'search')];
  const loop = { kind: 'forEach', label, item, items: call('readRecords', file) } as const;
  if (wanted === '') return [{ ...loop, body: [step('storeAll', item)] }];
  const fits = condition(context, wanted);
  return [
    { ...loop, body: [step('storeAll', item), when(fits, [{ kind: 'break', label }])] },
    when(not(fits), [fail(`${name} has no record for which ${wanted}`)]),
  ];
}

function invoke(context: Context, routine: string): Statement[] {
  const afterExit = when(operation(variable(HAS_EXITED), '==', 'yes'), [{ kind: 'return' }]);
  return [{ kind: 'invoke', routine, args: [] }, ...(context.project.routinesMayExit ? [afterExit] : [])];
}

/** Each `name = expression` of a cell, whose `${name}` need not be a whole token. */
function argumentsOf(context: RowContext): [name: string, value: Expression][] {
  const references = context.row.value.match(/\$\{[^{}]*\}/g) ?? [];
  const standIn = (position: number): string => `__reference${position}__`;
  const parsable = references.reduce(
    (cells, reference, position) => cells.replace(reference, standIn(position)),
    context.row.value,
  );
  return parseAssignments(parsable).map(([name, source]) => {
    const written = references.reduce(
      (cells, reference, position) => cells.replace(standIn(position), () => reference),
      source,
    );
    return [name, computed(context, /^\s*\{/.test(written) ? `(${written})` : written)];
  });
}

function callFunction(context: RowContext): Statement[] {
  const name = fixed(context, context.row.target);
  const callee = context.functions.get(name);
  if (!callee) throw new NotConvertible(`There is no function named '${name}'`);
  const given = argumentsOf(context);
  const names = given.map(([parameter]) => parameter);
  // Every argument is worked out before any is set.
  const readsAnother = (position: number): boolean =>
    names.slice(0, position).some((other) => JSON.stringify(given[position]?.[1]).includes(other));
  const locals = given.some((_, position) => readsAnother(position))
    ? names.map((parameter) => freshLocal(context, `new ${parameter}`, 'unknown'))
    : [];
  const early = locals.map((local, position) => declare(local, given[position]?.[1] ?? null));
  const settings = given.map(([parameter, argument], position) => assign(parameter, locals[position] ?? argument));
  const routine = context.routineOf(context, name, callee.structure, callee.block);
  return [...early, ...scoped(names, [...settings, ...invoke(context, routine)])];
}

function include(context: RowContext): Statement[] {
  const { project, row } = context;
  const included = includedBy({ ...row, target: fixed(context, row.target) }, project.source);
  const structure = project.structureOf(included.rows);
  const [problem] = structure.problems;
  if (problem) throw new NotConvertible(`${problem.file}:${problem.line}: ${problem.message}`);
  for (const [name, block] of structure.functions) context.functions.set(name, { structure, block });
  const settings = parseKeywords(row.value).map(([name, written]) => assign(name, cell(context, written)));
  return [...settings, ...invoke(context, context.routineOf(context, included.name, structure))];
}

export function isComputedJump(context: Context, index: number): boolean {
  const role = traitsOf(context.structure.rows[index]?.command ?? '').role ?? '';
  return ['jump', 'jump-if', 'skip'].includes(role) && destinationOf(context.structure, index) === undefined;
}

export const FLOW_ROWS: Record<string, (context: RowContext) => Statement[]> = {
  label: () => [],
  breakpoint: () => [{ kind: 'comment', text: 'A breakpoint stood here.' }],
  goto: jump,
  gotoLabel: jump,
  skipNext: jump,
  gotoIf: (context) => [when(condition(context), jump(context))],
  break: (context) => loopJump(context, 'leave'),
  continue: (context) => loopJump(context, 'next'),
  loadJsonVars: loadRecord,
  loadXmlVars: loadRecord,
  call: callFunction,
  include,
  rollup: (context) => [{ kind: 'step', call: engineCall(context, 'rollup', [target(context), value(context)]) }],
  exitTest: ({ isRoutine }) => [...(isRoutine ? [assign(HAS_EXITED, 'yes')] : []), { kind: 'return' }],
  return(context) {
    const { target: result } = context.row;
    const kept =
      result === '' ? [] : [assign('_result', computed(context, /^\s*\{/.test(result) ? `(${result})` : result))];
    return [...kept, { kind: 'return' }];
  },
  throw(context) {
    const { target: thrown } = context.row;
    if (thrown === '') return [fail(literal('An error was thrown'))];
    const isText = /^("[^"]*"|'[^']*')$/.test(thrown);
    return [fail(call('asText', computed(context, isText ? thrown : `(error => error?.message ?? error)(${thrown})`)))];
  },
};
