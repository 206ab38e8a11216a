// Selenese locators as queries that every browser library has.
import { traitsOf } from '../../language/catalogue/index.js';
import { findsOnlyElements, isStandardCss, splitFinalContains } from '../../language/locator-parser/index.js';
import { parseLocator, quoteAttributeValues, withoutClosingSlash, xpathForHtml } from '../../language/locators.js';
import type { Row } from '../../language/model.js';
import { parsePattern } from '../../language/patterns.js';
import { call } from '../form/build.js';
import type { Expression, Locator, Query } from '../form/tree.js';
import { cell, isFilledByEngine, withVariables } from './cells.js';
import type { Context } from './context.js';

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;

/** Puts a plain word in place of each variable, so that a parser can read the rest. */
function withoutVariables(text: string): string {
  return text.replace(/\$\{[^{}]*\}/g, 'x');
}

function cssQuery(context: Context, written: string): Query | undefined {
  const selector = quoteAttributeValues(written);
  if (isStandardCss(withoutVariables(selector))) return { by: 'css', text: withVariables(context, selector) };
  const { base, tag, text } = splitFinalContains(selector) ?? {};
  // To Playwright the value of a button is its text.
  if (base === undefined || !isStandardCss(base) || tag === 'input' || text?.includes('$')) return undefined;
  return { by: 'css', text: withVariables(context, base), containing: text };
}

function xpathQuery(context: Context, written: string): Query | undefined {
  const path = withoutClosingSlash(written);
  const hasNamespaces = xpathForHtml(path) !== path;
  // Playwright takes `>>` for the start of another selector.
  if (!findsOnlyElements(withoutVariables(path)) || hasNamespaces || path.includes('>>')) return undefined;
  return { by: 'xpath', text: withVariables(context, path) };
}

function linkQuery(context: Context, written: string): Query | undefined {
  const { kind, body } = parsePattern(written);
  const isGlob = kind === 'glob' ? !body.includes('[') : kind === 'exact' && !/[*?[]|\$\{/.test(body);
  const hasOddSpace = /^\s|\s$|\s\s|[^\S ]/.test(body);
  return isGlob && !hasOddSpace && !/^\w+:\S/.test(body)
    ? { by: 'link', text: withVariables(context, body) }
    : undefined;
}

function byAttribute(by: 'id' | 'name' | 'idOrName' | 'testId') {
  // After a space, a name has filters.
  return (context: Context, written: string): Query | undefined =>
    by !== 'id' && written.includes(' ') ? undefined : { by, text: withVariables(context, written) };
}

const QUERIES: Record<string, (context: Context, written: string) => Query | undefined> = {
  id: byAttribute('id'),
  name: byAttribute('name'),
  identifier: byAttribute('idOrName'),
  testid: byAttribute('testId'),
  css: cssQuery,
  xpath: xpathQuery,
  link: linkQuery,
};

/** A variable outside quotes and brackets, and not at the end of a word, may hold syntax that only the engine reads. */
function hasLooseVariable(query: string): boolean {
  return /(^|[^\w-])\$\{/.test(query.replace(new RegExp(`${QUOTED}|\\[[^\\]]*\\]|\\([^()]*\\)`, 'g'), 'x'));
}

function addsStrategy({ command }: Row): boolean {
  return traitsOf(command).defines === 'strategy';
}

function queryOf(context: Context, written: string): Query | undefined {
  const { strategy, query } = parseLocator(written);
  const { project, rules } = context;
  const isBare = strategy === 'identifier';
  // A variable may bring its own strategy, and a recorder of today refuses a locator with none.
  if (isBare && (/^[A-Za-z]*\$\{/.test(written) || rules.engine === 'driver' || query === '')) return undefined;
  const isRedefined = new RegExp(`\\.(findElement(OrNull|By)?|locateElementBy${strategy})\\s*=[^=]`, 'i');
  if (['css', 'xpath', 'name'].includes(strategy) && hasLooseVariable(query)) return undefined;
  if (project.hasRow(addsStrategy) && project.rows.some((row) => addsStrategy(row) && row.target === strategy))
    return undefined;
  if (isFilledByEngine(context, written) || project.extensionsMention(isRedefined)) return undefined;
  const isLink = strategy === 'link' || strategy === 'linktext';
  if (isLink && rules.engine === 'driver') return { by: 'shownLink', text: withVariables(context, query) };
  if (strategy === 'linktext') return /[*?]/.test(query) ? undefined : linkQuery(context, `glob:${query}`);
  return Object.hasOwn(QUERIES, strategy) ? QUERIES[strategy]?.(context, query) : undefined;
}

/** Gives nothing for a locator that only the engine can read. */
export function locatorOf(context: Context, written: string): Locator | undefined {
  const query = queryOf(context, written);
  return query && { kind: 'locator', query };
}

/** The element of any locator. */
export function elementOf(context: Context, written: string): Expression {
  return locatorOf(context, written) ?? call('locate', cell(context, written));
}
