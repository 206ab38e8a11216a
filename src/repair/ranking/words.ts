import { distance } from 'fastest-levenshtein';
import {
  ABBREVIATIONS,
  DIRECTIONS,
  FILLERS,
  LEADING_WORDS,
  MARKUP_WORDS,
  NEAR_SYNONYMS,
  OPPOSITES,
  PHRASES,
  QUALIFIERS,
  ROLE_OF_WORD,
  THINGS_TO_OPEN,
  VERBS,
} from './vocabulary.js';

/** A `handle` is what a programmer calls an element, such as an id. A `caption` is what a user reads. */
export type Register = 'handle' | 'caption';

const BUILD_HASH = /^(?=.*\d)([\da-f]{5,}|(?:[a-z]*\d+[a-z]+){2}\w*|[a-z]+\d+[a-z]+\d\w*)$/i;
const MODULE_HASH = /__(?=[\w-]*[\dA-Z])[\w-]{5}(?![\w-])/g;
const NEGATING_PREFIX = /^(un|dis|de|non|re|in)/;

export function isNumber(word: string): boolean {
  return /^\d+$/.test(word);
}

function isHash(part: string): boolean {
  return part.length >= 5 && !isNumber(part) && BUILD_HASH.test(part);
}

export function hasHash(handle: string): boolean {
  return handle
    .replace(MODULE_HASH, '')
    .split(/[^a-z\d]+/i)
    .some(isHash);
}

/** ASP.NET and JSF put the way to a control before its name. Only the number of a repeated row in that matters. */
function withoutFrameworkPath(handle: string): string {
  const parts = handle.split(/[_$:]/);
  if (!parts.some((part) => /^(ctl\d+|idt?\d+|ContentPlaceHolder\d*|MainContent|cph[A-Z]\w*)$/.test(part)))
    return handle;
  return [...parts.slice(1).filter((part) => /^(ctl)?\d+$/.test(part)), ...parts.slice(-1)].join(' ');
}

function plainHandle(handle: string): string {
  const parts = withoutFrameworkPath(handle.replace(MODULE_HASH, '')).split(/[^\p{L}\p{N}]+/u);
  return parts
    .filter((part) => !isHash(part) && !/^v\d$/i.test(part))
    .join(' ')
    .replace(/\b(btn|txt|lnk|chk|ddl|lbl)(?=[a-z]{3})/g, '$1 ')
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4');
}

/** British and American spellings, and doubled letters, come out the same. */
function spelling(word: string): string {
  if (word.length < 6) return word;
  return word
    .replace(/our(?=s?$|ite)/, 'or')
    .replace(/is(?=e[sd]?$|ation|ing)/, 'iz')
    .replace(/ogue/, 'og')
    .replace(/tre(?=s?$)/, 'ter')
    .replace(/([a-z])\1/g, '$1');
}

function singular(word: string): string {
  return word.length < 4 ? word : word.replace(/ies$/, 'y').replace(/(?<=x|ch|sh|ss)es$|(?<!s)s$/, '');
}

