import { formatCells } from '../language/model.js';
import { AGAIN, GO_ON, type Order } from '../run/flow/controller.js';
import type { RowResult } from '../run/results.js';
import { wordingOfAnswer } from './answer-checks.js';
import { addressBreak } from './breaks/address.js';
import type { Break } from './breaks/break.js';
import { dialogBreak } from './breaks/dialogs.js';
import { elementBreak, hiddenBreak, subjectOf } from './breaks/element.js';
import { expectationBreak } from './breaks/expectation.js';
import { lateBreak } from './breaks/late.js';
import { hasWaitedForLoad, loadBreak } from './breaks/loads.js';
import { optionBreak } from './breaks/option.js';
import { windowBreak } from './breaks/places.js';
import { refusalBreak } from './breaks/refusal.js';
import { isConsequence, isNearMiss, reservationAbout } from './breaks/reservations.js';
import type { Failure, RepairContext } from './context.js';
import type { Draft } from './drafts.js';
import type { MatchChecker } from './match-checker.js';
import type { Subject } from './searcher.js';
import type { Settler } from './settler.js';

/** A check of true or false has only that word for its message. */
function wordingOfFault({ missing, message = '', ends, instead }: RowResult): string {
  if (ends === 'timeout' && missing === undefined && instead?.[0]) return instead[0].text;
  if (missing !== undefined) return `${missing} finds nothing`;
  return /^(true|false)$/.test(message) ? 'The check does not hold' : message;
}

/** Finds the break behind one failure, from what the page did, and has it settled. */
export class Mender {
  /** A person has had the chance to step in. */
  #hasOffered = false;

  constructor(
    private readonly context: RepairContext,
    private readonly settler: Settler,
    private readonly matchChecker: MatchChecker,
    private readonly failure: Failure,
  ) {}

  /** Gives nothing if the failure stands. */
  async mend(): Promise<Order | undefined> {
    const { session } = this.context;
    const { row, result } = this.failure;
    if (!session.drafts.canEdit(row)) return this.#remarkOnMissing();
    const order = await this.#mendBreak();
    const fault = this.context.parts.secrets.mask(wordingOfFault(result));
    const { lastAction } = this.context.scout;
    const kept = [row, lastAction].find((one) => one && session.kept.has(one));
    if (kept && (kept === row || !order))
      session.remark(kept, `You have said that this row is right, so the application is wrong: ${fault}`);
    else if (session.drafts.draftsOf(row).some((draft) => session.twins.has(draft)))
      session.remark(row, 'This negated check has followed your answer in another row, and it now fails');
    return order ?? (this.#hasOffered ? undefined : this.#settle(this.#plainFailure()));
  }

  #remarkOnMissing(): undefined {
    const { row, result } = this.failure;
    const message = `${result.missing} finds nothing, and is not in a cell that can be edited: a script or an extension has it`;
    if (result.missing !== undefined) this.context.session.remark(row, message);
    return undefined;
  }

