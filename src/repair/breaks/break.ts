import type { Cells, Row } from '../../language/model.js';
import type { Blank, EditedCell, QuestionKind } from '../findings.js';
import { invocationOf } from '../rows.js';

/** Rows that could stand in the place of a broken one, as its file would have them. */
export interface Proposal {
  rows: Cells[];
  reason: string;
  /** It is taken unasked. Only a break's first proposal can be. */
  isSure?: boolean;
  blanks?: Blank[];
  picture?: Buffer;
}

/** Rows that a person has chosen. The first `done` of them have happened already. */
export interface Choice {
  rows: Cells[];
  done?: number;
}

/** Something that keeps a row from doing what it did, with the ways to mend it. */
export interface Break {
  /** The row to replace. It may be one before the row that has failed. */
  row: Row;
  /** The same for each row with this break. */
  key: string;
  kind: QuestionKind;
  /** The cell for a text that a person types. */
  cell?: EditedCell;
  problem: string;
  proposals: Proposal[];
  /** Nothing on the page shows a change, so an earlier case's failure would explain the break as well. */
  isSymptom?: boolean;
  /** The application has said what is wrong. A person may step in, but no question is left open. */
  isExplained?: boolean;
  /** It comes of the page and not of the row's cells, so the same row elsewhere is not likely to have it. */
  isOfPage?: boolean;
  /** Nothing has changed but the time that it takes. */
  isOnlyLate?: boolean;
  /** The page, where no proposal has a picture of it. */
  picture?: Buffer;
  /** For proposals that the rest of the run may add to. */
  proposeAgain?(): Proposal[];
  /** Whether an answer from another row with this break works here. By default its first row must be able to run. */
  suits?(rows: Cells[]): Promise<boolean> | boolean;
  /** How many of these rows have happened already, by default none. Nothing, if the case cannot go on with them. */
  done?(rows: Cells[]): number | undefined;
  /** The rows for an element that a person has pointed at, by its index in the last look. */
  pointAt?(index: number): Promise<Cells[] | undefined>;
  /** By default, recorded rows come before the broken one. */
  withRecorded?(rows: Cells[]): Promise<Choice> | Choice;
}

/** For a locator that finds nothing, whatever the row does with it. */
export function elementKey(locator: string): string {
  return `element ${locator}`;
}

export function isElementKey(key: string): boolean {
  return key.startsWith(elementKey(''));
}

/** The same for every form of a check, negated ones too. */
export function checkKey(cells: Cells): string {
  return `check ${invocationOf(cells)?.name} ${cells.target} ${cells.value}`.trim();
}
