// What a locator says: its steps, and the words, conditions and negations of each. Repair, `check`, hints and the
// converter all ask here. The libraries keep no positions, so `paths.ts` cuts a locator into pieces that they then read.
import { looksGenerated } from '../generated-names.js';
import { parseLocator, parseNameQuery } from '../locators.js';
import { type PathStep, branchesOf, isPositional, outermost, stepsOf } from '../paths.js';
import { wordingOfPattern } from '../patterns.js';
import { readCssStep } from './css.js';
import type { Condition, ParsedStep, StepMeaning, Word } from './types.js';
import { readXpathStep } from './xpath.js';

export { cssFault, isStandardCss, splitFinalContains } from './css.js';
export { type Condition, type ParsedStep, UNREAD, type Word } from './types.js';
export { findsOnlyElements, xpathFault } from './xpath.js';

/** A regular expression's `(?!…)` or `(?<!…)`. */
const NEGATIVE_LOOKAROUND = /\(\?<?!((?:\\.|\([^()]*\)|[^()])*)\)/g;
/** The `a` of `document.forms[0].a`, or of `elements['a']`. */
const LAST_NAME_IN_SCRIPT = /(?:["']([^"']+)["']|\.(?!forms|elements|images|links)(\w+))[\])\d[]*$/;

function textWord(text: string, isPart: boolean): Word {
  return { source: 'text', text, ...(isPart && { isPart }) };
}

function wordsOfQuery(strategy: string, query: string): Word[] {
  if (/^(link|linktext|label|text)$/.test(strategy))
    return [textWord(wordingOfPattern(query.replace(NEGATIVE_LOOKAROUND, '')), /\*|^regex/.test(query))];
  if (strategy === 'partiallinktext') return [textWord(query, true)];
  if (strategy === 'dom') {
    const [, quoted, member] = LAST_NAME_IN_SCRIPT.exec(query) ?? [];
    const name = quoted ?? member;
    // A script that compares may name just what it does not want.
    return name === undefined || query.includes('!') ? [] : [{ source: 'name', text: name }];
  }
  if (strategy !== 'name' && strategy !== 'identifier')
    return [{ source: strategy === 'testid' ? 'data-testid' : strategy, text: query }];
  const { name, filters } = parseNameQuery(query);
  const values = filters.filter((filter) => filter.strategy === 'value');
  return [{ source: strategy, text: name }, ...values.map((filter) => ({ source: 'value', text: filter.query }))];
}

/** For a locator that is no path, such as `id=save` or `link=Next`. */
function readQuery(strategy: string, query: string): StepMeaning {
  const refusals = [...query.matchAll(NEGATIVE_LOOKAROUND)].map(([, words]): Condition => {
    return { about: 'excluded', words: [textWord(wordingOfPattern(`regexp:${words}`), true)] };
  });
  const words = wordsOfQuery(strategy, query);
  const isOnly = strategy !== 'dom' && words.length === 1 && !words[0]?.isPart ? 'equality' : undefined;
  const tag = strategy.includes('link') ? 'a' : undefined;
  return { tag, conditions: [{ about: 'self', words, isOnly }, ...refusals] };
}

function isAboutOther({ about }: Condition): boolean {
  return about === 'excluded' || about === 'neighbour';
}

function readUnion(locator: string): StepMeaning {
  const branches = branchesOf(locator);
  const steps = branches.length > 1 ? branches.flatMap(parseSteps) : [];
  const words = wordsAbout(steps, 'self');
  const hasOthers = steps.some(({ conditions }) => conditions.some(isAboutOther));
  return {
    conditions: [{ about: 'branch', words }, ...(hasOthers ? [{ about: 'excluded' as const, words: [] }] : [])],
  };
}

/** `(//form//input)[2]` has the steps of the path in its parentheses. The predicates after it belong to the last. */
function xpathSteps(step: PathStep): ParsedStep[] {
  const own = { ...step, ...readXpathStep(step.text), isCounted: isPositional(`xpath=${step.text}`) };
  if (!step.text.startsWith('(')) return [own];
  const inner = parseSteps(`xpath=${step.text.slice(1, outermost(step.text).indexOf(')'))}`);
  const { tag, conditions = [] } = inner.pop() ?? {};
  return [...inner, { ...own, tag, conditions: [...conditions, ...own.conditions] }];
}

/**
 * A locator that is no path, or a union of several, is one step.
 * @example parseSteps('css=#cart a:not(.old)') gives `#cart` with the word `cart`, then `a` with `old` excluded.
 */
export function parseSteps(locator: string): ParsedStep[] {
  const { strategy, query } = parseLocator(locator);
  const steps = stepsOf(locator);
  if (steps.length > 0 && strategy === 'xpath') return steps.flatMap(xpathSteps);
  if (steps.length > 0)
    return steps.map((step) => ({ ...step, ...readCssStep(step.text), isCounted: isPositional(`css=${step.text}`) }));
  const meaning = strategy === 'xpath' || strategy === 'css' ? readUnion(locator) : readQuery(strategy, query);
  return [{ text: query, joint: '', upToHere: locator, ...meaning, isCounted: isPositional(locator) }];
}

export function wordsAbout(steps: StepMeaning[], ...kinds: Condition['about'][]): Word[] {
  const conditions = steps.flatMap((step) => step.conditions);
  return conditions.flatMap(({ about, words }) => (kinds.includes(about) ? words : []));
}

/** The words that its element must have exactly, where it asks for nothing else but tags and positions. */
export function onlyWordsOf(locator: string): Word[] | undefined {
  const steps = parseSteps(locator);
  const isPlain = (step: ParsedStep): boolean =>
    step.conditions.every(({ isOnly }) => isOnly === 'position' || (isOnly === 'equality' && step === steps.at(-1)));
  return steps.every(isPlain) ? wordsAbout(steps, 'self') : undefined;
}

/** Whether it has a negation, or asks for a neighbour. */
export function speaksOfOthers(locator: string): boolean {
  return parseSteps(locator).some(({ conditions }) => conditions.some(isAboutOther));
}

/** The value of a button is its caption. */
function isText({ source }: Word): boolean {
  return source === 'text' || source === 'value';
}

/** Whether it goes by a text of its element, or of any on the way there. */
export function isByText(locator: string): boolean {
  return wordsAbout(parseSteps(locator), 'self', 'neighbour', 'branch').some(isText);
}

export function isByOwnText(locator: string): boolean {
  return wordsAbout(parseSteps(locator).slice(-1), 'self').some(isText);
}

/** Whether it rests on a position or on a generated name. */
export function isBrittle(locator: string): boolean {
  const isPath = /^(css|xpath)$/.test(parseLocator(locator).strategy);
  const sources = isPath ? /^(class|(.*-)?id)$/ : /^(id|name|identifier)$/;
  const isGenerated = ({ source, text, isPart }: Word): boolean =>
    sources.test(source) && !isPart && looksGenerated(text);
  return isPositional(locator) || wordsAbout(parseSteps(locator), 'self', 'neighbour', 'branch').some(isGenerated);
}
