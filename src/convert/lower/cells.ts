// Cells as expressions.
import { cellScript, predefinedVariable, referencedVariables, splitReferences } from '../../language/variables.js';
import { call, fixedText, literal, text, variable } from '../form/build.js';
import type { Expression } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import type { Context, RowContext } from './context.js';

/** Text with its `${name}` filled in. */
export function withVariables({ rules }: Context, written: string): Expression {
  const reference = (name: string): Expression | string => {
    const isKeyAsText = name.startsWith('KEY_') && !rules.variables.keysWorkAnywhere;
    return (isKeyAsText ? undefined : predefinedVariable(name)) ?? variable(name);
  };
  return text(...splitReferences(written).map((part, index) => (index % 2 === 0 ? part : reference(part))));
}

/** Whether what a cell begins with, such as `css=` or `regexp:`, may be known only when the test runs. */
export function isFilledByEngine({ rules, project }: Context, written: string): boolean {
  if (!rules.scripts.fillCells) return false;
  const extensionFills = project.extensionsMention(/\.(preprocessParameter|replaceVariables)\s*=[^=]/);
  const mayNeedJson =
    rules.variables.objectsAreJson && referencedVariables(written).some((name) => project.mayHoldObject(name));
  return mayNeedJson || cellScript(written) !== undefined || (extensionFills && /[{$]/.test(written));
}

export function cell(context: Context, written: string): Expression {
  return isFilledByEngine(context, written) ? call('fillCell', written) : withVariables(context, written);
}

export function target(context: RowContext): Expression {
  return cell(context, context.row.target);
}

export function value(context: RowContext): Expression {
  return cell(context, context.row.value);
}

/** For a cell that decides what code is written. */
export function fixed(context: Context, written: string): string {
  const known = fixedText(cell(context, written));
  if (known === undefined) throw new NotConvertible(`${written} is known only when the test runs`);
  return known;
}

export function wholeNumber(context: Context, written: string): Expression {
  const number = cell(context, written);
  const known = fixedText(number);
  if (known === undefined) return call('asNumber', number);
  if (!Number.isFinite(Number(known))) throw new NotConvertible(`'${known}' is not a number`);
  return literal(Math.floor(Number(known)));
}
