import { closeWindow, navigate, newWindow } from '../browser/windows.js';
import type { Row } from '../language/model.js';
import type { Context } from './context.js';

/** A test file was a page, and a few fill in their own cells when they load. This loads one in a window of its own. */
export async function fillScriptedCells(context: Context): Promise<Row[]> {
  const { browser, test, loads, timeout } = context;
  const { markup } = test;
  if (markup === undefined) return test.rows;
  return browser.selection.visit(await newWindow(browser), [], async () => {
    const textOf = async (id: string | undefined, written: string): Promise<string> => {
      if (id === undefined) return written;
      const answer = await browser.page.evaluate(`document.getElementById(${JSON.stringify(id)})?.textContent ?? ''`);
      return typeof answer === 'string' ? written : String(answer.value).trim();
    };
    const from = await loads.markPresentDocument();
    await navigate(browser, `data:text/html;charset=utf-8;base64,${Buffer.from(markup).toString('base64')}`);
    loads.expected = { timeout, from };
    await loads.finish();
    const rows: Row[] = [];
    for (const row of test.rows) {
      const { target, value } = row.filledByScript ?? {};
      rows.push({ ...row, target: await textOf(target, row.target), value: await textOf(value, row.value) });
    }
    await closeWindow(browser);
    return rows;
  });
}
