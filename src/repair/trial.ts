import { needsPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import type { RowResult } from '../run/results.js';
import type { Edit } from './findings.js';
import type { RepairSession } from './session.js';

interface Entry {
  edit: Edit;
  row: Row;
  command: Command;
  /** Its own row has succeeded with it. */
  hasRun: boolean;
  /** A later row has found what it needs. */
  hasLedOn: boolean;
}

/** The edits of one case that its later rows have yet to bear out. */
export class Trial {
  #entries: Entry[] = [];

  constructor(private readonly session: RepairSession) {}

  add(edit: Edit, row: Row, command: Command): void {
    this.#entries.push({ edit, row, command, hasRun: edit.by === 'harden', hasLedOn: false });
  }

  /** A check that holds bears out all that came before it. A link is borne out once its page has what a row needs. */
  notePassed(row: Row, { declaration, invocation }: Command): void {
    const isOfPage = needsPage(declaration) && !invocation.negated;
    const isCheck = isOfPage && declaration.kind !== 'action' && invocation.form !== 'store';
    for (const entry of this.#entries) {
      if (entry.row === row) entry.hasRun = true;
      else entry.hasLedOn ||= isOfPage;
    }
    const isBorneOut = ({ command, hasLedOn }: Entry): boolean => isCheck || (hasLedOn && command.invocation.andWait);
    this.#entries = this.#entries.filter((entry) => !isBorneOut(entry));
  }

  /** Takes back the edits that a failure casts doubt on, and makes questions of them. */
  noteFailure(result: RowResult): void {
    const isGone = result.missing !== undefined && !result.wrongPage;
    // A field that was typed in, or a row that has led on, is not why some other element is missing.
    const isBlameless = ({ command, hasRun, hasLedOn }: Entry): boolean =>
      hasRun && isGone && (hasLedOn || command.invocation.traits.input !== 'mouse');
    const doubted = this.#entries.filter((entry) => !isBlameless(entry));
    this.#entries = this.#entries.filter(isBlameless);
    for (const { edit, row, hasRun } of doubted) {
      const when = hasRun ? `line ${result.line} then failed` : 'the row failed';
      this.withdraw(edit, row, `This was tried, and ${when}`);
    }
  }

  withdraw(edit: Edit, row: Row, why: string): void {
    const { session } = this;
    const { to, reason, picture, by, ...spot } = edit;
    session.drafts.withdraw(edit);
    session.historyOf(row).isGivenUp = true;
    this.#entries = this.#entries.filter((entry) => entry.edit !== edit);
    if (by === 'harden') return;
    session.isUnproven = true;
    const problem = `${edit.from} finds nothing, and the case did not bear out the likeliest repair`;
    session.list({
      ...spot,
      kind: 'locator',
      problem,
      candidates: [{ to, reason: `${reason}. ${why}`, picture }],
      also: [],
    });
  }

  /** For a case that was cut short. */
  withdrawUnrun(): void {
    for (const { edit, row } of this.#entries.filter(({ hasRun }) => !hasRun))
      this.withdraw(edit, row, 'The run ended before it was tried');
  }
}
