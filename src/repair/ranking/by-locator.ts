import type { ElementDescription } from '../../language/descriptions.js';
import {
  type Candidate,
  ELSEWHERE,
  NOT_ENOUGH,
  STATE_PENALTY,
  type Use,
  canBeUsed,
  doubtsAboutState,
  ordered,
} from './candidates.js';
import { type Clue, type LocatorClues, describeLocator } from './clues.js';
import { contextOf, facetsOf, testIdOf } from './facets.js';
import { mainFormOf, prefixesIn, sizesOfForms } from './habits.js';
import { type Match, type Prefixes, matchClue, wordsOfClue } from './matching.js';
import { mayHaveBecome, roleWantedBy } from './roles.js';
import { compare, contradiction, likeness, wordsOf } from './words.js';

/** What the page and the rows nearby say, besides the locator's own words. Elements are named by their indexes. */
export interface Circumstances {
  /** The elements within the longest start of the path that still matches, and how many steps that start has. */
  scope?: { locator: string; steps: number; indexes: Set<number> };
  /** What the path finds once a renamed container in it, or a new wrapper, is allowed for. */
  rerouted?: { index: number; reason: string; isSure: boolean };
  /** The recorder's other locators that find just one element. */
  alternatives: { locator: string; index: number; isTelling: boolean }[];
  /** The elements that other rows on this page find, the last one worked in first. */
  taken: ElementDescription[];
  /** The words of the row's comments, and of the rows after it. */
  nearbyWords: string[];
  /** Those of the next checks, which may say what the row does, as "Order 3 deleted" does. */
  laterWords?: string[];
  /** What the last action has brought into sight, such as the links of a menu. */
  newlyShown?: Set<number>;
  /** The next row's element is hidden or absent, so this row may have opened what holds it. */
  unshownNext?: { within: string[] };
}

const FLOOR = 0.2;
const RIVAL_FOR_NAME = 'another element has those words in its name too';

class Ranking {
  readonly #description: LocatorClues;
  readonly #clues: Clue[];
  readonly #role?: string;
  readonly #prefixes: Prefixes;
  readonly #formSizes: Map<number, number>;
  readonly #mainForm: number;

  constructor(
    locator: string,
    private readonly use: Use,
    private readonly descriptions: ElementDescription[],
    private readonly circumstances: Circumstances,
    usesWords: boolean,
  ) {
    this.#description = describeLocator(locator);
    const telling = this.#description.own.clues.filter((clue) => usesWords && wordsOfClue(clue).length > 0);
    const withoutClasses = telling.filter(({ source }) => source !== 'class');
    this.#clues = withoutClasses.length > 0 ? withoutClasses : telling;
    this.#role = roleWantedBy(this.#description.own);
    this.#prefixes = prefixesIn(descriptions);
    this.#formSizes = sizesOfForms(descriptions);
    this.#mainForm = mainFormOf(this.#formSizes, circumstances.taken);
  }

