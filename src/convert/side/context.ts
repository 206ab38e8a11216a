import type { DialectRules } from '../../language/dialects/rules.js';
import type { Row } from '../../language/model.js';
import { parseLocator, quoteAttributeValues, xpathForHtml, xpathString } from '../../language/locators.js';
import { globReadings, escapeRegExp, parsePattern, plainTextOf } from '../../language/patterns.js';
import { parseScript } from '../../language/scripts.js';
import { messageOf } from '../../language/errors.js';
import { NotConvertible } from '../migration.js';
import type { Source } from '../source.js';
import type { SideRow } from './rows.js';

export interface SideContext {
  source: Source;
  /** Those of the case that is being converted. */
  rules: DialectRules;
  /** The row after this one closes the open dialog. */
  hasAnswerNext?: boolean;
  /** The case's own base URL, where it is not the project's. */
  baseUrl?: string;
  /** What has been written so far. A dialog or a popup changes the command that raised it. */
  rows: SideRow[];
  changes: string[];
  /** The popups that have a handle. */
  windows: Set<string>;
  /** The answer that was chosen for the next confirmation or prompt. */
  cancelsConfirmation?: boolean;
  promptAnswer?: string;
  /** Adds the included file as a test, and gives its name. */
  include(row: Row): string;
}

type Locators = Record<string, (query: string) => string | undefined>;

function byIdOrElseName(quoted: string): string {
  return `//*[@id=${quoted} or (@name=${quoted} and not(//*[@id=${quoted}]))]`;
}

function linkByMarkup(text: string, isPart: boolean): string {
  const own = "normalize-space(translate(., '\u00a0', ' '))";
  return `xpath=//a[${isPart ? `contains(${own}, ${xpathString(text)})` : `${own}=${xpathString(text)}`}]`;
}

const LOCATORS: Locators = {
  id: (id) => `id=${id}`,
  name: (name) => (name.includes(' ') ? undefined : `name=${name}`),
  identifier: (name) => (/ |^\$\{/.test(name) ? undefined : `xpath=${byIdOrElseName(xpathString(name))}`),
  xpath: (xpath) => `xpath=${xpathForHtml(xpath)}`,
  css: (selector) =>
    /:(contains|eq|nth|gt|lt)\(|:(first|last|even|odd|checkbox|radio|text|input|button|submit|visible|hidden|selected)(?![\w-])/.test(
      selector,
    )
      ? undefined
      : `css=${quoteAttributeValues(selector)}`,
  link: (pattern) =>
    plainTextOf(pattern) === undefined
      ? /^\*([^*?]+)\*$/.exec(pattern)?.[1]?.replace(/^/, 'partialLinkText=')
      : `linkText=${plainTextOf(pattern)}`,
  linktext: (text) => `linkText=${text}`,
  partiallinktext: (text) => `partialLinkText=${text}`,
  testid: (id) => `xpath=//*[@data-testid=${xpathString(id)}]`,
};

/** An engine in the page went by a link's markup. `linkText=` goes by what is shown, which a style may change. */
const IN_MARKUP: Locators = {
  link(pattern) {
    const [whole, part] = [plainTextOf(pattern), /^\*([^*?]+)\*$/.exec(pattern)?.[1]];
    return whole === undefined ? part && linkByMarkup(part, true) : linkByMarkup(whole, false);
  },
  linktext: (text) => linkByMarkup(text, false),
  partiallinktext: (text) => linkByMarkup(text, true),
};

export function sideLocator(locator: string, { engine }: Pick<DialectRules, 'engine'>): string {
  const { strategy, query } = parseLocator(locator);
  const locators = engine === 'page' ? { ...LOCATORS, ...IN_MARKUP } : LOCATORS;
  const converted = Object.hasOwn(locators, strategy) ? locators[strategy]?.(query) : undefined;
  if (converted === undefined) throw new NotConvertible('.side has no locator of this kind');
  return converted;
}

/** A script's one expression, with variables as today's IDE writes them. */
export function sideExpression(script: string, variables: (name: string) => boolean = () => false): string {
  if (
    /\b(selenium|this|LOG|browserbot)\b|storedVars(?!\s*(\.\w|\[\s*["']))|["'][^"']*\$\{/.test(
      script
        .replace(/storedVars\[(["'])\w+\1\]/g, 'x')
        .replace(/(["'])\$\{\w+\}\1/g, 'x')
        .replace(/(["'])[^"'$]*\1/g, 'x'),
    )
  ) {
    throw new NotConvertible("The script uses Selenium's own objects, which today's IDE does not have");
  }
  let body;
  try {
    ({ body } = parseScript(script.replace(/\$\{\w+\}/g, 'x'), ''));
  } catch (error) {
    throw new NotConvertible(`The script cannot be read: ${messageOf(error)}`);
  }
  const [only] = body;
  if (body.length !== 1 || only?.type !== 'ExpressionStatement' || /^(Assignment|Update)/.test(only.expression.type)) {
    throw new NotConvertible('Only a script that is one expression, and sets nothing, converts');
  }
  const token =
    /(["'])\$\{(\w+)\}\1|storedVars(?:\.(\w+)|\[\s*["'](\w+)["']\s*\])|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\$\{(\w+)\}|(?<![.\w$])([A-Za-z_]\w*)/g;
  return script
    .replace(/;\s*$/, '')
    .replace(token, (text, _, quoted?: string, dotted?: string, keyed?: string, asCode?: string, bare?: string) => {
      if (quoted) return `String(\${${quoted}})`;
      if (asCode) return `JSON.parse(\${${asCode}})`;
      const name = dotted ?? keyed ?? (bare && variables(bare) ? bare : undefined);
      return name === undefined ? text : `\${${name}}`;
    });
}

/** Text as a string in a script, where the runner will find no variable in it. */
export function literal(text: string): string {
  return JSON.stringify(text).replaceAll('${', '\\u0024{');
}

function anyOf(sources: string[]): string {
  return sources.length === 1 ? sources.join('') : `(?:${sources.join('|')})`;
}

/** A script that gives whether a pattern fits a value. */
export function patternTest(pattern: string, isPart: boolean, value = '${actual}'): string {
  const { kind, body } = parsePattern(pattern);
  const [start, end] = isPart ? ['', ''] : ['^', '$'];
  const pieces = kind.startsWith('regexp') ? undefined : body.split(/\$\{(\w+)\}/);
  const sourceOf = (text: string): string =>
    kind === 'exact' ? escapeRegExp(text) : anyOf(globReadings(text).map((reading) => reading.join('[^]*')));
  const parts = pieces?.map((piece, index) =>
    index % 2 === 0 ? literal(sourceOf(piece)) : `String(\${${piece}}).replace(/\\W/g, "\\\\$&")`,
  );
  if (!parts && body.includes('${'))
    throw new NotConvertible('A regular expression with a variable in it does not convert');
  return `new RegExp(${parts ? [literal(start), ...parts, literal(end)].join(' + ') : literal(body)}, "${kind === 'regexpi' ? 'i' : ''}").test(${value})`;
}
