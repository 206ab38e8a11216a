import { CELL_NAMES, type Cells, type Row } from '../../language/model.js';
import { rowText } from '../../language/row-text.js';
import type { Span } from '../../load/markup.js';
import { originOf } from '../../load/readers/origins.js';
import type { Gap, Layout, Splice } from './layout.js';
import { hasLineBreak, lineEndOf, matchAt, spacingBefore, trimmed } from './spacing.js';

/** A space keeps a last backslash from escaping the bar after it. */
function escape(cell: string): string {
  return cell.replaceAll('|', '\\|').replace(/\\$/, '$& ');
}

function commentLine(text: string): string {
  return `# ${text.replace(/[\r\n]+/g, ' ')}`;
}

/** Lines such as `| type | name=user | ann |`. */
export class PipeLayout implements Layout {
  readonly hasPatterns = true;
  readonly hasLineBreaks = false;

  constructor(private readonly text: string) {}

  cellsOf({ command, target, value }: Row): Cells {
    return { command, target, value };
  }

  spanOf(row: Row): Span {
    const start = originOf(row) as number;
    return { start, end: start + matchAt(/[^\r\n]*/, this.text, start).length };
  }

  /** With their padding. */
  #cellSpans(row: Row): Span[] {
    const { start, end } = trimmed(this.text, this.spanOf(row));
    const bars = [...this.text.slice(start, end).matchAll(/(?<!\\)\|/g)].map(({ index }) => start + index);
    const spans = bars.map((bar, index) => ({ start: bar + 1, end: bars[index + 1] ?? end }));
    return bars.at(-1) === end - 1 ? spans.slice(0, -1) : spans;
  }

  change(row: Row, changes: Partial<Cells>): Splice[] {
    const spans = this.#cellSpans(row);
    const splices = CELL_NAMES.flatMap((name, index): Splice[] => {
      const [span, wanted] = [spans[index], changes[name]];
      if (!span || wanted === undefined) return [];
      const inner = trimmed(this.text, span);
      const isPaddedBlank = inner.start === inner.end && span.start < span.end;
      return [isPaddedBlank ? { ...span, pieces: [` ${escape(wanted)} `] } : { ...inner, pieces: [escape(wanted)] }];
    });

    const lastChanged = CELL_NAMES.findLastIndex((name) => changes[name] !== undefined);
    const added = CELL_NAMES.slice(spans.length, lastChanged + 1).map((name) => `${escape(changes[name] ?? '')}|`);
    if (added.length === 0) return splices;
    const { end } = trimmed(this.text, this.spanOf(row));
    const lacksLastBar = spans.at(-1)?.end === end;
    return [...splices, { start: end, end, pieces: lacksLastBar ? ['|', ...added] : added }];
  }

  spanToRemove(row: Row): Span {
    return this.#withLineBreak(this.spanOf(row));
  }

  #withLineBreak({ start, end }: Span): Span {
    const before = spacingBefore(this.text, start);
    const lineBreakAfter = hasLineBreak(before) ? '' : matchAt(/\r\n?|\n/, this.text, end);
    return { start: start - before.length, end: end + lineBreakAfter.length };
  }

  write(cells: Cells, model?: Row): string {
    const modelCells = (model ? this.#cellSpans(model) : []).map(({ start, end }) => this.text.slice(start, end));
    const padding = modelCells[0]?.startsWith(' ') ? ' ' : '';
    const isAligned = modelCells.some((cell) => /\S {2,}$|^ {3,}$/.test(cell));
    const written = CELL_NAMES.map((name, index) => {
      const width = isAligned ? (modelCells[index]?.length ?? 0) : 0;
      return `${padding}${escape(cells[name])}${cells[name] === '' ? '' : padding}`.padEnd(width);
    });
    return `|${written.join('|')}|`;
  }

  #separatorAt(row: Row): string {
    const before = spacingBefore(this.text, this.spanOf(row).start);
    return hasLineBreak(before) ? before : lineEndOf(this.text) + before;
  }

  gapAfter(row: Row): Gap {
    return { offset: this.spanOf(row).end, lead: this.#separatorAt(row), trail: '' };
  }

  gapBefore(row: Row): Gap {
    return { offset: this.spanOf(row).start, lead: '', trail: this.#separatorAt(row) };
  }

  addComment(row: Row, text: string): Splice[] {
    const { offset, trail } = this.gapBefore(row);
    return [{ start: offset, end: offset, pieces: [commentLine(text), trail] }];
  }

  changeComment({ start, end }: Span, text: string): Splice[] {
    const span = { start, end };
    return [text === '' ? { ...this.#withLineBreak(span), pieces: [] } : { ...span, pieces: [commentLine(text)] }];
  }

  commentOut(row: Row): Splice[] {
    return this.changeComment(this.spanOf(row), rowText(row));
  }

  commentIn({ start, end }: Span, cells: Cells, model?: Row): Splice[] {
    return [{ start, end, pieces: [this.write(cells, model)] }];
  }

  gapInEmptyCase(): Gap {
    throw new Error('A text with no rows is not a pipe table');
  }
}
