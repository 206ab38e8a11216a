import { closest, distance } from 'fastest-levenshtein';
import { accessors } from './accessors.js';
import { actions } from './actions.js';
import { declareMethod } from './extensions.js';
import { flowCommands } from './flow.js';
import { formsOf } from './forms.js';
import { modernCommands } from './modern.js';
import { recorderCommands } from './recorders.js';
import { type Traits, readsRequests } from './traits.js';
import type { Command, CommandDeclaration } from './types.js';

export { isFromExtension } from './extensions.js';
export { formsOf, methodName, parametersOf } from './forms.js';
export type { Command } from './types.js';

export const declarations: CommandDeclaration[] = [
  ...actions,
  ...accessors,
  ...modernCommands,
  ...recorderCommands,
  ...flowCommands,
];

/** Finds commands by name, in any letter case. An extension's command wins, except over flow control. */
export class Catalogue {
  readonly #commands = new Map<string, Command>();
  readonly #nearest = new Map<string, string>();

  /** @param extensionMethods Methods of `Selenium.prototype`, each with its number of parameters. */
  constructor(extensionMethods: Record<string, number> = {}) {
    const extensions = Object.entries(extensionMethods).flatMap(
      ([method, parameterCount]) => declareMethod(method, parameterCount, declarations) ?? [],
    );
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

/** The traits of a built-in command, in any of its spellings. An unknown one has none. */
export function traitsOf(command: string): Traits {
  return builtInCatalogue().find(command)?.declaration.traits ?? {};
}

/** The flow command that a row names, if it names one. No extension can replace these. */
export function flowCommandOf(command: string): CommandDeclaration | undefined {
  const declaration = builtInCatalogue().find(command)?.declaration;
  return declaration?.kind === 'flow' ? declaration : undefined;
}

/** Whether a script names a command that reads the requests of the page. */
export function mentionsTraffic(script: string): boolean {
  const lowered = script.toLowerCase();
  return declarations.some(({ name, traits }) => readsRequests(traits) && lowered.includes(name.toLowerCase()));
}
