// Where no word matches well, an element's place and purpose still order the candidates. None is ever sure by these.
import type { ElementDescription } from '../../language/descriptions.js';
import { matches } from '../../language/patterns.js';
import type { Circumstances } from './by-locator.js';
import { type Candidate, HIDDEN, NOT_ENOUGH, type Use, canBeUsed, doubtsAboutState } from './candidates.js';
import { type StepClues, describeLocator } from './clues.js';
import { contextOf, facetsOf } from './facets.js';
import { roleWantedBy } from './roles.js';
import { DESTROYING, DISMISSING, PRIMARY } from './vocabulary.js';
import { compare, likeness, wordsOf } from './words.js';

/** A candidate with this score shows that the page has changed, and not only that it lacks something. */
export const PROMISING = 0.6;
export const MESSAGE_ROLES = /^(status|alert)$/;
/** Any element that the command could use has this much. */
const USABLE = 0.1;
const IN_CONTEXT = 0.6;
const STEM = 6;
const MAX_CANDIDATES = 50;

function wordsIn(steps: StepClues[]): string[] {
  return [...new Set(steps.flatMap(({ clues }) => clues.flatMap(({ text, register }) => wordsOf(text, register))))];
}

function namesOf({ name = '', attributes }: ElementDescription): string {
  return `${name} ${attributes.id ?? ''} ${attributes.name ?? ''}`;
}

export function destroys(description: ElementDescription): boolean {
  return description.isPressable && DESTROYING.test(namesOf(description).replace(/[_-]/g, ' '));
}

export function dismisses({ name = '', attributes }: ElementDescription): boolean {
  return attributes.type === 'reset' || DISMISSING.test(name) || /close|cancel|dismiss/i.test(attributes.class ?? '');
}

/** In a menu or a margin, which every page of an application has. */
export function isAroundContent({ place }: ElementDescription): boolean {
  return /\/(nav|aside|footer)\b/.test(place.path ?? '');
}

/** A script may open a menu when the pointer comes, and nothing in the page shows that. */
function isInMenu({ role, place }: ElementDescription): boolean {
  return role === 'menuitem' || (role === 'link' && /\/(li|nav)\b/.test(place.path ?? ''));
}

function submits({ role, tag, form, attributes }: ElementDescription): boolean {
  const isNative = tag === 'button' || tag === 'input';
  return role === 'button' && isNative && form >= 0 && !/^(button|reset)$/.test(attributes.type ?? '');
}

/** The one that sends a form: one that a user can see, if there is any. */
export function defaultButtonOf(form: number, descriptions: ElementDescription[]): ElementDescription | undefined {
  const all = descriptions.filter((one) => one.form === form && one.role === 'button');
  const buttons = all.every(({ isHidden }) => isHidden) ? all : all.filter(({ isHidden }) => !isHidden);
  const harmless = buttons.filter((one) => !dismisses(one) && !destroys(one));
  // A form may have a button in each row, and those have only a sign.
  const captioned = harmless.filter(({ text = '' }) => /\p{L}{2}/u.test(text));
  const isPrimary = ({ attributes }: ElementDescription): boolean => PRIMARY.test(attributes.class ?? '');
  return captioned.filter(submits).find(isPrimary) ?? captioned.find(submits) ?? harmless.find(submits) ?? captioned[0];
}

/** The buttons of a box. Those that go on come first, or with `cancels` those that turn back. */
export function orderedButtons(buttons: ElementDescription[], cancels: boolean): ElementDescription[] {
  const scoreOf = (button: ElementDescription): number =>
    4 * Number(dismisses(button) === cancels) +
    2 * Number(button.role === 'button') +
    Number(submits(button) || PRIMARY.test(button.attributes.class ?? ''));
  const pressable = buttons.filter(({ role, isDisabled }) => !/^(checkbox|radio)$/.test(role) && !isDisabled);
  return pressable.toSorted((one, other) => scoreOf(other) - scoreOf(one));
}

/** In many languages, a noun and its verb differ only at their ends. */
function likenessOfWords(one: string, other: string): number {
  const sharesStem = one.length >= STEM && other.startsWith(one.slice(0, STEM));
  return Math.max(likeness(compare([one], [other])), sharesStem ? 0.7 : 0);
}

/** How much of some words an element and its surroundings have, from 0 to 1. */
export function echoOf(words: string[], description: ElementDescription): number {
  const facets = facetsOf(description, true).filter(({ source, weight }) => weight > 0 && source !== 'row');
  // What stands beside a link in a menu is other links, which say nothing of it.
  const isInTable = /\/tr\b/.test(description.place.path ?? '');
  const { heading } = description.neighbours;
  const context = contextOf(isInTable ? description : { ...description, neighbours: { heading } });
  const bestIn = (word: string, others: string[]): number =>
    Math.max(0, ...others.slice(0, MAX_CANDIDATES).map((other) => likenessOfWords(word, other)));
  const inFacets = (word: string): number[] =>
    facets.map(({ text, register, weight }) => weight * bestIn(word, wordsOf(text, register)));
  const scores = words.map((word) => Math.max(...inFacets(word), IN_CONTEXT * bestIn(word, context)));
  return scores.reduce((sum, score) => sum + score, 0) / Math.max(words.length, 1);
}

