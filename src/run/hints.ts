import { useTool } from '../browser/tools.js';
import type { Context } from './context.js';

const MAX_DOCUMENTS = 25;

interface Whereabouts {
  window: string;
  frames: number[];
  /** The rows that select it, starting in the top frame of the selected window. */
  rows: string[];
}

/** Looks through every window and frame, nearest first, for the locator and for the recorder's other ones. */
async function search({ browser }: Context, locator: string, alternatives: string[]): Promise<string[]> {
  const { selection } = browser;
  const here = selection.key;
  const windows = [
    selection.window,
    ...(await browser.windowHandles()).filter((handle) => handle !== selection.window),
  ];
  const queue: Whereabouts[] = windows.map((window) => ({ window, frames: [], rows: [] }));
  const hints = new Set<string>();
  for (const { window, frames, rows } of queue) {
    const survey = await selection.visit(window, frames, () => useTool(browser, 'survey', [locator, ...alternatives]));
    if (!survey) continue;
    if (frames.length === 0 && window !== selection.window)
      rows.push(`selectWindow | ${window === selection.main ? 'null' : survey.window}`);
    else if (frames.length === 0 && selection.frames.length > 0) rows.push('selectFrame | relative=top');
    const key = [window, ...frames].join('/');
    const alternative = survey.held.find((held) => held !== locator);
    if (alternative !== undefined && `${key}/`.startsWith(`${here}/`))
      hints.add(`The recorder also saved ${alternative}, which still matches`);
    if (survey.held.includes(locator) && key !== here) {
      hints.add(
        `It is in another ${window === selection.window ? 'frame' : 'window'}. To get there: ${rows.join(', then ')}`,
      );
    }
    for (const [index, frame] of survey.frames.entries()) {
      if (queue.length < MAX_DOCUMENTS)
        queue.push({ window, frames: [...frames, index], rows: [...rows, `selectFrame | ${frame}`] });
    }
  }
  return [...hints].slice(0, 3);
}

/** What to try in place of a locator that found nothing. It only reads the page, and never throws. */
export async function hintsFor(context: Context, locator: string, alternatives: string[] = []): Promise<string[]> {
  if (context.browser.isLost || context.signal.aborted) return [];
  const elsewhere = await search(context, locator, alternatives).catch(() => []);
  const similar =
    (await useTool(context.browser, 'similarTo', locator).catch(() => undefined))?.filter(
      (other) => other !== locator,
    ) ?? [];
  return [...elsewhere, ...(similar.length > 0 ? [`The closest on the page: ${similar.join(' or ')}`] : [])];
}
