// The comments that lead from a converted test back to its rows.
import path from 'node:path';
import type { Statement } from './tree.js';

/** Nothing can fail in these but the statements inside them. */
const UNMARKED: Statement['kind'][] = ['comment', 'block', 'try', 'scope', 'break', 'continue', 'return', 'skip'];
const HEADED: Statement['kind'][] = ['if', 'while', 'repeat', 'forEach'];

/** Finds such a comment at the end of a line: the file's name, its first line, and its last. */
export const ORIGIN_COMMENT = /(?:^|\s)(?:\/\/|#) ((?:(?! \/\/ | # ).)+?):(\d+)(?:-(\d+))?(?: +# fmt: skip)?$/;

/** Puts a comment such as `login.html:12` after a statement, or after the head of a block. */
export function withOrigin(statement: Statement, lines: string[], comment: (text: string) => string): string[] {
  const { origin, kind } = statement;
  if (!origin || UNMARKED.includes(kind)) return lines;
  const { file, line, lastLine = line } = origin;
  const name = path.basename(file).replace(/[\p{C}\p{Z}]/gu, ' ');
  const marked = HEADED.includes(kind) ? 0 : lines.length - 1;
  const text = comment(`${name}:${line}${lastLine > line ? `-${lastLine}` : ''}`);
  return lines.map((code, index) => (index === marked ? code + text : code));
}
