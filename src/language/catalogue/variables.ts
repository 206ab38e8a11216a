import type { Row } from '../model.js';
import { parseKeywords } from '../text.js';
import { predefinedVariable, referencedVariables } from '../variables.js';
import { namedCells } from './cells.js';
import { type Command, parametersOf } from './index.js';

const IN_STORED_VARS = /storedVars\s*(?:\[\s*["']([^"']+)["']\s*\]|\.([\w$]+))\s*(=(?!=))?/g;
const SET_BY_FLOW = /^(_i|_result|_error)$/;

export function variablesSetByScript(script: string): string[] {
  if (!script.includes('storedVars')) return [];
  return [...script.matchAll(IN_STORED_VARS)].flatMap(([, quoted, bare, assigns]) =>
    assigns ? (quoted ?? bare ?? []) : [],
  );
}

export function variablesSet(row: Row, command: Command | undefined): string[] {
  const names = [...variablesSetByScript(row.target), ...variablesSetByScript(row.value)];
  if (
    !command ||
    (command.declaration.kind !== 'flow' &&
      command.declaration.kind !== 'action' &&
      command.invocation.form !== 'store')
  )
    return names;
  for (const [parameter, text] of namedCells(parametersOf(command), row)) {
    if (parameter.startsWith('variable')) names.push(text);
    else if (parameter.startsWith('keywords')) names.push(...parseKeywords(text).map(([name]) => name));
    else if (/^(loop|assignments|expression)/.test(parameter))
      names.push(...(text.match(/[\w$]+(?=\s*=(?!=))/g) ?? []));
    // An extension's command may store under either of its cells.
    else if (/^(target|value)\?/.test(parameter) && /^(store|random|get|set|save)/i.test(row.command)) names.push(text);
  }
  return names;
}

export function variablesRead({ target, value }: Row): string[] {
  const text = `${target}\n${value}`;
  const inScripts = text.includes('storedVars') ? [...text.matchAll(IN_STORED_VARS)] : [];
  const names = [
    ...(text.includes('${') ? referencedVariables(text) : []),
    ...inScripts.flatMap(([, quoted, bare, assigns]) => (assigns ? [] : (quoted ?? bare ?? []))),
  ];
  return names.filter((name) => predefinedVariable(name) === undefined && !SET_BY_FLOW.test(name));
}
