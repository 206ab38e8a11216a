import { decapitalize } from '../text.js';
import { METHOD_PREFIXES, methodName } from './forms.js';
import type { Parameter } from './parameters.js';
import type { Traits } from './traits.js';
import type { CommandDeclaration } from './types.js';

const EXTENSION_GROUP = 'Extensions';
const KINDS = ['action', 'value', 'boolean', 'assertion'] as const;
const CELLS: Parameter[] = ['target?', 'value?'];

export function isFromExtension({ group }: CommandDeclaration): boolean {
  return group === EXTENSION_GROUP;
}

/** An extension declares no traits, so a command of its own is judged by the name of its method. */
function guessTraits(method: string, parameterCount: number): Traits {
  if (/^doWaitFor/.test(method)) return { waits: 'condition' };
  if (/^do(Go|Refresh)/.test(method) && parameterCount === 0) return { likelyLoads: true };
  return /^(get|is|assert)(Select|Same|ElementPosition)\w/.test(method) ? { takesAll: 'locator' } : {};
}

/** A wrapper keeps the traits of its command, except for those that only the host's own version has. */
function wrapperTraits({ traits }: CommandDeclaration): Traits {
  const runsInPageAnyway = traits.runsScript !== undefined;
  // A wrapped wait for a load still waits for the action before it.
  const neverLoads = traits.waits === 'load' || traits.neverLoads;
  return runsInPageAnyway ? traits : { ...traits, neverLoads, needs: undefined, ignoresUnreadDialogs: undefined };
}

/** The command that a method of `Selenium.prototype` stands for. A method such as `helper` stands for none. */
export function declareMethod(
  method: string,
  parameterCount: number,
  builtIn: CommandDeclaration[],
): CommandDeclaration | undefined {
  const [, prefix, name = ''] = /^(do|get|is|assert)([A-Z].*)$/.exec(method) ?? [];
  const kind = KINDS.find((candidate) => METHOD_PREFIXES[candidate] === prefix);
  if (!kind) return undefined;
  const wrapped = builtIn.find((declaration) => methodName(declaration) === method);
  // A wrapper that passes `arguments` on names no parameters, and takes those of the command that it wraps.
  const count = parameterCount === 0 && wrapped ? wrapped.parameters.length : parameterCount;
  return {
    name: kind === 'action' ? decapitalize(name) : name,
    kind,
    // A value's pattern needs the last cell.
    parameters: CELLS.slice(0, kind === 'value' ? Math.min(count, 1) : count),
    help: 'Defined by an extension.',
    group: EXTENSION_GROUP,
    traits: wrapped ? wrapperTraits(wrapped) : guessTraits(method, count),
  };
}
