import { InputError } from '../../language/errors.js';
import { idOf } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import { wordingOfPattern } from '../../language/patterns.js';
import { plural } from '../../language/text.js';
import { MASK } from '../../language/urls.js';
import { choiceIn } from '../../repair/asking.js';
import type { Choice } from '../../repair/breaks/break.js';
import type { Suggestion } from '../../repair/findings.js';
import { linesOf, reachOf } from '../../repair/output/wording.js';
import type { Inquiry, Reply, Scene } from '../../repair/replies.js';
import { cellsOfTriple, invocationOf, isCheck, rowOf, siteIn, tripleOf } from '../../repair/rows.js';
import { place } from '../../report/wording.js';
import type { Answer, CandidateView, CaseId, QuestionView, Spot } from '../workspace-api.js';
import type { Faults } from './faults.js';
import { LivePage } from './live-page.js';
import type { Parts } from './parts.js';
import type { Review } from './review.js';
import { withoutStandIns } from './stand-ins.js';
import { holdsPassword, wordingOfRow } from './wording.js';

const SERVES_CHECKS = 'Some checks have this locator too, so the answer may change them.';
/** In place of "You chose it", which the person who reads it would take to mean themselves. */
const NO_REASON = 'The agent gave this answer, with no reason';

let lastId = 0;

/** A question that waits for its answer. */
export class OpenQuestion {
  readonly id = ++lastId;
  readonly page?: LivePage;
  readonly recorded: Cells[] = [];
  readonly reply: Promise<Reply | undefined>;
  /** For the elements that a person has pointed at. They come after the repair's own candidates. */
  readonly #picked: Choice[] = [];
  #isAnswered = false;
  #resolve: (reply: Reply | undefined) => void = () => {};

  /** @param faults Gets the row, if the answer is that the application is wrong. */
  constructor(
    private readonly parts: Parts,
    private readonly inquiry: Inquiry<Scene>,
    private readonly caseId: CaseId | undefined,
    private readonly faults: Faults,
    private readonly review: Review,
  ) {
    this.reply = new Promise((resolve) => (this.#resolve = resolve));
    const { page: scene, row } = inquiry;
    this.page =
      scene &&
      new LivePage(parts, scene.parts, {
        place: () => ({ before: idOf(row) }),
        previous: () => this.recorded.at(-1) ?? scene.previous,
        take: (rows) => this.recorded.push(...rows),
      });
  }

  /** What a candidate's rows are about: their first element that is new, or else a text. */
  #markFor(rows: Cells[]): Pick<CandidateView, 'locator' | 'text'> {
    const { row: own, page: scene } = this.inquiry;
    const filled = rows.map((row) => scene?.parts.filler.fillVariables(row) ?? row);
    const locators = filled.flatMap((row, at) => (rows[at]?.target === own.target ? [] : (siteIn(row)?.locator ?? [])));
    const ofText = filled.find((row) => invocationOf(row)?.traits.looksFor === 'text');
    const text = locators.length === 0 && ofText ? wordingOfPattern(ofText.target) : undefined;
    return text === undefined ? { locator: locators[0] ?? siteIn(filled[0] ?? own)?.locator } : { text };
  }

  #rowsOf({ to }: Suggestion): Cells[] {
    const { question, own } = this.inquiry;
    return typeof to === 'string' ? [{ ...own, [question.cell]: to }] : to.map(cellsOfTriple);
  }

