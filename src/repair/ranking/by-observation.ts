import type { Observation, StoredDescription, ElementDescription } from '../../language/descriptions.js';
import { type Candidate, NOT_ENOUGH, type Use, canBeUsed, doubtsAboutState, ordered } from './candidates.js';
import {
  ADDRESS,
  AFTER,
  BEFORE,
  CAPTION,
  CLASS,
  COLUMN,
  CONTAINER,
  HANDLES,
  HEADING,
  PATH,
  PROPERTIES,
  type Property,
  ROW,
  SAME,
  TYPE,
  agreement,
  comparisonOf,
  comparisonsOf,
  similarity,
} from './properties.js';
import { contradiction, isNumber, isRewording, opposition } from './words.js';

const FLOOR = 0.25;
/** Below this, an element is not worth a closer look. */
const UNLIKE = 0.08;

function piecesOfRow(description: StoredDescription): string[] {
  return ROW.of(description)?.toLowerCase().split(' | ') ?? [];
}

/** The way from its row to it or, outside a row, its last step. */
function wayInRow({ place }: StoredDescription): string | undefined {
  return place.path?.replace(/.*\/(tr|li)(\[\d+\])?\/|.*\//, '');
}

class Recognition {
  readonly #was: StoredDescription;
  readonly #others: StoredDescription[];
  readonly #properties: Property[];
  /** The properties in which it differed from all the others. */
  readonly #telling: Property[];
  /** It was one of several alike, each in a row of its own. */
  readonly #hadTwinsInRows: boolean;

  constructor(
    { element, others }: Observation,
    private readonly use: Use,
  ) {
    [this.#was, this.#others] = [element, others];
    // A check must not go to whichever element holds the text that it expects. A field's caption is its label.
    const readsText = use.isReading && use.sort === undefined && element.role !== 'link' && element.role !== 'button';
    this.#properties = PROPERTIES.filter(
      (property) => property.of(element) !== undefined && !(readsText && property === CAPTION),
    );
    this.#telling = this.#properties.filter((property) =>
      others.every((other) => property.of(other) !== property.of(element)),
    );
    const isTwin = (other: StoredDescription): boolean =>
      ROW.of(other) !== undefined && !readsText && other.name !== undefined && other.name === element.name;
    this.#hadTwinsInRows = ROW.of(element) !== undefined && (others.some(isTwin) || COLUMN.of(element) !== undefined);
  }

  #agrees(property: Property, is: StoredDescription): boolean {
    return this.#properties.includes(property) && agreement(property, this.#was, is) >= SAME;
  }

  #isReworded(property: Property, is: StoredDescription): boolean {
    return this.#properties.includes(property) && comparisonsOf(property, this.#was, is).some(isRewording);
  }

  /** An id or a name that only it had may have gained a prefix. */
  #hasLongerHandle(is: StoredDescription): boolean {
    const comparisons = HANDLES.filter((one) => this.#telling.includes(one)).flatMap((one) =>
      comparisonsOf(one, this.#was, is),
    );
    return comparisons.some((one) => one.shared.length > 0 && one.lost.length === 0 && !contradiction(one));
  }

  #hasKindredHandle(is: StoredDescription): boolean {
    return this.#hasLongerHandle(is) || HANDLES.some((property) => this.#isReworded(property, is));
  }

  /** Whether it is more like one of the elements that stood beside the old one than like that. */
  #isOneOfTheOthers(is: StoredDescription): boolean {
    const kept = HANDLES.filter((property) => this.#telling.includes(property) && this.#agrees(property, is));
    return this.#others.some((other) => {
      if (kept.some((property) => property.of(other) !== undefined && agreement(property, other, is) < SAME))
        return false;
      const differing = PROPERTIES.filter((property) => {
        const isKnown = this.#properties.includes(property) || (property.isOwn && property !== CAPTION);
        return (
          isKnown &&
          property !== CLASS &&
          property.of(other) !== undefined &&
          property.of(other) !== property.of(this.#was)
        );
      });
      return similarity(differing, other, is) > Math.max(similarity(differing, this.#was, is), 0.3);
    });
  }

  /** A row is known by the first text that only it had. A price or a state after that may change. */
  #isInItsRow(is: StoredDescription): boolean {
    const otherRows = this.#others
      .map(piecesOfRow)
      .filter(
        (pieces) => pieces[0] !== piecesOfRow(this.#was)[0] && !pieces.includes(this.#was.name?.toLowerCase() ?? '\0'),
      );
    const own = piecesOfRow(this.#was).filter((piece) => !otherRows.some((pieces) => pieces.includes(piece)));
    const key = own.find((piece) => /\p{L}/u.test(piece)) ?? own[0];
    const kept = own.filter((piece) => piecesOfRow(is).includes(piece));
    return (
      this.#agrees(ROW, is) ||
      (key !== undefined && kept.includes(key) && (key === piecesOfRow(this.#was)[0] || 2 * kept.length >= own.length))
    );
  }

  /** Whether it is, within a row or a section, what the old one was. */
  #hasItsPart(is: StoredDescription): boolean {
    if (this.#properties.includes(CAPTION) && this.#was.name !== undefined)
      return this.#agrees(CAPTION, is) || this.#isReworded(CAPTION, is);
    if (this.#properties.includes(COLUMN)) return this.#agrees(COLUMN, is) && is.tag === this.#was.tag;
    const hasOwnMark = [...HANDLES, CLASS].some((property) => this.#agrees(property, is));
    return hasOwnMark || (is.tag === this.#was.tag && wayInRow(is) === wayInRow(this.#was) && this.#agrees(BEFORE, is));
  }

  /** For an element that has kept no name exactly: two hints, of which one is of a name, or a caption before a value. */
  #softProof(is: StoredDescription): string | undefined {
    const marks = [BEFORE, AFTER, PATH, CLASS, CONTAINER].filter(
      (property) => this.#agrees(property, is) && (property !== CLASS || this.#telling.includes(CLASS)),
    );
    const hasKindredHandle = this.#hasKindredHandle(is);
    if (this.#properties.includes(CAPTION)) {
      const isBacked = marks.length > 0 || hasKindredHandle || this.#isReworded(ADDRESS, is);
      return this.#isReworded(CAPTION, is) && isBacked ? 'meaning and place' : undefined;
    }
    const hasItsCaption = this.#telling.includes(BEFORE) && marks.includes(BEFORE);
    const hasItsText = is.text === this.#was.text && (is.text !== undefined || is.tag === this.#was.tag);
    const isHandleAlike = HANDLES.some((property) => agreement(property, this.#was, is) > 0.3);
    if (hasItsCaption && ((hasItsText && marks.includes(AFTER)) || isHandleAlike)) return BEFORE.name;
    return hasKindredHandle && marks.some((mark) => mark !== CONTAINER) ? 'meaning and place' : undefined;
  }

  /** What shows that it is the very element, and not only one like it. */
  #proofs(is: StoredDescription): string[] {
    const isKept = (property: Property): boolean => this.#telling.includes(property) && this.#agrees(property, is);
    const proofs = this.#properties.filter((property) => property.isOwn && isKept(property)).map(({ name }) => name);
    if (this.#hasItsPart(is) && this.#isInItsRow(is)) return [...proofs, ROW.name];
    const hasItsCaption = this.#agrees(CAPTION, is) || this.#isReworded(CAPTION, is);
    if (proofs.length === 0 && hasItsCaption && this.#hasLongerHandle(is)) return [CAPTION.name, 'name'];
    if (proofs.length > 0 || this.#hadTwinsInRows) return proofs;
    if (this.#properties.includes(CAPTION) && !this.#telling.includes(CAPTION)) {
      const twins = this.#others.filter((other) => CAPTION.of(other) === CAPTION.of(this.#was));
      const setsItApart = (property: Property): boolean =>
        this.#agrees(property, is) && twins.every((twin) => property.of(twin) !== property.of(this.#was));
      return hasItsCaption ? [HEADING, CONTAINER].filter(setsItApart).map(({ name }) => name) : [];
    }
    const soft = this.#softProof(is);
    return soft === undefined ? [] : [soft];
  }

  /** A caption may be reworded over an id that stays, but its numbers may not change. */
  #doubtAboutCaption(is: StoredDescription, proofs: string[]): string | undefined {
    const comparison = this.#properties.includes(CAPTION) ? comparisonOf(CAPTION, this.#was, is) : undefined;
    if (!comparison || isRewording(comparison)) return undefined;
    const isProven = [...HANDLES, ADDRESS].some(({ name }) => proofs.includes(name));
    const hasOtherNumber = [...comparison.lost, ...comparison.gained].some(isNumber);
    return isProven && !hasOtherNumber ? opposition(comparison) : contradiction(comparison);
  }

  /** An id may be renamed under a caption that stays. Rows may be numbered afresh, unless the number is their record's. */
  #doubtAboutHandle(property: Property, is: StoredDescription, proofs: string[]): string | undefined {
    const comparison = comparisonOf(property, this.#was, is);
    if (!comparison) return undefined;
    const [lost, gained] = [comparison.lost.filter(isNumber), comparison.gained.filter(isNumber)];
    const isInRow = proofs.includes(ROW.name);
    const rowNumbers: string[] = `${ROW.of(this.#was)} ${this.#was.text}`.match(/\d+/g) ?? [];
    const isRenumbered =
      isInRow && lost.length > 0 && gained.length > 0 && !lost.some((one) => rowNumbers.includes(one));
    const hasOwnCaption = is.name !== undefined && proofs.includes(CAPTION.name);
    // The text beside a field says less than a label, so there the name must have gained no number.
    const isCaptionedAlike = CAPTION.of(is) !== undefined && gained.length === 0;
    const hasItsCaption = hasOwnCaption || (isCaptionedAlike && (isInRow || proofs.includes(CAPTION.name)));
    const isProven =
      isRenumbered ||
      (hasItsCaption && comparison.lost.length > 0) ||
      HANDLES.some(({ name }) => proofs.includes(name));
    return isProven ? opposition(comparison) : contradiction(comparison);
  }

  #isOfItsSort({ isPressable, role }: ElementDescription): boolean {
    const wasPressed = /^(link|button|tab|menuitem)$/.test(this.#was.role);
    if (role === this.#was.role) return true;
    if (wasPressed) return isPressable && role !== 'checkbox' && role !== 'radio';
    return this.use.sort !== undefined || (this.use.isReading && role !== 'label');
  }

  weigh(description: ElementDescription, is: StoredDescription): Candidate {
    const candidate: Candidate = {
      description,
      score: similarity(this.#properties, this.#was, is),
      reasons: [],
      doubts: [],
    };
    if (candidate.score < UNLIKE) return candidate;
    const lower = (by: number, doubt: string): void => {
      candidate.score -= by;
      candidate.doubts.push(doubt);
    };
    const proofs = this.#proofs(is);
    const isAnother = this.#isOneOfTheOthers(is);
    if (isAnother) lower(candidate.score / 2, 'it stood beside the old element, so it is another');
    if (!this.#isOfItsSort(description)) lower(0.25, 'it is another sort of element');
    if (proofs.length === 0) lower(0, NOT_ENOUGH);
    else if (!isAnother) candidate.score += 0.3;
    const doubt =
      this.#doubtAboutCaption(is, proofs) ??
      HANDLES.map((one) => this.#doubtAboutHandle(one, is, proofs)).find(Boolean);
    if (doubt) lower(0.1, doubt);
    for (const state of doubtsAboutState(description, this.use, this.#was)) lower(0.2, state);

    const agreeing = this.#properties
      .filter((property) => property !== TYPE && this.#agrees(property, is))
      .map(({ name }) => name);
    const kept = new Intl.ListFormat('en-GB').format((proofs.length > 0 ? proofs : agreeing).slice(0, 4));
    candidate.reasons.push(
      kept === '' ? 'it is like the observed element' : `it agrees with the observed element in its ${kept}`,
    );
    return candidate;
  }
}

/**
 * Ranks the elements of a page as the one that was observed.
 * @param lasting Gives a description in the terms that observations are kept in.
 */
export function rankByObservation(
  observation: Observation,
  use: Use,
  descriptions: ElementDescription[],
  lasting: (description: ElementDescription) => StoredDescription,
): Candidate[] {
  const recognition = new Recognition(observation, use);
  const usable = descriptions.filter((description) => canBeUsed(description, use));
  return ordered(
    usable.map((description) => recognition.weigh(description, lasting(description))),
    FLOOR,
  );
}
