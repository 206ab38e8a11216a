import type { Parameter } from './parameters.js';
import type { Traits } from './traits.js';

/**
 * - `action`: changes something; has an `AndWait` form.
 * - `value`, `boolean`: accessors; have `store`, `assert`, `verify` and `waitFor` forms.
 * - `assertion`: has `assert` and `verify` forms only.
 * - `flow`: steers the case; has one form.
 */
export type CommandKind = 'action' | 'value' | 'boolean' | 'assertion' | 'flow';

export interface CommandDeclaration {
  /** `click` for an action or flow command, `Text` for the others. */
  name: string;
  kind: CommandKind;
  parameters: Parameter[];
  help: string;
  /** The heading under which the help lists it. */
  group: string;
  traits: Traits;
}

export type Form = 'do' | 'get' | 'store' | 'assert' | 'verify' | 'waitFor';

/** A command as a row spells it. This is all that the page is told of a command. */
export interface Invocation extends Pick<CommandDeclaration, 'name' | 'kind' | 'traits'> {
  form: Form;
  negated: boolean;
  andWait: boolean;
  arity: number;
}

export interface Command {
  /** The name in its usual letter case. */
  spelling: string;
  declaration: CommandDeclaration;
  invocation: Invocation;
}