  /** For a failure with no known kind of break. A person can still record or write the rows that it needs. */
  #plainFailure(): Break {
    const { session, parts } = this.context;
    const { row, result } = this.failure;
    const problem = parts.secrets
      .mask([...new Set([wordingOfFault(result), ...(result.hints ?? [])])].join('. '))
      .replace(/\.$/, '');
    const key = `failure ${formatCells(session.drafts.cellsOf(row))}`;
    const hasActed = this.context.scout.lastAction === row;
    return {
      row,
      key,
      kind: 'flow',
      problem,
      proposals: [],
      isSymptom: true,
      isExplained: true,
      isOfPage: true,
      done: () => (hasActed ? undefined : 0),
    };
  }

  /** Nobody is asked about a symptom of what an earlier case left undone. */
  async #settle(broken: Break | undefined): Promise<Order | undefined> {
    if (!broken) return undefined;
    const { position, row } = this.failure;
    const isOnlyConsequence = broken.isSymptom === true && isConsequence(this.context);
    const [quiet, asking] = broken.isExplained ? (['reuse', 'offer'] as const) : (['list', 'ask'] as const);
    this.#hasOffered ||= !broken.isOnlyLate;
    return this.settler.settle(broken, { ...position, row }, isOnlyConsequence ? quiet : asking);
  }

  async #mendBreak(): Promise<Order | undefined> {
    const { context, failure } = this;
    const { result, outcome } = failure;
    const subject = result.missing === undefined ? undefined : subjectOf(failure);
    const order =
      (await this.#settle(await lateBreak(context, failure))) ??
      (await this.#settle(await addressBreak(context, failure)));
    if (order || this.#isOnWrongPage(subject)) return order;
    const refusal = await refusalBreak(context, failure);
    if (refusal) return this.#settle(refusal);

    const mending = this.#ownMending();
    if (mending && subject && context.session.historyOf(failure.row).hasPassed)
      return void context.trial.withdraw(mending, 'It did not suit a later pass of the row');
    if (result.missing !== undefined) return (await this.#mendElement(subject)) ?? this.#askAboutSuspect();
    if (outcome.lacksOption)
      return (await this.#settle(await optionBreak(context, failure))) ?? this.#askAboutSuspect();

    const ofFlow =
      (await loadBreak(context, failure)) ??
      (await dialogBreak(context, failure)) ??
      (await windowBreak(context, failure)) ??
      (await hiddenBreak(context, failure));
    const isOfThisRow =
      (ofFlow !== undefined && ofFlow.proposals.some(({ rows }) => rows.length > 1)) || result.closest !== undefined;
    const suspect = isOfThisRow ? undefined : this.matchChecker.suspectOf(result);
    if (suspect) return this.#settle(suspect);
    // A check that has just been given another element, unasked, is not also given another text.
    return this.#settle(ofFlow ?? (mending ? undefined : await expectationBreak(context, failure)));
  }

  #askAboutSuspect(): Promise<Order | undefined> {
    return this.#settle(this.matchChecker.suspectOf(this.failure.result));
  }

  /** The new locator or option that the row has had unasked. */
  #ownMending(): Draft | undefined {
    const drafts = this.context.session.drafts.draftsOf(this.failure.row);
    return drafts.find(({ by, cell }) => by !== 'answer' && cell !== 'row');
  }

  /**
   * A sign-in page is no surprise to a row that was observed on one, or that has found its element and acted. A check of
   * a text judges for itself, and a title with nearly the expected words shows the right page.
   */
  #isOnWrongPage(subject: Subject | undefined): boolean {
    const { wrongPage } = this.failure.result;
    const { traits, negated } = this.failure.command.invocation;
    if ((traits.looksFor === 'text' && !negated) || hasWaitedForLoad(this.failure) || isNearMiss(this.failure.result))
      return false;
    const wasSigningIn = subject !== undefined && this.context.searcher.observationOf(subject)?.hasPassword === true;
    return wrongPage !== undefined && !(wrongPage.kind === 'sign-in' && wasSigningIn);
  }

  async #mendElement(subject: Subject | undefined): Promise<Order | undefined> {
    const { context, failure } = this;
    const { session } = context;
    if (!subject) return this.#remarkOnMissing();
    const draft = session.drafts.draftOfCell(subject.row, subject.site.cell);
    if (draft?.by !== 'answer' || draft.cell === 'row') {
      const broken = await elementBreak(context, failure, subject);
      const ambiguity = broken.isSymptom ? this.matchChecker.ambiguityBefore(failure.result) : undefined;
      return (await this.#settle(ambiguity)) ?? this.#settle(broken);
    }
    // An answer that finds nothing is taken back, unless something else may be why.
    this.#hasOffered = true;
    if (reservationAbout(context, failure) !== undefined || isConsequence(context)) return GO_ON;
    session.drafts.withdraw(draft);
    session.refuse(subject.row, `The answer ${wordingOfAnswer(draft)} finds nothing, so it was not applied`);
    return AGAIN;
  }
}
