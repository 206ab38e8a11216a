// Rows that run in Selenium's engine, which the converted project carries.
import { type Command, isFromExtension, methodName } from '../../language/catalogue/index.js';
import { cellsOf } from '../../language/catalogue/cells.js';
import { lastCell } from '../../language/verdict.js';
import { fixedText } from '../form/build.js';
import type { EngineCall, Expression, Statement } from '../form/tree.js';
import { cell } from './cells.js';
import type { RowContext } from './context.js';
import { locatorOf } from './locators.js';
import { observedLocator } from './observed.js';

export function engineCall(context: RowContext, name: string, args: Expression[]): EngineCall {
  const given = args.slice(0, args.findLastIndex((argument) => fixedText(argument) !== '') + 1);
  const maySelect = context.project.extensionsMention(/selectFrame/i) && !isBuiltIn(context.command);
  return { kind: 'engine', name, args: given, maySelect };
}

function isBuiltIn({ declaration }: Command): boolean {
  return !isFromExtension(declaration) && declaration.kind !== 'flow';
}

/** The first cell as a locator of the target's own, where the command does nothing with it but find one element. */
function firstArgument(context: RowContext): Expression {
  const { command, row, needsMessages } = context;
  const { traits, kind } = command.declaration;
  const [first, second] = cellsOf(command, row);
  // Where two elements are compared, the first cell may also say by what.
  const isLocator = first?.parameter.name === 'locator' && second?.parameter.name !== 'otherLocator';
  const isOfOneElement = isLocator && !traits.counts && !traits.looksFor && traits.worksOn !== 'frame';
  const mayBeMissing = command.invocation.negated || command.invocation.form === 'waitFor';
  if (!isBuiltIn(command) || !isOfOneElement || needsMessages || mayBeMissing) return cell(context, row.target);
  const locator = locatorOf(context, row.target);
  return locator && kind === 'action' ? observedLocator(context, locator) : (locator ?? cell(context, row.target));
}

/** An action without its `AndWait`. */
export function engineAction(context: RowContext): EngineCall {
  const { command, row } = context;
  const name = command.invocation.andWait ? command.spelling.replace(/AndWait$/, '') : command.spelling;
  return engineCall(context, name, [firstArgument(context), cell(context, row.value)]);
}

/** What an accessor reads. */
export function engineReading(context: RowContext): EngineCall {
  const { invocation } = context.command;
  const args = [firstArgument(context), cell(context, context.row.value)].slice(0, invocation.arity);
  return engineCall(context, methodName(context.command.declaration), args);
}

/** The whole row, which the engine judges too. */
export function engineRow(context: RowContext): Statement {
  const { command, row, isGuarded } = context;
  const { form } = command.invocation;
  const call = engineCall(context, command.spelling, [cell(context, row.target), cell(context, row.value)]);
  return { kind: form === 'verify' && !isGuarded ? 'softly' : 'step', call };
}

/** The pattern of a check, or the variable of a `store`. */
export function lastCellOf({ command, row }: RowContext): string {
  return lastCell(command.invocation, row.target, row.value);
}
