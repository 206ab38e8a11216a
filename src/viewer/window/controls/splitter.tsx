import type { JSX } from 'preact';

const STEP = 2;

interface SplitterProps {
  label: string;
  /** It lies across, between panes that stand one above the other. */
  isAcross?: boolean;
  /** How much of its parent lies before it, in percent. */
  share: number;
  limits: [least: number, most: number];
  onChange(share: number): void;
}

export function Splitter({ label, isAcross, share, limits: [least, most], onChange }: SplitterProps): JSX.Element {
  const set = (wanted: number): void => onChange(Math.max(Math.min(wanted, most), least));
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    const splitter = currentTarget as HTMLElement;
    if (!splitter.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = (splitter.parentElement as HTMLElement).getBoundingClientRect();
    set(100 * (isAcross ? (clientY - top) / height : (clientX - left) / width));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }[key];
    if (step) set(share + step);
  };
  return (
    <div
      class={isAcross ? 'splitter across' : 'splitter'}
      role="separator"
      aria-label={label}
      aria-orientation={isAcross ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(share)}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={onKeyDown}
    />
  );
}
