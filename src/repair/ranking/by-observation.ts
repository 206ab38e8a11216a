import type { Observation, Portrait, Sighting } from '../../language/portraits.js';
import { type Candidate, NOT_ENOUGH, type Use, canBeUsed, doubtsAboutState, ordered } from './candidates.js';
import { testIdOf, withoutBadge } from './facets.js';
import {
  type Comparison,
  type Register,
  allWords,
  compare,
  contradiction,
  isSame,
  likeness,
  opposition,
  wordsOf,
} from './words.js';

interface Property {
  /** As a reason names it. */
  name: string;
  of(portrait: Portrait): string | undefined;
  weight: number;
  /** `plain` is the same or not, as an address is. */
  register: Register | 'plain';
  /** It names the element, where the others only say where it stood. */
  isOwn?: true;
}

const CAPTION: Property = {
  name: 'text',
  of: ({ name }) => name && withoutBadge(name),
  weight: 3,
  register: 'caption',
  isOwn: true,
};
const ROW: Property = { name: 'row', of: ({ neighbours }) => neighbours.row, weight: 3, register: 'caption' };
const BEFORE: Property = {
  name: 'text before it',
  of: ({ neighbours }) => neighbours.before,
  weight: 1.2,
  register: 'caption',
};
const AFTER: Property = {
  name: 'text after it',
  of: ({ neighbours }) => neighbours.after,
  weight: 0.8,
  register: 'caption',
};
const HEADING: Property = {
  name: 'heading',
  of: ({ neighbours }) => neighbours.heading,
  weight: 1,
  register: 'caption',
};
const CONTAINER: Property = { name: 'container', of: ({ place }) => place.within?.[0], weight: 1, register: 'handle' };
const PATH: Property = { name: 'place', of: ({ place }) => place.path, weight: 1, register: 'plain' };
const CLASS: Property = { name: 'class', of: ({ attributes }) => attributes.class, weight: 0.8, register: 'handle' };

function attribute(name: string, weight: number, register: Property['register']): Property {
  return {
    name: name === 'href' ? 'address' : name,
    of: ({ attributes }) => attributes[name],
    weight,
    register,
    isOwn: true,
  };
}

const HANDLES = [
  attribute('id', 3, 'handle'),
  attribute('name', 3, 'handle'),
  { name: 'test id', of: testIdOf, weight: 3, register: 'handle', isOwn: true } satisfies Property,
];

