import type { DialectRules } from '../../language/dialects/rules.js';
import { toArray } from '../built-ins.js';
import { current } from '../current.js';
import { windowAndFrames } from '../frames.js';
import { matchesInAll } from '../locators/index.js';
import { type Facts, HELD_ELEMENT_KEY, type View } from '../messages.js';
import { TEST_ATTRIBUTES } from '../describer/naming.js';
import { Describer } from '../describer/describer.js';
import { statesIn } from './states.js';

const MAX_ELEMENTS = 6000;
const CONTROLS = 'a,button,input,select,textarea,summary,iframe,frame,[role],[onclick],[contenteditable]';
const NAMED = ['id', 'name', 'class', 'title', 'alt', ...TEST_ATTRIBUTES].map((name) => `[${name}]`).join();

/** The elements of the last look. */
let seen: Element[] = [];
let leftOut: View['leftOut'];

export function seenAt(index: number): Element | undefined {
  return seen[index];
}

export function indexOfSeen(element: Element): number {
  return seen.indexOf(element);
}

export function indexesWithin(containers: Element[]): number[] {
  const all = new Set(containers);
  const isWithin = (one: Element | null): boolean => one !== null && (all.has(one) || isWithin(one.parentElement));
  return seen.map((one, index) => (isWithin(one) ? index : -1)).filter((index) => index >= 0);
}

/** Those that a row's locator would search. */
export function searchedDocuments(): Document[] {
  const views = current.facts.rules.frames.areSearched ? windowAndFrames(window) : [window];
  return views.map(({ document }) => document);
}

/** Whether a locator finds anything in this very document. */
export function holds(locator: string): boolean {
  return matchesInAll(locator, [document]).length > 0;
}

export function hasOwnText(element: Element): boolean {
  return toArray(element.childNodes).some(({ nodeType, nodeValue }) => nodeType === 3 && /\S/.test(nodeValue ?? ''));
}

/** The held element and the controls come first, so that a huge page loses only the rest. */
function choose(elements: Element[], scope: 'all' | 'kin', held?: Element): Element[] {
  const isKin = (element: Element): boolean => element.localName === held?.localName;
  const controls = elements.filter((element) => element.matches(CONTROLS));
  const isWanted = scope === 'kin' ? isKin : (element: Element) => element.matches(NAMED) || hasOwnText(element);
  const rest = elements.filter((element) => !element.matches(CONTROLS) && (isWanted(element) || isKin(element)));
  const kept = new WeakSet([...(held ? [held] : []), ...[...controls, ...rest].slice(0, MAX_ELEMENTS)]);
  if (controls.length > MAX_ELEMENTS) leftOut = 'controls';
  else if (controls.length + rest.length > MAX_ELEMENTS) leftOut ??= 'others';
  return elements.filter((element) => kept.has(element) && !/^(script|style|option)$/.test(element.localName));
}

export function look(rules: DialectRules, scope: 'all' | 'kin'): View {
  current.facts = { rules } as Facts;
  const held = (document as unknown as Record<string, Element | undefined>)[HELD_ELEMENT_KEY];
  seen = [];
  leftOut = undefined;
  const descriptions = searchedDocuments().flatMap((one) => {
    const describer = new Describer(one);
    const stateOf = statesIn(one);
    return choose(describer.elements, scope, held).map((element) => {
      const description = describer.describe(element, seen.push(element) - 1);
      return { ...description, ...(scope === 'all' && stateOf(element, description.isHidden === true)) };
    });
  });
  const heldAt = held ? seen.indexOf(held) : -1;
  return { page: location.pathname, descriptions, held: heldAt < 0 ? undefined : heldAt, leftOut };
}

export function indexesOf(locator: string): number[] {
  const indexes = new WeakMap<Element, number>();
  seen.forEach((element, index) => indexes.set(element, index));
  return matchesInAll(locator, searchedDocuments()).map((element) => indexes.get(element) ?? -1);
}
