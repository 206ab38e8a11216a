import type Sizzle from 'sizzle';
import { quoteAttributeValues } from '../../language/locators.js';
import { toArray } from '../built-ins.js';
import { current } from '../current.js';
import { selectInShadows } from './shadow.js';

declare const require: (name: 'sizzle') => typeof Sizzle;

/** Sizzle probes the document as it starts, so it starts only when needed. */
export function sizzle(): typeof Sizzle {
  return require('sizzle');
}

/** What the browser refuses goes to Sizzle: `:contains`, `:eq`, unquoted values. What both refuse matches nothing. */
export function css(selector: string, document: Document): Element[] {
  try {
    return toArray(document.querySelectorAll(selector));
  } catch {
    try {
      return sizzle()(quoteAttributeValues(selector), document);
    } catch {
      current.warning = `The CSS selector ${selector} is not valid, so it matches nothing`;
      return [];
    }
  }
}

/** Shadow roots are searched only once the matches outside them have run out. */
export function* cssWithShadows(selector: string, document: Document): Iterable<Element> {
  yield* css(selector, document);
  try {
    yield* selectInShadows(selector, document);
  } catch {
    // Sizzle's own syntax does not reach into them.
  }
}
