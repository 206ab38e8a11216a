import type { Parameter } from './parameters.js';
import type { Traits } from './traits.js';
import type { CommandDeclaration, CommandKind } from './types.js';

type Ungrouped = Omit<CommandDeclaration, 'group'>;
type Declare = (name: string, parameters: Parameter[], help: string, traits?: Traits) => Ungrouped;

function declaring(kind: CommandKind): Declare {
  return (name, parameters, help, traits = {}) => ({ name, kind, parameters, help, traits });
}

export const action = declaring('action');
export const value = declaring('value');
export const boolean = declaring('boolean');
export const assertion = declaring('assertion');
export const flow = declaring('flow');

export function group(heading: string, commands: Ungrouped[]): CommandDeclaration[] {
  return commands.map((command) => ({ ...command, group: heading }));
}
