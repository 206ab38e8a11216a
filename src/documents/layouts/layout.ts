import type { Cells, Row } from '../../language/model.js';
import type { Span } from '../../load/markup.js';
import type { CommentOrigin } from '../../load/readers/origins.js';

/** Puts new text in the place of a span. A piece that is itself a span is copied from the file, byte for byte. */
export interface Splice extends Span {
  pieces: (string | Span)[];
}

/** Where a row goes, and what stands on either side of it. */
export interface Gap {
  offset: number;
  lead: string;
  trail: string;
}

/** How one format lays its rows out in the text of one file. It is given rows that were read from that very text. */
export interface Layout {
  /** Whether a cell may hold a pattern. Those of a `.side` project are compared as they are. */
  hasPatterns: boolean;
  /** Whether a cell may hold a line break. */
  hasLineBreaks: boolean;
  /** The cells as the author wrote them. A reader may have translated those of the row. */
  cellsOf(row: Row): Cells;
  spanOf(row: Row): Span;
  change(row: Row, changes: Partial<Cells>): Splice[];
  /** The row with what divides it from a neighbour. */
  spanToRemove(row: Row): Span;
  /** The source of a new row, in the manner of `model`. */
  write(cells: Cells, model?: Row): string;
  gapAfter(row: Row): Gap;
  gapBefore(row: Row): Gap;
  gapInEmptyCase(caseIndex: number): Gap;
  /** Puts a comment straight above a row. */
  addComment(row: Row, text: string): Splice[];
  /** An empty text removes it. */
  changeComment(comment: CommentOrigin, text: string): Splice[];
  /** Makes a comment of a row, and a row of such a comment. */
  commentOut(row: Row): Splice[];
  commentIn(comment: CommentOrigin, cells: Cells, model?: Row): Splice[];
  /** Spells any character in ASCII. A pipe table has no way to. */
  spell?(character: string): string;
}
