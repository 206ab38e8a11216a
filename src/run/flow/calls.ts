import { traitsOf } from '../../language/catalogue/index.js';
import { RowFault, readCell } from '../../language/errors.js';
import { parseKeywords } from '../../language/text.js';
import type { Member } from '../../language/values.js';
import { LIMITS } from '../../load/limits.js';
import type { Expressions } from './expressions.js';
import { type FlowCommands, type Frame, jump } from './frame.js';
import { RowList } from './row-list.js';

const MAX_CALL_DEPTH = 500;

async function evaluateArguments(expressions: Expressions, text: string): Promise<Member[]> {
  const { parseAssignments } = await import('../../language/scripts.js');
  const assignments = readCell('The arguments cannot be read', () => parseAssignments(text));
  const values: Member[] = [];
  for (const [name, expression] of assignments) values.push([name, await expressions.evaluateOne(expression)]);
  return values;
}

function limitDepth({ via }: Frame, what: string): void {
  if (via.length >= MAX_CALL_DEPTH) throw new RowFault(`${what} are nested deeper than the limit of ${MAX_CALL_DEPTH}`);
}

export const callCommands: FlowCommands = {
  function: ({ block }) => jump(block.end + 1),
  script: ({ block }) => jump(block.end + 1),
  endFunction: () => undefined,
  endScript: () => undefined,

  async call({ functions, expressions, variables, frame, target, value, enter }) {
    const callee = functions.get(target);
    if (!callee?.structure.functions.has(target)) throw new RowFault(`There is no function named '${target}'`);
    limitDepth(frame, 'Calls');
    const restore = variables.shadow(await evaluateArguments(expressions, value));
    const transfer = await enter(callee, target);
    restore();
    return transfer?.type === 'return' ? undefined : transfer;
  },

  async return({ expressions, variables, target }) {
    if (target !== '') variables.set('_result', await expressions.evaluateOne(target));
    return { type: 'return' };
  },

  include({ archive, functions, variables, frame, target, value, file, line, enter }) {
    const depth = frame.via.filter(({ command }) => traitsOf(command).role === 'include').length;
    if (depth >= LIMITS.includeDepth)
      throw new RowFault(`Includes are nested deeper than the limit of ${LIMITS.includeDepth}. Do they form a cycle?`);
    const list = new RowList(archive.include(target, { file, line }).rows, { archive, functions });
    variables.setAll(parseKeywords(value));
    return enter(list);
  },

  async rollup({ page, archive, functions, frame, target, value, file, line, enter }) {
    limitDepth(frame, 'Rollups');
    const expanded = await page.ask('expandRollup', target, value);
    const rows = expanded.map((cells) => ({ ...cells, file, line }));
    return enter(new RowList(rows, { archive, functions }));
  },
};