function shapeOf(text: string): string {
  return text.replace(/\d+/g, '0').replace(/\s/g, '');
}

function alone(description: ElementDescription): ElementDescription {
  return { ...description, place: {}, neighbours: {} };
}

class Purpose {
  readonly #own: StepClues;
  readonly #ownWords: string[];
  readonly #containerWords: string[];
  readonly #role?: string;
  readonly #defaultButtons = new Map<number, ElementDescription | undefined>();

  constructor(
    locator: string,
    private readonly use: Use,
    private readonly descriptions: ElementDescription[],
    private readonly circumstances: Circumstances,
  ) {
    const { own, above } = describeLocator(locator);
    this.#own = own;
    this.#ownWords = wordsIn([own]);
    this.#containerWords = wordsIn(above);
    const isLink = /^(partial)?link/i.test(locator);
    this.#role = roleWantedBy(own) ?? (isLink ? 'link' : own.tag === 'input' && use.isPressing ? 'button' : undefined);
  }

  #isHiddenForGood({ description, doubts, wordScore = 0 }: Candidate): boolean {
    // Rows can fill in a form that is behind a closed tab, and then its button is hidden with it.
    const hiddenForm = this.circumstances.taken.find(({ form, isHidden }) => form >= 0 && isHidden)?.form;
    const mayBeShown = isInMenu(description) || (description.form === hiddenForm && submits(description));
    return doubts.includes(HIDDEN) && wordScore < PROMISING && !mayBeShown;
  }

  /** Whether it goes last, whatever speaks for it. */
  speaksAgainst(candidate: Candidate): boolean {
    const { description, doubts } = candidate;
    const { text, tag, role, isClosed } = description;
    const words = [...this.#ownWords, ...this.#containerWords, ...(this.circumstances.laterWords ?? [])].join(' ');
    const hasDestroyed = DESTROYING.test(words);
    const hasNoTextToCheck = this.use.expectedText !== undefined && !text && /^(svg|img|i|input)$/.test(tag);
    const loadsNoPage = this.use.loads && isClosed === true && role !== 'link' && doubts.includes(NOT_ENOUGH);
    return (
      this.#isHiddenForGood(candidate) || (destroys(description) && !hasDestroyed) || hasNoTextToCheck || loadsNoPage
    );
  }

  get namesContainer(): boolean {
    return this.#containerWords.length > 0;
  }

  #isOfSort(description: ElementDescription): boolean {
    const { role, tag, isPressable } = description;
    const isToggle = role === 'checkbox' || role === 'radio';
    if (this.use.sort !== undefined) return true;
    if (this.#role === 'link' || this.#role === 'button') return isPressable && !isToggle;
    if (this.#role !== undefined) return role === this.#role;
    // A text may have lost its own wrapper, and now stand in what the locator names as its container.
    if (this.use.isReading && description.text && echoOf(this.#containerWords, alone(description)) >= 0.75) return true;
    // What was pressed may have been only a part of a control, such as its icon.
    return tag === this.#own.tag || (this.use.isPressing && isPressable);
  }

  #isDefaultButton(description: ElementDescription): boolean {
    const { form } = description;
    if (form < 0 || description.role !== 'button') return false;
    if (!this.#defaultButtons.has(form)) this.#defaultButtons.set(form, defaultButtonOf(form, this.descriptions));
    return this.#defaultButtons.get(form) === description;
  }

  /** A link's text may have become part of a sentence, as a name does in a greeting. */
  #holdsText({ text = '' }: ElementDescription): boolean {
    const caption = this.#own.clues.find(({ source }) => source === 'text')?.text ?? '';
    return this.use.isReading && caption.length > 2 && text.includes(caption) && text.length < caption.length + 60;
  }

  /** What its text says for it, if anything. */
  #signInText(description: ElementDescription): { score: number; reason: string } | undefined {
    const { text = '', role } = description;
    const { expectedText } = this.use;
    if (this.#holdsText(description)) return { score: 0.3, reason: 'it holds the text' };
    if (expectedText === undefined || text === '') return undefined;
    // A wrong number is what a check is there to catch, so an element with the right one gets no lead.
    if (!/\p{L}{3}/u.test(expectedText))
      return shapeOf(text) === shapeOf(expectedText) ? { score: 0.2, reason: 'it has such a number' } : undefined;
    if (matches(expectedText, text))
      return { score: 0.3, reason: 'it has the expected text, though the check may have been about another element' };
    return MESSAGE_ROLES.test(role) ? { score: 0.25, reason: 'it is a message of the page' } : undefined;
  }

  weigh(description: ElementDescription): Candidate | undefined {
    const inText = this.#signInText(description);
    if (!canBeUsed(description, this.use) || !(inText ?? this.#isOfSort(description))) return undefined;
    const doubts = [NOT_ENOUGH, ...doubtsAboutState(description, this.use)];
    const candidate: Candidate = { description, score: USABLE, reasons: [], doubts };
    const add = (score: number, reason?: string): void => {
      candidate.score += score;
      if (reason) candidate.reasons.push(reason);
    };
    // The smallest element that holds a text says least besides.
    const [length, depth] = [description.text?.length ?? 0, description.place.path?.split('/').length ?? 0];
    if (inText) add(inText.score + (depth - length) / 1000, inText.reason);
    if (description.role === this.#role || (inText && description.tag === this.#own.tag)) add(0.06);
    if (isAroundContent(description) && this.#role !== 'link') add(-0.04);
    // A link to a part of its own page loads nothing.
    if (this.use.loads && /^#(?![/!])./.test(description.attributes.href ?? '')) add(-0.15);
    const { taken, newlyShown, unshownNext } = this.circumstances;
    const isNew = newlyShown?.has(description.index) === true && !description.isHidden;
    if (description.isInBox) add(0.25, 'it is in the box that is open');
    else if (isNew) add(0.25, 'the last action has brought it into sight');

    const maySend = this.#role !== 'link' && this.use.sort === undefined && description.role === 'button';
    const isInForm = description.form === taken.find(({ form }) => form >= 0)?.form;
    const isDefault = maySend && this.#isDefaultButton(description);
    if (isInForm && isDefault) add(this.use.loads ? 0.42 : 0.2, 'it sends the form that the rows are filling in');
    else if (isInForm && maySend) add(0.15, 'it is in the form that the rows are filling in');
    else if (isDefault) add(0.05, 'it sends its form');

    if (unshownNext && description.isClosed && this.use.isPressing) {
      const part = description.attributes.href?.replace(/^#/, '') ?? '';
      if (unshownNext.within.includes(part)) add(0.5, "it opens the part that holds the next row's element");
      else
        add(
          isAroundContent(description) ? 0.18 : 0.2,
          "it opens something, and the next row's element is not shown yet",
        );
    }

    const inRow = this.use.isPressing ? (description.neighbours.row ?? '').toLowerCase().split(/[^\p{L}\d]+/u) : [];
    const isNamedLater = inRow.some((word) => word.length > 3 && this.circumstances.laterWords?.includes(word));
    if (isNamedLater) add(0.1, 'the next check speaks of its row');

    const [own, container] = [echoOf(this.#ownWords, description), echoOf(this.#containerWords, description)];
    // The name of a form that is gone says more of its button than the button's own, which may be only "ok".
    add(this.namesContainer ? 0.1 * own + 0.4 * container : 0.35 * own);
    if (own + container > 0) add(0, "it or its place has words like the locator's");
    if (description.isPressable && dismisses(description) && own < 1) add(-0.08);
    return candidate;
  }
}

/** The stronger evidence counts in full, and the other by half. */
function joined(byWords: Candidate | undefined, byPurpose: Candidate | undefined): Candidate | undefined {
  const wordScore = (byWords?.score ?? 0) / (byWords?.isByRowAlone ? 2 : 1);
  const stronger = byPurpose && byPurpose.score > wordScore ? byPurpose : byWords;
  if (!stronger) return undefined;
  const scores = [wordScore, byPurpose?.score ?? 0];
  const score = Math.max(...scores) + Math.max(Math.min(...scores) - USABLE, 0) / 2;
  return { ...stronger, score, wordScore, doubts: (byWords ?? stronger).doubts };
}

/** Adds to the candidates that words have found, where none of those is sure. */
export function withPurposes(
  byWords: Candidate[],
  locator: string,
  use: Use,
  descriptions: ElementDescription[],
  circumstances: Circumstances,
): Candidate[] {
  if (byWords[0]?.doubts.length === 0) return byWords;
  const { taken } = circumstances;
  const purpose = new Purpose(locator, use, descriptions, circumstances);
  // Fields and boxes are told apart by their words, or by the rows nearby. Their place counts only if the locator names one.
  const isOfField = ({ description }: Candidate): boolean =>
    /^(textbox|combobox|checkbox|radio)$/.test(description.role);
  const addsOthers = byWords.length === 0 || !byWords.every(isOfField) || use.loads || purpose.namesContainer;
  const known = new Map(byWords.map((candidate) => [candidate.description, candidate]));
  const merged = descriptions.flatMap((description) => {
    const byPurpose = addsOthers && !taken.includes(description) ? purpose.weigh(description) : undefined;
    return joined(known.get(description), byPurpose) ?? [];
  });
  const goesLast = (candidate: Candidate): number => Number(purpose.speaksAgainst(candidate));
  const sorted = merged.sort((one, other) => goesLast(one) - goesLast(other) || other.score - one.score);
  for (const { doubts } of sorted) if (doubts.length === 0) doubts.push(NOT_ENOUGH);
  return sorted.filter(({ description }, at) => at < MAX_CANDIDATES || known.has(description));
}
