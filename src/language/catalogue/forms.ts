import { capitalize } from '../text.js';
import type { Parameter } from './parameters.js';
import type { Command, CommandDeclaration, CommandKind, Form, Invocation } from './types.js';

/** How the name of a script's method starts, for each kind of command. */
export const METHOD_PREFIXES: Record<CommandKind, string> = {
  action: 'do',
  value: 'get',
  boolean: 'is',
  assertion: 'assert',
  flow: 'do',
};

/** The name under which scripts call a command, such as `doClick` or `getText`. */
export function methodName({ name, kind }: Pick<CommandDeclaration, 'name' | 'kind'>): string {
  return METHOD_PREFIXES[kind] + capitalize(name);
}

/** `TextPresent` negates as `TextNotPresent` and as `NotTextPresent`. */
function negationsOf(name: string): string[] {
  return /.Present$/.test(name) ? [name.replace(/Present$/, 'NotPresent'), `Not${name}`] : [`Not${name}`];
}

/** Every way to spell a command in a row. */
export function formsOf(declaration: CommandDeclaration): Command[] {
  const { name, kind, parameters, traits } = declaration;
  const spell = (spelling: string, form: Form, variant?: Partial<Invocation>): Command => ({
    spelling,
    declaration,
    invocation: { name, kind, traits, form, negated: false, andWait: false, arity: parameters.length, ...variant },
  });
  if (kind === 'flow') return [spell(name, 'do')];
  if (kind === 'action') return [spell(name, 'do'), spell(`${name}AndWait`, 'do', { andWait: true })];
  if (kind === 'assertion') return [spell(`assert${name}`, 'assert'), spell(`verify${name}`, 'verify')];
  const checks = (['assert', 'verify', 'waitFor'] as const).flatMap((form) => [
    spell(form + name, form),
    ...negationsOf(name).map((negation) => spell(form + negation, form, { negated: true })),
  ]);
  return [...checks, spell(`store${name}`, 'store'), spell(methodName(declaration), 'get')];
}

/** The parameters of one form of a command: its own, and then the pattern or the variable that the form adds. */
export function parametersOf({ declaration, invocation }: Command): Parameter[] {
  if (invocation.form === 'store') return [...declaration.parameters.slice(0, 1), 'variable'];
  if (invocation.kind === 'value' && invocation.form !== 'get') return [...declaration.parameters, 'pattern?'];
  return declaration.parameters;
}
