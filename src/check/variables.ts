import { namedCells } from '../language/catalogue/cells.js';
import { type Command, parametersOf } from '../language/catalogue/index.js';
import type { Row } from '../language/model.js';
import { parseKeywords } from '../language/text.js';
import { predefinedVariable, referencedVariables } from '../language/variables.js';
import type { Findings } from './findings.js';

const NAME = /^[\p{L}_$][\p{L}\p{N}_$.-]*$/u;
const IN_STORED_VARS = /storedVars\s*(?:\[\s*["']([^"']+)["']\s*\]|\.([\w$]+))\s*(=(?!=))?/g;
const SET_BY_FLOW = /^(_i|_result|_error)$/;

export function variablesSetByScript(script: string): string[] {
  if (!script.includes('storedVars')) return [];
  return [...script.matchAll(IN_STORED_VARS)].flatMap(([, quoted, bare, assigns]) =>
    assigns ? (quoted ?? bare ?? []) : [],
  );
}

export function variablesSet(row: Row, command: Command | undefined): string[] {
  const names = [row.target, row.value].flatMap(variablesSetByScript);
  for (const [parameter, text] of command ? namedCells(parametersOf(command), row) : []) {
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

export interface VariableUse {
  row: Row;
  command?: Command;
}

/** Reports the variables that a suite reads and nowhere sets, and the `store` rows that look the wrong way round. */
export function checkVariables(uses: VariableUse[], known: Set<string>, findings: Findings): void {
  const isKnown = (name: string): boolean => known.has(name) || known.has(name.split(/[.[]/)[0] ?? '');
  const read = new Set(uses.flatMap(({ row }) => variablesRead(row)));
  for (const { row, command } of uses) {
    for (const name of variablesRead(row)) {
      if (!isKnown(name))
        findings.warn('variable', row, `The variable ${name} is never set. --var ${name}=… would set it`);
    }
    if (!command || parametersOf(command)[1] !== 'variable' || !NAME.test(row.target) || row.value === '') continue;
    const isNamedByValue = NAME.test(row.value) || (row.value.includes('${') && /^[\w${}]+$/.test(row.value));
    if (!isNamedByValue || (read.has(row.target) && !isKnown(row.target) && !read.has(row.value))) {
      findings.warn(
        'store',
        row,
        `The cells of ${row.command} look swapped: the variable's name, ${row.target}, goes last`,
      );
    }
  }
}
