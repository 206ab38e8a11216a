import { InputError } from '../../language/errors.js';
import { CELL_NAMES, type Cells, type Row } from '../../language/model.js';
import { rowText } from '../../language/row-text.js';
import { type MarkupCell, type MarkupRow, type MarkupTable, type Span, readMarkup } from '../../load/markup.js';
import { isKatalon, protectCells } from '../../load/readers/katalon.js';
import { originOf } from '../../load/readers/origins.js';
import { cellMarkup, commentMarkup, rowMarkup } from '../html.js';
import type { Gap, Layout, Splice } from './layout.js';
import { hasLineBreak, lineEndOf, matchAt, spacingBefore, trimmed } from './spacing.js';

const REST_OF_LINE = /(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)*[ \t]*(?=[\r\n])/;
/** What belongs to one row alone, and must not be copied with its markup. */
const UNIQUE_PARTS = /<!--[^]*?-->|\s(?:id|rowspan|colspan)\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+)/gi;

interface TextSplice extends Span {
  text: string;
}

function datalistOf(target: string): string {
  return `<datalist><option>${cellMarkup(target)}</option></datalist>`;
}

/** The HTML tables of Selenium IDE, Selenium Core and Katalon Recorder. */
export class MarkupLayout implements Layout {
  readonly hasPatterns = true;
  readonly hasLineBreaks = true;
  readonly #isKatalon: boolean;
  readonly #tables: MarkupTable[];
  readonly #rowsByOffset: Map<number | undefined, MarkupRow>;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.#isKatalon = isKatalon(text, file);
    this.#tables = readMarkup(this.#isKatalon ? protectCells(text) : text, file).tables;
    this.#rowsByOffset = new Map(this.#tables.flatMap(({ rows }) => rows).map((row) => [row.outer.start, row]));
  }

  #markupOf(row: Row): MarkupRow {
    return this.#rowsByOffset.get(originOf(row)) as MarkupRow;
  }

  cellsOf(row: Row): Cells {
    const command = this.#markupOf(row).cells[0]?.text.trim() ?? '';
    return { command, target: row.target, value: row.value };
  }

  spanOf(row: Row): Span {
    return trimmed(this.text, this.#markupOf(row).outer);
  }

  #cellSplice({ outer, content }: MarkupCell, cell: string, keepsSpaces: boolean): TextSplice {
    const text = cellMarkup(cell);
    const tag = this.text.slice(outer.start, outer.end);
    const closesItself = tag.endsWith('/>') && content.end === content.start;
    if (closesItself) return { ...outer, text: text === '' ? tag : `<td>${text}</td>` };
    return { ...(keepsSpaces ? content : trimmed(this.text, content)), text };
  }

  #cellSplices(row: Row, changes: Partial<Cells>): TextSplice[] {
    const { cells } = this.#markupOf(row);
    const { end } = trimmed(this.text, (cells.at(-1) as MarkupCell).outer);
    return CELL_NAMES.flatMap((name, index) => {
      const [cell, wanted] = [cells[index], changes[name]];
      if (wanted === undefined) return [];
      if (!cell) return { start: end, end, text: `<td>${cellMarkup(wanted)}</td>` };
      return this.#cellSplice(cell, wanted, this.#isKatalon && name === 'value');
    });
  }

  change(row: Row, changes: Partial<Cells>): Splice[] {
    return this.#cellSplices(row, changes).map(({ start, end, text }) => ({ start, end, pieces: [text] }));
  }

  spanToRemove(row: Row): Span {
    return this.#withSeparator(this.spanOf(row));
  }

  #withSeparator({ start, end }: Span): Span {
    const toNextRowOnLine = matchAt(/[ \t]*<tr/i, this.text, end);
    if (toNextRowOnLine !== '') return { start, end: end + toNextRowOnLine.indexOf('<') };
    return { start: start - spacingBefore(this.text, start).length, end };
  }

  write(cells: Cells, model?: Row): string {
    if (!model) return this.#writePlainly(cells);
    const [, target, , ...remarks] = this.#markupOf(model).cells;
    const splices = [...this.#cellSplices(model, cells), ...remarks.map((cell) => this.#cellSplice(cell, '', false))];
    const list = target?.alternatives && matchAt(/<datalist[^]*?<\/datalist>/i, this.text, target.content.end);
    if (list) {
      const start = target.content.end;
      splices.push({ start, end: start + list.length, text: datalistOf(cells.target) });
    }

    const { start, end } = this.spanOf(model);
    let [written, copied] = ['', start];
    const markupUpTo = (offset: number): string => this.text.slice(copied, offset).replace(UNIQUE_PARTS, '');
    for (const splice of splices.sort((one, other) => one.start - other.start)) {
      written += markupUpTo(splice.start) + splice.text;
      copied = splice.end;
    }
    written += markupUpTo(end);
    return /^<tr/i.test(written) ? written : `<tr>${written}`;
  }

  #writePlainly(cells: Cells): string {
    if (!this.#isKatalon) return rowMarkup(cells).trimEnd().replaceAll('\n', lineEndOf(this.text));
    const [command, target, value] = CELL_NAMES.map((name) => cellMarkup(cells[name]));
    return `<tr><td>${command}</td><td>${target}${datalistOf(cells.target)}</td><td>${value}</td></tr>`;
  }

  /** A table's first row may share the line of the table's own tag, while the others have a line each. */
  #separatorAt({ start, end }: Span): string {
    const before = spacingBefore(this.text, start);
    const toNextRow = matchAt(/\s*(?=<tr)/i, this.text, end);
    return hasLineBreak(before) || toNextRow === '' ? before : spacingBefore(this.text, end + toNextRow.length);
  }

  gapAfter(row: Row): Gap {
    const span = this.spanOf(row);
    const lead = this.#separatorAt(span);
    // A comment beside a row stays beside it.
    const restOfLine = hasLineBreak(lead) ? matchAt(REST_OF_LINE, this.text, span.end) : '';
    return { offset: span.end + restOfLine.length, lead, trail: '' };
  }

  gapBefore(row: Row): Gap {
    const span = this.spanOf(row);
    return { offset: span.start, lead: '', trail: this.#separatorAt(span) };
  }

  gapInEmptyCase(caseIndex: number): Gap {
    const { bodyEnd, line = 1 } = this.#tables[caseIndex] ?? {};
    if (bodyEnd === undefined) throw new InputError('This table is never closed', { file: this.file, line });
    return { offset: bodyEnd, lead: '', trail: spacingBefore(this.text, bodyEnd) };
  }

  addComment(row: Row, text: string): Splice[] {
    const { offset, trail } = this.gapBefore(row);
    return [{ start: offset, end: offset, pieces: [commentMarkup(text), trail] }];
  }

  changeComment(comment: Span, text: string): Splice[] {
    const span = trimmed(this.text, comment);
    return [text === '' ? { ...this.#withSeparator(span), pieces: [] } : { ...span, pieces: [commentMarkup(text)] }];
  }

  commentOut(row: Row): Splice[] {
    return this.changeComment(this.spanOf(row), rowText(this.cellsOf(row)));
  }

  commentIn(comment: Span, cells: Cells, model?: Row): Splice[] {
    return [{ ...trimmed(this.text, comment), pieces: [this.write(cells, model)] }];
  }

  spell(character: string): string {
    return `&#${character.codePointAt(0)};`;
  }
}
