// Rows that set variables, and scripts that see them.
import { assign, call, fixedText, list, step, variable } from '../form/build.js';
import type { Expression, Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { cell, fixed, target, value } from './cells.js';
import type { Context, RowContext } from './context.js';
import { refuseCsvWriting, storeCsv } from './csv.js';
import { engineRow } from './engine-calls.js';

/** The body of a function that gets the variables as arguments, and not as text. */
function applicationFunction(body: string): Expression {
  const names: string[] = [];
  const bound = body.replace(/storedVars\[("(?:\\.|[^"\\])*")\]/g, (_, key: string) => {
    const name = JSON.parse(key) as string;
    if (!names.includes(name)) names.push(name);
    return `arguments[${names.indexOf(name)}]`;
  });
  if (/\bstoredVars\b/.test(bound)) throw new NotConvertible('Name each variable that the script uses, as ${name}');
  return call('runFunction', bound, list(names.map((name) => variable(name, 'value'))));
}

function storing(context: RowContext, result: Expression): Statement {
  const { value: name } = context.row;
  return name === '' ? { kind: 'step', call: result } : assign(fixed(context, name), result);
}

export const variableRows: Record<string, (context: RowContext) => Statement> = {
  store(context) {
    const name = fixedText(value(context));
    return name === undefined ? engineRow(context) : assign(name, target(context));
  },
  storeJson: (context) => storing(context, call('parseJson', target(context))),
  push: (context) => step('appendTo', fixed(context, context.row.value), target(context)),
  addCollection: (context) => assign(fixed(context, context.row.target), list([])),
  addToCollection: (context) => step('appendTo', fixed(context, context.row.target), value(context)),
  runScript: (context) =>
    context.rules.scripts.errorsFail && context.rules.engine === 'page'
      ? engineRow(context)
      : step('runScript', target(context)),
  storeCsv,
  writeToCSV: refuseCsvWriting,
  appendToCSV: refuseCsvWriting,
};

export const drivenScripts: Record<string, (context: RowContext) => Statement> = {
  executeScript: (context) => storing(context, applicationFunction(context.row.target)),
  executeAsyncScript: (context) => storing(context, applicationFunction(context.row.target)),
};

/** An expression of flow control, which sees the variables by their names. */
export function computed(context: Context, written: string): Expression {
  return call('compute', cell(context, written));
}

export function condition(context: RowContext, written = context.row.target): Expression {
  const { testsCondition, prefersScriptGlobals } = context.command.declaration.traits;
  if (context.rules.engine === 'driver' && testsCondition)
    return call('isTruthy', applicationFunction(`return (${written}\n)`));
  return call('holds', cell(context, written), ...(prefersScriptGlobals ? [true] : []));
}
