import { type DrivenElement, ElementGone, type Query, findElements, heldElement } from '../../browser/elements.js';
import { ElementNotFound, Unsupported } from '../../language/errors.js';
import { cssAttribute, parseLocator } from '../../language/locators.js';
import { isPositional } from '../../language/paths.js';
import { PageFault } from '../calls/page.js';
import type { DrivenTools } from './tools.js';

const QUERIES: Record<string, (query: string) => Query> = {
  id: (id) => ({ using: 'css selector', value: cssAttribute('id', id) }),
  name: (name) => ({ using: 'css selector', value: cssAttribute('name', name) }),
  css: (value) => ({ using: 'css selector', value }),
  xpath: (value) => ({ using: 'xpath', value }),
  link: (value) => ({ using: 'link text', value }),
  linktext: (value) => ({ using: 'link text', value }),
  partiallinktext: (value) => ({ using: 'partial link text', value }),
};

/** A page that keeps redrawing an element gets this many looks. */
const MAX_LOOKS = 10;

/** Gives nothing for a kind of locator that WebDriver lacks, such as `label=`. */
function queryOf(locator: string): Query | undefined {
  const { strategy, query } = parseLocator(locator);
  if (strategy === 'identifier' && query === locator)
    throw new Unsupported(`A .side locator must name its kind, as in id=${locator} or xpath=${locator}`);
  return Object.hasOwn(QUERIES, strategy) ? QUERIES[strategy]?.(query) : undefined;
}

async function countInPage({ page }: DrivenTools, locator: string): Promise<number> {
  try {
    return await page.ask('countAndHold', locator);
  } catch (error) {
    throw error instanceof PageFault ? new Unsupported(error.message) : error;
  }
}

export async function count(tools: DrivenTools, locator: string): Promise<number> {
  const query = queryOf(locator);
  return query ? (await findElements(tools.browser, query, locator)).length : countInPage(tools, locator);
}

async function findSeveral(tools: DrivenTools, locator: string): Promise<[DrivenElement, ...DrivenElement[]]> {
  const query = queryOf(locator);
  if (!query && (await countInPage(tools, locator)) > 0) return [await heldElement(tools.browser, locator)];
  const [first, ...others] = query ? await findElements(tools.browser, query, locator) : [];
  if (!first) throw new ElementNotFound(locator);
  return [first, ...others];
}

/** Looks once. */
export async function find(tools: DrivenTools, locator: string): Promise<DrivenElement> {
  return (await findSeveral(tools, locator))[0];
}

/** The same for an action, whose result says what was chosen where that may have been a wrong choice. */
export async function choose(tools: DrivenTools, locator: string): Promise<DrivenElement> {
  const [first, ...others] = await findSeveral(tools, locator);
  if (others.length > 0 || isPositional(locator))
    tools.running.remarks.actedOn = (await tools.page.ask('choiceOf', locator)) ?? undefined;
  return first;
}

/** Reads again where the page changed under the reading, which says nothing of the element. */
export async function steadily<Result>({ page }: DrivenTools, read: () => Promise<Result>): Promise<Result> {
  for (let look = 1; ; look++) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof ElementGone)) throw error;
      if (look === MAX_LOOKS) throw new Unsupported(error.message);
      await page.awaitTurn();
    }
  }
}
