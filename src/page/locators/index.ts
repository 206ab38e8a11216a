import { ElementNotFound, RowFault, Unsupported } from '../../language/errors.js';
import { parseLocator } from '../../language/locators.js';
import { hasOwn } from '../built-ins.js';
import { type AppWindow, current, selectedWindow } from '../current.js';
import { windowAndFrames } from '../frames.js';
import { attributeStrategies } from './attributes.js';
import { cssWithShadows } from './css.js';
import { linkStrategies } from './links.js';
import type { Strategy } from './strategy.js';
import { wordingStrategies } from './wording.js';
import { xpath } from './xpath.js';

const builtIn: Record<string, Strategy> = {
  ...attributeStrategies,
  ...linkStrategies,
  ...wordingStrategies,
  css: cssWithShadows,
  xpath,
};

/** The script API fills these in. They apply once a document has run a script. */
export const locatorHooks: {
  strategy?: (name: string) => Strategy | undefined;
  findElement?: (locator: string) => Element | undefined;
} = {};

function strategyNamed(name: string): Strategy {
  const strategy = locatorHooks.strategy?.(name) ?? builtInStrategy(name);
  if (!strategy) throw new RowFault(`Unrecognised locator type: '${name}'`);
  return strategy;
}

export function builtInStrategy(name: string): Strategy | undefined {
  return hasOwn(builtIn, name) ? builtIn[name] : undefined;
}

/** The matches in one document, in order. */
export function matchesIn(locator: string, document: Document): Iterable<Element> {
  const { strategy, query } = parseLocator(locator);
  return strategyNamed(strategy)(query, document);
}

/** A locator that is not valid matches nothing here. */
export function matchesInAll(locator: string, documents: Document[]): Element[] {
  try {
    return documents.flatMap((document) => [...matchesIn(locator, document)]);
  } catch {
    return [];
  }
}

/** Where a locator looks once a window's own document has failed it. */
function framesToSearch(root: AppWindow): AppWindow[] {
  return current.facts.rules.frames.areSearched ? windowAndFrames(root).slice(1) : [];
}

/** The first match in a window or, failing that, in its same-origin frames. */
export function locate(locator: string, root: AppWindow): Element | undefined {
  for (const element of matchesIn(locator, root.document)) return element;
  for (const frame of framesToSearch(root)) {
    for (const element of matchesIn(locator, frame.document)) return element;
  }
  return undefined;
}

/** All the matches in the first document that has any. */
export function findAll(locator: string): Element[] {
  const root = selectedWindow();
  for (const frame of [root, ...framesToSearch(root)]) {
    const elements = [...matchesIn(locator, frame.document)];
    if (!elements[0]) continue;
    current.onLocated?.(elements[0]);
    return elements;
  }
  return [];
}

let pinned: Element | undefined;

/** While `work` runs, an `all=` locator gives this one of its matches. */
export function withPinned<Result>(element: Element, work: () => Result): Result {
  pinned = element;
  try {
    return work();
  } finally {
    pinned = undefined;
  }
}

export function findElementOrNull(locator: string): Element | undefined {
  // A converted test finds its element itself, and hands it over under this name.
  if (pinned && locator === 'given') return pinned;
  if (/^all=/.test(locator) && !locatorHooks.strategy?.('all')) {
    if (!pinned)
      throw new Unsupported('all= works only in the first cell of a check on an element, such as verifyText');
    return pinned;
  }
  const element = locatorHooks.findElement?.(locator) ?? locate(String(locator), selectedWindow());
  if (element) current.onLocated?.(element);
  return element;
}

export function findElement(locator: string): Element {
  const element = findElementOrNull(locator);
  if (!element) throw new ElementNotFound(locator);
  current.onFound?.(String(locator), element);
  return element;
}
