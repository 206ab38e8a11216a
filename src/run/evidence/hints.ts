import type { Browser } from '../../browser/browser.js';
import type { Selection } from '../../browser/link/selection.js';
import { useTool } from '../../browser/tools.js';
import type { SoughtStep } from '../../page/messages.js';

const MAX_DOCUMENTS = 25;
const MAX_PLACES = 3;

interface Place {
  window: string;
  frames: number[];
  /** The rows that select it, starting from the selected window and frame. */
  rows: string[];
}

/** The row that leads from the selection to the top frame of a window, if one is needed. */
function rowsToTopOf(window: string, windowLocator: string, selection: Selection): string[] {
  if (window !== selection.window) return [`selectWindow | ${window === selection.main ? 'null' : windowLocator}`];
  return selection.isInFrame ? ['selectFrame | relative=top'] : [];
}

/** Looks through every window and frame, nearest first, for the locator and for the recorder's other ones. */
async function searchEverywhere(browser: Browser, locator: string, alternatives: string[]): Promise<string[]> {
  const { selection } = browser;
  const windows = new Set([selection.window, ...(await browser.windowHandles())]);
  const queue: Place[] = [...windows].map((window) => ({ window, frames: [], rows: [] }));
  const hints = new Set<string>();
  for (const { window, frames, rows } of queue) {
    const survey = await selection.visit(window, frames, () => useTool(browser, 'survey', [locator, ...alternatives]));
    if (!survey) continue;
    if (frames.length === 0) rows.push(...rowsToTopOf(window, survey.window, selection));

    const key = [window, ...frames].join('/');
    const isWithinSelection = `${key}/`.startsWith(`${selection.key}/`);
    const alternative = survey.held.find((held) => held !== locator);
    if (alternative !== undefined && isWithinSelection)
      hints.add(`The recorder also saved ${alternative}, which still matches`);
    if (survey.held.includes(locator) && key !== selection.key) {
      const kind = window === selection.window ? 'frame' : 'window';
      hints.add(`It is in another ${kind}. To get there: ${rows.join(', then ')}`);
    }

    const inner = survey.frames.map((frame, index) => ({
      window,
      frames: [...frames, index],
      rows: [...rows, `selectFrame | ${frame}`],
    }));
    queue.push(...inner.slice(0, Math.max(MAX_DOCUMENTS - queue.length, 0)));
  }
  return [...hints].slice(0, MAX_PLACES);
}

/** Where else a locator, or one that was recorded with it, finds an element. It only reads the page, and never throws. */
export function whereElse(browser: Browser, locator: string, alternatives: string[] = []): Promise<string[]> {
  return searchEverywhere(browser, locator, alternatives).catch(() => []);
}

/** A class says too little of an element to suggest another by it. */
async function soughtBy(locator: string): Promise<SoughtStep[]> {
  // Its libraries take time to load, which a run that passes need not spend.
  const { parseSteps, wordsAbout } = await import('../../language/locator-parser/index.js');
  return parseSteps(locator).map((step) => {
    const words = wordsAbout([step], 'self', 'branch').filter(({ source }) => source !== 'class');
    return { upToHere: step.upToHere, words: words.map(({ text }) => text) };
  });
}

/** What to try in place of a locator that found nothing, and the locators on the page that are most like it. */
export async function hintsFor(
  browser: Browser,
  locator: string,
  alternatives?: string[],
): Promise<{ hints: string[]; similar: string[] }> {
  const hints = await whereElse(browser, locator, alternatives);
  const found = (await useTool(browser, 'similarTo', await soughtBy(locator)).catch(() => undefined)) ?? [];
  const others = found.filter(
    (one, at) => found.findIndex((other) => other.locator === one.locator) === at && one.locator !== locator,
  );
  const named = others.map(({ locator: other, hidden }) => (hidden ? `${other} (${hidden}, which is hidden)` : other));
  if (named.length > 0) hints.push(`The closest on the page: ${named.join(' or ')}`);
  return { hints, similar: others.map((one) => one.locator) };
}
