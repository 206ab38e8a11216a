import type { SourceLocation } from '../language/model.js';

/** One cell of one row. */
export interface Spot extends SourceLocation {
  /** Of the row among all those in its file, from 0. It tells apart rows that share a line. */
  position: number;
  cell: 'target' | 'value';
}

export interface Edit extends Spot {
  /** The row as it was. */
  row: string;
  from: string;
  to: string;
  reason: string;
  by: 'repair' | 'answer' | 'harden';
  /** A PNG of the element in its page. */
  picture?: Buffer;
}

export interface Suggestion {
  to: string;
  reason: string;
  picture?: Buffer;
}

export interface Question extends Spot {
  row: string;
  from: string;
  /** An `expectation` is something that the test demands of the application. */
  kind: 'locator' | 'option' | 'expectation';
  problem: string;
  candidates: Suggestion[];
  /** The other rows with the same break, which the answer serves too. */
  also: Spot[];
  /** One that a person has given, and that no run has been able to check. */
  answer?: string;
  /** Nothing on the page shows a change, so an earlier case's failure would explain the break as well. */
  isSymptom?: boolean;
  /** The page, where no candidate has a picture of it. */
  picture?: Buffer;
}

/** Something that a person should know, and that no change to a cell would mend. */
export interface Remark extends SourceLocation {
  message: string;
}

export interface Findings {
  edits: Edit[];
  questions: Question[];
  remarks: Remark[];
}
