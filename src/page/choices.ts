import { parseLocator } from '../language/locators.js';
import { isPositional } from '../language/paths.js';
import type { Choice } from '../language/verdict.js';
import { css } from './locators/css.js';
import { matchesIn } from './locators/index.js';
import { describe } from './describer/naming.js';

function countMatches(locator: string, { ownerDocument }: Element): number {
  const { strategy, query } = parseLocator(locator);
  // Only strategies that are cheap, and that often match more than their author knew, are run again.
  if (strategy === 'css') return css(query, ownerDocument).length;
  const isByName = strategy === 'name' || (strategy === 'identifier' && !ownerDocument.getElementById(query));
  return isByName || /^(xpath|link|linktext|partiallinktext)$/.test(strategy)
    ? [...matchesIn(locator, ownerDocument)].length
    : 1;
}

/** Says what a locator chose, where it could well have chosen wrongly. A later failure may go back to that. */
export function choiceOf(locator: string, element: Element): Choice | undefined {
  if (element.nodeType !== 1) return undefined;
  const [isByPosition, matches] = [isPositional(locator), countMatches(locator, element)];
  return isByPosition || matches > 1 ? { element: describe(element), isByPosition, matches } : undefined;
}
