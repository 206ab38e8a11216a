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

/** Firefox's driver starts a native drag and never ends it. This keeps what is needed to end one in its place. */
const WATCH_DRAG = `const drag = (document[Symbol.for('drag')] = { data: new DataTransfer(), watch: new AbortController() });
  const on = (type, listener, capture) => addEventListener(type, listener, { capture, signal: drag.watch.signal });
  // A listener that is added on the way down runs after the application's own, wherever the event is stopped.
  const copy = ({ dataTransfer }) => dataTransfer.types.forEach((type) => drag.data.setData(type, dataTransfer.getData(type)));
  on('dragstart', (event) => {
    drag.start = event;
    for (const node of event.composedPath()) node.addEventListener('dragstart', copy, { signal: drag.watch.signal });
  }, true);
  on('dragover', (event) => (drag.over = event), true);
  on('dragend', () => (drag.start = undefined), true);`;

const END_DRAG = `const { start, over, data, watch } = document[Symbol.for('drag')] ?? {};
  delete document[Symbol.for('drag')];
  watch?.abort();
  if (!start || start.defaultPrevented) return;
  const details = { bubbles: true, cancelable: true, composed: true, dataTransfer: data, clientX: over?.clientX, clientY: over?.clientY };
  if (over?.defaultPrevented) over.target.dispatchEvent(new DragEvent('drop', details));
  start.target.dispatchEvent(new DragEvent('dragend', details));`;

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

/** @param endsNativeDrags The browser's driver ends a drag of a `draggable` element by itself. */
export async function dragOnto(dragged: DrivenElement, target: DrivenElement, endsNativeDrags: boolean): Promise<void> {
  if (!endsNativeDrags) await dragged.run(WATCH_DRAG);
  await perform(dragged, (actions) => actions.dragAndDrop(dragged.reference, target.reference));
  // The drop may have removed the element, so the script must not name it.
  if (!endsNativeDrags) await dragged.use((reference) => reference.getDriver().executeScript(END_DRAG));
}
