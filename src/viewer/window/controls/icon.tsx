import type { JSX } from 'preact';
import type { Verdict } from '../../../workbench/workspace-api.js';

/** Drawn on a grid of 16. Fonts do not all have such signs. */
const PATHS = {
  run: 'M4.5 2.5v11l9-5.5z',
  pause: 'M5.5 3v10M10.5 3v10',
  stop: 'M3.5 3.5h9v9h-9z',
  step: 'M3 3v10l7-5zM13 3v10',
  record: 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z',
  repair: 'M13.7 4.5a3.7 3.7 0 0 1-4.9 4.3l-4.6 4.9-1.9-1.9 4.9-4.6a3.7 3.7 0 0 1 4.3-4.9L9.3 4.5l2.2 2.2z',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9',
  add: 'M8 3v10M3 8h10',
  remove: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  open: 'm4 6 4 4 4-4',
  closed: 'm6 4 4 4-4 4',
  pick: 'M3 2.5 13 7l-4.5 1.5L7 13z',
  find: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zm3.3 7.8 3.2 3.2',
  passed: 'm3 8.5 3.5 3.5L13 4.5',
  failed: 'm4 4 8 8M12 4l-8 8',
  skipped: 'M4.5 8h7',
  waiting: 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z',
  running: 'M8 3a5 5 0 1 1-5 5',
  warning: 'M8 2.5 14 13H2zM8 7v2.5M8 11.3v.1',
  unchecked: 'M3 3h10v10H3z',
  checked: 'M3 3h10v10H3zM5.5 8l2 2 3-4',
  start: 'M4 14V2.5h8l-2 3 2 3H4',
};

export type IconName = keyof typeof PATHS;

/** With no label, it is only an ornament. */
export function Icon({ name, label }: { name: IconName; label?: string }): JSX.Element {
  return (
    <svg class={`icon ${name}-icon`} viewBox="0 0 16 16" role="img" aria-label={label} aria-hidden={!label}>
      {label && <title>{label}</title>}
      <path d={PATHS[name]} />
    </svg>
  );
}

const ICONS_OF_STATUS: Record<string, IconName> = { done: 'passed', error: 'failed' };

export function StatusIcon({ status, label = status }: { status?: string; label?: string }): JSX.Element {
  if (status === undefined) return <span class="icon" />;
  return <Icon name={ICONS_OF_STATUS[status] ?? (status as IconName)} label={label} />;
}

/** It is dashed where a plain run might end otherwise. */
export function VerdictIcon({ verdict }: { verdict?: Verdict }): JSX.Element {
  const { status, caveat } = verdict ?? {};
  return (
    <span class={caveat ? 'verdict doubtful' : 'verdict'}>
      <StatusIcon status={status} label={caveat ? `${status}. ${caveat}` : status} />
    </span>
  );
}
