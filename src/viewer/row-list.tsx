import type { HTMLAttributes, JSX } from 'preact';
import type { TracedRow, ViewedRow } from '../language/traces.js';
import { VirtualList } from './virtual-list.js';

const MOST_IN_SIGHT = 96;
const SIGNS: Record<string, string> = { passed: '✓', failed: '✗', error: '✗', skipped: '–' };

interface RowListProps {
  rows: ViewedRow[];
  traced: TracedRow[];
  selected: number;
  onSelect(index: number): void;
}

export function RowList({ rows, traced, selected, onSelect }: RowListProps): JSX.Element {
  const itemAt = (index: number): HTMLAttributes<HTMLDivElement> => {
    const { line, command, target, value, status } = rows[index] as ViewedRow;
    const children = (
      <>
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
      </>
    );
    return { class: `trace-row ${status}`, 'aria-selected': index === selected, children };
  };
  return (
    <VirtualList
      name="trace-row"
      class="trace-rows"
      label="Rows"
      role="listbox"
      count={rows.length}
      current={selected}
      inSight={MOST_IN_SIGHT}
      itemAt={itemAt}
      onMove={(index) => onSelect(index)}
    />
  );
}
