import type { Observation, StoredDescription, ElementDescription } from '../../language/descriptions.js';
import { type Candidate, NOT_ENOUGH, TIE, type Use, canBeUsed, doubtsAboutState, ordered } from './candidates.js';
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

export const STOOD_BESIDE = 'it stood beside the old element, so it is another';
const FLOOR = 0.25;
/** Below this, an element is not worth a closer look. */
const UNLIKE = 0.08;

function piecesOfRow(description: StoredDescription): string[] {
  return ROW.of(description)?.toLowerCase().split(' | ') ?? [];
}

/** `td[2]/a` for `body/table/tr[3]/td[2]/a`. Outside a row, it is the path's last step. */
function wayInRow({ place }: StoredDescription): string | undefined {
  return place.path?.replace(/.*\/(tr|li)(\[\d+\])?\/|.*\//, '');
}

/** Weighs each element that is `found` on the page against one that an earlier run has observed. */
class Recognition {
  readonly #observed: StoredDescription;
  readonly #neighbours: StoredDescription[];
  readonly #properties: Property[];
  /** The properties that none of its observed neighbours shared. */
  readonly #distinguishing: Property[];
  /** It was like a Delete link in a table, of which each row has one. */
  readonly #hadTwinsInRows: boolean;

  constructor(
    { element, others }: Observation,
    private readonly use: Use,
  ) {
    [this.#observed, this.#neighbours] = [element, others];
    // A check must not go to whichever element holds the text that it expects. A field's caption is its label.
    const readsText = use.isReading && use.sort === undefined && element.role !== 'link' && element.role !== 'button';
    this.#properties = PROPERTIES.filter(
      (property) => property.of(element) !== undefined && !(readsText && property === CAPTION),
    );
    this.#distinguishing = this.#properties.filter((property) =>
      others.every((other) => property.of(other) !== property.of(element)),
    );
    const isTwin = (other: StoredDescription): boolean =>
      ROW.of(other) !== undefined && !readsText && other.name !== undefined && other.name === element.name;
    this.#hadTwinsInRows = ROW.of(element) !== undefined && (others.some(isTwin) || COLUMN.of(element) !== undefined);
  }

  #agrees(property: Property, found: StoredDescription): boolean {
    return this.#properties.includes(property) && agreement(property, this.#observed, found) >= SAME;
  }

  #isReworded(property: Property, found: StoredDescription): boolean {
    return this.#properties.includes(property) && comparisonsOf(property, this.#observed, found).some(isRewording);
  }

  /** An id or a name may gain words, as `save` does in `order-save`. */
  #hasLongerHandle(found: StoredDescription): boolean {
    const comparisons = HANDLES.filter((one) => this.#distinguishing.includes(one)).flatMap((one) =>
      comparisonsOf(one, this.#observed, found),
    );
    return comparisons.some((one) => one.shared.length > 0 && one.lost.length === 0 && !contradiction(one));
  }

  #hasRelatedHandle(found: StoredDescription): boolean {
    return this.#hasLongerHandle(found) || HANDLES.some((property) => this.#isReworded(property, found));
  }

  /** If Save has gone, Cancel is the nearest match. It is ruled out because it is nearer to the observed Cancel. */
  #isObservedNeighbour(found: StoredDescription): boolean {
    const kept = HANDLES.filter((property) => this.#distinguishing.includes(property) && this.#agrees(property, found));
    return this.#neighbours.some((other) => {
      if (kept.some((property) => property.of(other) !== undefined && agreement(property, other, found) < SAME))
        return false;
      const differing = PROPERTIES.filter((property) => {
        const isKnown = this.#properties.includes(property) || (property.isOwn && property !== CAPTION);
        return (
          isKnown &&
          property !== CLASS &&
          property.of(other) !== undefined &&
          property.of(other) !== property.of(this.#observed)
        );
      });
      return similarity(differing, other, found) > Math.max(similarity(differing, this.#observed, found), 0.3);
    });
  }

  /** A row is known by the first text that only it had. A price or a state after that may change. */
  #isInSameRow(found: StoredDescription): boolean {
    const otherRows = this.#neighbours
      .map(piecesOfRow)
      .filter(
        (pieces) =>
          pieces[0] !== piecesOfRow(this.#observed)[0] && !pieces.includes(this.#observed.name?.toLowerCase() ?? '\0'),
      );
    const own = piecesOfRow(this.#observed).filter((piece) => !otherRows.some((pieces) => pieces.includes(piece)));
    const key = own.find((piece) => /\p{L}/u.test(piece)) ?? own[0];
    const kept = own.filter((piece) => piecesOfRow(found).includes(piece));
    return (
      this.#agrees(ROW, found) ||
      (key !== undefined &&
        kept.includes(key) &&
        (key === piecesOfRow(this.#observed)[0] || 2 * kept.length >= own.length))
    );
  }

  /** A row holds several elements. The caption, the column or a class tells the Edit link from the Delete link. */
  #playsSamePart(found: StoredDescription): boolean {
    if (this.#properties.includes(CAPTION) && this.#observed.name !== undefined)
      return this.#agrees(CAPTION, found) || this.#isReworded(CAPTION, found);
    if (this.#properties.includes(COLUMN)) return this.#agrees(COLUMN, found) && found.tag === this.#observed.tag;
    const hasOwnMark = [...HANDLES, CLASS].some((property) => this.#agrees(property, found));
    return (
      hasOwnMark ||
      (found.tag === this.#observed.tag && wayInRow(found) === wayInRow(this.#observed) && this.#agrees(BEFORE, found))
    );
  }

  /** With no name kept exactly, two signs must agree, such as a reworded caption and the same place. */
  #weakProof(found: StoredDescription): string | undefined {
    const marks = [BEFORE, AFTER, PATH, CLASS, CONTAINER].filter(
      (property) => this.#agrees(property, found) && (property !== CLASS || this.#distinguishing.includes(CLASS)),
    );
    const hasRelatedHandle = this.#hasRelatedHandle(found);
    if (this.#properties.includes(CAPTION)) {
      const isBacked = marks.length > 0 || hasRelatedHandle || this.#isReworded(ADDRESS, found);
      return this.#isReworded(CAPTION, found) && isBacked ? 'meaning and place' : undefined;
    }
    const hasItsCaption = this.#distinguishing.includes(BEFORE) && marks.includes(BEFORE);
    const hasItsText =
      found.text === this.#observed.text && (found.text !== undefined || found.tag === this.#observed.tag);
    const isHandleAlike = HANDLES.some((property) => agreement(property, this.#observed, found) > 0.3);
    if (hasItsCaption && ((hasItsText && marks.includes(AFTER)) || isHandleAlike)) return BEFORE.name;
    return hasRelatedHandle && marks.some((mark) => mark !== CONTAINER) ? 'meaning and place' : undefined;
  }

  /** The names of the properties that prove it to be the observed element. With none, repair asks. */
  #proofs(found: StoredDescription): string[] {
    const isKept = (property: Property): boolean =>
      this.#distinguishing.includes(property) && this.#agrees(property, found);
    const proofs = this.#properties.filter((property) => property.isOwn && isKept(property)).map(({ name }) => name);
    if (this.#playsSamePart(found) && this.#isInSameRow(found)) return [...proofs, ROW.name];
    const hasItsCaption = this.#agrees(CAPTION, found) || this.#isReworded(CAPTION, found);
    if (proofs.length === 0 && hasItsCaption && this.#hasLongerHandle(found)) return [CAPTION.name, 'name'];
    if (proofs.length > 0 || this.#hadTwinsInRows) return proofs;
    if (this.#properties.includes(CAPTION) && !this.#distinguishing.includes(CAPTION)) {
      const twins = this.#neighbours.filter((other) => CAPTION.of(other) === CAPTION.of(this.#observed));
      const setsItApart = (property: Property): boolean =>
        this.#agrees(property, found) && twins.every((twin) => property.of(twin) !== property.of(this.#observed));
      return hasItsCaption ? [HEADING, CONTAINER].filter(setsItApart).map(({ name }) => name) : [];
    }
    const soft = this.#weakProof(found);
    return soft === undefined ? [] : [soft];
  }

  /** With the same id, "Buy" may become "Order". "Page 2" may not become "Page 3". */
  #doubtAboutCaption(found: StoredDescription, proofs: string[]): string | undefined {
    const comparison = this.#properties.includes(CAPTION) ? comparisonOf(CAPTION, this.#observed, found) : undefined;
    if (!comparison || isRewording(comparison)) return undefined;
    const isProven = [...HANDLES, ADDRESS].some(({ name }) => proofs.includes(name));
    const hasOtherNumber = [...comparison.lost, ...comparison.gained].some(isNumber);
    return isProven && !hasOtherNumber ? opposition(comparison) : contradiction(comparison);
  }

  /** With the same caption, an id may change. So may `edit-3` to `edit-4`, unless the row's own text has that 3. */
  #doubtAboutHandle(property: Property, found: StoredDescription, proofs: string[]): string | undefined {
    const comparison = comparisonOf(property, this.#observed, found);
    if (!comparison) return undefined;
    const [lost, gained] = [comparison.lost.filter(isNumber), comparison.gained.filter(isNumber)];
    const isInRow = proofs.includes(ROW.name);
    const rowNumbers: string[] = `${ROW.of(this.#observed)} ${this.#observed.text}`.match(/\d+/g) ?? [];
    const isRenumbered =
      isInRow && lost.length > 0 && gained.length > 0 && !lost.some((one) => rowNumbers.includes(one));
    const hasOwnCaption = found.name !== undefined && proofs.includes(CAPTION.name);
    // The text beside a field says less than a label, so there the name must have gained no number.
    const isCaptionedAlike = CAPTION.of(found) !== undefined && gained.length === 0;
    const hasItsCaption = hasOwnCaption || (isCaptionedAlike && (isInRow || proofs.includes(CAPTION.name)));
    const isProven =
      isRenumbered ||
      (hasItsCaption && comparison.lost.length > 0) ||
      HANDLES.some(({ name }) => proofs.includes(name));
    return isProven ? opposition(comparison) : contradiction(comparison);
  }

  #isOfSameSort({ isPressable, role }: ElementDescription): boolean {
    const wasPressed = /^(link|button|tab|menuitem)$/.test(this.#observed.role);
    if (role === this.#observed.role) return true;
    if (wasPressed) return isPressable && role !== 'checkbox' && role !== 'radio';
    return this.use.sort !== undefined || (this.use.isReading && role !== 'label');
  }

  weigh(description: ElementDescription, found: StoredDescription): Candidate {
    const candidate: Candidate = {
      description,
      score: similarity(this.#properties, this.#observed, found),
      reasons: [],
      doubts: [],
    };
    if (candidate.score < UNLIKE) return candidate;
    const lower = (by: number, doubt: string): void => {
      candidate.score -= by;
      candidate.doubts.push(doubt);
    };
    const proofs = this.#proofs(found);
    const isAnother = this.#isObservedNeighbour(found);
    if (isAnother) lower(candidate.score / 2, STOOD_BESIDE);
    if (!this.#isOfSameSort(description)) lower(0.25, 'it is another sort of element');
    if (proofs.length === 0) lower(0, NOT_ENOUGH);
    else if (!isAnother) candidate.score += 0.3;
    const doubt =
      this.#doubtAboutCaption(found, proofs) ??
      HANDLES.map((one) => this.#doubtAboutHandle(one, found, proofs)).find(Boolean);
    if (doubt) lower(0.1, doubt);
    for (const state of doubtsAboutState(description, this.use, this.#observed)) lower(0.2, state);

    const agreeing = this.#properties
      .filter((property) => property !== TYPE && this.#agrees(property, found))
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

/**
 * Joins the candidates that a row has without its observation to those of an observation that is not sure of any. None
 * is lost. One that was sure stays so if the observation leans to it too.
 */
export function withObservation(unobserved: Candidate[], recognised: Candidate[]): Candidate[] {
  const [likeliest] = recognised;
  const observedOf = new Map(recognised.map((candidate) => [candidate.description, candidate]));
  const joined = unobserved.map((candidate, rank): Candidate => {
    const observed = observedOf.get(candidate.description);
    const against = observed?.doubts.filter((doubt) => doubt !== NOT_ENOUGH && doubt !== TIE) ?? [];
    const isBacked = rank === 0 && observed === likeliest && observed !== undefined && against.length === 0;
    const doubts = [...new Set([...against, ...candidate.doubts, ...(isBacked ? [] : [NOT_ENOUGH])])];
    return { ...candidate, reasons: [...candidate.reasons, ...(observed?.reasons ?? [])], doubts };
  });
  const isAnother = ({ doubts }: Candidate): boolean => doubts.includes(STOOD_BESIDE);
  const [plausible, others] = [joined.filter((one) => !isAnother(one)), joined.filter(isAnother)];
  // The observation's choice takes the lead only from one that has less to show.
  const known = plausible.find(({ description }) => description === likeliest?.description);
  const rest = plausible.filter((one) => one !== known);
  if (!likeliest || known === plausible[0] || isAnother(likeliest))
    return [...plausible, ...others, ...(joined.length === 0 ? recognised : [])];
  const choice = { ...likeliest, score: Math.max(likeliest.score, known?.score ?? 0) };
  const at =
    choice.score > (rest[0]?.score ?? 0)
      ? 0
      : Math.min(plausible.includes(known as Candidate) ? plausible.indexOf(known as Candidate) : 3, 3);
  return [...rest.toSpliced(at, 0, choice), ...others];
}
