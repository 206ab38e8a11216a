// What a locator's words say of the element that it used to find.
import {
  type Condition,
  type ParsedStep,
  type Word,
  parseSteps,
  wordsAbout,
} from '../../language/locator-parser/index.js';
import { parseLocator } from '../../language/locators.js';
import type { Register } from './words.js';

/** Something that a locator says of an element. */
export interface Clue extends Word {
  register: Register;
}

export interface StepClues extends ParsedStep {
  type?: string;
  clues: Clue[];
  /** What the element must not be. */
  against: Clue[];
}

/** What a locator says of its element, and of those that the element stood in. */
export interface LocatorClues {
  own: StepClues;
  above: StepClues[];
}

const CAPTIONS = /^(text|title|alt|placeholder|aria-label|label)$/;

function clueOf(word: Word): Clue {
  return { ...word, register: CAPTIONS.test(word.source) ? 'caption' : 'handle' };
}

function describeStep(step: ParsedStep, isLast: boolean): StepClues {
  // A container is known by what it holds, so there a neighbour's words are its own.
  const words = [...wordsAbout([step], 'self'), ...(isLast ? [] : wordsAbout([step], 'neighbour'))];
  const givenType = words.find(({ source }) => source === 'type')?.text;
  const hasName = words.some(({ source }) => source === 'name' || source === 'identifier');
  const isToggle = givenType === 'radio' || givenType === 'checkbox' || hasName;
  // The value of a button is its caption.
  const clues = words
    .filter(({ source }) => source !== 'type')
    .map((word) => clueOf(word.source === 'value' && !isToggle ? { ...word, source: 'text' } : word));
  const hasCaption = step.tag === 'input' && clues.some(({ source }) => source === 'text');
  const against = wordsAbout([step], 'excluded', 'neighbour').map(clueOf);
  return { ...step, type: givenType ?? (hasCaption ? 'button' : undefined), clues, against };
}

export function describeLocator(locator: string): LocatorClues {
  const above = parseSteps(locator).map((step, at, all) => describeStep(step, at === all.length - 1));
  return { own: above.pop() as StepClues, above };
}

/** For each of a step's conditions of one kind, what matches the elements that fail it. */
function unmetIn({ conditions }: ParsedStep, kind: Condition['about']): string[] {
  return conditions.flatMap(({ about, unmet }) => (about === kind && unmet) || []);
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
  const inContainers = above.flatMap((step) =>
    step.tag ? unmetIn(step, 'excluded').map((condition) => prefix + step.tag + condition + anyBelow) : [],
  );
  return {
    excluded: [...unmetIn(own, 'excluded').map(any), ...inContainers],
    misplaced: unmetIn(own, 'neighbour').map(any),
  };
}
