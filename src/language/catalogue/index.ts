import { closest, distance } from 'fastest-levenshtein';
import { capitalize, decapitalize } from '../text.js';
import { accessors } from './accessors.js';
import { actions } from './actions.js';
import { flowCommands } from './flow.js';
import { modernCommands } from './modern.js';
import type { CommandDeclaration, CommandKind, Form, Invocation } from './types.js';

export const declarations: CommandDeclaration[] = [...actions, ...accessors, ...modernCommands, ...flowCommands];

export interface Command {
  /** The name in its usual letter case. */
  spelling: string;
  declaration: CommandDeclaration;
  invocation: Invocation;
}

/** Every way to spell a command in a row. */
export function formsOf(declaration: CommandDeclaration): Command[] {
  const { name, kind, parameters, strict } = declaration;
  const spell = (spelling: string, form: Form, variant?: Partial<Invocation>): Command => ({
    spelling,
    declaration,
    invocation: { name, kind, form, negated: false, andWait: false, arity: parameters.length, strict, ...variant },
  });
  if (kind === 'flow') return [spell(name, 'do')];
  if (kind === 'action') return [spell(name, 'do'), spell(`${name}AndWait`, 'do', { andWait: true })];
  if (kind === 'assertion') return [spell(`assert${name}`, 'assert'), spell(`verify${name}`, 'verify')];
  const negations = [...(/.Present$/.test(name) ? [name.replace(/Present$/, 'NotPresent')] : []), `Not${name}`];
  return [
    ...(['assert', 'verify', 'waitFor'] as const).flatMap((form) => [
      spell(form + name, form),
      ...negations.map((negation) => spell(form + negation, form, { negated: true })),
    ]),
    spell(`store${name}`, 'store'),
    spell((kind === 'boolean' ? 'is' : 'get') + name, 'get'),
  ];
}

const METHOD_KINDS: Record<string, CommandKind> = { do: 'action', get: 'value', is: 'boolean', assert: 'assertion' };
const EXTENSION_GROUP = 'Extensions';

export function isFromExtension({ group }: CommandDeclaration): boolean {
  return group === EXTENSION_GROUP;
}

function declareMethod(method: string, parameterCount: number): CommandDeclaration[] {
  const [, prefix = '', name = ''] = /^(do|get|is|assert)([A-Z].*)$/.exec(method) ?? [];
  const kind = METHOD_KINDS[prefix];
  if (!kind) return [];
  const parameters = ['target?', 'value?'].slice(0, kind === 'value' ? Math.min(parameterCount, 1) : parameterCount);
  const help = 'Defined by an extension.';
  return [{ name: kind === 'action' ? decapitalize(name) : name, kind, parameters, help, group: EXTENSION_GROUP }];
}

/** The name under which scripts call a command, such as `doClick` or `getText`. */
export function methodName({ name, kind }: Pick<CommandDeclaration, 'name' | 'kind'>): string {
  return (Object.keys(METHOD_KINDS).find((prefix) => METHOD_KINDS[prefix] === kind) ?? 'do') + capitalize(name);
}

/** Finds commands by name, in any letter case. An extension's command wins, except over flow control. */
export class Catalogue {
  readonly #commands = new Map<string, Command>();
  readonly #nearest = new Map<string, string>();

  /** @param extensionMethods Methods of `Selenium.prototype`, each with its number of parameters. */
  constructor(extensionMethods: Record<string, number> = {}) {
    const builtIn = new Map(declarations.map((declaration) => [methodName(declaration), declaration]));
    const extensions = Object.entries(extensionMethods).flatMap(([method, parameterCount]) => {
      const wrapped = builtIn.get(method);
      // A wrapper that passes `arguments` on names no parameters, and takes those of the command that it wraps.
      const count = parameterCount === 0 && wrapped ? wrapped.parameters.length : parameterCount;
      return declareMethod(method, count);
    });
    const byPrecedence = [...declarations, ...extensions, ...flowCommands];
    for (const command of byPrecedence.flatMap(formsOf)) this.#commands.set(command.spelling.toLowerCase(), command);
  }

  find(name: string): Command | undefined {
    return this.#commands.get(name.toLowerCase());
  }

  get declarations(): CommandDeclaration[] {
    return [...new Set([...this.#commands.values()].map(({ declaration }) => declaration))];
  }

  get spellings(): string[] {
    return [...this.#commands.values()].map(({ spelling }) => spelling);
  }

  /** What to try in place of a name that is not in the catalogue. */
  suggest(name: string): string {
    const typed = name.toLowerCase().slice(0, 80);
    const nearest = this.#nearest.get(typed) ?? closest(typed, [...this.#commands.keys()]);
    this.#nearest.set(typed, nearest);
    const spelling = this.find(nearest)?.spelling;
    if (distance(typed, nearest) <= Math.max(2, typed.length / 3)) return `Did you mean ${spelling}?`;
    return `The nearest name is ${spelling}. If an extension defines this command, pass the file with --extensions.`;
  }
}

let shared: Catalogue | undefined;

export function builtInCatalogue(): Catalogue {
  return (shared ??= new Catalogue());
}

/** The cells of a command, each with the name of the parameter that it fills. */
export function parametersOf({ declaration, invocation }: Command): string[] {
  if (invocation.form === 'store') return [...declaration.parameters.slice(0, 1), 'variable'];
  if (invocation.kind === 'value' && invocation.form !== 'get') return [...declaration.parameters, 'pattern?'];
  return declaration.parameters;
}
