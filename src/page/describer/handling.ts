// What a converted test may do with an element in place of Selenium's events, and what else would find it.
// Roles, names and labels here must be exactly Playwright's. Where in doubt it claims nothing, and the converter keeps
// the row's own locator.
import type { Handling } from '../../language/descriptions.js';
import { EVENTS } from '../../language/user-events.js';
import { toArray } from '../built-ins.js';
import { LISTENERS_KEY, type ListensTo } from '../messages.js';
import { isShown } from './describer.js';

const TEXT_FIELD = /^(text|search|email|url|tel|password|textarea)$/;
const BUTTONS = 'button,input[type=button],input[type=submit],input[type=reset],input[type=image],input[type=file]';
const ROLES: [role: string, selector: string][] = [
  ['link', 'a[href],area[href]'],
  ['button', BUTTONS],
  ['heading', 'h1,h2,h3,h4,h5,h6'],
];
const FIELD_ROLES: [role: string, selector: string][] = [
  ['textbox', 'textarea,input:not([type]),input:is([type=text],[type=email],[type=tel],[type=url],[type=password])'],
  ['combobox', 'select,input[list]'],
  ['checkbox', 'input[type=checkbox]'],
  ['radio', 'input[type=radio]'],
  ['spinbutton', 'input[type=number]'],
];
const MAX_NAME = 60;

