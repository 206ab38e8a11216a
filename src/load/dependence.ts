import { needsPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/index.js';
import { variablesRead, variablesSet } from '../language/catalogue/variables.js';
import type { Row } from '../language/model.js';

export interface CommandRow {
  row: Row;
  command?: Command;
}

/**
 * The first row by which a case takes over the page or a variable from the cases before it.
 * @param countsPage False looks only for a variable.
 */
export function dependenceOf(
  rows: CommandRow[],
  setEarlier: Set<string>,
  countsPage = true,
): { row: Row; variable?: string } | undefined {
  const setHere = new Set<string>();
  let hasOpened = !countsPage;
  for (const { row, command } of rows) {
    hasOpened ||= command?.declaration.traits.navigation === 'opens-page';
    if (!hasOpened && command !== undefined && needsPage(command.declaration)) return { row };
    const variable = variablesRead(row).find((name) => setEarlier.has(name) && !setHere.has(name));
    if (variable !== undefined) return { row, variable };
    for (const name of variablesSet(row, command)) setHere.add(name);
  }
  return undefined;
}
