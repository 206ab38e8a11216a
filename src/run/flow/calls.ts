import { type Structure, analyseStructure } from '../../language/blocks.js';
import { InputError, RowFault } from '../../language/errors.js';
import type { Row } from '../../language/model.js';
import { parseKeywords } from '../../language/text.js';
import type { Member } from '../../language/values.js';
import { LIMITS } from '../../load/limits.js';
import type { Context } from '../context.js';
import { type FlowCommands, evaluate, jump, saveVariables, setVariables } from './frame.js';

const MAX_CALL_DEPTH = 500;

/** Checks that blocks and labels pair up, and makes the functions among the rows known to the suite. */
export function admit({ suite }: Context, rows: Row[]): Structure {
  const structure = analyseStructure(rows);
  const [problem] = structure.problems;
  if (problem) throw new InputError(problem.message, problem);
  for (const [name, block] of structure.functions) suite.functions.set(name, { structure, block });
  return structure;
}

async function evaluateArguments(context: Context, text: string): Promise<Member[]> {
  const { parseAssignments } = await import('../../language/scripts.js');
  let assignments;
  try {
    assignments = parseAssignments(text);
  } catch (error) {
    throw error instanceof InputError ? new RowFault(`The arguments cannot be read: ${error.message}`) : error;
  }
  const values: Member[] = [];
  for (const [name, expression] of assignments) values.push([name, await evaluate(context, `(${expression}\n)`)]);
  return values;
}

export const callCommands: FlowCommands = {
  function: ({ block }) => jump(block.end + 1),
  script: ({ block }) => jump(block.end + 1),
  endFunction: () => undefined,
  endScript: () => undefined,

  async call({ context, frame, target, value, enter }) {
    const callee = context.suite.functions.get(target);
    if (!callee) throw new RowFault(`There is no function named '${target}'`);
    if (frame.via.length >= MAX_CALL_DEPTH)
      throw new RowFault(`Calls are nested deeper than the limit of ${MAX_CALL_DEPTH}`);
    const values = await evaluateArguments(context, value);
    const restore = saveVariables(
      context,
      values.map(([name]) => name),
    );
    setVariables(context, values);
    const transfer = await enter(callee.structure, callee.block.start + 1, callee.block.end);
    restore();
    return transfer?.type === 'return' ? undefined : transfer;
  },

  async return({ context, target }) {
    if (target !== '') setVariables(context, [['_result', await evaluate(context, `(${target}\n)`)]]);
    return { type: 'return' };
  },

  include({ context, frame, target, value, enter }) {
    if (frame.via.filter(({ command }) => command === 'include').length >= LIMITS.includeDepth) {
      throw new RowFault(`Includes are nested deeper than the limit of ${LIMITS.includeDepth}. Do they form a cycle?`);
    }
    const structure = admit(context, context.environment.archive.include(target, context.row).rows);
    setVariables(context, parseKeywords(value));
    return enter(structure);
  },

  async rollup({ context, frame, target, value, enter }) {
    if (frame.via.length >= MAX_CALL_DEPTH)
      throw new RowFault(`Rollups are nested deeper than the limit of ${MAX_CALL_DEPTH}`);
    const { file, line } = context.row;
    const expanded = await context.page.ask('expandRollup', target, value);
    return enter(
      admit(
        context,
        expanded.map((cells) => ({ ...cells, file, line })),
      ),
    );
  },
};
