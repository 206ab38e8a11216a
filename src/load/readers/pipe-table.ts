import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem, Row, TestCase } from '../../language/model.js';
import { type Comment, noteComments, noteOrigin } from './origins.js';
import { type Reading, looksLikeTest, nameFrom } from './reading.js';

export function isPipeTable(text: string): boolean {
  return /^[ \t]*\|.*\|/m.test(text) && !/<t(able|d)\b/i.test(text.replace(/^[ \t]*\|.*/gm, ''));
}

/** Reads `|command|target|value|` lines. Any other line is a comment, and `\|` is a bar within a cell. */
export function readPipeTable(text: string, file: string, catalogue: Catalogue): Reading {
  const test: TestCase = { name: nameFrom([], file), file, line: 1, path: [], dialect: 'classic', rows: [] };
  let comments: Comment[] = [];
  let isDocument = false;
  let fault: Problem | undefined;
  for (const [index, written] of [...text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)].entries()) {
    const line = written[0].trim();
    const cells = line.startsWith('|')
      ? line
          .slice(1)
          .replace(/(?<!\\)\|$/, '')
          .split(/(?<!\\)\|/)
      : [];
    const [command = '', target = '', value = '', ...extra] = cells.map((cell) => cell.replaceAll('\\|', '|').trim());
    // Markdown rules a line under a table's heading.
    const isRule = /^:?-{2,}:?$/.test(command);
    const isHeading = !catalogue.find(command) && (cells.length === 1 || /^(_\.\s*)?\*?command\*?$/i.test(command));
    isDocument ||= isRule;
    const unbarred = /^(\w+)\s*\|/.exec(line)?.[1];
    if (catalogue.find(unbarred ?? ''))
      fault ??= {
        file,
        line: index + 1,
        message: 'This row does not start with a bar, so it is lost. Add one, or a # for a comment',
      };
    const joined = extra.slice(0, -1).find((cell) => catalogue.find(cell)?.spelling === cell);
    if (joined !== undefined && !/^(#|\/\/)/.test(command))
      fault ??= { file, line: index + 1, message: `This line lacks a break before '${joined}', so that row is lost` };
    if (command === '' || isRule || isHeading || /^(#|\/\/)/.test(command)) {
      const comment = line
        .replace(/^[|#\s]+/, '')
        .replace(/\|$/, '')
        .trim();
      const start = written.index + written[0].indexOf(line);
      if (comment !== '' && !isRule) comments.push({ text: comment, start, end: start + line.length });
      continue;
    }
    const row: Row = { command, target, value, file, line: index + 1 };
    if (comments.length > 0) row.comments = noteComments(comments);
    comments = [];
    noteOrigin(row, written.index + written[0].indexOf('|'));
    test.rows.push(row);
    if (extra.some(Boolean)) {
      (test.warnings ??= []).push({
        file,
        line: row.line,
        message: 'Cells after the third are left out. Write \\| for a bar in a cell',
      });
    }
  }
  if (comments.length > 0) test.comments = noteComments(comments);
  if (test.rows.length === 0) return { kind: 'other', what: 'a text with no rows of commands' };
  const isCertain = file.toLowerCase().endsWith('.sel') || (!isDocument && looksLikeTest(test.rows, catalogue));
  return { kind: 'case', test, doubtful: !isCertain, fault };
}
