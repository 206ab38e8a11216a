import { CheckFailure, CommandError, RowFault } from '../../language/errors.js';
import { parseAttributeLocator } from '../../language/locators.js';
import type { Members } from '../built-ins.js';
import { selectedDocument, selectedWindow, windowOf } from '../current.js';
import { setNatively } from '../events.js';
import { findElement } from '../locators/index.js';
import type { Commands } from './types.js';

export function findAddressed(attributeLocator: string): [element: HTMLElement, name: string] {
  const { locator, name } = parseAttributeLocator(attributeLocator);
  if (locator === '' || name === '') throw new RowFault(`Expected locator@name, and found '${attributeLocator}'`);
  return [findElement(locator) as HTMLElement, name];
}

function cssName(written: string): string {
  if (written.slice(0, 2) === '--') return written;
  const name = written.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  if (!CSS.supports(name, 'inherit')) throw new RowFault(`There is no CSS property '${written}'`);
  return name;
}

export function styleOf(element: Element, written: string): string {
  const [name = '', pseudo] = written.split('::');
  return windowOf(element)
    .getComputedStyle(element, pseudo && `::${pseudo}`)
    .getPropertyValue(cssName(name))
    .trim();
}

function ownerOf(root: object, path: string): [owner: Members, name: string] {
  const names = path.split('.');
  const last = names.pop() ?? '';
  let owner = root as Members | null | undefined;
  for (const name of names) owner = owner?.[name] as typeof owner;
  if (owner === undefined || owner === null) throw new CheckFailure(`There is no property ${path}`);
  return [Object(owner) as Members, last];
}

export function propertyOf(root: object, path: string): unknown {
  const [owner, name] = ownerOf(root, path);
  if (!(name in owner)) throw new CheckFailure(`There is no property ${path}`);
  return owner[name];
}

function withTypeOf(old: unknown, text: string): unknown {
  if (typeof old === 'boolean' && !/^(true|false)$/.test(text))
    throw new RowFault(`The property is true or false, and cannot be '${text}'`);
  if (typeof old === 'number' && (text === '' || isNaN(Number(text))))
    throw new RowFault(`The property is a number, and cannot be '${text}'`);
  if (typeof old === 'boolean') return text === 'true';
  return typeof old === 'number' ? Number(text) : text;
}

export const propertyCommands: Commands = {
  getCss: (attributeLocator) => styleOf(...findAddressed(attributeLocator)),
  getProperty: (attributeLocator) => propertyOf(...findAddressed(attributeLocator)),
  getWindowProperty: (path) => propertyOf(selectedWindow(), path),
  getDocumentProperty: (path) => propertyOf(selectedDocument(), path),
  doSetAttribute(attributeLocator, text) {
    const [element, name] = findAddressed(attributeLocator);
    element.setAttribute(name, text);
  },
  doRemoveAttribute(attributeLocator) {
    const [element, name] = findAddressed(attributeLocator);
    element.removeAttribute(name);
  },
  doSetProperty(attributeLocator, text) {
    const [owner, name] = ownerOf(...findAddressed(attributeLocator));
    if (!setNatively(owner, name, withTypeOf(owner[name], text)))
      throw new CommandError(`The property ${name} is read-only`);
  },
  doSetCss(attributeLocator, text) {
    const [element, written] = findAddressed(attributeLocator);
    const [, value = '', priority] = /^([^]*?)\s*(?:!(important))?$/.exec(text) ?? [];
    if (value !== '' && !CSS.supports(cssName(written), value))
      throw new RowFault(`'${value}' is not a value of ${written}`);
    element.style.setProperty(cssName(written), value, priority);
  },
};
