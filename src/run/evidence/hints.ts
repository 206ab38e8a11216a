import type { Browser } from '../../browser/browser.js';
import { useTool } from '../../browser/tools.js';
import { formatCells } from '../../language/model.js';
import type { SoughtStep } from '../../page/messages.js';
import { surveyPlaces } from './places.js';

const MAX_PLACES = 3;

/** Where else a locator, or one that was recorded with it, finds an element. */
async function whereElse(browser: Browser, locator: string, alternatives: string[] = []): Promise<string[]> {
  const hints = new Set<string>();
  for (const { relation, held, way } of await surveyPlaces(browser, [locator, ...alternatives])) {
    const alternative = held.find((one) => one !== locator);
    if (alternative !== undefined && (relation === 'selected' || relation === 'inner frame'))
      hints.add(`The recorder also saved ${alternative}, which still matches`);
    if (!held.includes(locator) || relation === 'selected') continue;
    const kind = relation === 'other window' ? 'window' : 'frame';
    hints.add(`It is in another ${kind}. To get there: ${way.map(formatCells).join(', then ')}`);
  }
  return [...hints].slice(0, MAX_PLACES);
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
