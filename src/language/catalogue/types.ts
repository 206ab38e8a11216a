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
  /** The cells that it takes. A name ending in `?` may be left empty. */
  parameters: string[];
  help: string;
  group: string;
  strict?: boolean;
}

export type Form = 'do' | 'get' | 'store' | 'assert' | 'verify' | 'waitFor';

/** A command as a row spells it. */
export interface Invocation {
  name: string;
  kind: CommandKind;
  form: Form;
  negated: boolean;
  andWait: boolean;
  arity: number;
  /** The negated form does not pass on an error, as those of Selenium Core do. */
  strict?: boolean;
}

/** Declares commands from `'name(parameter, parameter)': 'help'` pairs. */
export function declare(kind: CommandKind, group: string, commands: Record<string, string>): CommandDeclaration[] {
  return Object.entries(commands).map(([signature, help]) => {
    const [name = '', ...parameters] = signature.split(/[(), ]+/).filter(Boolean);
    return { name, kind, parameters, help, group };
  });
}
