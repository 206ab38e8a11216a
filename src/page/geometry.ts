import { windowOf } from './current.js';
import type { Point } from './events.js';

/** From the corner of the element's own page. */
export function positionOf(element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  const { scrollX, scrollY } = windowOf(element);
  return { x: Math.round(left + scrollX), y: Math.round(top + scrollY) };
}

export function sizeOf(element: Element): { width: number; height: number } {
  const { offsetWidth, offsetHeight } = element as Partial<HTMLElement>;
  const { width, height } = element.getBoundingClientRect();
  return { width: offsetWidth ?? Math.round(width), height: offsetHeight ?? Math.round(height) };
}

/** Reads `10,20` or `+10, -20`. */
export function parseOffset(text: string | undefined): Point {
  const [x = 0, y = 0] = String(text ?? '')
    .split(',')
    .map((part) => Number(part) || 0);
  return { x, y };
}
