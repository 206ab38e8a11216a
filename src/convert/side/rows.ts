import { traitsOf } from '../../language/catalogue/index.js';
import type { Cells } from '../../language/model.js';
import { NotConvertible } from '../migration.js';

/** A command of today's IDE. */
export interface SideRow extends Cells {
  /** The IDE shows this in the command's place. */
  comment?: string;
  opensWindow?: boolean;
  windowHandleName?: string;
  windowTimeout?: number;
  /** It is a script that stands for an action. This is not written. */
  isAction?: boolean;
}

export const side = (command: string, target = '', value = ''): SideRow => ({ command, target, value });

export const script = (expression: string, variable = ''): SideRow =>
  side('executeScript', `return ${expression}`, variable);

/** The runner dismisses an open dialog at a click, and at the end of a test. A script fails on one. */
export const NO_DIALOG: SideRow = { ...script('true'), comment: 'Fails if a dialog is open' };

export function failing(reason: string): SideRow {
  return side('executeScript', `throw new Error(${JSON.stringify(reason).replaceAll('$', '\\u0024')})`);
}

export function disabled({ command, target, value }: Cells, comment: string): SideRow {
  return { command: `//${command}`, target, value, comment };
}

export function refuse(reason = '.side has nothing like this command'): never {
  throw new NotConvertible(reason);
}

/** Whether the application may answer this row with a dialog or a popup. */
export function isAction(row: SideRow): boolean {
  const { activates, input, navigation } = traitsOf(row.command);
  return row.isAction === true || activates === true || input !== undefined || navigation === 'opens-page';
}

export function lastAction(rows: SideRow[]): SideRow | undefined {
  return rows.findLast(({ command, isAction }) => isAction ?? traitsOf(command).activates);
}
