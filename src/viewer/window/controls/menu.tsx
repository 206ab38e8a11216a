import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { printable } from '../../../language/text.js';
import { type Action, wordingOfKey } from './button.js';
import { Icon } from './icon.js';

export interface MenuRequest {
  label: string;
  at: { x: number; y: number };
  /** A text is a heading. */
  items: (Action | string)[];
}

export function below(element: Element): MenuRequest['at'] {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom + 2 };
}

function Item({ action, onClose }: { action: Action; onClose(): void }): JSX.Element {
  const { label, key, perform, isChecked } = action;
  const choose = (): void => {
    if (!perform) return;
    onClose();
    perform();
  };
  return (
    <button
      type="button"
      role={isChecked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={isChecked}
      aria-disabled={!perform}
      tabIndex={-1}
      onClick={choose}
      onPointerMove={({ currentTarget }) => currentTarget.focus()}
    >
      {isChecked === undefined ? <span class="icon" /> : <Icon name={isChecked ? 'checked' : 'unchecked'} />}
      <span>{printable(label)}</span>
      {key && <kbd aria-hidden>{wordingOfKey(key)}</kbd>}
    </button>
  );
}

/** It lies on a sheet over the whole window, since a click in a snapshot would not reach this page. */
export function Menu({
  request: { label, at, items },
  onClose,
}: {
  request: MenuRequest;
  onClose(): void;
}): JSX.Element {
  const menu = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  const buttons = (): HTMLElement[] => [...(menu.current?.querySelectorAll('button') ?? [])];
  useLayoutEffect(() => {
    const box = menu.current as HTMLDivElement;
    box.style.left = `${Math.max(Math.min(at.x, innerWidth - box.offsetWidth - 8), 0)}px`;
    box.style.top = `${Math.max(Math.min(at.y, innerHeight - box.offsetHeight - 8), 0)}px`;
    buttons()[0]?.focus();
  }, [items]);

  const close = (): void => {
    opener.current?.focus();
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const all = buttons();
    const index = all.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (index + 1) % all.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (next !== undefined) all.at(next)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  };
  return (
    <div
      class="sheet"
      onPointerDown={(event) => event.target === event.currentTarget && (event.preventDefault(), close())}
      onContextMenu={(event) => event.preventDefault()}
    >
      <div ref={menu} class="menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
        {items.map((item) =>
          typeof item === 'string' ? (
            <p role="presentation">{printable(item)}</p>
          ) : (
            <Item action={item} onClose={close} />
          ),
        )}
      </div>
    </div>
  );
}
