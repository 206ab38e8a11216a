import type { Row } from '../../language/model.js';
import type { Span } from '../markup.js';

const origins = new WeakMap<Row, number>();

/**
 * Notes where in its file a row was read, since rows may share a line.
 * @param origin Its offset in the text or, in a `.side` project, how many commands stand before it.
 */
export function noteOrigin(row: Row, origin: number): void {
  origins.set(row, origin);
}

/** Gives nothing for a row that the reader has added to spell out the row before it. */
export function originOf(row: Row): number | undefined {
  return origins.get(row);
}

/** Its span in the text or, in a `.side` project, the number of its command as both ends. */
export interface CommentOrigin extends Span {
  /** It is that command's own comment, and not the command itself. */
  isMember?: boolean;
}

export interface Comment extends CommentOrigin {
  text: string;
}

const commentOrigins = new WeakMap<string[], CommentOrigin[]>();

/** Gives the texts, as a row or a case holds them. */
export function noteComments(comments: Comment[]): string[] {
  const texts = comments.map(({ text }) => text);
  commentOrigins.set(texts, comments);
  return texts;
}

export function originsOfComments(texts: string[]): CommentOrigin[] {
  return commentOrigins.get(texts) ?? [];
}