function squeezed(text: string | null): string {
  return (text ?? '')
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** As Playwright reads it: a button's value counts, and scripts do not. */
function textIn(node: Node): string {
  const { localName, type, value } = node as Partial<HTMLInputElement>;
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? '';
  if (localName === 'input') return type === 'submit' || type === 'button' ? (value ?? '') : '';
  return /^(script|style|noscript)$/.test(localName ?? '') ? '' : toArray(node.childNodes).map(textIn).join('');
}

/** The smallest elements that have a text in them. */
export function elementsWithText(text: string, within: Element | null = document.body): Element[] {
  if (!within || !textIn(within).includes(text)) return [];
  const inner = toArray(within.children).flatMap((child) => elementsWithText(text, child));
  return inner.length > 0 ? inner : [within];
}

function isReachable(element: Element): boolean {
  const [left, top] = [scrollX, scrollY];
  const landsOnIt = (): boolean => {
    const box = toArray(element.getClientRects()).find(({ width, height }) => width > 1 && height > 1);
    const hit = box && element.ownerDocument.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    if (!hit || !element.contains(hit)) return false;
    // A click on a child reaches the child's handlers too.
    for (let inner: Element | null = hit; inner && inner !== element; inner = inner.parentElement)
      if (inner.matches('a,button,input,select,label,[onclick]')) return false;
    return true;
  };
  if (element.closest(':disabled,[aria-disabled=true],option')) return false;
  if (landsOnIt()) return true;
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  const lands = landsOnIt();
  scrollTo({ left, top, behavior: 'instant' });
  return lands;
}

function hasGeneratedText(element: Element): boolean {
  return ['::before', '::after'].some((part) => !/^(none|normal|"")$/.test(getComputedStyle(element, part).content));
}

/** Its accessible name, where that is nothing but its own plain text. */
function plainName(element: Element): string | undefined {
  const inside = toArray(element.querySelectorAll('*'));
  const isInline = (child: Element): boolean =>
    getComputedStyle(child).display === 'inline' && child.matches('b,i,em,strong,span,u,code');
  const isOdd = (part: Element): boolean =>
    part.matches('[role],[aria-label],[aria-labelledby]') || hasGeneratedText(part);
  const { labels, type, value } = element as Partial<HTMLInputElement>;
  if (labels?.length || !inside.every(isInline) || [element, ...inside].some(isOdd)) return undefined;
  if (element.localName !== 'input') return squeezed(element.textContent) || undefined;
  return (/^(button|submit|reset)$/.test(type ?? '') && squeezed(value ?? '')) || undefined;
}

/** Whether another element of the same role could have this name. */
function mayBeNamed(other: Element, name: string): boolean {
  const known = plainName(other);
  if (known !== undefined) return known === name;
  const described = [other, ...toArray(other.querySelectorAll('*'))];
  const attributes = described.flatMap((part) =>
    ['aria-label', 'alt', 'title', 'value'].map((key) => part.getAttribute(key)),
  );
  const texts = [other.textContent, ...attributes].map(squeezed).filter(Boolean);
  const { type, labels } = other as Partial<HTMLInputElement>;
  // The browser words these itself.
  const hasOwnWording = /^(submit|reset|file)$/.test(type ?? '') && other.localName === 'input';
  if (hasOwnWording && /^(submit|reset|choose|browse)/i.test(name)) return true;
  const labelTexts = other.hasAttribute('aria-labelledby') || labels?.length ? playwrightLabels(other) : [];
  return [...texts, ...labelTexts].some((text) => name.includes(text));
}

function uniqueRole(element: Element, matches: number): Handling['role'] {
  const [role, selector] = ROLES.find(([, candidates]) => element.matches(candidates)) ?? [];
  const name = plainName(element);
  if (!role || !name || name.length > MAX_NAME || !isShown(element) || element.closest('[aria-hidden=true]'))
    return undefined;
  const rivals = toArray(element.ownerDocument.querySelectorAll(`${selector},[role=${role}]`));
  const isMistakable = (other: Element): boolean =>
    other !== element && (isShown(other) || other.localName === 'area') && mayBeNamed(other, name);
  const others = rivals.filter(isMistakable);
  if (others.length === 0) return { role, name };
  // The row's own locator took the first of several too.
  const isFirst = matches > 1 && rivals.indexOf(others[0] as Element) > rivals.indexOf(element);
  return isFirst ? { role, name, isFirstOfMany: true } : undefined;
}

function playwrightLabels(element: Element): string[] {
  const ids = (element.getAttribute('aria-labelledby') ?? '').split(/\s+/).filter(Boolean);
  const labels = [
    ...ids.map((id) => element.ownerDocument.getElementById(id)),
    ...toArray((element as Partial<HTMLInputElement>).labels ?? []),
  ];
  return [element.getAttribute('aria-label'), ...labels.map((label) => label && textIn(label))]
    .map(squeezed)
    .filter(Boolean);
}

function uniqueLabel(element: Element): string | undefined {
  const [label, ...more] = playwrightLabels(element);
  const wrapper = element.closest('label');
  // The text of a label around a list has all the options in it.
  const hasMore = wrapper?.querySelector('select,textarea,button,input[type=button],input[type=submit]');
  if (label === undefined || more.length > 0 || hasMore || label.length > MAX_NAME) return undefined;
  const labelled = element.ownerDocument.querySelectorAll(
    'input,select,textarea,button,output,meter,progress,[aria-label],[aria-labelledby]',
  );
  return toArray(labelled).some((other) => other !== element && playwrightLabels(other).includes(label))
    ? undefined
    : label;
}

/** Old forms are tables, and say what a field is for in the cell before it. */
function roleInRow(element: Element): Handling['inRow'] {
  const [role, selector] = FIELD_ROLES.find(([, candidates]) => element.matches(candidates)) ?? [];
  const before = toArray(element.closest('tr')?.cells ?? []).filter(
    (cell) => cell.compareDocumentPosition(element) === Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const caption = before.findLast(
    (cell) => !cell.querySelector('input,select,textarea') && squeezed(textIn(cell)) !== '',
  );
  const text = squeezed(caption ? textIn(caption) : '');
  const isOdd =
    element.matches('[role],[list],[multiple],select[size],[type=password]') ||
    element.closest('table[role],tr[role],[aria-hidden=true]');
  if (!role || !/\p{L}/u.test(text) || text.length > MAX_NAME || isOdd || !isShown(element)) return undefined;
  const rows = toArray(document.querySelectorAll('tr,[role=row]')).filter((row) =>
    squeezed(textIn(row)).toLowerCase().includes(text.toLowerCase()),
  );
  const rivals = rows.flatMap((row) => toArray(row.querySelectorAll(`${selector},[role=${role}]`)));
  return rivals.some((other) => other !== element && isShown(other)) ? undefined : { role, text };
}

function uniqueTestId(element: Element): string | undefined {
  const id = element.getAttribute('data-testid');
  const same = toArray(element.ownerDocument.querySelectorAll('[data-testid]')).filter(
    (other) => other.getAttribute('data-testid') === id,
  );
  return id && same.length === 1 ? id : undefined;
}

/** Where no script can run before a page's own, only handlers such as `onblur` are seen. */
function eventsHeardBy(element: Element): string[] | undefined {
  const wasAdded = Reflect.get(window, LISTENERS_KEY) as ListensTo | undefined;
  const listens = (target: EventTarget, type: string): boolean =>
    Boolean(Reflect.get(target, `on${type}`) || wasAdded?.(target, type));
  const around = (inner: Node | null): Node[] => (inner ? [inner, ...around(inner.parentNode)] : []);
  const isHeard = (type: string): boolean => {
    const isOfFocus = EVENTS.focus.includes(type);
    // A user's action also takes the focus from the element that has it. A window's own focus is another matter.
    const others = isOfFocus ? around(document.activeElement) : [window];
    return [...around(element), ...others].some((target) => listens(target, type));
  };
  const heard = [...EVENTS.pointer, ...EVENTS.press, ...EVENTS.focus, ...EVENTS.keys, ...EVENTS.editing].filter(
    isHeard,
  );
  return heard.length > 0 ? heard.sort() : undefined;
}

export function handlingOf(element: Element, matches: number): Handling {
  if (element.getRootNode() !== document) return { matches, isInOtherFrame: true };
  const field = element as HTMLInputElement;
  return {
    matches,
    isReachable: isReachable(element),
    takesTyping: element.matches('input,textarea') && TEXT_FIELD.test(field.type) && !field.readOnly,
    maxLength: field.maxLength >= 0 ? field.maxLength : undefined,
    hears: eventsHeardBy(element),
    role: uniqueRole(element, matches),
    label: uniqueLabel(element),
    inRow: roleInRow(element),
    testId: uniqueTestId(element),
  };
}
