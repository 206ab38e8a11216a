import type { Cells } from '../model.js';
import { parseKeywords } from '../text.js';
import { predefinedVariable, referencedVariables } from '../variables.js';
import { type Cell, cellsOf } from './cells.js';
import type { Catalogue } from './index.js';
import type { Command } from './types.js';

const IN_STORED_VARS = /storedVars\s*(?:\[\s*["']([^"']+)["']\s*\]|\.([\w$]+))\s*(=(?!=))?/g;
const ASSIGNED_NAME = /[\w$]+(?=\s*=(?!=))/g;
const SOUNDS_LIKE_STORING = /^(store|random|get|set|save)/i;
const SET_BY_FLOW = /^(_i|_result|_error)$/;

export function variablesSetByScript(script: string): string[] {
  if (!script.includes('storedVars')) return [];
  return [...script.matchAll(IN_STORED_VARS)].flatMap(([, quoted, bare, assigns]) =>
    assigns ? (quoted ?? bare ?? []) : [],
  );
}

function variablesSetByCell({ parameter: { name, sets }, text }: Cell, command: Command): string[] {
  if (sets === 'by-name') return [text];
  if (sets === 'by-keywords') return parseKeywords(text).map(([keyword]) => keyword);
  if (sets === 'by-script') return text.match(ASSIGNED_NAME) ?? [];
  // An extension's command may store under either of its cells.
  const isOfExtension = name === 'target' || name === 'value';
  return isOfExtension && SOUNDS_LIKE_STORING.test(command.spelling) ? [text] : [];
}

function maySetVariables({ invocation: { form } }: Command): boolean {
  return form === 'do' || form === 'store';
}

export function variablesSet(row: Cells, command: Command | undefined): string[] {
  const byScripts = [...variablesSetByScript(row.target), ...variablesSetByScript(row.value)];
  if (!command || !maySetVariables(command)) return byScripts;
  return [...byScripts, ...cellsOf(command, row).flatMap((cell) => variablesSetByCell(cell, command))];
}

export function variablesRead({ command, target, value }: Cells): string[] {
  const text = `${command}\n${target}\n${value}`;
  const inScripts = text.includes('storedVars') ? [...text.matchAll(IN_STORED_VARS)] : [];
  const names = [
    ...(text.includes('${') ? referencedVariables(text) : []),
    ...inScripts.flatMap(([, quoted, bare, assigns]) => (assigns ? [] : (quoted ?? bare ?? []))),
  ];
  return names.filter((name) => predefinedVariable(name) === undefined && !SET_BY_FLOW.test(name));
}

/** The variables that some rows read and do not set, and that must therefore come from a data file or an option. */
export function variablesWanted(rows: Cells[], catalogue: Catalogue): string[] {
  const set = new Set(rows.flatMap((row) => variablesSet(row, catalogue.find(row.command))));
  return [...new Set(rows.flatMap(variablesRead))].filter((name) => !set.has(name));
}
