import { type Cells, haveSameCells } from '../language/model.js';
import type { Break } from './breaks/break.js';
import type { Draft, Drafts } from './drafts.js';
import type { StoredPrecedent } from './findings.js';
import { areSameRows, cellsOfTriple, soleDifference, tripleOf } from './rows.js';

/** What a person has put in the place of a broken row. */
export interface Precedent {
  /** That of the break. A file of answers need not give it. */
  key?: string;
  from: Cells;
  to: Cells[];
  reason?: string;
}

/** The same answer for another row. Gives nothing if it makes no sense there. */
export function adapted({ key, from, to }: Precedent, own: Cells): Cells[] | undefined {
  const cell = soleDifference(from, to);
  if (cell) {
    // A cell may have more round the broken part, such as the `@href` after a locator.
    const holdsIt =
      own[cell] === from[cell] || (key !== undefined && from[cell] !== '' && own[cell].includes(from[cell]));
    return holdsIt ? [{ ...own, [cell]: own[cell].replace(from[cell], () => to[0]?.[cell] ?? '') }] : undefined;
  }
  if (haveSameCells(own, from)) return to;
  const onlyAdds = key !== undefined && to.some((cells) => haveSameCells(cells, from));
  return onlyAdds ? to.map((cells) => (haveSameCells(cells, from) ? own : cells)) : undefined;
}

/** The answers that people have given, so that none is asked for twice. */
export class Precedents {
  /** Each with the drafts that have come of it. One from an earlier round has been shown to work, and needs none. */
  readonly #known = new Map<Precedent, Draft[] | 'proven'>();

  constructor(private readonly drafts: Drafts) {}

  #find({ key, from, to }: Precedent): Precedent | undefined {
    const isSame = (other: Precedent): boolean =>
      other.key === key && haveSameCells(other.from, from) && areSameRows(other.to, to);
    return [...this.#known.keys()].find(isSame);
  }

  /** Gives the one that is kept, which may be an equal one from before. */
  add(precedent: Precedent, draft?: Draft): Precedent {
    const kept = this.#find(precedent) ?? precedent;
    const drafts = this.#known.get(kept) ?? [];
    this.#known.set(kept, draft && drafts !== 'proven' ? [...drafts, draft] : 'proven');
    return kept;
  }

  addStored({ break: key, from, to, reason }: StoredPrecedent): void {
    this.add({ key, from: cellsOfTriple(from), to: to.map(cellsOfTriple), reason });
  }

  /** The latest comes first. One with no key is known only by its row, so it fits no break that comes of the page. */
  about({ key, isOfPage }: Break): Precedent[] {
    const fits = (one: Precedent): boolean => one.key === key || (one.key === undefined && !isOfPage);
    return [...this.#known.keys()].filter(fits).reverse();
  }

  /** Those that have not been taken back everywhere. */
  get standing(): Precedent[] {
    const stands = (drafts: Draft[] | 'proven'): boolean =>
      drafts === 'proven' || drafts.some((draft) => this.drafts.stands(draft));
    return [...this.#known].flatMap(([precedent, drafts]) => (stands(drafts) ? precedent : []));
  }

  get stored(): StoredPrecedent[] {
    return this.standing.map(({ key, from, to, reason }) => ({
      break: key,
      from: tripleOf(from),
      to: to.map(tripleOf),
      reason,
    }));
  }
}
