// Small facts about rows as they are written.
import { builtInCatalogue } from '../language/catalogue/index.js';
import type { Invocation } from '../language/catalogue/types.js';
import { type Cells, CELL_NAMES, haveSameCells } from '../language/model.js';
import { type Site, sitesIn } from '../language/sites.js';
import type { EditedCell, Triple } from './findings.js';

export function rowOf(command: string, target = '', value = ''): Cells {
  return { command, target, value };
}

export function tripleOf({ command, target, value }: Cells): Triple {
  return [command, target, value];
}

export function cellsOfTriple(triple: Triple): Cells {
  return rowOf(...triple);
}

export function areSameRows(one: Cells[], other: Cells[]): boolean {
  return one.length === other.length && one.every((cells, at) => haveSameCells(other[at], cells));
}

/** Gives the cell, if that is all that differs between a row and those that replace it. */
export function soleDifference(old: Cells, rows: Cells[]): EditedCell | undefined {
  const [cell, ...more] = CELL_NAMES.filter((name) => rows[0]?.[name] !== old[name]);
  return rows.length === 1 && more.length === 0 && cell !== 'command' ? cell : undefined;
}

export function invocationOf({ command }: Cells): Invocation | undefined {
  return builtInCatalogue().find(command)?.invocation;
}

export function isCheck(cells: Cells): boolean {
  return /^(assert|verify|waitFor)$/.test(invocationOf(cells)?.form ?? '');
}

export function isAction(cells: Cells): boolean {
  return invocationOf(cells)?.kind === 'action';
}

export function siteIn(cells: Cells, cell: EditedCell = 'target'): Site | undefined {
  const command = builtInCatalogue().find(cells.command);
  return command && sitesIn(command, cells).find((site) => site.cell === cell);
}

/** The same check in another form, such as `waitForText` for `assertText`. Not every check has each form. */
export function inForm(form: 'verify' | 'waitFor', cells: Cells): Cells | undefined {
  const spelling = builtInCatalogue().find(cells.command)?.spelling ?? '';
  const respelt = rowOf(spelling.replace(/^(assert|verify|waitFor)/, form), cells.target, cells.value);
  return isCheck(respelt) ? respelt : undefined;
}

/**
 * How many of the rows in a broken row's place have happened already, up to the last action among those tried.
 * @param own The broken row. It may have acted, so a row for the same element need not have been tried.
 */
export function countDone(rows: Cells[], tried: Cells[], own: Cells): number {
  let [done, next] = [0, 0];
  for (const [at, row] of rows.entries()) {
    const found = tried.findIndex((other, index) => index >= next && haveSameCells(other, row));
    if (found < 0 && !(isAction(row) && row.target === own.target)) break;
    if (found >= 0) next = found + 1;
    if (found >= 0 && isAction(row)) done = at + 1;
  }
  return done;
}
