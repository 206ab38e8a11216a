import { InputError } from '../language/errors.js';
import { type RowId, idOf } from '../language/ids.js';
import { type Cells, type Row, type SourceLocation, formatCells } from '../language/model.js';
import type { Observations } from '../load/observations.js';
import { place } from '../report/wording.js';
import type { RowResult, RunResult } from '../run/results.js';
import type { AnswerSheet } from './answer-file.js';
import type { Break } from './breaks/break.js';
import type { Draft, DraftDetails, Drafts } from './drafts.js';
import type { Findings, Remark } from './findings.js';
import { type Precedent, Precedents } from './precedents.js';
import { type OpenBreak, QuestionWriter, opened } from './questions.js';
import type { Asker } from './replies.js';

export interface RepairOptions {
  /** What a person has answered beforehand. */
  sheet: AnswerSheet;
  observed?: Observations;
  harden: boolean;
  takesPictures: boolean;
  /** Left out where there is nobody to ask. */
  ask?: Asker;
  /** The breaks that a person has passed over. Rounds share it, so that none is asked about again. */
  skipped?: Set<string>;
  /** The rows that have been called right, though they fail. No answer from elsewhere is put in their place. */
  kept?: Row[];
}

/** How a row has fared in its passes so far. */
export interface History {
  hasRun?: boolean;
  hasPassed?: boolean;
  /** A repair has been tried and taken back, so no other is. */
  isGivenUp?: boolean;
  /** What has been put in its place without a question: answers from elsewhere, and the keys of sure repairs. */
  tried: Set<Precedent | string>;
}

/** An answer that no run has yet shown to work. */
export interface UncheckedAnswer {
  broken: Break;
  rows: Cells[];
  /** Its rows that have yet to succeed. */
  pending: Set<RowId>;
  failure?: RowResult;
}

/** What a repair keeps from one case to the next. */
export class RepairSession {
  /** Something shows that a case which passed here would not pass under `run`, or has not run with its last edit. */
  isUnproven = false;
  readonly precedents: Precedents;
  readonly writer: QuestionWriter;
  readonly uncheckedAnswers = new Map<Draft, UncheckedAnswer>();
  /** The breaks that have been mended unasked, for the question that one becomes if its edit is taken back. */
  readonly mended = new Map<Draft, Break>();
  /** The negated checks that have followed an answer. */
  readonly twins = new Map<Draft, Precedent>();
  /** The rows that a person has called right as they are. */
  readonly kept: Set<Row>;
  /** The keys of the locators and checks that some row has succeeded with. */
  readonly working = new Set<string>();
  /** The addresses that the pages so far have linked to, each with a link's text. */
  readonly links = new Map<string, string>();
  readonly skipped: Set<string>;
  readonly #open: OpenBreak[] = [];
  readonly #refusals = new Map<Row, string[]>();
  readonly #remarks: (Remark & { row?: Row })[] = [];
  readonly #histories = new Map<RowId, History>();

  constructor(
    readonly drafts: Drafts,
    readonly options: RepairOptions,
  ) {
    this.precedents = new Precedents(drafts);
    this.writer = new QuestionWriter(drafts, (row) => this.historyOf(row).hasRun === true);
    this.kept = new Set(options.kept);
    this.skipped = options.skipped ?? new Set();
  }

  historyOf(row: Row): History {
    const history = this.#histories.get(idOf(row)) ?? { tried: new Set() };
    this.#histories.set(idOf(row), history);
    return history;
  }

  remark(about: Row | SourceLocation, message: string): void {
    const { file, line } = about;
    const isKnown = this.#remarks.some((one) => one.file === file && one.line === line && one.message === message);
    const row = 'command' in about && this.drafts.canEdit(about) ? about : undefined;
    if (!isKnown) this.#remarks.push({ file, line, message, row });
  }

  leaveUnproven(row: Row, why: string): void {
    this.isUnproven = true;
    this.remark(row, `${why}, so it is yet to be run as it is now written`);
  }

  /** Says why something was not taken for a row, now and in any later question about that row. */
  refuse(row: Row, message: string): void {
    this.remark(row, message);
    this.#refusals.set(row, [...this.refusalsOf(row), message]);
  }

  refusalsOf(row: Row): string[] {
    return this.#refusals.get(row) ?? [];
  }

  /** Gives nothing, and says why, if the file cannot hold the rows. */
  edit(row: Row, rows: Cells[], details: DraftDetails, scope?: 'row' | 'group'): Draft | undefined {
    try {
      return this.drafts.replace(row, rows, details, scope);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse(row, `${rows.map(formatCells).join('; ') || 'A deletion'} cannot be written here. ${error.message}`);
      return undefined;
    }
  }

  /** Leaves a question open. A row has only one, since its answer may replace the whole row. */
  list(broken: Break | OpenBreak): void {
    const open = 'around' in broken ? broken : opened(broken, this.drafts);
    const original = this.drafts.originalOf(open.row);
    const known = this.#open.find(({ row }) => this.drafts.originalOf(row) === original);
    if (known) known.answer ??= open.answer;
    else this.#open.push(open);
  }

  /** The breaks that are still open. One that only an earlier failure has raised is left out. */
  openAfter({ causes = [] }: RunResult): OpenBreak[] {
    return this.#open.flatMap((broken): OpenBreak[] => {
      const isHere = ({ file, line }: SourceLocation): boolean => file === broken.row.file && line === broken.row.line;
      const earlier = causes.find(({ followers }) => followers.some(isHere))?.cases[0];
      if (!earlier) return [broken];
      const problem = `${broken.problem}. This follows from the failure at ${place(earlier)}, so see to that first`;
      return broken.isSymptom && !broken.answer ? [] : [{ ...broken, problem }];
    });
  }

  /** All but the edits. These name the lines that the files have on disk now, which a save changes. */
  findingsAbout(open: OpenBreak[]): Omit<Findings, 'edits'> {
    const { drafts } = this;
    const remarks = this.#remarks.map(({ row, ...remark }) => ({
      ...remark,
      line: (row && drafts.originalOf(row)?.line) ?? remark.line,
    }));
    const kept = [...this.kept].map((row) => ({ ...drafts.spotOf(row, 'row'), from: drafts.contentAt(row, 'row') }));
    return { questions: this.writer.questionsAbout(open), remarks, kept, precedents: this.precedents.stored };
  }
}
