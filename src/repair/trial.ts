import { needsPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import type { RowResult } from '../run/results.js';
import type { Draft } from './drafts.js';
import { invocationOf } from './rows.js';
import type { RepairSession } from './session.js';

interface Entry {
  draft: Draft;
  /** Its own row has succeeded with it. */
  hasRun: boolean;
  /** A later row has found what it needs. */
  hasLedOn: boolean;
}

/** The unasked edits of one case that its later rows have yet to bear out. */
export class Trial {
  #entries: Entry[] = [];

  constructor(private readonly session: RepairSession) {}

  add(draft: Draft): void {
    // A wait changes nothing that the case does, so no later failure is its fault.
    const onlyWaits = this.session.mended.get(draft)?.isOnlyLate === true;
    if (!onlyWaits) this.#entries.push({ draft, hasRun: draft.by === 'harden', hasLedOn: false });
  }

  /** A check that holds bears out all that came before it. A link is borne out once its page has what a row needs. */
  notePassed(row: Row, { declaration, invocation }: Command): void {
    const isOfPage = needsPage(declaration) && !invocation.negated;
    const isCheck = isOfPage && declaration.kind !== 'action' && invocation.form !== 'store';
    for (const entry of this.#entries) {
      if (entry.draft.row === row) entry.hasRun = true;
      else entry.hasLedOn ||= isOfPage;
    }
    const isBorneOut = ({ draft, hasLedOn }: Entry): boolean =>
      isCheck || (hasLedOn && invocationOf(draft.row)?.andWait === true);
    this.#entries = this.#entries.filter((entry) => !isBorneOut(entry));
  }

  /** Takes back the edits that a failure casts doubt on, and makes questions of them. */
  noteFailure(result: RowResult): void {
    const isGone = result.missing !== undefined && !result.wrongPage;
    // A field that was typed in, or a row that has led on, is not why some other element is missing.
    const isBlameless = ({ draft, hasRun, hasLedOn }: Entry): boolean =>
      hasRun && isGone && (hasLedOn || invocationOf(draft.row)?.traits.input !== 'mouse');
    for (const { draft, hasRun } of this.#entries.filter((entry) => !isBlameless(entry)))
      this.withdraw(draft, `This was tried, and ${hasRun ? `line ${result.line} then failed` : 'the row failed'}`);
  }

  withdraw(draft: Draft, why: string): void {
    const { session } = this;
    const broken = session.mended.get(draft);
    this.#entries = this.#entries.filter((entry) => entry.draft !== draft);
    // A person who has answered on top of it has seen it.
    const later = session.drafts.draftsOf(draft.row).slice(session.drafts.draftsOf(draft.row).indexOf(draft) + 1);
    if (later.some(({ by, cell }) => by === 'answer' && cell === 'row')) return;
    for (const one of [...later.filter(({ cell }) => cell === 'row'), draft]) session.drafts.withdraw(one);
    session.historyOf(draft.row).isGivenUp = true;
    if (!broken) return;
    session.isUnproven = true;
    const proposals = broken.proposals.slice(0, 1).map((one) => ({ ...one, reason: `${one.reason}. ${why}` }));
    session.list({
      ...broken,
      problem: `${broken.problem}, and the case did not bear out the likeliest repair`,
      proposals,
    });
  }

  /** For a case that was cut short. */
  withdrawUnrun(): void {
    for (const { draft } of this.#entries.filter(({ hasRun }) => !hasRun))
      this.withdraw(draft, 'The run ended before it was tried');
  }
}
