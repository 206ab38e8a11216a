// How a question is put to a person, and what they can say.
import type { Cells, Row } from '../language/model.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Choice } from './breaks/break.js';
import type { Question } from './findings.js';

type Decision =
  /** A candidate by its index, with a value for each of its blanks. */
  | { candidate: number; values?: string[] }
  /** The new text of the cell that the question is about. */
  | { text: string }
  /** Rows for the place of the broken one. None deletes it. */
  | Choice
  /** The row stays as it is. If it fails, the application is wrong. */
  | { isRight: true };

export type Reply = Decision & {
  /** In the answerer's own words. It goes with the answer to every row that this serves. */
  reason?: string;
  /** The rows that were tried in the page meanwhile, and have worked. They are not run a second time. */
  tried?: Cells[];
};

/** The page at which a case waits for an answer. */
export interface Scene {
  parts: CaseParts;
  /** The broken row. */
  row: Row;
  /** The row that ran last. */
  previous?: Row;
  /** Left out where no element is an answer. It gives nothing if this one cannot be. */
  pointAt?(locator: string): Promise<Choice | undefined>;
  withRecorded(rows: Cells[]): Promise<Choice>;
}

export interface Inquiry<Page> {
  question: Question;
  /** The broken row. */
  row: Row;
  /** Its cells as an answer gives them back. */
  own: Cells;
  /** What a text of the person's own would replace. Left out where only rows can answer. */
  cell?: 'target' | 'value';
  /** There is none once the run is over. */
  page?: Page;
}

/** Gives nothing to leave the question open. */
export type Asker<Page = Scene> = (inquiry: Inquiry<Page>) => Promise<Reply | undefined>;
