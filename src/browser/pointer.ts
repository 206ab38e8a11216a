import type { Actions } from 'selenium-webdriver';
import type { DrivenElement } from './elements.js';

/** From the centre of an element. */
export interface Offset {
  x: number;
  y: number;
}

export type ButtonUse = 'none' | 'press' | 'release' | 'click' | 'doubleClick';

/** Gives the nearest point outside the element that is still in the viewport. */
const POINT_OUTSIDE = `const box = arguments[0].getBoundingClientRect();
  const [x, y] = [Math.ceil(box.width / 2) + 1, Math.ceil(box.height / 2) + 1];
  if (box.top > 1) return { x: 0, y: -y };
  if (box.right < innerWidth - 1) return { x, y: 0 };
  if (box.bottom < innerHeight - 1) return { x: 0, y };
  return box.left > 1 ? { x: -x, y: 0 } : null;`;

function perform(element: DrivenElement, describe: (actions: Actions) => Actions): Promise<void> {
  return element.use((reference) => describe(reference.getDriver().actions({ async: true })).perform());
}

/** Moves the real pointer, and then uses its left button on whatever is there. */
export function pointAt(element: DrivenElement, offset: Offset, button: ButtonUse): Promise<void> {
  return perform(element, (actions) => {
    const moved = actions.move({ origin: element.reference, ...offset });
    return button === 'none' ? moved : moved[button]();
  });
}

export function offsetOutside(element: DrivenElement): Promise<Offset | null> {
  return element.run(POINT_OUTSIDE);
}

export function dragOnto(dragged: DrivenElement, target: DrivenElement): Promise<void> {
  return perform(dragged, (actions) => actions.dragAndDrop(dragged.reference, target.reference));
}