  #warningAbout(rows: Cells[]): string | undefined {
    const { own, row } = this.inquiry;
    return this.review.checkEditOf([own], rows, idOf(row))?.warning;
  }

  /** An answer that gives up a locator also serves the checks that have it. */
  #warningAboutOthers(rows: Cells[]): string | undefined {
    const { target } = this.inquiry.own;
    const isGivenUp = target !== '' && rows.length > 0 && !rows.some((row) => row.target === target);
    const hasIt = (row: Cells): boolean => isCheck(row) && row.target.includes(target);
    return isGivenUp && this.parts.cases.rows.some(hasIt) ? SERVES_CHECKS : undefined;
  }

  #viewOf(suggestion: Suggestion): CandidateView {
    const { reason, blanks = [] } = suggestion;
    const rows = this.#rowsOf(suggestion);
    const lines = rows.some(holdsPassword) ? rows.map(wordingOfRow) : linesOf(rows.map(tripleOf), blanks);
    return { lines, rows, reason, warning: this.#warningAbout(rows), blanks, ...this.#markFor(rows) };
  }

  get spot(): Spot {
    return this.parts.cases.spotOf(idOf(this.inquiry.row), this.caseId) ?? { caseId: 0 };
  }

  get view(): QuestionView {
    const { question, row, cell, page: scene } = this.inquiry;
    const picked = this.#picked.map(({ rows }) => ({ to: rows.map(tripleOf), reason: 'You have pointed at it' }));
    return {
      id: this.id,
      ...this.spot,
      place: place(row),
      row: wordingOfRow(row),
      problem: question.problem,
      reach: reachOf(question) ?? 'The answer serves 1 row, and any other with this break.',
      others: [...question.also, ...question.unreached].map(place),
      candidates: [...question.candidates, ...picked].map((one) => this.#viewOf(one)),
      cell: cell && { name: cell, text: row[cell] },
      hasPage: scene !== undefined,
      canPoint: scene?.pointAt !== undefined,
    };
  }

  async pointAt(locator: string): Promise<number> {
    const choice = await this.page?.now(async () => this.inquiry.page?.pointAt?.(locator));
    if (!choice) throw new InputError('No row can be made of that element here. Point at another, or record the steps');
    this.#picked.splice(0, 1, choice);
    return this.inquiry.question.candidates.length;
  }

  async #replyFor(answer: Answer, reason?: string): Promise<Reply | undefined> {
    const { question, page: scene, row, own } = this.inquiry;
    if (answer === 'skip') return undefined;
    if (answer === 'delete') return { rows: [] };
    if (answer === 'application-is-wrong') {
      this.faults.note(row, this.spot, { problem: question.problem, reason });
      return { isRight: true };
    }
    if (answer === 'recorded') {
      await this.page?.stopPointing();
      if (!scene || !this.page || this.recorded.length === 0) throw new InputError('Nothing has been recorded yet');
      return this.page.inTurn(() => scene.withRecorded(this.recorded));
    }
    if ('text' in answer) return { text: answer.text.trim() };
    if ('rows' in answer) return { rows: await withoutStandIns(this.parts, this.page, answer.rows, own) };
    const picked = this.#picked[answer.candidate - question.candidates.length];
    if (!picked && !question.candidates[answer.candidate]) throw new InputError('There is no such candidate');
    const isMasked = ({ target, value }: Cells): boolean => (target + value).includes(MASK);
    if (!picked && !isMasked(own) && this.#rowsOf(question.candidates[answer.candidate] as Suggestion).some(isMasked))
      throw new InputError(
        `That candidate has ${MASK} in place of a password, so it cannot be written. Give rows of your own`,
      );
    return picked ?? { ...answer, values: await this.#valuesFor(answer.candidate, answer.values) };
  }

  async #valuesFor(candidate: number, values: string[]): Promise<string[]> {
    const { blanks = [] } = this.inquiry.question.candidates[candidate] ?? {};
    if (values.length !== blanks.length)
      throw new InputError(`That candidate needs ${plural(blanks.length, 'value')}, and not ${values.length}`);
    // Only an agent sees passwords masked, so what a person types is taken as it is.
    if (!this.parts.setting.isForAgent) return values;
    const rows = values.map((value) => rowOf('type', '', value));
    return (await withoutStandIns(this.parts, undefined, rows)).map(({ value }) => value);
  }

  #rowsAfter(reply: Reply): Cells[] {
    const { question, own, cell } = this.inquiry;
    const proposals = question.candidates.map((one) => ({ rows: this.#rowsOf(one), blanks: one.blanks }));
    return choiceIn(reply, { proposals, cell }, own).rows;
  }

  async answer(answer: Answer, reason?: string): Promise<void> {
    const reply = await this.#replyFor(answer, reason);
    const rows = reply && this.#rowsAfter(reply);
    const warning = rows && (this.#warningAbout(rows) ?? this.#warningAboutOthers(rows));
    if (warning !== undefined) this.review.demandReason(warning, reason);
    if (this.#isAnswered) throw new InputError('That question has been answered already');
    this.#isAnswered = true;
    await this.page?.close();
    const taken = reply && 'candidate' in reply ? this.inquiry.question.candidates[reply.candidate] : undefined;
    const given = reason ?? (this.parts.setting.isForAgent ? (taken?.reason ?? NO_REASON) : undefined);
    this.#resolve(reply && { ...reply, reason: given, tried: this.page?.tried });
  }
}
