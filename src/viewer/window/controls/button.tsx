import type { JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

/** Something that a person can do, by a button, a menu or a key. */
export interface Action {
  label: string;
  icon?: IconName;
  /** As `keyOf` spells it. */
  key?: string;
  /** Left out while it cannot be done. */
  perform?: (() => void) | false;
  isChecked?: boolean;
}

export function wordingOfKey(key: string): string {
  return key
    .replace(/(?<=^|\+)[a-z]$/, (letter) => letter.toUpperCase())
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓');
}

interface ButtonProps {
  action: Action;
  look?: 'primary' | 'icon';
}

/** It stays focusable while it can do nothing, so that the keyboard does not lose its place as a run goes on. */
export function Button({ action: { label, icon, key, perform, isChecked }, look }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={look && `${look}-button`}
      aria-label={look === 'icon' ? label : undefined}
      aria-disabled={!perform}
      aria-pressed={isChecked}
      title={key ? `${label} (${wordingOfKey(key)})` : look === 'icon' ? label : undefined}
      onClick={() => perform && perform()}
    >
      {icon && <Icon name={icon} />}
      {look !== 'icon' && label}
    </button>
  );
}

/** Does the action whose key this is. */
export function pressKey(actions: Action[], key: string, event: KeyboardEvent): void {
  const action = actions.find((one) => one.key === key);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (action.perform) action.perform();
}
