import { InputError } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import { wordingOfPattern } from '../../language/patterns.js';
import type { Choice } from '../../repair/breaks/break.js';
import { effectOnCheck } from '../../repair/check-effects.js';
import type { Suggestion } from '../../repair/findings.js';
import { linesOf, reachOf, warningOf } from '../../repair/output/wording.js';
import type { Inquiry, Reply, Scene } from '../../repair/replies.js';
import { cellsOfTriple, invocationOf, siteIn, tripleOf } from '../../repair/rows.js';
import { place } from '../../report/wording.js';
import type { Answer, CandidateView, CaseId, Finding, QuestionView, Spot } from '../workspace-api.js';
import { LivePage } from './live-page.js';
import type { Parts } from './parts.js';
import { holdsPassword, wordingOfRow } from './wording.js';

let lastId = 0;

/** A question that waits for its answer. */
export class OpenQuestion {
  readonly id = ++lastId;
  readonly page?: LivePage;
  readonly recorded: Cells[] = [];
  readonly reply: Promise<Reply | undefined>;
  /** For the elements that a person has pointed at. They come after the repair's own candidates. */
  readonly #picked: Choice[] = [];
  #resolve: (reply: Reply | undefined) => void = () => {};

  /** @param faults Gets the row, if the answer is that the application is wrong. */
  constructor(
    private readonly parts: Parts,
    private readonly inquiry: Inquiry<Scene>,
    private readonly caseId: CaseId | undefined,
    private readonly faults: Map<RowId, Finding>,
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

  #viewOf({ to, reason, check, blanks = [] }: Suggestion): CandidateView {
    const { question, row } = this.inquiry;
    const rows = typeof to === 'string' ? [{ ...row, [question.cell]: to }] : to.map(cellsOfTriple);
    const lines = rows.some(holdsPassword) ? rows.map(wordingOfRow) : linesOf(rows.map(tripleOf), blanks);
    return { lines, reason, warning: check && warningOf(check), blanks, ...this.#markFor(rows) };
  }

  get spot(): Spot {
    return this.parts.cases.spotOf(idOf(this.inquiry.row), this.caseId) ?? { caseId: 0 };
  }

  get view(): QuestionView {
    const { question, row, cell, page: scene } = this.inquiry;
    const picked = this.#picked.map(({ rows }) => ({
      to: rows.map(tripleOf),
      reason: 'You have pointed at it',
      check: effectOnCheck(row, rows, false),
    }));
    return {
      id: this.id,
      ...this.spot,
      place: place(row),
      row: wordingOfRow(row),
      problem: question.problem,
      reach: reachOf(question) ?? 'The answer serves 1 row, and any other with this break.',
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

  async #replyFor(answer: Answer): Promise<Reply | undefined> {
    const { question, page: scene, row } = this.inquiry;
    if (answer === 'skip') return undefined;
    if (answer === 'delete') return { rows: [] };
    if (answer === 'application-is-wrong') {
      this.faults.set(idOf(row), {
        ...this.spot,
        place: place(row),
        text: `${wordingOfRow(row)}: ${question.problem}`,
      });
      return { isRight: true };
    }
    if (answer === 'recorded') {
      await this.page?.stopPointing();
      if (!scene || !this.page || this.recorded.length === 0) throw new InputError('Nothing has been recorded yet');
      return this.page.inTurn(() => scene.withRecorded(this.recorded));
    }
    if ('text' in answer) return { text: answer.text.trim() };
    const picked = this.#picked[answer.candidate - question.candidates.length];
    if (!picked && !question.candidates[answer.candidate]) throw new InputError('There is no such candidate');
    return picked ?? answer;
  }

  async answer(answer: Answer): Promise<void> {
    const reply = await this.#replyFor(answer);
    await this.page?.close();
    this.#resolve(reply);
  }
}
