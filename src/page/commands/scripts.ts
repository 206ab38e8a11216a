import { RowFault, Unsupported, messageOf } from '../../language/errors.js';
import { toJson } from '../built-ins.js';
import { current, selectedWindow } from '../current.js';
import { evaluate, storedVars } from '../scripts/scope.js';
import { addStrategy } from '../scripts/strategies.js';
import { withTimeout } from '../scripts/waits.js';
import type { Commands } from './types.js';

function evaluateRow(script: string): unknown {
  try {
    return evaluate(String(script));
  } catch (error) {
    throw error instanceof Unsupported ? error : new RowFault(`Threw an exception: ${messageOf(error)}`);
  }
}

function execute(functionBody: string): unknown {
  try {
    const view = selectedWindow();
    return new view.Function('storedVars', functionBody).call(view, storedVars) as unknown;
  } catch (error) {
    throw new RowFault(`Threw an exception: ${messageOf(error)}`);
  }
}

export const scriptCommands: Commands = {
  getEval: (script) => evaluateRow(script) ?? 'null',
  getExpression: (text) => text,
  doWaitForCondition(script, milliseconds) {
    // A function with the script in its own text can be made again after a load.
    const condition = evaluate(`(function () { return eval(${toJson(String(script))}); })`);
    return withTimeout(condition as () => unknown, milliseconds);
  },
  doRunScript(script) {
    const view = selectedWindow();
    // Where the page's policy forbids `eval`, this throws. That must not pass for an error of the script's own.
    view.eval('');
    try {
      view.eval(script);
    } catch (error) {
      if (current.facts.rules.scripts.errorsFail) throw new RowFault(`Threw an exception: ${messageOf(error)}`);
      view.reportError(error);
    }
  },
  doExecuteScript(functionBody, variable) {
    const value = execute(functionBody);
    if (variable) storedVars[variable] = value ?? null;
  },
  doExecuteAsyncScript(functionBody, variable) {
    const promise = execute(functionBody) as Partial<Promise<unknown>> | undefined;
    if (typeof promise?.then !== 'function') throw new RowFault('The script did not return a promise');
    let settled: { value: unknown } | { error: unknown } | undefined;
    void promise.then(
      (value) => (settled = { value }),
      (error: unknown) => (settled = { error }),
    );
    return () => {
      if (settled && 'error' in settled) throw new RowFault(`Threw an exception: ${messageOf(settled.error)}`);
      if (settled && variable) storedVars[variable] = settled.value ?? null;
      return settled !== undefined;
    };
  },
  doAddLocationStrategy: addStrategy,
};
