import { InputError } from '../language/errors.js';
import type { Row, SourceLocation } from '../language/model.js';
import type { Observations } from '../load/observations.js';
import { place } from '../report/wording.js';
import type { RowResult, RunResult } from '../run/results.js';
import type { Answer } from './answer-file.js';
import type { Drafts } from './drafts.js';
import type { Edit, Findings, Question, Remark, Spot, Suggestion } from './findings.js';

/** Puts a question to a person. Gives the cell's new text, or nothing to leave it open. */
export type Asker = (question: Question) => Promise<string | undefined>;

export interface RepairOptions {
  /** Those that a person has given beforehand. */
  answers: Answer[];
  observed?: Observations;
  harden: boolean;
  takesPictures: boolean;
  /** Left out where there is no terminal. */
  ask?: Asker;
}

/** How a row has fared in its passes so far. */
export interface History {
  hasPassed?: boolean;
  isEdited?: boolean;
  /** A repair has been tried and taken back, so no other is. */
  isGivenUp?: boolean;
}

function isSameSpot(one: Spot, other: Spot): boolean {
  return one.file === other.file && one.position === other.position && one.cell === other.cell;
}

function spotIn({ file, line, position, cell }: Spot): Spot {
  return { file, line, position, cell };
}

/** One question for each break, however many rows have it. */
function joined(questions: Question[]): Question[] {
  const byBreak = new Map<string, Question>();
  for (const question of questions) {
    const key = JSON.stringify([question.kind, question.from, question.candidates[0]?.to, question.answer]);
    const first = byBreak.get(key);
    if (first) first.also.push(spotIn(question));
    else byBreak.set(key, question);
  }
  return [...byBreak.values()];
}

/** What a repair keeps from one case to the next. */
export class RepairSession {
  /** Something shows that a case which passed here would not pass under `run`, or has not run with its last edit. */
  isUnproven = false;
  /** The answers that no row has yet shown to work, each with its row's failure if that has run. */
  readonly uncheckedAnswers = new Map<Edit, RowResult | undefined>();
  readonly #questions: Question[] = [];
  readonly #refusals: (Spot & Remark)[] = [];
  readonly #remarks: Remark[] = [];
  readonly #histories = new WeakMap<Row, History>();
  /** By the text that was broken, what people have put in its place. */
  readonly #answers = new Map<string, Set<string>>();
  readonly #skipped = new Set<string>();

  constructor(
    readonly drafts: Drafts,
    readonly options: RepairOptions,
  ) {}

  historyOf(row: Row): History {
    const history = this.#histories.get(row) ?? {};
    this.#histories.set(row, history);
    return history;
  }

  remark({ file, line }: SourceLocation, message: string): void {
    const isKnown = this.#remarks.some((one) => one.file === file && one.line === line && one.message === message);
    if (!isKnown) this.#remarks.push({ file, line, message });
  }

  /** Says why a text was not taken for a cell, now and in any later question about that cell. */
  refuse(spot: Spot, message: string): void {
    this.remark(spot, message);
    this.#refusals.push({ ...spotIn(spot), message });
  }

  refusalsAt(spot: Spot): string[] {
    return this.#refusals.filter((refusal) => isSameSpot(refusal, spot)).map(({ message }) => message);
  }

  /** Gives nothing, and says why, if the file cannot hold the text. */
  edit(spot: Spot, change: Pick<Edit, 'to' | 'reason' | 'by' | 'picture'>): Edit | undefined {
    try {
      const edit = this.drafts.apply(spot, change);
      this.historyOf(this.drafts.rowsOf(spot.file)[spot.position] as Row).isEdited = true;
      if (edit.by === 'answer') {
        this.rememberAnswer(edit.from, edit.to);
        this.uncheckedAnswers.set(edit, undefined);
      }
      return edit;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse(spot, `${change.to} cannot be written here. ${error.message}`);
      return undefined;
    }
  }

  editOf(row: Row, cell: Spot['cell']): Edit | undefined {
    const spot = this.historyOf(row).isEdited ? this.drafts.spotOf(row, cell) : undefined;
    return spot && this.drafts.editAt(spot);
  }

  rememberAnswer(from: string, to: string): void {
    this.#answers.set(from, (this.#answers.get(from) ?? new Set<string>()).add(to));
  }

  /** An answer that a person has given elsewhere serves here too, if it works here. */
  async reuseAnswer(spot: Spot, works: (answer: string) => Promise<boolean> | boolean): Promise<boolean> {
    if (this.drafts.editAt(spot)) return false;
    for (const to of this.#answers.get(this.drafts.textAt(spot)) ?? []) {
      if (await works(to))
        return (
          this.edit(spot, { to, reason: 'It is your answer to the same break in another row', by: 'answer' }) !==
          undefined
        );
    }
    return false;
  }

  questionAbout(spot: Spot, kind: Question['kind'], problem: string, suggestions: Suggestion[]): Question {
    const candidates = suggestions.map(({ to, reason, picture }) => ({ to, reason, picture }));
    return {
      ...spotIn(spot),
      row: this.drafts.rowAt(spot),
      from: this.drafts.textAt(spot),
      kind,
      problem,
      candidates,
      also: [],
    };
  }

  /** Leaves a question open. */
  list(question: Question): void {
    const known = this.#questions.find((other) => isSameSpot(other, question));
    if (known) known.answer ??= question.answer;
    else this.#questions.push(question);
  }

  /**
   * Asks a person if there is one, who has not already passed over this break. Gives the edit that answers.
   * @param isOnlyConsequence It is a symptom of what an earlier case left undone, so nobody is asked.
   */
  async ask(question: Question, isOnlyConsequence = false): Promise<Edit | undefined> {
    const key = JSON.stringify([question.from, question.candidates[0]?.to]);
    const isWorthAsking = this.options.ask && !this.#skipped.has(key) && !isOnlyConsequence;
    const answer = !isWorthAsking ? undefined : await this.options.ask?.(question);
    const picture = question.candidates.find(({ to }) => to === answer)?.picture;
    const edit =
      answer === undefined
        ? undefined
        : this.edit(question, { to: answer, reason: 'You chose it', by: 'answer', picture });
    if (isWorthAsking && answer === undefined) this.#skipped.add(key);
    if (!edit) this.list(question);
    return edit;
  }

  /** A question that only an earlier failure has raised is left out. */
  findingsAfter({ causes = [] }: RunResult): Findings {
    const questions = this.#questions.flatMap((question): Question[] => {
      const isHere = ({ file, line }: SourceLocation): boolean => file === question.file && line === question.line;
      const earlier = causes.find(({ followers }) => followers.some(isHere))?.cases[0];
      if (!earlier) return [question];
      const problem = `${question.problem}. This follows from the failure at ${place(earlier)}, so see to that first`;
      return question.isSymptom ? [] : [{ ...question, problem }];
    });
    return { edits: this.drafts.edits, questions: joined(questions), remarks: this.#remarks };
  }
}
