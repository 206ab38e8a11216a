export interface Locator {
  /** In lower case. */
  strategy: string;
  query: string;
}

/** The strategies that need no script. */
export const PLAIN_STRATEGIES =
  'identifier id name xpath css link linktext partiallinktext class alt label text testid'.split(' ');

export const LOCATOR_STRATEGIES = [...PLAIN_STRATEGIES, 'dom', 'ui'];

export function parseLocator(text: string): Locator {
  const prefix = /^([A-Za-z]+)=(?=[^])/.exec(text)?.[1];
  if (prefix !== undefined) return { strategy: prefix.toLowerCase(), query: text.slice(prefix.length + 1) };
  if (text.slice(0, 2) === '//') return { strategy: 'xpath', query: text };
  return { strategy: text.slice(0, 9) === 'document.' ? 'dom' : 'identifier', query: text };
}

/** Splits `locator@name` at its last `@`. */
export function parseAttributeLocator(text: string): { locator: string; name: string } {
  const at = text.lastIndexOf('@');
  return { locator: text.slice(0, Math.max(at, 0)), name: text.slice(at + 1) };
}

/** Splits `name=flavour value=chocolate index=1` into the name and its filters. A bare filter is a value. */
export function parseNameQuery(query: string): { name: string; filters: Locator[] } {
  const words = query.split(' ');
  const filters = words.slice(1).map((word) => splitPrefix(word, 'value'));
  return { name: words[0] ?? '', filters };
}

export const OPTION_STRATEGIES = ['label', 'value', 'index', 'id'];

const ANY_SPACING = 'mostly-equals:';

/** Today's IDE writes `label=mostly-equals:…` for a label whose spaces are not to count. */
export function parseOptionLocator(text: string): Locator & { ignoresSpacing: boolean } {
  const { strategy, query } = splitPrefix(text, 'label');
  const ignoresSpacing = strategy === 'label' && query.slice(0, ANY_SPACING.length) === ANY_SPACING;
  return { strategy, query: ignoresSpacing ? query.slice(ANY_SPACING.length) : query, ignoresSpacing };
}

function splitPrefix(text: string, fallback: string): Locator {
  const prefix = /^([A-Za-z]+)=/.exec(text)?.[1];
  if (prefix === undefined) return { strategy: fallback, query: text };
  return { strategy: prefix, query: text.slice(prefix.length + 1) };
}

export function parseTableAddress(text: string): { locator: string; row: number; column: number } | undefined {
  const match = /^([^]*)\.(\d+)\.(\d+)$/.exec(text);
  return match ? { locator: match[1] ?? '', row: Number(match[2]), column: Number(match[3]) } : undefined;
}

/**
 * Rewrites what recorded XPath holds and an HTML document's evaluator refuses: a closing slash, the `x:` prefix of
 * XHTML pages, and `prefix:name` tags and attributes, which HTML parses as plain names.
 */
export function xpathForHtml(xpath: string): string {
  return withoutClosingSlash(xpath).replace(
    /"[^"]*"|'[^']*'|(@?)([A-Za-z_][\w.-]*)(?::([A-Za-z_][\w.-]*|\*))?/g,
    (text, at: string, prefix: string, name?: string) => {
      if (name === undefined) return text;
      if (prefix === 'x' && at === '') return name;
      if (name === '*') return text;
      const qualified = `${prefix}:${name}`;
      // An HTML parser keeps the prefix in the name, except inside SVG and MathML.
      const foreign = at === '' && /^(svg|math|mathml)$/.test(prefix) ? ` or local-name()='${name}'` : '';
      return `${at}*[name()='${qualified}' or local-name()='${qualified.toLowerCase()}'${foreign}]`;
    },
  );
}

export function withoutClosingSlash(xpath: string): string {
  return xpath.length > 1 ? xpath.replace(/\/$/, '') : xpath;
}

/** The Sizzle of Selenium Core took `[href=/a.html]` and `[name=user[id]]`. Nothing newer does without quotes. */
export function quoteAttributeValues(selector: string): string {
  return selector.replace(
    /"[^"]*"|'[^']*'|\[\s*([\w-]+\s*[~|^$*!]?=)\s*(?!["'\s])((?:[^[\]]|\[[^\]]*\])*)\]/g,
    (text, comparison?: string, value?: string) =>
      comparison ? `[${comparison}"${value?.trim().replace(/"/g, '\\"')}"]` : text,
  );
}

/** The CSS selector for elements whose attribute is exactly this text. */
export function cssAttribute(name: string, value: string): string {
  const quoted = value.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);
  return `[${name}="${quoted}"]`;
}

export function xpathString(text: string): string {
  if (text.indexOf("'") < 0) return `'${text}'`;
  return text.indexOf('"') < 0 ? `"${text}"` : `concat('${text.split("'").join(`', "'", '`)}')`;
}
