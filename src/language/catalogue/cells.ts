import type { Cells } from '../model.js';
import { parametersOf } from './forms.js';
import { builtInCatalogue, isFromExtension, traitsOf } from './index.js';
import { type Parameter, type ParameterFacts, describeParameter } from './parameters.js';
import type { Command, CommandDeclaration } from './types.js';

/** One of a row's cells, with what its command says that it holds. */
export interface Cell {
  parameter: ParameterFacts;
  text: string;
}

/** Where one of these is a command's only parameter, old tests put it in either cell. */
const IN_EITHER_CELL: (Parameter | undefined)[] = ['pattern?', 'variable', 'milliseconds?'];

const PASSWORD_FIELD = /pass(?!enger|port|age|ed|iv)|pwd|\bpw\b/i;

export function cellsOf(command: Command, { target, value }: Omit<Cells, 'command'>): Cell[] {
  const parameters = parametersOf(command);
  const isLone = parameters.length === 1 && IN_EITHER_CELL.includes(parameters[0]);
  const texts = isLone ? [target || value] : [target, value];
  return parameters
    .slice(0, 2)
    .map((parameter, index) => ({ parameter: describeParameter(parameter), text: texts[index] ?? '' }));
}

/** The element locators in a row. */
export function locatorsIn(command: Command, cells: Omit<Cells, 'command'>): string[] {
  return cellsOf(command, cells).flatMap(({ parameter, text }) => parameter.locatorIn?.(text) ?? []);
}

/** Whether a command makes no sense until a page has been opened. */
export function needsPage({ traits, parameters }: CommandDeclaration): boolean {
  return traits.needsPage ?? parameters.map(describeParameter).some((cell) => cell.needsPage && !cell.isOptional);
}

/** A script may wait for the time of day, or ask a server. Any other wait can end only if a page changes. */
export function waitsOnlyForPage(declaration: CommandDeclaration): boolean {
  const { traits, parameters } = declaration;
  const needsMore = traits.runsScript !== undefined || parameters[0] === 'script' || traits.needs === 'downloads';
  return !needsMore && !isFromExtension(declaration);
}

/** Whether the rows after this one run on another page. */
export function loadsPage({ command }: Cells): boolean {
  const { andWait, traits } = builtInCatalogue().find(command)?.invocation ?? {};
  return andWait === true || traits?.navigation !== undefined || traits?.waits === 'load';
}

/** For a row that never reached its field: whether it was, by its looks, about to type a password. */
export function seemsToTypePassword({ command, target }: Cells): boolean {
  return traitsOf(command).entersText === true && PASSWORD_FIELD.test(target);
}
