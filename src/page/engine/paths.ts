import { Unsupported } from '../../language/errors.js';
import { toArray } from '../built-ins.js';
import { windowOf } from '../current.js';
import { hideOn } from '../hidden.js';
import { findElement } from '../locators/index.js';
import type { ElementPath } from './messages.js';

function levelsUpTo(view: Window): number {
  let levels = 0;
  for (let above: Window = window; above !== view; above = above.parent) {
    if (above === above.parent) return -1;
    levels++;
  }
  return levels;
}

export function pathTo(element: Element): ElementPath {
  const positions: number[] = [];
  for (let inner: Element | null = element; inner; inner = windowOf(inner).frameElement) {
    const position = toArray(inner.ownerDocument.querySelectorAll('*')).indexOf(inner);
    // No path leads into a shadow root. The helper fetches such an element from here, for the position 0.
    if (position < 0) hideOn(inner.ownerDocument, 'seleniumFound', inner);
    positions.unshift(position + 1);
    const up = levelsUpTo(windowOf(inner));
    if (up >= 0) return { up, positions };
  }
  throw new Unsupported('The element cannot be reached from the selected frame');
}

/** A `dom=` locator may give a window, which stands for its frame. */
export function pathOf(locator: string): ElementPath {
  const found: object = findElement(locator);
  const view = found as Window;
  return pathTo(view.window === view && view.frameElement ? view.frameElement : (found as Element));
}
