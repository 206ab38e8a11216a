import { windowOf } from './current.js';
import type { DroppedFile } from './messages.js';

/** Fires the events of a user who drags files in from the desktop, and lets go of them over an element. */
export function dropFiles(element: Element, files: DroppedFile[]): void {
  const view = windowOf(element);
  const dataTransfer = new view.DataTransfer();
  for (const { name, type, base64 } of files) {
    const text = view.atob(base64);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    dataTransfer.items.add(new view.File([bytes], name, { type }));
  }
  const { left, top, width, height } = element.getBoundingClientRect();
  const details = {
    bubbles: true,
    cancelable: true,
    composed: true,
    clientX: left + width / 2,
    clientY: top + height / 2,
  };
  for (const type of ['dragenter', 'dragover', 'drop']) {
    const event = new view.DragEvent(type, details);
    // Firefox would give the event an empty copy of it.
    Object.defineProperty(event, 'dataTransfer', { value: dataTransfer });
    element.dispatchEvent(event);
  }
}
