import type { Browser } from '../../browser/browser.js';
import { closeWindow } from '../../browser/windows.js';
import { idOf, withId } from '../../language/ids.js';
import type { Row, TestCase } from '../../language/model.js';
import type { Tools } from '../commands/types.js';

async function textOfCell(browser: Browser, id: string): Promise<string | undefined> {
  const answer = await browser.page.evaluate(`document.getElementById(${JSON.stringify(id)})?.textContent ?? ''`);
  return typeof answer === 'string' ? undefined : String(answer.value).trim();
}

/**
 * A test file was a page, and a few fill in their own cells when they load. This loads one in a window of its own.
 * It gives the function that turns a written row into the row that runs.
 */
export async function fillScriptedCells(
  { markup, rows }: TestCase,
  { browser, loads, clock }: Tools<'browser' | 'loads' | 'clock'>,
): Promise<(row: Row) => Row> {
  if (markup === undefined) return (row) => row;
  return browser.selection.visit(await browser.protocol.openWindow(), [], async () => {
    const from = await loads.markPresentDocument();
    await browser.protocol.navigate(`data:text/html;charset=utf-8;base64,${Buffer.from(markup).toString('base64')}`);
    loads.expected = { timeout: clock.timeout, from };
    await loads.finish();
    const texts = new Map<string | undefined, string | undefined>();
    for (const id of rows.flatMap(({ filledByScript }) => [filledByScript?.target, filledByScript?.value]))
      if (id !== undefined) texts.set(id, await textOfCell(browser, id));
    await closeWindow(browser);
    return (row: Row): Row => {
      if (!row.filledByScript) return row;
      const { target, value } = row.filledByScript;
      return withId(idOf(row), {
        ...row,
        target: texts.get(target) ?? row.target,
        value: texts.get(value) ?? row.value,
      });
    };
  });
}
