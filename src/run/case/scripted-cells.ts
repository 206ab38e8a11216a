import type { Browser } from '../../browser/browser.js';
import { closeWindow } from '../../browser/windows.js';
import type { Row, TestCase } from '../../language/model.js';
import type { Tools } from '../commands/types.js';

/** @param id The cell's id, if a script fills it. */
async function textOfCell(browser: Browser, id: string | undefined, written: string): Promise<string> {
  if (id === undefined) return written;
  const answer = await browser.page.evaluate(`document.getElementById(${JSON.stringify(id)})?.textContent ?? ''`);
  return typeof answer === 'string' ? written : String(answer.value).trim();
}

/** A test file was a page, and a few fill in their own cells when they load. This loads one in a window of its own. */
export async function fillScriptedCells(
  { markup, rows }: TestCase,
  { browser, loads, clock }: Tools<'browser' | 'loads' | 'clock'>,
): Promise<Row[]> {
  if (markup === undefined) return rows;
  return browser.selection.visit(await browser.protocol.openWindow(), [], async () => {
    const from = await loads.markPresentDocument();
    await browser.protocol.navigate(`data:text/html;charset=utf-8;base64,${Buffer.from(markup).toString('base64')}`);
    loads.expected = { timeout: clock.timeout, from };
    await loads.finish();
    const filled: Row[] = [];
    for (const row of rows) {
      const target = await textOfCell(browser, row.filledByScript?.target, row.target);
      const value = await textOfCell(browser, row.filledByScript?.value, row.value);
      filled.push({ ...row, target, value });
    }
    await closeWindow(browser);
    return filled;
  });
}
