// The runner waits only for a load that has begun, and a form's begins a moment after its click has returned.
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import type { SideContext } from './context.js';
import { type SideRow, side } from './rows.js';

/** The mark goes with its page. Where the load is in another frame, it takes itself away. */
const MARK = `const page = document.documentElement; page.setAttribute('data-leaving', ''); setTimeout(() => page.removeAttribute('data-leaving'), 2000)`;

export const BEFORE_LOAD: SideRow = { ...side('executeScript', MARK), comment: 'Marks the page that is to go' };
export const AFTER_LOAD: SideRow = side('waitForElementNotPresent', 'css=html[data-leaving]', '30000');

/** Whether to write a wait after a row. A dialog would be in its way, and a popup or a frame may be gone by then. */
export function needsLoadWait({ rows, windows, rules }: SideContext, row: Row, next: Row | undefined): boolean {
  const { andWait, traits } = builtInCatalogue().find(row.command)?.invocation ?? {};
  const { waits, readsDialogs, answersDialog } = traitsOf(next?.command ?? '');
  const isInMainPage = windows.size === 0 && !rows.some(({ command }) => traitsOf(command).selects);
  const startsLoad = traits?.activates === true && (andWait === true || waits === 'load');
  return startsLoad && isInMainPage && !readsDialogs && !answersDialog && rules.engine !== 'driver';
}
