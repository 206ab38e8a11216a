import { current, windowOf } from './current.js';

export interface Point {
  x: number;
  y: number;
}

/** Gives false if a handler cancelled the event. */
export function fire(element: Element, type: string, bubbles = true, cancelable = false): boolean {
  // MooTools replaces the `Event` constructor.
  const event = element.ownerDocument.createEvent('Event');
  event.initEvent(type, bubbles, cancelable);
  return element.dispatchEvent(event);
}

/** Selenium Core announces the focus without moving it. */
export function announceFocus(element: Element): void {
  fire(element, 'focus', false, true);
}

/** @param buttons Those that are held down, as a set of bits. */
export function fireMouse(
  element: Element,
  type: string,
  { x, y }: Point = { x: 0, y: 0 },
  button = 0,
  buttons = 0,
): void {
  const view = windowOf(element);
  const basics = { bubbles: true, cancelable: true, composed: true, view, detail: 1, ...current.state.modifiers };
  element.dispatchEvent(new view.MouseEvent(type, { ...basics, clientX: x, clientY: y, button, buttons }));
}

const KEY_NAMES: Record<number, string> = { 8: 'Backspace', 9: 'Tab', 13: 'Enter', 27: 'Escape' };

/** Gives false if a handler cancelled the event. */
export function fireKey(
  element: Element,
  type: string,
  code: number,
  key = KEY_NAMES[code] ?? String.fromCharCode(code),
): boolean {
  const view = windowOf(element);
  const basics = { bubbles: true, cancelable: true, composed: true, view, ...current.state.modifiers };
  const event = new view.KeyboardEvent(type, { ...basics, key });
  const codes = { keyCode: code, which: code, charCode: type === 'keypress' ? code : 0 };
  for (const name of ['keyCode', 'which', 'charCode'] as const)
    Object.defineProperty(event, name, { value: codes[name] });
  return element.dispatchEvent(event);
}

export function fireChange(element: Element): void {
  fire(element, 'input');
  fire(element, 'change');
}

/** React puts its own setter on each field, and ignores an `input` event for a value that went through it. */
export function setNatively(element: object, property: string, value: unknown): boolean {
  const prototype = Object.getPrototypeOf(element) as object;
  return Reflect.set(property in prototype ? prototype : element, property, value, element);
}
