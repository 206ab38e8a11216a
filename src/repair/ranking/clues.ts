import { partsOfCssStep, partsOfXpathStep } from '../../language/exclusions.js';
import { parseLocator, parseNameQuery } from '../../language/locators.js';
import { type PathStep, isPositional, stepsOf } from '../../language/paths.js';
import { wordingOfPattern } from '../../language/patterns.js';
import type { Register } from './words.js';

/** Something that a locator says of an element. */
export interface Clue {
  /** The attribute, or `text`. */
  source: string;
  text: string;
  register: Register;
  /** The locator asked only for a part of the text. */
  isPart?: boolean;
}

export interface StepClues extends PathStep {
  tag?: string;
  type?: string;
  clues: Clue[];
  /** What the element must not be. */
  against: Clue[];
  /** The conditions under which an element is not the one, to put after a tag. */
  ruledOut: string[];
  /** The same for those that ask for a neighbour, which may itself have changed. */
  misplaced: string[];
  isCounted: boolean;
}

/** What a locator says of its element, and of those that the element stood in. */
export interface LocatorClues {
  own: Omit<StepClues, keyof PathStep>;
  above: StepClues[];
}

const CAPTIONS = /^(text|title|alt|placeholder|aria-label|label)$/;
/** A regular expression's `(?!…)` or `(?<!…)`. */
const LOOKING_AWAY = /\(\?<?!((?:\\.|\([^()]*\)|[^()])*)\)/g;
const STRING = `(?:"([^"]*)"|'([^']*)')`;
const XPATH_SUBJECT = String.raw`(?:normalize-space\(\s*)?(@[\w-]+|text\(\)|string\(\.?\)|\.|[a-z]+\d?(?:\[\d+\])?|(?=\)))(?:\s*\))?`;
const XPATH_TEST = new RegExp(
  String.raw`(contains|starts-with)\(\s*${XPATH_SUBJECT}\s*,\s*${STRING}|${XPATH_SUBJECT}\s*=\s*${STRING}`,
  'g',
);
const CSS_TEST = new RegExp(
  String.raw`\[\s*([\w-]+)\s*([~|^$*]?)=\s*(?:${STRING}|((?:[^[\]]|\[[^\]]*\])*))\s*\]|:contains\((?:${STRING}|([^)]*))\)|([#.])((?:\\.|[\w-])+)`,
  'g',
);

function clue(source: string, text: string, isPart = false): Clue {
  return { source, text, register: CAPTIONS.test(source) ? 'caption' : 'handle', ...(isPart && { isPart }) };
}

function xpathClues(step: string): Clue[] {
  return [...step.matchAll(XPATH_TEST)].map(([, test, partSubject, one, other, subject, third, fourth]) => {
    const source = partSubject ?? subject ?? '';
    return clue(
      source.startsWith('@') ? source.slice(1) : 'text',
      one ?? other ?? third ?? fourth ?? '',
      test !== undefined,
    );
  });
}

function cssClues(step: string): Clue[] {
  return [...step.matchAll(CSS_TEST)].map(([, attribute, operator, a, b, c, d, e, f, sign, name = '']) => {
    if (attribute !== undefined) return clue(attribute, a ?? b ?? c ?? '', operator !== '');
    return sign
      ? clue(sign === '#' ? 'id' : 'class', name.replaceAll('\\', ''))
      : clue('text', d ?? e ?? f ?? '', true);
  });
}