const PROPERTIES: Property[] = [
  ...HANDLES,
  CAPTION,
  {
    ...attribute('href', 2.5, 'plain'),
    of: ({ attributes: { href } }) => (/^(#?|javascript:(void.*|;))$/.test(href ?? '') ? undefined : href),
  },
  {
    ...attribute('value', 2, 'plain'),
    of: ({ role, attributes }) => (role === 'button' ? undefined : attributes.value),
  },
  attribute('placeholder', 1.5, 'caption'),
  attribute('title', 1.5, 'caption'),
  attribute('src', 1.5, 'plain'),
  ...[ROW, BEFORE, AFTER, HEADING, CONTAINER, PATH, CLASS],
  { name: 'type', of: ({ tag, attributes }) => attributes.type ?? tag, weight: 0.7, register: 'plain' },
];

const SAME = 0.95;
const FLOOR = 0.25;

function comparisonOf({ register }: Property, was: string, is: string): Comparison {
  if (register === 'plain') return compare([was], [is]);
  return compare(wordsOf(was, register), wordsOf(is, register));
}

/** From 0 to 1. A handle may have moved, as from an id to a test id. */
function agreement(property: Property, was: Portrait, is: Portrait): number {
  const old = property.of(was);
  if (old === undefined) return 0;
  if (old === property.of(is)) return 1;
  if (property === PATH) return 0.6 * likeness(compare(old.split('/'), (PATH.of(is) ?? '').split('/')));
  if (property.register === 'plain') return 0;
  const now = (HANDLES.includes(property) ? HANDLES : [property]).flatMap((one) => one.of(is) ?? []);
  return Math.max(
    0,
    ...now.map((text) => comparisonOf(property, old, text)).map((one) => (isSame(one) ? SAME : 0.75 * likeness(one))),
  );
}

function similarity(properties: Property[], was: Portrait, is: Portrait): number {
  const total = properties.reduce((sum, { weight }) => sum + weight, 0);
  return properties.reduce((sum, property) => sum + (property.weight * agreement(property, was, is)) / total, 0);
}

class Recognition {
  readonly #was: Portrait;
  readonly #others: Portrait[];
  readonly #properties: Property[];
  /** The properties in which it differed from all the others. */
  readonly #telling: Property[];

  constructor(
    { element, others }: Observation,
    private readonly use: Use,
  ) {
    [this.#was, this.#others] = [element, others];
    // A check must not go to whichever element holds the text that it expects. A field's name is its label.
    const readsText = use.isReading && use.sort === undefined;
    this.#properties = PROPERTIES.filter(
      (property) => property.of(element) !== undefined && !(readsText && property === CAPTION),
    );
    this.#telling = this.#properties.filter((property) =>
      others.every((other) => property.of(other) !== property.of(element)),
    );
  }

  #agrees(property: Property, is: Portrait): boolean {
    return this.#properties.includes(property) && agreement(property, this.#was, is) >= SAME;
  }

  /** Whether it is more like one of the elements that stood beside the old one than like that. */
  #isOneOfTheOthers(is: Portrait): boolean {
    return this.#others.some((other) => {
      const known = this.#properties.filter(
        (property) =>
          property !== CLASS && property.of(other) !== undefined && property.of(other) !== property.of(this.#was),
      );
      const ownOfOther = PROPERTIES.filter(
        (property) =>
          property.isOwn &&
          property.of(this.#was) === undefined &&
          property !== CAPTION &&
          property.of(other) !== undefined,
      );
      const all = [...known, ...ownOfOther];
      return all.length > 0 && similarity(all, other, is) > Math.max(similarity(all, this.#was, is), 0.3);
    });
  }

  /** One of several twins is known by the words that only its own row had. A price or a state among them may change. */
  #isInItsRow(is: Portrait): boolean {
    if (!this.#telling.includes(ROW)) return false;
    const common = new Set(this.#others.flatMap((other) => allWords(ROW.of(other) ?? '', 'caption')));
    const own = allWords(ROW.of(this.#was) ?? '', 'caption').filter((word) => !common.has(word));
    const { shared, lost } = compare(own, allWords(ROW.of(is) ?? '', 'caption'));
    return this.#agrees(ROW, is) || (shared.length > 0 && shared[0] === own[0] && shared.length >= 2 * lost.length);
  }

  /** With every name changed, an element may still stand where it stood, and say much the same. */
  #isInItsPlace(is: Portrait): boolean {
    const marks = [BEFORE, AFTER, PATH, CLASS].filter(
      (property) => this.#agrees(property, is) && (property !== CLASS || this.#telling.includes(CLASS)),
    );
    const caption = this.#properties.includes(CAPTION) ? agreement(CAPTION, this.#was, is) : undefined;
    const handle = Math.max(0, ...HANDLES.map((property) => agreement(property, this.#was, is)));
    const isRelated = caption === undefined || caption > 0.3 || handle > 0.4;
    return (
      is.role === this.#was.role &&
      isRelated &&
      marks.length >= (caption !== undefined && caption > 0.45 && handle > 0.4 ? 1 : 2)
    );
  }

  /** What shows that it is the very element, and not only one like it. */
  #proofs(is: Portrait): string[] {
    const kept = this.#telling
      .filter((property) => property.isOwn && this.#agrees(property, is))
      .map(({ name }) => name);
    const isTwin =
      [CAPTION, ...HANDLES, CLASS].some((property) => this.#agrees(property, is)) ||
      (!this.#properties.includes(CAPTION) && is.tag === this.#was.tag);
    const isTold = (property: Property): boolean => this.#telling.includes(property) && this.#agrees(property, is);
    const hasRowTwins =
      this.#others.some((other) => other.name === this.#was.name && ROW.of(other) !== undefined) &&
      this.#properties.includes(ROW);
    const isInColumn =
      this.#properties.includes(CAPTION) ||
      [BEFORE, CLASS].some((property) => this.#agrees(property, is)) ||
      lastStepOf(is) === lastStepOf(this.#was);
    if (isTwin && isInColumn && this.#isInItsRow(is)) kept.push('row');
    else if (isTwin && !hasRowTwins && this.#properties.includes(CAPTION))
      kept.push(...[HEADING, CONTAINER].filter(isTold).map(({ name }) => name));
    if (
      kept.length === 0 &&
      !this.#properties.includes(CAPTION) &&
      isTold(BEFORE) &&
      is.role === this.#was.role &&
      is.tag === this.#was.tag
    )
      kept.push(BEFORE.name);
    if (kept.length === 0 && !hasRowTwins && this.#isInItsPlace(is)) kept.push('place among its neighbours');
    return kept;
  }

  #doubtAboutNames(is: Portrait, proofs: string[]): string | undefined {
    for (const property of [CAPTION, ...HANDLES].filter((one) => this.#properties.includes(one))) {
      const now = property.of(is);
      if (now === undefined) continue;
      const comparison = comparisonOf(property, property.of(this.#was) ?? '', now);
      // Rows are numbered afresh, and a handle is renamed, under a caption that stays.
      const isOutweighed =
        property === CAPTION
          ? proofs.some((proof) => /id$|^name$|address/.test(proof)) &&
            !/\d/.test([...comparison.lost, ...comparison.gained].join())
          : proofs.some((proof) => /^(text|row|id|test id|name)$/.test(proof));
      const doubt = isOutweighed ? opposition(comparison) : contradiction(comparison);
      if (doubt) return doubt;
    }
    return undefined;
  }

  weigh(sighting: Sighting, is: Portrait): Candidate {
    const candidate: Candidate = {
      sighting,
      score: similarity(this.#properties, this.#was, is),
      reasons: [],
      doubts: [],
    };
    const isPressed = (role: string): boolean => /^(link|button|tab|menuitem)$/.test(role);
    const isOfSort =
      is.role === this.#was.role ||
      (isPressed(this.#was.role)
        ? sighting.isPressable && !/checkbox|radio/.test(is.role)
        : this.use.isReading || this.use.sort !== undefined);
    if (candidate.score < 0.1) return candidate;
    const lower = (by: number, doubt: string): void => {
      candidate.score -= by;
      candidate.doubts.push(doubt);
    };
    const proofs = this.#proofs(is);
    const isAnother = this.#isOneOfTheOthers(is);
    if (isAnother) lower(candidate.score * 0.5, 'it stood beside the old element, so it is another');
    if (!isOfSort) lower(0.25, 'it is another sort of element');
    if (proofs.length === 0) lower(0, NOT_ENOUGH);
    else if (!isAnother) candidate.score += 0.3;
    const doubt = this.#doubtAboutNames(is, proofs);
    if (doubt) lower(0.1, doubt);
    for (const state of doubtsAboutState(sighting, this.use, this.#was)) lower(0.2, state);
    const kept =
      proofs.length > 0
        ? proofs
        : this.#properties
            .filter((property) => property.name !== 'type' && this.#agrees(property, is))
            .map(({ name }) => name);
    candidate.reasons.push(
      kept.length > 0
        ? `it has the ${new Intl.ListFormat('en-GB').format(kept.slice(0, 4))} that was observed`
        : 'it is like the element that was observed',
    );
    return candidate;
  }
}

function lastStepOf({ place }: Portrait): string | undefined {
  return place.path?.replace(/.*\/(tr|li)(\[\d+\])?\/|.*\//, '');
}

/**
 * Ranks the elements of a page as the one that was observed.
 * @param lasting Gives a sighting in the terms that observations are kept in.
 */
export function rankByObservation(
  observation: Observation,
  use: Use,
  sightings: Sighting[],
  lasting: (sighting: Sighting) => Portrait,
): Candidate[] {
  const recognition = new Recognition(observation, use);
  const usable = sightings.filter((sighting) => canBeUsed(sighting, use));
  return ordered(
    usable.map((sighting) => recognition.weigh(sighting, lasting(sighting))),
    FLOOR,
  );
}
