import type { JSX } from 'preact';
import { ITEM_PIXELS, VirtualList, type VirtualListProps } from '../../virtual-list.js';

/** A list in which the arrow and page keys move. */
export function LongList(props: VirtualListProps): JSX.Element {
  const { count, current, onMove } = props;
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor((event.currentTarget as Element).clientHeight / ITEM_PIXELS) - 1;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -count, End: count };
    const step = event.altKey ? undefined : steps[event.key as keyof typeof steps];
    if (step === undefined || count === 0) return props.onKeyDown?.(event);
    event.preventDefault();
    onMove(Math.max(Math.min(current + step, count - 1), 0), event);
  };
  const inSight = Math.ceil(innerHeight / ITEM_PIXELS);
  return <VirtualList {...props} class="long-list" inSight={inSight} onKeyDown={onKeyDown} />;
}