  weigh(description: ElementDescription): Candidate {
    const matches = this.#clues.map((clue) => matchClue(clue, description, !this.use.isReading, this.#prefixes));
    const candidate: Candidate = {
      description,
      score: matches.reduce((sum, { score, doubt }) => sum + (score * (doubt ? 0.75 : 1)) / matches.length, 0),
      isByRowAlone: matches.length > 0 && matches.every(({ source }) => source === 'row'),
      reasons: matches.flatMap(({ reason }) => reason ?? []),
      doubts: matches.flatMap(({ doubt }) => doubt ?? []),
    };
    const isNamed = matches.length > 0 && matches.every(({ isFirm }) => isFirm);
    const isLedTo = this.#weighOtherWays(candidate);
    if (matches.length === 0 && !isLedTo) this.#weighWithoutWords(candidate);
    if (candidate.score === 0) return candidate;
    if (!isNamed && !isLedTo) candidate.doubts.push(NOT_ENOUGH);
    if (isNamed && !isLedTo && this.#hasRivalForName(description, matches)) candidate.doubts.push(RIVAL_FOR_NAME);
    this.#weighSort(candidate, matches);
    if (!isLedTo) this.#weighPlace(candidate, matches);
    this.#weighRows(candidate);
    return candidate;
  }

  /** `id=email` may fit one field by its label and another by its name. Then neither is sure. */
  #hasRivalForName(description: ElementDescription, matches: Match[]): boolean {
    const kin = this.descriptions.filter(
      (other) => other !== description && other.role === description.role && !other.isHidden,
    );
    return this.#clues.some((clue, at) => {
      const source = matches[at]?.source ?? '';
      const isSameAttribute = source === clue.source || (clue.source === 'identifier' && /^(id|name)$/.test(source));
      if (!/^(id|name|identifier)$/.test(clue.source) || isSameAttribute) return false;
      const isByCaption = !/id$|^name$/.test(source);
      // Several fields share a name such as `data[]`, so it names none of them.
      if (clue.text.endsWith('[]')) return true;
      const claims = (handle: string | undefined): boolean => {
        const comparison = compare(wordsOfClue(clue), wordsOf(handle ?? '', 'handle'));
        return comparison.lost.length === 0 && (isByCaption || contradiction(comparison) === undefined);
      };
      const isCaptionedSo = ({ name }: ElementDescription): boolean => {
        const comparison = compare(wordsOfClue(clue), wordsOf(name ?? '', 'caption', true));
        return isByCaption && comparison.lost.length === 0 && contradiction(comparison) === undefined;
      };
      return kin.some(
        (other) => isCaptionedSo(other) || [other.attributes.id, other.attributes.name, testIdOf(other)].some(claims),
      );
    });
  }

  /** Gives whether a recorded locator or the path itself leads to it. */
  #weighOtherWays(candidate: Candidate): boolean {
    const { alternatives, rerouted } = this.circumstances;
    const { index } = candidate.description;
    const agreeing = alternatives.filter((one) => one.index === index);
    const telling = agreeing.find(({ isTelling }) => isTelling);
    const [first] = agreeing;
    if (first) candidate.reasons.push(`the recorder also saved ${(telling ?? first).locator}, which finds it`);
    if (rerouted?.index === index) candidate.reasons.push(rerouted.reason);
    const isLedTo = telling !== undefined || (rerouted?.index === index && rerouted.isSure);
    if (isLedTo) candidate.score = Math.max(candidate.score, 0.9) + 0.15;
    else if (first ?? rerouted?.index === index) candidate.score = Math.max(candidate.score + 0.1, 0.45);
    if (alternatives.some((one) => one.isTelling && one.index !== index))
      candidate.doubts.push('a recorded locator finds another element');
    return isLedTo;
  }

  /** A generated id or a position says only what sort of element it was, and perhaps where. */
  #weighWithoutWords(candidate: Candidate): void {
    const { description } = candidate;
    const { tag, type } = this.#description.own;
    const { sort, isPressing, loads } = this.use;
    const isInScope = this.circumstances.scope?.indexes.has(description.index) === true;
    const isSubmitting = description.role === 'button' && description.attributes.type !== 'button';
    const fitsCommand = sort !== undefined || (isPressing && description.isPressable);
    const fitsTag = tag === undefined ? fitsCommand : tag === description.tag;
    const isOfSort = this.#role === undefined ? fitsTag : this.#role === description.role;
    if (!isOfSort || (this.use.isReading && !isInScope && !sort)) return;
    if (loads && isPressing && !isSubmitting && description.role !== 'link') return;
    const hasItsType = type !== undefined && type === (description.attributes.type ?? 'submit');
    candidate.score += 0.3 + (isInScope ? 0.1 : 0) + (hasItsType ? 0.1 : 0);
    if (this.use.hasOption?.(description)) candidate.reasons.push('it has the option');
    if (isInScope) candidate.reasons.push(`it is in ${this.circumstances.scope?.locator}`);
  }

  #weighSort(candidate: Candidate, matches: Match[]): void {
    const { description, doubts } = candidate;
    const { tag } = this.#description.own;
    const lower = (by: number, doubt?: string): void => {
      candidate.score -= by;
      if (doubt) doubts.push(doubt);
    };
    if (this.#role !== undefined && this.#role !== description.role) {
      const sendsFields = description.form >= 0 && this.#formSizes.has(description.form);
      const isNear =
        mayHaveBecome(this.#role, description, sendsFields) ||
        (this.#role === 'textbox' && this.use.sort !== undefined);
      lower(isNear ? 0.05 : 0.3, isNear ? undefined : 'it is another sort of element');
    } else if (this.#role === undefined && tag !== undefined && tag !== description.tag) {
      const isByClass = this.#clues.length > 0 && this.#clues.every(({ source }) => source === 'class');
      lower(0.04, isByClass ? 'it is another sort of element' : undefined);
    }

    const isNamedOutright = matches.length > 0 && matches.every(({ score, source }) => score >= 1 && source === 'id');
    if (
      this.use.isPressing &&
      !description.isPressable &&
      (tag !== description.tag || this.#role !== undefined) &&
      !isNamedOutright
    )
      lower(this.#role === undefined ? 0.3 : 1, 'it is not a link or a button');
    if (this.use.isReading && description.tag === 'label' && tag !== 'label') lower(0.25, 'it is only a label');
    if (this.use.hasOption?.(description) === false) lower(0.2, 'it lacks the option');
    for (const doubt of doubtsAboutState(description, this.use)) lower(STATE_PENALTY, doubt);
  }

  /** `css=#cart button` cannot mean a button outside the cart, however well that fits. */
  #weighPlace(candidate: Candidate, matches: Match[]): void {
    const { description, doubts } = candidate;
    const { above, own } = this.#description;
    const { scope } = this.circumstances;
    const context = contextOf(description);
    const hasOwnId = this.#clues.some(({ source }) => source === 'id');
    const isInScope = scope?.indexes.has(description.index) === true;
    const unmatched = above.slice(isInScope ? scope?.steps : 0);
    const lost = unmatched
      .flatMap(({ clues }) => clues)
      .filter((clue) => compare(wordsOf(clue.text, clue.register), context).lost.length > 0);
    if (lost.length > 0 && !hasOwnId) {
      candidate.score -= 0.15;
      doubts.push(`it is not in "${lost[0]?.text}"`);
    }
    const counted = [...unmatched, own].filter(({ isCounted }) => isCounted);
    const isOfRow = counted.some(({ tag }) => tag === 'tr' || tag === 'li') || description.neighbours.row !== undefined;
    const isByCaption = this.#clues.every(({ register }) => register === 'caption');
    const wasOneOfSeveral = own.isCounted || (counted.length > 0 && isOfRow && description.isPressable && isByCaption);
    if (wasOneOfSeveral && this.#clues.length > 0) doubts.push('the locator counted its way to one of several');
    const hasOtherForms = this.descriptions.some(({ form }) => form >= 0 && form !== description.form);
    if (
      matches.some(({ isNarrower }) => isNarrower) &&
      description.form !== this.#mainForm &&
      (hasOtherForms || description.form >= 0)
    ) {
      // With the words in the very attribute that the locator named, it stays a rival to any other.
      const isInSameAttribute = matches.some(({ source }, at) => source === this.#clues[at]?.source);
      if (!isInSameAttribute) candidate.score -= 0.15;
      doubts.push(ELSEWHERE);
    }
  }

  #weighRows(candidate: Candidate): void {
    const { description, reasons, doubts } = candidate;
    const { taken, nearbyWords } = this.circumstances;
    if (!this.use.isReading && this.use.sort !== undefined && taken.includes(description)) {
      candidate.score -= 0.15;
      doubts.push('another row already works it');
    }
    const form = taken.find((one) => one.form >= 0)?.form;
    if (form !== undefined && description.form === form) {
      candidate.score += 0.07;
      reasons.push('it is in the form that the rows are filling in');
    } else if (form !== undefined && description.form >= 0 && !this.use.isReading) {
      candidate.score -= 0.07;
      if (description.role === 'button') doubts.push('it is not in the form that the rows are filling in');
    }
    if (this.#clues.length > 0 || this.use.isReading) return;
    const named = facetsOf(description, true).find(
      ({ text, register, weight }) =>
        weight === 1 &&
        wordsOf(text, register).length > 0 &&
        wordsOf(text, register).every((word) => nearbyWords.some((near) => likeness(compare([word], [near])) >= 0.9)),
    );
    if (!named) return;
    candidate.score += 0.15;
    reasons.push(`the rows nearby speak of "${named.text}"`);
  }
}

function isNameOnly({ own: { clues, isCounted }, above }: LocatorClues): boolean {
  return above.length === 0 && !isCounted && clues.length === 1 && clues[0]?.source === 'name';
}

/** A name alone finds the first radio button of its group. */
function isLaterInGroup(
  { role, index, form, attributes: { name } }: ElementDescription,
  descriptions: ElementDescription[],
): boolean {
  if (role !== 'radio' || name === undefined) return false;
  return descriptions.some((other) => other.index < index && other.form === form && other.attributes.name === name);
}

/** Ranks the elements of a page as the one that a locator used to find. */
export function rankByLocator(
  locator: string,
  use: Use,
  descriptions: ElementDescription[],
  circumstances: Circumstances,
): Candidate[] {
  const isByNameAlone = isNameOnly(describeLocator(locator));
  const usable = descriptions.filter(
    (one) => canBeUsed(one, use) && !(isByNameAlone && isLaterInGroup(one, descriptions)),
  );
  const rank = (usesWords: boolean): Candidate[] => {
    const ranking = new Ranking(locator, use, descriptions, circumstances, usesWords);
    return ordered(
      usable.map((description) => ranking.weigh(description)),
      FLOOR,
    );
  };
  const candidates = rank(true);
  // With no word to go by, a person can still pick from the fields of the right sort.
  return candidates.length === 0 && use.sort !== undefined ? rank(false) : candidates;
}
