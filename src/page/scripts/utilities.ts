import { RowFault, messageOf } from '../../language/errors.js';
import { parseKeySequence } from '../../language/keys.js';
import { parseLocator } from '../../language/locators.js';
import { comparable } from '../../language/patterns.js';
import { type Members, ownKeys } from '../built-ins.js';
import { highlight } from '../commands/elements.js';
import { windowOf } from '../current.js';
import { fire, fireKey } from '../events.js';
import { parseOffset, positionOf } from '../geometry.js';
import { css } from '../locators/css.js';
import { matchesIn } from '../locators/index.js';
import { xpath } from '../locators/xpath.js';
import { displayedText } from '../text.js';
import { extend } from './lent-methods.js';
import { createClass, listOf } from './libraries.js';
import { keywordArguments } from './rollups.js';

function parseUrl(url: string): Members {
  const parts =
    /^(?:(\w+):(?:\/\/)?)?(?:([^:@/]*)(?::([^@/]*))?@)?([^:/?#]*)(?::(\d+))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/;
  const [, protocol, username, password, host, port, pathname, search, hash] = parts.exec(url) ?? [];
  return { url, protocol, username, password, host, port, pathname, search, hash };
}

function keyCodeOf(sequence: unknown): number {
  const code = parseKeySequence(String(sequence));
  if (code === undefined) throw new RowFault('invalid keySequence');
  return code;
}

function range(from: number, to?: number): number[] {
  const numbers: number[] = [];
  for (let number = to === undefined ? 0 : from; number < (to ?? from); number++) numbers.push(number);
  return numbers;
}

const ON_TEXT: Members = {
  parseUrl,
  absolutify: (url: string, base: string) => new URL(url, base).href,
  canonicalize: (url: string) => new URL(url).href,
  parse_kwargs: keywordArguments,
  normalizeNewlines: (text: string) => text.replace(/\r\n?/g, '\n'),
  normalizeSpaces: (text: string) => text.replace(/ +/g, ' ').replace(/\u00a0/g, ' '),
  replaceAll: (text: string, old: string, replacement: string) => text.split(old).join(replacement),
  selArrayToString: comparable,
  extractExceptionMessage: messageOf,
  getKeyCodeFromKeySequence: keyCodeOf,

  parse_locator(locator: string): Members {
    const { strategy, query } = parseLocator(locator);
    return { type: query === locator ? 'implicit' : strategy, string: query };
  },
};

const ON_ELEMENTS: Members = {
  getText: displayedText,
  getTextContent: (node: Node) => node.textContent,
  setText: (node: Node, text: string) => void (node.textContent = text),
  getTagName: (element: Element) => element.tagName.toLowerCase(),
  getInputValue: ({ type, checked, value }: HTMLInputElement) =>
    /^(checkbox|radio)$/.test(type) ? (checked ? 'on' : 'off') : value,
  addClassName: (element: Element, name: string) => element.classList.add(name),
  removeClassName: (element: Element, name: string) => element.classList.remove(name),
  elementGetStyle: (element: Element, name: string) =>
    windowOf(element).getComputedStyle(element).getPropertyValue(name),
  highlight,
  eval_xpath: (path: string, document: Document, options?: { contextNode?: Node }) =>
    xpath(path, options?.contextNode ?? document),
  eval_css: css,
  eval_locator: (locator: string, document: Document) => [...matchesIn(locator, document)],
  triggerEvent: (element: Element, type: string, bubbles = true) => void fire(element, type, bubbles, true),
  triggerKeyEvent: (element: Element, type: string, sequence: string) =>
    void fireKey(element, type, keyCodeOf(sequence)),

  getClientXY(element: Element, offset?: string): number[] {
    const [corner, by] = [positionOf(element), parseOffset(offset)];
    return [corner.x + by.x, corner.y + by.y];
  },
};

const ON_VALUES: Members = {
  classCreate: createClass,
  objectExtend: extend,
  sel$A: listOf,
  keys: ownKeys,
  range,
  isArray: (value: unknown) => Array.isArray(value),
  isDefined: (value: unknown) => value !== undefined,
  is_IDE: () => false,
  getTimeoutTime: (milliseconds: unknown) => Date.now() + parseInt(String(milliseconds), 10),
  XPCNativeWrapper: Object.assign((value: unknown) => value, { unwrap: (value: unknown) => value }),

  fnBind(method: (...values: unknown[]) => unknown, owner: unknown, ...first: unknown[]) {
    return (...values: unknown[]): unknown => method.apply(owner, [...first, ...values]);
  },
};

/** The small functions that Selenium Core left as globals. */
export const utilityGlobals: Members = { ...ON_TEXT, ...ON_ELEMENTS, ...ON_VALUES };
