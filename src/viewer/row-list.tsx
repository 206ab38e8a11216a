import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TracedRow, ViewedRow } from '../language/traces.js';

/** Every row is this high, so that only those in sight need to be made. */
const ROW_PIXELS = 26;
const ROWS_MADE = 120;
const SIGNS: Record<string, string> = { passed: '✓', failed: '✗', error: '✗', skipped: '–' };

interface RowListProps {
  rows: ViewedRow[];
  traced: TracedRow[];
  selected: number;
  onSelect(index: number): void;
}

export function RowList({ rows, traced, selected, onSelect }: RowListProps): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);

  useLayoutEffect(() => {
    const box = list.current as HTMLDivElement;
    const top = selected * ROW_PIXELS;
    const lowest = top + 2 * ROW_PIXELS - box.clientHeight;
    box.scrollTop = Math.max(Math.min(box.scrollTop, top - ROW_PIXELS), lowest);
    setScrollTop(box.scrollTop);
  }, [selected]);

  const first = Math.max(Math.floor(scrollTop / ROW_PIXELS) - ROWS_MADE / 4, 0);
  const option = ({ line, command, target, value, status }: ViewedRow, index: number): JSX.Element => (
    <div
      key={index}
      id={`trace-row-${index}`}
      role="option"
      aria-selected={index === selected}
      aria-posinset={index + 1}
      aria-setsize={rows.length}
      class={`trace-row ${status}`}
      style={{ top: `${index * ROW_PIXELS}px`, height: `${ROW_PIXELS}px` }}
      onClick={() => onSelect(index)}
    >
      <span class="sign" role="img" aria-label={status}>
        {SIGNS[status]}
      </span>
      <span class="line">{line}</span>
      <span class="cells">
        <b>{command}</b> {target} <i>{value}</i>
      </span>
      {traced[index]?.incidents && (
        <span class="flag" role="img" aria-label="with a dialog or an error" title="A dialog or an error came here">
          ●
        </span>
      )}
    </div>
  );

  return (
    <div
      ref={list}
      class="trace-rows"
      role="listbox"
      aria-label="Rows"
      aria-activedescendant={selected >= first && selected < first + ROWS_MADE ? `trace-row-${selected}` : undefined}
      tabIndex={0}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
    >
      <div role="presentation" style={{ height: `${rows.length * ROW_PIXELS}px` }}>
        {rows.slice(first, first + ROWS_MADE).map((row, offset) => option(row, first + offset))}
      </div>
    </div>
  );
}
