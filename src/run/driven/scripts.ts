import { runInApplication } from '../../browser/elements.js';
import { RowFault } from '../../language/errors.js';
import { carryData, dataOf, objectOf } from '../../language/values.js';
import type { HostCommands } from '../commands/types.js';
import { withInput } from './acting.js';
import { refuseOpenDialog } from './dialogs.js';
import type { DrivenTools } from './tools.js';

/** The reader spells a variable the first way, and leaves it as it was written where it stands within quotes. */
const VARIABLE = /storedVars\[("(?:\\.|[^"\\])*")\]|\$\{([^{}]+)\}/g;

const REQUIRE_PROMISE = `if (typeof promise?.then !== 'function') throw new Error('The script did not return a promise');
  return promise;`;

/** Passes each variable as an argument, so that its text is never taken for code. */
function bindVariables(
  { suite: { variables }, running }: DrivenTools,
  script: string,
): [body: string, values: unknown[]] {
  const names: string[] = [];
  const body = script.replace(VARIABLE, (written, key: string | undefined, inQuotes: string) => {
    const name = key === undefined ? inQuotes : (JSON.parse(key) as string);
    if (!variables.has(name) && key !== undefined) throw new RowFault(`The variable ${name} is not set`);
    if (!variables.has(name)) return written;
    if (!names.includes(name)) names.push(name);
    const argument = `arguments[${names.indexOf(name)}]`;
    if (key === undefined)
      running.remarks.warning = `Within quotes, ${written} becomes the text ${argument}, as in Selenium IDE. Take the quotes away`;
    return argument;
  });
  const values = names.map((name) => dataOf(variables.get(name) ?? null));
  if (!/\bstoredVars\b/.test(body)) return [body, values];
  return [`var storedVars = arguments[${values.length}]; ${body}`, [...values, objectOf([...variables])]];
}

async function execute(tools: DrivenTools, script: string): Promise<unknown> {
  const [body, values] = bindVariables(tools, script);
  await refuseOpenDialog(tools);
  return withInput(tools, () => runInApplication(tools.browser, body, values));
}

async function executeAndStore(tools: DrivenTools, script: string, variable: string): Promise<void> {
  const value = await execute(tools, script);
  if (variable !== '') tools.suite.variables.set(variable, carryData(value ?? null));
}

/** The test of an `if` or a loop. Only the application's own names work bare in it. */
export async function holdsInApplication(tools: DrivenTools, condition: string): Promise<boolean> {
  return Boolean(await execute(tools, `return (${condition}\n)`));
}

export const scriptCommands: HostCommands<DrivenTools> = {
  doExecuteScript: executeAndStore,

  doExecuteAsyncScript: (tools, script, variable) =>
    executeAndStore(tools, `const promise = (() => { ${script}\n})(); ${REQUIRE_PROMISE}`, variable),

  /** `assert | name | value` is read as a check of `${name}`. To the runner, one that is not set is undefined. */
  getExpression({ running }, text) {
    const isUnset = text === running.row.target && /^\$\{[^{}]+\}$/.test(text);
    return isUnset ? 'undefined' : text;
  },
};