/** Every word, whatever it is worth. */
export function allWords(text: string, register: Register): string[] {
  const plain = (register === 'handle' ? plainHandle(text) : text.replace(/&/g, ' and ').replace(/['’]/g, ''))
    .toLowerCase()
    .replaceAll('ß', 'ss');
  const tokens =
    plain
      .normalize('NFKD')
      .replace(/(?<=\p{Script=Latin})\p{M}+/gu, '')
      .normalize('NFC')
      .match(/\p{Script=Han}|(?:(?!\p{Script=Han})[\p{L}\p{M}])+|\d+/gu) ?? [];
  const phrased = PHRASES.reduce((line, [phrase, words]) => line.replace(phrase, words), tokens.join(' '));
  return phrased === '' ? [] : phrased.split(' ').map((word) => ABBREVIATIONS.get(word) ?? word);
}

/** The signs at either end of a caption, and those that are part of a word, as in "Zoom +" and "C#". */
function signsOf(caption: string): string[] {
  const ends = caption.match(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu)?.join('') ?? '';
  const signs =
    ends
      .replace(/[»›→]/g, '>')
      .replace(/[«‹←]/g, '<')
      .replace(/[−–]/g, '-')
      .match(/[-+#<>↑↓▲▼%$€£✓✗]/g) ?? [];
  return [...new Set(signs)];
}

function isSign(word: string): boolean {
  return !/[\p{L}\p{N}]/u.test(word);
}

/** The words that tell one element from another. */
export function wordsOf(text: string, register: Register, dropsMarkup = register === 'handle'): string[] {
  const words = allWords(text, register);
  // "Plan A", "A to Z" and "Save as" need theirs.
  const isFiller = (word: string, at: number): boolean =>
    word === 'a' || word === 'as' ? (words[at + 1]?.length ?? 0) > 2 : FILLERS.has(word);
  const telling = words.filter((word, at) => !isFiller(word, at) && !(dropsMarkup && MARKUP_WORDS.has(word)));
  // A field may be named `data` or `action`, and then that is all there is to go by.
  const lastResort = words.length > 1 ? words.filter((word) => !ROLE_OF_WORD.has(word)) : words;
  const kept = telling.length > 0 ? telling : lastResort;
  if (register === 'handle') return kept;
  const attached = text.match(/(?<=\p{L})(\+\+|#)/gu)?.map((sign) => (sign === '#' ? 'sharp' : 'plusplus')) ?? [];
  return [...kept, ...attached, ...signsOf(text)];
}

export interface Comparison {
  shared: string[];
  /** In the first text only. */
  lost: string[];
  /** In the second text only. */
  gained: string[];
  /** The shared words have swapped places, as in "low to high" and "high to low". */
  isReversed?: boolean;
}

/** In most names the order of the words is a matter of style. In these it is the meaning. */
function hasDirection(words: string[]): boolean {
  const ends = words.filter(
    (word) => isNumber(word) || word.length === 1 || words.some((other) => areOpposite(word, other)),
  );
  return ends.length > 1 || words.some((word) => DIRECTIONS.has(word));
}

/** A sign that only one of the two has is an ornament. */
export function compare(first: string[], second: string[]): Comparison {
  const haveSigns = first.some(isSign) && second.some(isSign);
  const [wanted = [], found = []] = [first, second].map((words) => words.filter((word) => haveSigns || !isSign(word)));
  if (wanted.length > 0 && wanted.join('') === found.join('') && !wanted.some(isNumber))
    return { shared: wanted, lost: [], gained: [] };
  const gained = [...found];
  const comparison: Comparison = { shared: [], lost: [], gained };
  for (const word of wanted) {
    const at = gained.findIndex((other) => spelling(other) === spelling(word));
    if (at >= 0) gained.splice(at, 1);
    (at >= 0 ? comparison.shared : comparison.lost).push(word);
  }
  const order = comparison.shared.map(spelling);
  const isReordered =
    order.join() !==
    found
      .map(spelling)
      .filter((word) => order.includes(word))
      .slice(0, order.length)
      .join();
  return isReordered && hasDirection(comparison.shared) ? { ...comparison, isReversed: true } : comparison;
}

export function isSame({ shared, lost, gained, isReversed }: Comparison): boolean {
  return shared.length > 0 && lost.length + gained.length === 0 && !isReversed;
}

function areTogether(groups: string[][], one: string, other: string): boolean {
  return one !== other && groups.some((group) => group.includes(one) && group.includes(other));
}

function areOpposite(one: string, other: string): boolean {
  const [shorter = '', longer = ''] = [one, other].sort((a, b) => a.length - b.length);
  return (
    areTogether(OPPOSITES, one, other) ||
    (shorter.length > 2 && longer !== shorter && longer.replace(NEGATING_PREFIX, '') === shorter)
  );
}

export function areNearSynonyms(one: string, other: string): boolean {
  return areTogether(NEAR_SYNONYMS, singular(one), singular(other)) || areTogether(NEAR_SYNONYMS, one, other);
}

/** How far one word can stand for another, from 0 to 1. */
function kinship(one: string, other: string): number {
  if (isNumber(one) || isNumber(other) || areOpposite(one, other)) return 0;
  if (singular(one) === singular(other)) return 0.9;
  if (areNearSynonyms(one, other)) return 0.7;
  const shortest = Math.min(one.length, other.length);
  if (shortest >= 4 && (one.includes(other) || other.includes(one))) return 0.6;
  return shortest >= 5 && distance(one, other) <= (shortest >= 8 ? 2 : 1) ? 0.7 : 0;
}

/** From 0 to 1, which is for the same words only. */
export function likeness({ shared, lost, gained }: Comparison): number {
  const kindred = lost
    .map((word) => Math.max(0, ...gained.map((other) => kinship(word, other))))
    .reduce((sum, one) => sum + one, 0);
  const matched =
    shared.filter((word) => !isNumber(word)).length > 0 || lost.length + gained.length === 0
      ? shared.length
      : shared.length / 2;
  const total = 2 * shared.length + lost.length + gained.length;
  return total === 0 ? 0 : Math.min((2 * (matched + Math.min(kindred, gained.length))) / total, 1);
}

/** Whether one name is the other reworded: with synonyms, with less, or with more that adds nothing. */
export function isRewording(comparison: Comparison): boolean {
  const { shared, lost, gained } = comparison;
  const isSwapped = (word: string): boolean => lost.some((other) => areNearSynonyms(word, other));
  const hasCommonGround = shared.length > 0 || (gained.some(isSwapped) && lost.length <= gained.length);
  const explainsAll = gained.every((word) => isSwapped(word) || LEADING_WORDS.has(word));
  const withoutLeading = {
    ...comparison,
    gained: gained.filter((word) => !LEADING_WORDS.has(word) || lost.length > 0),
  };
  return hasCommonGround && explainsAll && contradiction(withoutLeading) === undefined;
}

/** "View orders" and "Orders page" lead where "Orders" does. "Open orders" and "Print page" say more. */
export function destinationOf(caption: string[]): string[] {
  const words = caption.filter((word) => !isSign(word));
  const [first = '', ...rest] = words;
  const last = words.at(-1) ?? '';
  const isOpenedByAnyone = singular(last) === last && !THINGS_TO_OPEN.has(last);
  const isLeadIn = /^(view|show|see)$/.test(first) || (first === 'open' && isOpenedByAnyone);
  const named = isLeadIn && rest.length > 0 ? rest : words;
  while (named.length > 1 && named.at(-1) === 'page' && !VERBS.has(named[0] ?? '')) named.pop();
  return [...named, ...caption.filter(isSign)];
}

/** Why two names, however alike, are probably those of two elements. An opposite word always counts. */
export function opposition({ lost, gained, isReversed }: Comparison): string | undefined {
  if (isReversed) return 'its words are the other way round';
  if (lost.some(isSign) && gained.some(isSign)) return 'its sign is another';
  for (const word of lost) {
    const opposite = gained.find((other) => areOpposite(word, other));
    if (opposite) return `"${opposite}" is not another spelling of "${word}"`;
  }
  return undefined;
}

/** The same, with other numbers and with words such as "all". */
export function contradiction(comparison: Comparison): string | undefined {
  const { shared, lost, gained } = comparison;
  const differing = [...lost, ...gained];
  const areBothNumbered = lost.some(isNumber) && gained.some(isNumber);
  const plural = gained.find((word) => lost.some((other) => singular(word) === singular(other)));
  if (plural !== undefined) return `"${plural}" may be another number of things`;
  if (shared.length === 0 && !areBothNumbered) return opposition(comparison);
  if (differing.some(isNumber)) return 'its number is another';
  const isSwapped = (word: string): boolean => differing.some((other) => areNearSynonyms(word, other));
  const qualifier = differing.find((word) => QUALIFIERS.has(word) && !isSwapped(word));
  return opposition(comparison) ?? (qualifier && `the word "${qualifier}" may make it another thing`);
}
