import { CheckFailure, CommandError, RowFault } from '../../language/errors.js';
import { parseAttributeLocator, parseTableAddress } from '../../language/locators.js';
import { normalizeText } from '../../language/text.js';
import { toArray } from '../built-ins.js';
import { current, selectedDocument, selectedWindow, windowOf } from '../current.js';
import { fire } from '../events.js';
import { parseOffset, positionOf, sizeOf } from '../geometry.js';
import { css } from '../locators/css.js';
import { findAll, findElement, findElementOrNull } from '../locators/index.js';
import { xpath } from '../locators/xpath.js';
import { allText, displayedText } from '../text.js';
import { swallowChangeOnBlur } from '../change-after-keys.js';
import type { Commands } from './types.js';

const HIGHLIGHT_MILLISECONDS = 200;

export function isVisible(element: Element): boolean {
  const view = windowOf(element);
  const own = element.nodeType === 1 ? element : element.parentElement;
  if (!own || view.getComputedStyle(own).visibility === 'hidden') return false;
  for (let node: Node | null = own; node; node = node.parentNode ?? (node as ShadowRoot).host ?? null) {
    if (node.nodeType === 1 && view.getComputedStyle(node as Element).display === 'none') return false;
  }
  return true;
}

export function attributeOf(element: Element, name: string): string | null {
  const value = element.getAttribute(name);
  return name === 'style' && value !== null ? (element as HTMLElement).style.cssText : value;
}

function tableCell(address: string): Element {
  const parsed = parseTableAddress(address);
  if (!parsed) throw new RowFault('Invalid target format. Correct format is tableName.rowNum.columnNum');
  const { rows } = findElement(parsed.locator) as Partial<HTMLTableElement>;
  if (!rows) throw new CommandError(`Element ${parsed.locator} is not a table.`);
  const cells = rows[parsed.row]?.cells;
  if (!cells) throw new CheckFailure(`Cannot access row ${parsed.row} - table has ${rows.length} rows`);
  const cell = cells[parsed.column];
  if (!cell) throw new CheckFailure(`Cannot access column ${parsed.column} - table row has ${cells.length} columns`);
  return cell;
}

export function highlight(element: Element): void {
  // An animation leaves the `style` attribute as it was.
  element.animate([{ backgroundColor: 'yellow' }, { backgroundColor: 'yellow' }], HIGHLIGHT_MILLISECONDS);
}

/** An ancestor may be what hides it. */
function show(element: Element): void {
  for (let node: Element | null = element; node; node = node.parentElement) {
    const { style } = node as HTMLElement;
    const { display, visibility, opacity } = windowOf(node).getComputedStyle(node);
    node.removeAttribute('hidden');
    if (display === 'none') style.setProperty('display', 'revert', 'important');
    if (visibility !== 'visible') style.setProperty('visibility', 'visible', 'important');
    if (opacity === '0') style.setProperty('opacity', '1', 'important');
  }
  element.scrollIntoView({ behavior: 'instant', block: 'nearest' });
}

export const elementCommands: Commands = {
  doFireEvent(locator, type) {
    const element = findElement(locator);
    fire(element, type, true, true);
    if (type === 'change' && current.facts.rules.input.keysEndWithChange) swallowChangeOnBlur(element);
  },
  doAssignId(locator, id) {
    findElement(locator).setAttribute('id', id);
  },
  doHighlight: (locator) => highlight(findElement(locator)),
  doShowElement: (locator) => show(findElement(locator)),
  getText(locator) {
    const element = findElement(locator);
    if (current.facts.rules.checks.text === 'markup') return displayedText(element);
    return isVisible(element) ? normalizeText((element as Partial<HTMLElement>).innerText ?? allText(element)) : '';
  },
  getAttribute(attributeLocator) {
    const { locator, name } = parseAttributeLocator(attributeLocator);
    const value = attributeOf(findElement(locator), name);
    if (value === null) throw new CommandError(`Could not find element attribute: ${attributeLocator}`);
    return value;
  },
  getTable: (address) => allText(tableCell(address)),
  getXpathCount: (expression) => xpath(expression.replace(/^xpath=/, ''), selectedDocument()).length,
  getCssCount: (selector) => css(selector.replace(/^css=/, ''), selectedDocument()).length,
  getElementCount: (locator) => findAll(locator).length,
  doScrollTo(locatorOrOffset) {
    const { x, y } = parseOffset(locatorOrOffset);
    if (/^\d+\s*,\s*\d+$/.test(locatorOrOffset)) selectedWindow().scrollTo({ left: x, top: y, behavior: 'instant' });
    else findElement(locatorOrOffset).scrollIntoView({ behavior: 'instant', block: 'nearest', inline: 'nearest' });
    current.errands.push({ type: 'redraw' });
  },
  getElementIndex(locator) {
    let index = 0;
    for (let node = findElement(locator).previousSibling; node; node = node.previousSibling) {
      if (node.nodeType !== 8 && (node.nodeType !== 3 || /\S/.test(node.nodeValue ?? ''))) index++;
    }
    return index;
  },
  getElementWidth: (locator) => sizeOf(findElement(locator)).width,
  getElementHeight: (locator) => sizeOf(findElement(locator)).height,
  getElementPositionLeft: (locator) => positionOf(findElement(locator)).x,
  getElementPositionTop: (locator) => positionOf(findElement(locator)).y,
  getAllLinks: () => toArray(selectedDocument().getElementsByTagName('a')).map(({ id }) => id),
  isElementPresent: (locator) => findElementOrNull(locator) !== undefined,
  isVisible: (locator) => isVisible(findElement(locator)),
  isOrdered(locator, otherLocator) {
    const first = findElement(locator);
    let node = findElement(otherLocator).previousSibling;
    while (node && node !== first) node = node.previousSibling;
    return node !== null;
  },
};
