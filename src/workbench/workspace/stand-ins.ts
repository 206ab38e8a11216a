// A client that sees only an outline and masked rows writes `e12` for an element, and `***` for a password.
import { InputError } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import { MASK } from '../../language/urls.js';
import { invocationOf, siteIn } from '../../repair/rows.js';
import type { LivePage } from './live-page.js';
import type { Parts } from './parts.js';
import { existingRow } from './sheets.js';

const ELEMENT = /^(?:ref=)?e(\d+)$/;
const PASSWORD_OF_ROW = /^\*\*\*r(\d+)$/;

type CellName = 'target' | 'value';

function unmasked(parts: Parts, row: Cells, name: CellName, old?: Cells): string {
  const cell = row[name];
  if (!cell.includes(MASK) || cell === old?.[name]) return cell;
  if (old && parts.masking.maskRow(old)[name] === cell) return old[name];
  const [, id] = PASSWORD_OF_ROW.exec(cell) ?? [];
  const isTyped = name === 'value' && invocationOf(row)?.traits.entersText === true;
  const source = id === undefined || !isTyped ? undefined : existingRow(parts, Number(id));
  if (source && parts.masking.maskRow(source).value.includes(MASK)) return source.value;
  throw new InputError(
    `${MASK} stands for a password, and is never written. To type the one that another row types, such as r57, send the value "${MASK}r57". For real stars, use a pattern such as regexp:\\*{3}`,
  );
}

/** @param hasWay An earlier row selects another frame or window. */
async function withLocator(row: Cells, name: CellName, page: LivePage | undefined, hasWay: boolean): Promise<string> {
  const site = siteIn(row, name);
  const [, ref] = ELEMENT.exec(site?.locator ?? '') ?? [];
  if (!site || ref === undefined) return row[name];
  if (!page) throw new InputError(`e${ref} names an element only while a run is stopped at its page. Send a locator`);
  const { locators, way } = await page.locate(Number(ref), invocationOf(row)?.kind === 'value');
  // Its locator may find another element here.
  if (way.length > 0 && !hasWay)
    throw new InputError(
      `e${ref} is in another frame or window. find with its "ref" gives the rows that must come first`,
    );
  return site.before + locators[0] + site.after;
}

/** @param old The row that they replace. A cell that is as the client saw it there stays as it is. */
export async function withoutStandIns(
  parts: Parts,
  page: LivePage | undefined,
  rows: Cells[],
  old?: Cells,
): Promise<Cells[]> {
  const real: Cells[] = [];
  for (const given of rows) {
    const row = { command: given.command.trim(), target: given.target, value: given.value };
    const hasWay = real.some((earlier) => invocationOf(earlier)?.traits.selects);
    for (const name of ['target', 'value'] as const) {
      if (row[name] !== old?.[name]) row[name] = row[name].trim();
      row[name] = unmasked(parts, row, name, old);
      if (row[name] !== old?.[name]) row[name] = await withLocator(row, name, page, hasWay);
    }
    if (row.command === '') throw new InputError('A row needs a command');
    real.push(row);
  }
  return real;
}
