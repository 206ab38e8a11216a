import { AttributeAction, type Selector, SelectorType, isTraversal, parse } from 'css-what';
import { messageOf } from '../errors.js';
import { quoteAttributeValues } from '../locators.js';
import { piecesOf } from '../paths.js';
import { type Condition, type StepMeaning, UNREAD, type Word } from './types.js';

const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
/** `[name=a]`, `#id`, `.class` or `:pseudo(…)`. */
const SIMPLE_SELECTOR = /\[_*\]|[#.][^#.:[]*|::?[^#.:[(]*(\(_*\))?/g;
const STANDARD_PSEUDOS =
  /^(not|is|where|has|root|empty|checked|disabled|enabled|focus|hover|required|optional|link|lang|(first|last|only)-(child|of-type)|nth-(last-)?(child|of-type))$/;

/** Takes Sizzle's syntax too. Throws what is wrong with a selector. */
function parseCss(selector: string): Selector[][] {
  // css-what counts the parentheses inside a string as well.
  const escaped = quoteAttributeValues(selector).replace(QUOTED, (text) =>
    text.replace(/\\.|[()]/g, (sign) => (sign.length > 1 ? sign : `\\${sign}`)),
  );
  const branches = parse(escaped);
  const isUnfinished = (tokens: Selector[]): boolean => isTraversal(tokens.at(-1) as Selector);
  if (branches.length === 0 || branches.some(isUnfinished)) throw new Error('it is unfinished');
  return branches;
}

function tryParse(selector: string): Selector[][] | undefined {
  try {
    return parseCss(selector);
  } catch {
    return undefined;
  }
}

export function cssFault(selector: string): string | undefined {
  try {
    return void parseCss(selector);
  } catch (error) {
    return messageOf(error);
  }
}

function selectorsIn(token: Selector): Selector[][] {
  return token.type === SelectorType.Pseudo && Array.isArray(token.data) ? token.data : [];
}

/** These tokens, and all that stand inside them. */
function allTokens(branches: Selector[][]): Selector[] {
  return branches.flat().flatMap((token) => [token, ...allTokens(selectorsIn(token))]);
}

function containedText(token: Selector | undefined): string | undefined {
  const isContains = token?.type === SelectorType.Pseudo && token.name === 'contains';
  return isContains && typeof token.data === 'string' ? token.data : undefined;
}

function wordsOf(token: Selector): Word[] {
  const text = containedText(token);
  if (text !== undefined) return [{ source: 'text', text, isPart: true }];
  if (token.type !== SelectorType.Attribute || token.action === AttributeAction.Exists) return [];
  const isShorthand = token.ignoreCase === 'quirks';
  const isWhole = isShorthand || token.action === AttributeAction.Equals || token.action === AttributeAction.Not;
  return [{ source: token.name, text: token.value, ...(!isWhole && { isPart: true }) }];
}

function isNegation(token: Selector): boolean {
  if (token.type === SelectorType.Attribute) return token.action === AttributeAction.Not;
  return token.type === SelectorType.Pseudo && token.name === 'not';
}

function soleDemand(token: Selector): Condition['isOnly'] {
  if (token.type === SelectorType.Attribute) return token.action === AttributeAction.Equals ? 'equality' : undefined;
  const isPosition =
    token.type === SelectorType.Pseudo && /^(nth|first|last)-(last-)?(child|of-type)$/.test(token.name);
  return isPosition && !String(token.data).includes(' of ') ? 'position' : undefined;
}

function readCondition(text: string): Condition {
  const [token] = tryParse(text)?.[0] ?? [];
  if (!token) return UNREAD;
  const inner = allTokens(selectorsIn(token));
  const words = [token, ...inner].flatMap(wordsOf);
  const unmet = `:not(${text})`;
  if (isNegation(token)) return { about: 'excluded', words, unmet: text[0] === '[' ? text.replace('!=', '=') : unmet };
  if (inner.some(isNegation)) return { about: 'neighbour', words: [], unmet };
  const namesInner = /^:has\(/i.test(text) && words.some(({ source }) => source === 'id' || source === 'name');
  return namesInner ? { about: 'neighbour', words, unmet } : { about: 'self', words, isOnly: soleDemand(token) };
}

/** @param step One with no combinator in it, such as `a.next:not([title])`. */
export function readCssStep(step: string): StepMeaning {
  const tag = /^[a-z][a-z\d]*/i.exec(step)?.[0].toLowerCase();
  return { tag, conditions: piecesOf(step, SIMPLE_SELECTOR).map(readCondition) };
}

function isStandardToken(token: Selector): boolean {
  if (token.type === SelectorType.Tag) return /^[a-z][\w:.-]*$/i.test(token.name) && token.namespace === null;
  if (token.type === SelectorType.Pseudo) return STANDARD_PSEUDOS.test(token.name);
  if (token.type !== SelectorType.Attribute)
    return ![SelectorType.PseudoElement, SelectorType.Parent, SelectorType.ColumnCombinator].includes(token.type);
  return token.action !== AttributeAction.Not;
}

/** Whether any browser takes it. Sizzle has filters that CSS lacks, and takes ids and classes such as `#1` and `.a/b`. */
export function isStandardCss(selector: string): boolean {
  const branches = tryParse(selector);
  if (!branches || branches.some(([first]) => isTraversal(first as Selector))) return false;
  const unquoted = selector.replace(QUOTED, 'x').replace(/\\./g, 'x');
  const hasOddName = /[#.]\d|["'/@]|\[[^\]]*:/.test(unquoted);
  return !hasOddName && allTokens(branches).every(isStandardToken);
}

/** Splits `li.item:contains(Tea)` into `li.item`, its tag, and `Tea`. */
export function splitFinalContains(selector: string): { base: string; tag?: string; text: string } | undefined {
  const [tokens = [], ...more] = tryParse(selector) ?? [];
  const text = containedText(tokens.at(-1));
  const own = tokens.slice(tokens.findLastIndex(isTraversal) + 1, -1);
  const last = piecesOf(selector, SIMPLE_SELECTOR).at(-1) ?? '';
  // Sizzle and css-what do not agree on what a backslash or a stray quote means here.
  const isPlain = /^:contains\(("[^"\\]*"|'[^'\\]*'|[^"'()\\]*)\)$/.test(last) && selector.endsWith(last);
  if (text === undefined || more.length > 0 || !isPlain || own.every(({ type }) => type === SelectorType.Universal))
    return undefined;
  const tag = own[0]?.type === SelectorType.Tag ? own[0].name.toLowerCase() : undefined;
  return { base: selector.slice(0, -last.length), tag, text };
}
