import type { JSX } from 'preact';
import { useShell } from '../view.js';
import { Icon } from './icon.js';
import { type MenuRequest, below } from './menu.js';

interface MenuButtonProps {
  label: string;
  isIconOnly?: boolean;
  items(): MenuRequest['items'];
}

export function MenuButton({ label, isIconOnly, items }: MenuButtonProps): JSX.Element {
  const { openMenu } = useShell();
  return (
    <button
      type="button"
      class={isIconOnly ? 'icon-button' : undefined}
      aria-haspopup="menu"
      aria-label={isIconOnly ? label : undefined}
      title={isIconOnly ? label : undefined}
      onClick={({ currentTarget }) => openMenu({ label, at: below(currentTarget), items: items() })}
    >
      {!isIconOnly && label}
      <Icon name="open" />
    </button>
  );
}
