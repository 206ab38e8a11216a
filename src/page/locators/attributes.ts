import { CommandError, RowFault } from '../../language/errors.js';
import { type Locator, cssAttribute, parseNameQuery } from '../../language/locators.js';
import { toArray } from '../built-ins.js';
import type { Strategy } from './strategy.js';

function withAttribute(attribute: string, value: string, document: Document): Element[] {
  return toArray(document.querySelectorAll(cssAttribute(attribute, value)));
}

function* id(query: string, document: Document): Iterable<Element> {
  const first = document.getElementById(query);
  if (!first) return;
  yield first;
  yield* withAttribute('id', query, document).slice(1);
}

function name(query: string, document: Document): Element[] {
  const { name, filters } = parseNameQuery(query);
  let elements = withAttribute('name', name, document);
  for (const filter of filters) elements = elements.length > 0 ? applyFilter(filter, elements) : [];
  // A space usually starts a filter, but names with spaces in them exist too.
  return elements.length > 0 || filters.length === 0 ? elements : withAttribute('name', query, document);
}

function applyFilter({ strategy, query }: Locator, elements: Element[]): Element[] {
  if (strategy === 'value') return elements.filter((element) => (element as HTMLInputElement).value === query);
  if (strategy === 'name') return elements.filter((element) => element.getAttribute('name') === query);
  if (strategy !== 'index') throw new RowFault(`Unrecognised element-filter type: '${strategy}'`);
  if (!/^\d+$/.test(query)) throw new RowFault(`Illegal Index: ${query}`);
  const element = elements[Number(query)];
  if (!element) throw new CommandError(`Index out of range: ${query}`);
  return [element];
}

export const attributeStrategies: Record<string, Strategy> = {
  id,
  name,
  identifier: (query, document) => (document.getElementById(query) ? id(query, document) : name(query, document)),
  class: (query, document) => withAttribute('class', query, document),
  alt: (query, document) => withAttribute('alt', query, document),
};