function describeStep(step: PathStep, strategy: string, isLast: boolean): StepClues {
  const [partsOf, cluesIn] = strategy === 'xpath' ? [partsOfXpathStep, xpathClues] : [partsOfCssStep, cssClues];
  const { wanted, exclusions } = partsOf(step.text);
  const ofNeighbours = exclusions.filter(({ isOfNeighbour }) => isOfNeighbour);
  const negated = exclusions.filter(({ isOfNeighbour }) => !isOfNeighbour);
  // A container is known by what it holds, so there a neighbour's words are its own.
  const all = [wanted, ...(isLast ? [] : ofNeighbours.map(({ text }) => text))].flatMap(cluesIn);
  const against = exclusions.flatMap(({ text }) => cluesIn(text.replace(/!=/g, '=')));
  const ruledOut = negated.flatMap((exclusion) => exclusion.ruledOut ?? []);
  const misplaced = ofNeighbours.flatMap((exclusion) => exclusion.ruledOut ?? []);
  const tag = /^(?:\(\W*)?(?:x:)?([a-z][a-z\d]*)(?![\w-]*(::|\())/i.exec(step.text)?.[1]?.toLowerCase();
  const givenType = all.find(({ source }) => source === 'type')?.text;
  const isToggle = givenType === 'radio' || givenType === 'checkbox' || all.some(({ source }) => source === 'name');
  // The value of a button is its caption.
  const clues = all
    .filter(({ source }) => source !== 'type')
    .map((one) => (one.source === 'value' && !isToggle ? clue('text', one.text, one.isPart) : one));
  const hasCaption = tag === 'input' && clues.some(({ source }) => source === 'text');
  const type = givenType ?? (hasCaption ? 'button' : undefined);
  return {
    ...step,
    tag,
    type,
    clues,
    against,
    ruledOut,
    misplaced,
    isCounted: isPositional(`${strategy}=${step.text}`),
  };
}

function simpleClues(strategy: string, query: string): Clue[] {
  if (/^(link|linktext|label|text)$/.test(strategy))
    return [clue('text', wordingOfPattern(query.replace(LOOKING_AWAY, '')), /\*|^regex/.test(query))];
  if (strategy === 'partiallinktext') return [clue('text', query, true)];
  if (strategy === 'dom') {
    const last = /(?:["']([^"']+)["']|\.(?!forms|elements|images|links)(\w+))[\])\d[]*$/.exec(query);
    // A script that compares may name just what it does not want.
    return last && !/!/.test(query) ? [clue('name', last[1] ?? last[2] ?? '')] : [];
  }
  if (strategy === 'name' || strategy === 'identifier') {
    const { name, filters } = parseNameQuery(query);
    const values = filters.filter((filter) => filter.strategy === 'value').map((filter) => clue('value', filter.query));
    return [clue(strategy, name), ...values];
  }
  return [clue(strategy === 'testid' ? 'data-testid' : strategy, query)];
}

export function describeLocator(locator: string): LocatorClues {
  const { strategy, query } = parseLocator(locator);
  const steps = stepsOf(locator).map((step, at, all) => describeStep(step, strategy, at === all.length - 1));
  const last = steps.at(-1);
  if (last) return { own: last, above: steps.slice(0, -1) };
  const isPath = strategy === 'xpath' || strategy === 'css';
  const tag = /link/.test(strategy) ? 'a' : undefined;
  const against = [...query.matchAll(LOOKING_AWAY)].map(([, words]) =>
    clue('text', wordingOfPattern(`regexp:${words}`), true),
  );
  return {
    own: {
      tag,
      clues: isPath ? [] : simpleClues(strategy, query),
      against,
      ruledOut: [],
      misplaced: [],
      isCounted: isPositional(locator),
    },
    above: [],
  };
}

/**
 * Locators for the elements that a locator cannot mean.
 * - `excluded`: those that it rules out, and whatever stands in containers that it rules out.
 * - `misplaced`: those that lack a neighbour which it asks for.
 */
export function locatorsAgainst(locator: string): Record<'excluded' | 'misplaced', string[]> {
  const { own, above } = describeLocator(locator);
  const [prefix, anyBelow] = parseLocator(locator).strategy === 'css' ? ['css=', ' *'] : ['xpath=//', '//*'];
  const any = (condition: string): string => `${prefix}*${condition}`;
  const inContainers = above.flatMap(({ tag, ruledOut }) =>
    tag ? ruledOut.map((condition) => prefix + tag + condition + anyBelow) : [],
  );
  return { excluded: [...own.ruledOut.map(any), ...inContainers], misplaced: own.misplaced.map(any) };
}
