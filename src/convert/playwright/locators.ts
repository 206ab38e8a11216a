import {
  parseAttributeLocator,
  parseLocator,
  parseNameQuery,
  parseTableAddress,
  xpathForHtml,
} from '../../language/locators.js';
import { NotConvertible } from '../migration.js';
import { type Text, hasHoles, hole, quote } from './code.js';
import { literalOf, regExpFor } from './patterns.js';
import { attributeSelector, cssCalls, domCalls } from './selectors.js';
import type { Writer } from './writer.js';

type Strategy = (writer: Writer, query: string, text: Text) => string;

const bySelector =
  (selectorOf: (query: string) => string): Strategy =>
  (writer, query, text) =>
    `.locator(${writer.string(text, selectorOf(query))})`;

function named(writer: Writer, query: string, text: Text): string {
  const { name, filters } = parseNameQuery(query);
  let [selector, nth] = [attributeSelector('name', name), ''];
  for (const filter of filters) {
    if (filter.strategy === 'value' && nth === '') selector += attributeSelector('value', filter.query);
    else if (filter.strategy === 'index' && /^\d+$/.test(filter.query)) nth += `.nth(${Number(filter.query)})`;
    else throw new NotConvertible(`The filter ${filter.strategy}= has no Playwright form here`);
  }
  return `.locator(${writer.string(text, selector)})${nth}`;
}

/** A link's accessible name is not its text, and an `a` with no `href` has no role. */
function link(_: Writer, pattern: string, text: Text): string {
  return `.locator('a', { hasText: ${regExpFor(text, 'text', pattern)} })`;
}

function byWording(method: string): Strategy {
  return (writer, pattern, text) => {
    const literal = literalOf(pattern);
    if (method === 'getByLabel')
      writer.change('To `getByLabel`, the options of a list inside a label are part of its text');
    // A label may end in a colon.
    if (method === 'getByLabel' && literal !== undefined)
      return `.getByLabel(${regExpFor(text, 'text', pattern).replace('\\s*$', '[\\s:*]*$')})`;
    return `.${method}(${literal === undefined ? regExpFor(text, 'text', pattern) : `${quote(literal)}, { exact: true }`})`;
  };
}

const STRATEGIES: Record<string, Strategy> = {
  id: bySelector((id) => attributeSelector('id', id)),
  class: bySelector((name) => attributeSelector('class', name)),
  alt: bySelector((alt) => attributeSelector('alt', alt)),
  identifier: bySelector((name) => `${attributeSelector('id', name)}, ${attributeSelector('name', name)}`),
  name: named,
  xpath(writer, query, text) {
    if (/\/(@[\w:-]+|text\(\)(\[\d+\])?)$/.test(query))
      throw new NotConvertible('Playwright locates elements, and this XPath ends in an attribute or a text');
    return bySelector((xpath) => (/^\(*\/\//.test(xpath) ? xpath : `xpath=${xpath}`))(
      writer,
      xpathForHtml(query),
      text,
    );
  },
  css: (_, query, text) => cssCalls(query, text),
  dom(_, query, text) {
    const calls = domCalls(query, text);
    if (calls === undefined)
      throw new NotConvertible('Here a dom= locator converts only as a plain path, such as document.forms[0].name');
    return calls;
  },
  link,
  linktext: (writer, query, text) => link(writer, `exact:${query}`, text),
  partiallinktext: (writer, query, text) => link(writer, `*${query}*`, text),
  label: byWording('getByLabel'),
  text: byWording('getByText'),
  testid: (writer, query, text) => `.getByTestId(${writer.string(text, query)})`,
};

/** The code for all the matches of a locator. */
export function allMatches(writer: Writer, text: Text, plain = text.plain): string {
  const { strategy, query } = parseLocator(plain);
  const isOwn =
    Object.hasOwn(STRATEGIES, strategy) &&
    !writer.project.source.extensions.some(({ strategies }) => strategies.includes(strategy));
  if (!isOwn) throw new NotConvertible(`The locator type ${strategy}= has no Playwright form`);
  if (plain.startsWith(hole(0))) throw new NotConvertible('The kind of this locator is known only when the test runs');
  return writer.searchScope + STRATEGIES[strategy]?.(writer, query, text);
}

/** The code for the first match, which is the one that Selenium took. */
export function element(writer: Writer, text: Text, plain = text.plain): string {
  if (plain.startsWith('all=') && writer.isOverAll) return 'element';
  if (plain === writer.foundLocator) return 'element';
  if (plain.startsWith(hole(0))) return `locate(${writer.scope}, ${writer.string(text, plain)})`;
  const { strategy, query } = parseLocator(plain);
  if (strategy === 'identifier' && !query.includes(' '))
    return `byIdOrName(${writer.searchScope}, ${writer.string(text, query)})`;
  if (strategy === 'dom' && domCalls(query, text) === undefined)
    return `(await byScript(${writer.scope}, ${writer.string(text, query)}))`;
  const code = allMatches(writer, text, strategy === 'identifier' ? `name=${query}` : plain);
  return /\.(nth\(-?\d+\)|first\(\)|last\(\))$/.test(code) ? code : `${code}.first()`;
}

/** The element and the name in `locator@name`. */
export function addressed(writer: Writer, text: Text): [element: string, name: string] {
  const { locator, name } = parseAttributeLocator(text.plain);
  if (locator === '') throw new NotConvertible('Expected locator@name');
  return [element(writer, text, locator), writer.string(text, name)];
}

export function tableCell(writer: Writer, text: Text): string {
  const [, locator = '', row = '', column = ''] = /^([^]*)\.([^.]+)\.([^.]+)$/u.exec(text.plain) ?? [];
  if (!hasHoles(row + column) && !parseTableAddress(text.plain))
    throw new NotConvertible('Expected locator.row.column');
  const nth = (plain: string): string => `.nth(${writer.number({ ...text, plain })})`;
  return `${element(writer, text, locator)}.locator('> * > tr')${nth(row)}.locator('> *')${nth(column)}`;
}

/** The selectors that lead down to a frame. */
export function frameSelectors(writer: Writer, text: Text): string[] {
  const { plain } = text;
  const byKey = (key: string): string =>
    /^\d+$/.test(key)
      ? `:is(iframe, frame) >> nth=${key}`
      : `:is(iframe, frame):is(${attributeSelector('id', key)}, ${attributeSelector('name', key)})`;
  const { strategy, query } = parseLocator(plain);
  if (strategy === 'index' || strategy === 'identifier')
    return [
      writer.string(
        text,
        hasHoles(query) && strategy === 'index' ? `:is(iframe, frame) >> nth=${query}` : byKey(query),
      ),
    ];
  if (strategy === 'dom' && /^(window)?(\.?frames\[(\d+|"[^"]*"|'[^']*')\])+$/.test(query)) {
    return [...query.matchAll(/\[["']?(.*?)["']?\]/g)].map(([, key = '']) => writer.string(text, byKey(key)));
  }
  const selector = /^\.locator\(("(?:\\.|[^"\\])*"|`[^`]*`)\)$/.exec(
    allMatches(writer, text).slice(writer.searchScope.length),
  )?.[1];
  if (selector === undefined) throw new NotConvertible('This frame locator has no form that frameLocator takes');
  return [/^(id|name)$/.test(strategy) ? selector : `${selector.slice(0, -1)} >> nth=0${selector.at(-1)}`];
}
