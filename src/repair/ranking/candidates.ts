import type { ElementSort } from '../../language/catalogue/traits.js';
import type { StoredDescription, ElementDescription } from '../../language/descriptions.js';

/** What a row does with its element. */
export interface Use {
  sort?: ElementSort;
  /** The row reads the element, so the element's own text must not be what finds it. */
  isReading: boolean;
  isPressing: boolean;
  /** The row waits for the load that its action starts. */
  loads: boolean;
  /** Whether a list has the option that the row names, where it names one. */
  hasOption?(list: ElementDescription): boolean;
  /** The pattern, where the row checks its element's text. */
  expectedText?: string;
}

export interface Candidate {
  description: ElementDescription;
  /** From 0 to about 1. */
  score: number;
  /** What it has by words or by an observation, where its place has given it more. */
  wordScore?: number;
  /** The words are only those of what stands beside it. */
  isByRowAlone?: boolean;
  /** What speaks for it, in words that a tester can check. */
  reasons: string[];
  /** What keeps it from being sure. */
  doubts: string[];
}

/** The lead that a sure candidate has over the next. */
const MARGIN = 0.12;
/** What it costs a candidate to be hidden or disabled. */
export const STATE_PENALTY = 0.15;
const WAITING_RIVAL = 'an element that is hidden or disabled for now may be the one';
/** With less than this by its words, a candidate is no sign that the page has changed. */
export const WORTH_A_LOOK = 0.4;
export const TIE = 'another element is about as likely';
export const ELSEWHERE = 'its name has more words, and it may belong to another part of the page';
export const TOO_LARGE = 'the page is too large to be read whole, and may have a twin of it further down';
export const TOO_SLOW = 'the page was too slow to be read whole';
export const HIDDEN = 'it is hidden';
export const DISABLED = 'it is disabled';
export const NOT_ENOUGH = 'too little shows that it is the same element';

/** The end of a reason. Too little evidence and a tie go unsaid, since the list of candidates shows both. */
export function wordingOfDoubts(doubts: string[]): string {
  const doubt = doubts.find((one) => one !== NOT_ENOUGH && one !== TIE);
  return doubt === undefined ? '' : `. But ${doubt}`;
}

const ROLES_OF_SORT: Record<ElementSort, RegExp> = {
  field: /^(textbox|searchbox|spinbutton)$/,
  toggle: /^(checkbox|radio|switch)$/,
  list: /^(combobox|listbox)$/,
  control: /^(textbox|searchbox|spinbutton|checkbox|radio|combobox|button)$/,
  form: /^form$/,
  frame: /^frame$/,
};

export function canBeUsed({ role, tag, attributes }: ElementDescription, { sort, isReading }: Use): boolean {
  if (attributes.type === 'hidden' && !isReading && sort !== 'field') return false;
  if (sort === 'list') return tag === 'select';
  return sort === undefined || ROLES_OF_SORT[sort].test(role);
}

/** Tests seldom work hidden or disabled elements. An observation can show that this one was always hidden. */
export function doubtsAboutState(description: ElementDescription, use: Use, was?: StoredDescription): string[] {
  return [
    ...(description.isHidden && !description.isInHoverMenu && !was?.isHidden ? [HIDDEN] : []),
    ...(description.isDisabled && !use.isReading ? [DISABLED] : []),
  ];
}

/** Links with one text and one address, as in a menu and a footer, are the same to a test. */
function isSameLink(one: ElementDescription, other: ElementDescription): boolean {
  const { href = '#' } = one.attributes;
  return !/^(#|javascript:)/.test(href) && href === other.attributes.href && one.text === other.text;
}

/**
 * The right element may be disabled or hidden for now, and then one that can be used is only its look-alike. A hidden
 * one with the very same caption and names is the other's copy, as in a menu for small screens.
 */
function mayBeWaiting({ description, doubts, score }: Candidate, best: Candidate): boolean {
  const hasOnly = (...allowed: string[]): boolean => doubts.every((doubt) => allowed.includes(doubt));
  // Few elements are disabled, so one with only some of the words is a rival too.
  if (doubts.includes(DISABLED)) return hasOnly(DISABLED, HIDDEN, ELSEWHERE, NOT_ENOUGH);
  const namesOf = ({ name, attributes }: ElementDescription): string => [name, attributes.id, attributes.name].join();
  const isCopy = namesOf(description) === namesOf(best.description);
  const fitsAsWell = score + STATE_PENALTY > best.score - MARGIN;
  return doubts.includes(HIDDEN) && hasOnly(HIDDEN, ELSEWHERE) && fitsAsWell && !isCopy;
}

/** The best come first. The first has no doubts only if it is sure. */
export function ordered(candidates: Candidate[], floor: number): Candidate[] {
  const sorted = candidates
    .filter(({ score, doubts }) => score + (doubts.includes(DISABLED) ? STATE_PENALTY : 0) >= floor)
    .sort((one, other) => other.score - one.score)
    .slice(0, 50);
  const distinct = sorted.filter(
    (one, at) => !sorted.slice(0, at).some((better) => isSameLink(better.description, one.description)),
  );
  const [best, ...rest] = distinct;
  // One that something speaks against, such as a hidden twin, is no rival.
  const next = rest.find(({ doubts }) => doubts.every((doubt) => doubt === NOT_ENOUGH || doubt === ELSEWHERE));
  if (best && next && best.score - next.score < MARGIN) best.doubts.push(TIE);
  if (best && rest.some((other) => mayBeWaiting(other, best))) best.doubts.push(WAITING_RIVAL);
  return distinct;
}
