// The ways to tell one element from its neighbours, from which locators are put together.
import { looksGenerated } from '../../language/generated-names.js';
import { xpathString } from '../../language/locators.js';
import { toArray } from '../built-ins.js';
import { LANDMARK, isShown } from './describer.js';
import { TEST_ATTRIBUTES, holdsInput, roleOf } from './naming.js';

const MAX_TEXT = 60;
/** Classes that follow an element's state or its looks, and so come and go. */
const PASSING_CLASS =
  /active|hover|focus|selected|open|current|odd|even|first|last|hidden|disabled|^(col|[mp][trblxy]?)-|[^\w-]|^\d/i;

/** A step of an XPath, and the same as a CSS selector where CSS can say it. */
export interface Step {
  xpath: string;
  css?: string;
}

/** The locator in which each step stands somewhere inside the one before it. */
export function locatorFrom(...steps: Step[]): string {
  if (steps.every(({ css }) => css)) return `css=${steps.map(({ css }) => css).join(' ')}`;
  return `//${steps.map(({ xpath }) => xpath).join('//')}`;
}

export function stableAttribute(element: Element, name: string): string | undefined {
  const value = element.getAttribute(name);
  return value && !looksGenerated(value) ? value : undefined;
}

/** Whether a text is short, and has no spaces that a cell would lose. */
export function fitsLocator(text: string | null | undefined): text is string {
  return typeof text === 'string' && text !== '' && text.length <= MAX_TEXT && !/[\n\r]|\s\s|^\s|\s$/.test(text);
}

/** What XPath's `normalize-space()` gives. */
export function normalizedText(node: Node): string {
  return (node.textContent ?? '').replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

export function byTag({ localName }: Element): Step {
  return { css: CSS.escape(localName), xpath: localName };
}

export function byAttributes(element: Element, ...names: string[]): Step[] {
  const values = names.map((name) => (name === 'value' ? element.getAttribute(name) : stableAttribute(element, name)));
  if (!values.every(fitsLocator)) return [];
  const tests = names.map((name, at) => [name, values[at] ?? ''] as const);
  const css = tests.map(([name, value]) => `[${name}='${value.replace(/['\\]/g, '\\$&')}']`).join('');
  const xpath = tests.map(([name, value]) => `[@${name}=${xpathString(value)}]`).join('');
  return [{ css: CSS.escape(element.localName) + css, xpath: element.localName + xpath }];
}

export function byId(element: Element): Step[] {
  const id = element.getAttribute('id') ?? '';
  return byAttributes(element, 'id').map((step) => (/^[a-z][\w-]*$/i.test(id) ? { ...step, css: `#${id}` } : step));
}

export function byText(element: Element): Step[] {
  if (element.localName === 'input') return roleOf(element) === 'button' ? byAttributes(element, 'value') : [];
  const text = holdsInput(element) ? '' : normalizedText(element);
  const isOnlySign = !/\p{L}/u.test(text) && element.hasAttribute('aria-label');
  if (!fitsLocator(text) || isOnlySign) return [];
  return [{ xpath: `${element.localName}[normalize-space()=${xpathString(text)}]` }];
}

export function byClass(element: Element): Step[] {
  const names = toArray(element.classList).filter((name) => !looksGenerated(name) && !PASSING_CLASS.test(name));
  return names.map((name) => ({
    css: `${CSS.escape(element.localName)}.${name}`,
    xpath: `${element.localName}[contains(concat(' ', @class, ' '), ' ${name} ')]`,
  }));
}

/** By what the element is called. The steadiest come first. */
export function byOwnNames(element: Element, mayUseOwnText: boolean): Step[] {
  const isToggle = /^(checkbox|radio)$/.test(roleOf(element));
  return [
    ...TEST_ATTRIBUTES.flatMap((name) => byAttributes(element, name)),
    ...byAttributes(element, 'name'),
    ...(isToggle ? byAttributes(element, 'name', 'value') : []),
    ...(mayUseOwnText ? byText(element) : []),
    ...['aria-label', 'placeholder', 'title', 'alt', 'href'].flatMap((name) => byAttributes(element, name)),
  ];
}

/** By what many elements may share. */
export function byLooks(element: Element): Step[] {
  return [...byClass(element), ...byAttributes(element, 'type')];
}

export function byContainerNames(container: Element): Step[] {
  const named = [...TEST_ATTRIBUTES, 'name', 'aria-label', 'action'].flatMap((name) => byAttributes(container, name));
  const isLandmark = LANDMARK.test(container.localName);
  return [...byId(container), ...named, ...(isLandmark ? [byTag(container)] : [])];
}

/** A row, a card or a section, by its first texts outside the element that is looked for. */
export function byContainerTexts(container: Element, element: Element): Step[] {
  const isBeside = (one: Element): boolean => !one.contains(element) && !element.contains(one);
  const isKey = (one: Element): boolean =>
    one.children.length === 0 && isShown(one) && isBeside(one) && /\p{L}|\d/u.test(normalizedText(one));
  // "Just now" will not be so next time.
  const keys = toArray(container.querySelectorAll(':not(time, time *)')).filter(isKey);
  const [own = byTag(container)] = byClass(container);
  return keys.slice(0, 2).flatMap((key) => byText(key).map(({ xpath }) => ({ xpath: `${own.xpath}[.//${xpath}]` })));
}
