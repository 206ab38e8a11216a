import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem, Row } from '../../language/model.js';
import type { MarkupRow, MarkupTable } from '../markup.js';
import { type Comment, noteComments, noteOrigin } from './origins.js';
import { isCommandLike } from './reading.js';

export interface TableRows {
  title?: string;
  rows: Row[];
  comments?: string[];
  warnings?: Problem[];
}

interface Source {
  file: string;
  catalogue: Catalogue;
  /** The dialect's rule for whitespace in a cell. */
  clean(text: string): string;
  /** Its rule for the third cell, where that differs. */
  cleanValue?(text: string): string;
  hasScript: boolean;
}

function isHeading({ inHead, cells }: MarkupRow, texts: string[], isFirst: boolean, catalogue: Catalogue): boolean {
  const [first = '', ...others] = texts;
  if (texts.length > 1 && catalogue.find(first)) return false;
  if (inHead || cells.every(({ isHeader }) => isHeader)) return true;
  if (/^(command|action)s?$/i.test(first) && /^(target|locator|param|arg)/i.test(others[0] ?? '')) return true;
  return isFirst && others.every((text) => text === '') && (others.length === 0 || !/^[a-z]\w*$/.test(first));
}

/** Sorts the rows of tables into commands, titles and comments. */
export function readTableRows(
  tables: MarkupTable[],
  { file, catalogue, clean, cleanValue = clean, hasScript }: Source,
): TableRows {
  const result: TableRows = { rows: [] };
  let comments: Comment[] = [];
  const warn = (line: number, message: string): void => void (result.warnings ??= []).push({ file, line, message });

  for (const table of tables) {
    for (const [index, markupRow] of table.rows.entries()) {
      const { line, cells } = markupRow;
      const texts = cells.map(({ text }) => clean(text));
      const [command = '', target = '', value = ''] = texts;
      const asComment = texts
        .filter(Boolean)
        .join(' ')
        .replace(/^(#|\/\/)\s*/, '');
      for (const comment of markupRow.comments) comments.push(comment);
      if (isHeading(markupRow, texts, index === 0, catalogue)) {
        if (texts.filter(Boolean).length === 1 && cells[0]?.links.length === 0) result.title ??= command;
        continue;
      }
      const isProse = !isCommandLike(command) && (cells.length === 2 || (/\s/.test(command) && target + value === ''));
      if (cells.length < 2 || command === '' || /^(#|\/\/)/.test(command) || isProse) {
        if (cells.length === 1 && catalogue.find(command)?.spelling === command) {
          warn(line, `This row has one cell, so '${command}' is a comment and does not run`);
        } else if (isProse && target !== '') warn(line, 'This row has two cells and no command, so it is a comment');
        else if (command === '' && cells.length > 2 && target !== '')
          warn(line, 'This row has no command, so it does not run');
        if (asComment !== '') comments.push({ text: asComment, ...markupRow.outer });
        continue;
      }
      if (cells.length === 2) warn(line, 'This row has only two cells. Selenium Core skipped such rows; here it runs');
      if (texts.length > 4 && catalogue.find(texts[3] ?? ''))
        warn(line, `Cells after the third do not run, and this row has '${texts[3]}' there`);
      const row: Row = { command, target, value: cleanValue(cells[2]?.text ?? ''), file, line };
      if (comments.length > 0) row.comments = noteComments(comments);
      comments = [];
      const alternatives = cells[1]?.alternatives?.map(clean).filter((locator) => locator !== '' && locator !== target);
      if (alternatives?.length) row.alternatives = alternatives;
      const [targetId, valueId] = [1, 2].map((at) => (hasScript && texts[at] === '' ? cells[at]?.id : undefined));
      if (targetId ?? valueId) row.filledByScript = { target: targetId, value: valueId };
      noteOrigin(row, markupRow.outer.start);
      result.rows.push(row);
    }
    comments = comments.concat(table.closingComments);
  }
  if (comments.length > 0) result.comments = noteComments(comments);
  return result;
}
