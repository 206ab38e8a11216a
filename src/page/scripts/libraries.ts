import { type Members, ownKeys, toArray } from '../built-ins.js';
import { commands } from '../commands/index.js';
import { isVisible } from '../commands/elements.js';
import { replaceText } from '../commands/fields.js';
import { selectedDocument } from '../current.js';
import { fire, fireMouse } from '../events.js';
import { hideOn } from '../hidden.js';
import { sizzle } from '../locators/css.js';
import { findElement } from '../locators/index.js';
import { xpath } from '../locators/xpath.js';
import { displayedText } from '../text.js';
import { ARRAY_METHODS, loopSignals } from './lent-methods.js';

/** A class whose instances run their `initialize` method. */
export function createClass(): (this: Members, ...values: unknown[]) => void {
  return function (...values) {
    (this.initialize as (...values: unknown[]) => void).apply(this, values);
  };
}

export function listOf(items: ArrayLike<unknown> | null | undefined): unknown[] {
  return items ? toArray(items) : [];
}

function firstThatWorks(...attempts: (() => unknown)[]): unknown {
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch {
      // The next may work.
    }
  }
  return undefined;
}

/** Prototype's hash of 2006 has its entries as plain members, and gives each to a visitor as `[key, value]`. */
function hashOf(entries: Members = {}): Members {
  return Object.assign(Object.create(hashOf.prototype as object) as Members, entries);
}

function hashPrototype(): Members {
  const pairsOf = (hash: Members): (unknown[] & { key: string; value: unknown })[] =>
    ownKeys(hash).map((key) => Object.assign([key, hash[key]], { key, value: hash[key] }));
  const methods: Record<string, (hash: Members, ...values: unknown[]) => unknown> = {
    keys: ownKeys,
    values: (hash) => pairsOf(hash).map(({ value }) => value),
    merge: (hash, other) => hashOf({ ...hash, ...(other as Members) }),
    toQueryString: (hash) =>
      pairsOf(hash)
        .map((pair) => pair.map((part) => encodeURIComponent(String(part))).join('='))
        .join('&'),
    map: (hash, change) => pairsOf(hash).map(change as (pair: unknown) => unknown),
  };
  for (const name of ownKeys(ARRAY_METHODS))
    methods[name] = (hash, ...values) =>
      (ARRAY_METHODS[name] as (...values: unknown[]) => unknown).apply(pairsOf(hash), values);
  const prototype: Members = {};
  hideOn(prototype, 'constructor', hashOf);
  for (const name of ownKeys(methods)) {
    hideOn(prototype, name, function (this: Members, ...values: unknown[]) {
      return methods[name]?.(this, ...values);
    });
  }
  return prototype;
}

function prototypeGlobals(): Members {
  return {
    ...loopSignals,
    Class: { create: createClass },
    Prototype: { emptyFunction() {}, K: (value: unknown) => value },
    Try: { these: firstThatWorks },
    $A: listOf,
    $H: Object.assign(hashOf, { prototype: hashPrototype() }),
  };
}

/** A locator, or the element itself. */
function elementOf(given: string | Element): Element {
  return typeof given === 'string' ? findElement(given) : given;
}

/** The few parts of WebDriver's own page code that extensions for Selenium 2 call. */
function atomGlobals(): Members {
  return {
    core: {
      events: {
        fire: (given: string | Element, type: string) => void fire(elementOf(given), type, true, true),
        setValue: replaceText,
      },
      firefox: { unwrap: (value: unknown) => value },
      locators: { findElement: elementOf },
      text: {
        getText: (given: string | Element) => displayedText(elementOf(given)),
        getBodyText: () => commands.getBodyText?.('', ''),
      },
    },
    bot: {
      action: { click: (element: Element) => fireMouse(element, 'click') },
      dom: {
        isShown: isVisible,
        getAttribute: (element: Element, name: string) => element.getAttribute(name),
        getVisibleText: (element: HTMLElement) => (isVisible(element) ? element.innerText.trim() : ''),
      },
    },
  };
}

function selBlocksGlobals(): Members {
  const allAt = (path: string, from: Node = selectedDocument()): Element[] => xpath(path, from);
  return {
    $e: (locator: string) => findElement(locator),
    $x: (path: string, from?: Node) => allAt(path, from)[0] ?? null,
    $X: allAt,
    $w: () => selectedDocument().defaultView,
    $d: selectedDocument,
  };
}

/** What scripts use of the libraries and plug-ins that were loaded beside Selenium Core. */
export function libraryGlobals(): Members {
  const Sizzle = Object.assign(
    (selector: string, root: Element | Document = selectedDocument()) => sizzle()(selector, root),
    {
      matches: (selector: string, elements: Element[]) => sizzle().matches(selector, toArray(elements)),
      matchesSelector: (element: Element, selector: string) => sizzle().matchesSelector(element, selector),
    },
  );
  // Extensions add pseudo-classes here. Sizzle starts only when one does.
  Object.defineProperty(Sizzle, 'selectors', { get: () => sizzle().selectors });
  return { ...prototypeGlobals(), ...atomGlobals(), ...selBlocksGlobals(), Sizzle };
}
