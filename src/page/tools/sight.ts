import { toArray } from '../built-ins.js';

export const MAX_TEXT = 2000;
/** A page that has changed all over is not searched to its end. */
export const MAX_SEARCHED = 500;

export function isInSight(element: Element): boolean {
  const hasSize = toArray(element.getClientRects()).some(({ width, height }) => width > 1 && height > 1);
  return hasSize && element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}

export function textOf(element: Element): string {
  return ((element as Partial<HTMLElement>).innerText ?? '').replace(/\s+/g, ' ').trim();
}

export function withoutRepeats<Item>(items: Item[]): Item[] {
  return items.filter((item, at) => items.indexOf(item) === at);
}

export function outermost(elements: Element[]): Element[] {
  const all = withoutRepeats(elements.slice(0, MAX_SEARCHED));
  return all.filter((element) => !all.some((other) => other !== element && other.contains(element)));
}
