import type { HTMLAttributes, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Every item is this high, so that only those in sight need to be made. */
export const ITEM_PIXELS = 26;
const SPARE_ITEMS = 12;

export interface VirtualListProps {
  /** The ids of its items start with this. */
  name: string;
  label: string;
  role: 'listbox' | 'tree';
  count: number;
  /** The one that has the keyboard. It is kept in sight. */
  current: number;
  isMultiple?: boolean;
  itemAt(index: number): HTMLAttributes<HTMLDivElement>;
  onMove(index: number, event: KeyboardEvent | MouseEvent): void;
  onKeyDown?(event: KeyboardEvent): void;
}

/** `inSight` is the most items that can show at once. */
export function VirtualList(props: VirtualListProps & { class: string; inSight: number }): JSX.Element {
  const { name, label, role, count, current, isMultiple, inSight, itemAt, onMove, onKeyDown } = props;
  const list = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);

  useLayoutEffect(() => {
    const box = list.current as HTMLDivElement;
    const top = Math.max(current, 0) * ITEM_PIXELS;
    box.scrollTop = Math.max(Math.min(box.scrollTop, top - ITEM_PIXELS), top + 2 * ITEM_PIXELS - box.clientHeight);
    setScrollTop(box.scrollTop);
  }, [current, count > 0]);

  const first = Math.max(Math.min(Math.floor(scrollTop / ITEM_PIXELS), count) - SPARE_ITEMS, 0);
  const end = Math.min(first + inSight + 2 * SPARE_ITEMS, count);
  const items = Array.from({ length: end - first }, (_, offset) => first + offset).map((index) => (
    <div
      key={index}
      id={`${name}-${index}`}
      role={role === 'tree' ? 'treeitem' : 'option'}
      aria-posinset={index + 1}
      aria-setsize={count}
      style={{ top: `${index * ITEM_PIXELS}px`, height: `${ITEM_PIXELS}px` }}
      onClick={(event) => onMove(index, event)}
      {...itemAt(index)}
    />
  ));
  return (
    <div
      ref={list}
      id={name}
      class={props.class}
      role={role}
      aria-label={label}
      aria-multiselectable={isMultiple}
      aria-activedescendant={current >= first && current < end ? `${name}-${current}` : undefined}
      tabIndex={0}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: `${count * ITEM_PIXELS}px` }}>
        {items}
      </div>
    </div>
  );
}
