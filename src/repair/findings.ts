// What a repair reports, in the shape that its JSON file has.
import type { SourceLocation } from '../language/model.js';

export type Triple = [command: string, target: string, value: string];

/** The text of one cell, or the rows that stand in the place of one row. */
export type Content = string | Triple[];

export type EditedCell = 'target' | 'value';

/** One cell of a row on disk, or that whole row. */
export interface Spot extends SourceLocation {
  /** Of the row among all those in its file, from 0. It tells apart rows that share a line. */
  position: number;
  cell: EditedCell | 'row';
}

/** What an edit does to what the test demands of the application. */
export type CheckEffect = 'deletes' | 'weakens' | 'changes';

export interface Edit extends Spot {
  /** The row as it was. */
  row: string;
  from: Content;
  to: Content;
  reason: string;
  by: 'repair' | 'answer' | 'harden';
  /** For an answer, that of its question. */
  break?: string;
  check?: CheckEffect;
  /** It is in the file by now. */
  isWritten?: true;
  /** A PNG of the element in its page. */
  picture?: Buffer;
}

/** A value that only a person can give. */
export interface Blank {
  /** Among the candidate's rows, from 0. */
  row: number;
  field: string;
  options?: string[];
}

export interface Suggestion {
  to: Content;
  reason: string;
  check?: CheckEffect;
  blanks?: Blank[];
  picture?: Buffer;
}

/** An `expectation` is something that the test demands of the application. */
export type QuestionKind = 'locator' | 'option' | 'expectation' | 'flow';

export interface Question extends Spot {
  row: string;
  from: Content;
  kind: QuestionKind;
  /** The same for all rows with the same break. */
  break: string;
  problem: string;
  candidates: Suggestion[];
  /** The other rows that the answer serves: those with the same break, and negated twins. */
  also: (Spot & { isTwin?: true })[];
  /** The same row in places that have not run. The answer serves each that turns out to have the break. */
  unreached: SourceLocation[];
  /** How many rows that makes in all. */
  rows: number;
  /** One that a person has given, and that no run has been able to check. */
  answer?: Content;
  /** The page, where no candidate has a picture of it. */
  picture?: Buffer;
}

/** Something that a person should know, and that no edit would mend. */
export interface Remark extends SourceLocation {
  message: string;
}

/** An answer that has worked, apart from the place where it was given. */
export interface StoredPrecedent {
  break?: string;
  from: Triple;
  to: Triple[];
  reason?: string;
}

export interface Findings {
  edits: Edit[];
  questions: Question[];
  remarks: Remark[];
  /** The rows that a person has called right as they are. */
  kept: (Spot & { from: Content })[];
  precedents: StoredPrecedent[];
}
