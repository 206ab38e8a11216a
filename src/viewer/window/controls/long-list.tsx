import type { HTMLAttributes, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Every item is this high, so that only those in sight need to be made. */
const ITEM_PIXELS = 26;
const SPARE_ITEMS = 12;

interface LongListProps {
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

export function LongList(props: LongListProps): JSX.Element {
  const { name, label, role, count, current, isMultiple, itemAt, onMove } = props;
  const list = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);

  useLayoutEffect(() => {
    const box = list.current as HTMLDivElement;
    const top = Math.max(current, 0) * ITEM_PIXELS;
    box.scrollTop = Math.max(Math.min(box.scrollTop, top - ITEM_PIXELS), top + 2 * ITEM_PIXELS - box.clientHeight);
    setScrollTop(box.scrollTop);
  }, [current, count > 0]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor((list.current?.clientHeight ?? 0) / ITEM_PIXELS) - 1;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -count, End: count };
    const step = event.altKey ? undefined : steps[event.key as keyof typeof steps];
    if (step === undefined || count === 0) return props.onKeyDown?.(event);
    event.preventDefault();
    onMove(Math.max(Math.min(current + step, count - 1), 0), event);
  };

  const first = Math.max(Math.min(Math.floor(scrollTop / ITEM_PIXELS), count) - SPARE_ITEMS, 0);
  const end = Math.min(first + Math.ceil(innerHeight / ITEM_PIXELS) + 2 * SPARE_ITEMS, count);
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
      class="long-list"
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
