import { current } from '../current.js';
import { type Point, announceFocus, fireMouse } from '../events.js';
import { parseOffset, positionOf, sizeOf } from '../geometry.js';
import { findElement } from '../locators/index.js';
import { chooseOption } from './select.js';
import type { Commands } from './types.js';

const RIGHT_BUTTON = 2;
const LEFT_BUTTON_HELD = 1;
const DEFAULT_MOUSE_SPEED = 10;
const DRAG_STEPS = 10;

function pointIn(element: Element, offset: string): Point {
  const corner = positionOf(element);
  const { x, y } = parseOffset(offset);
  return { x: corner.x + x, y: corner.y + y };
}

function viewportCentreOf(element: Element): Point {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

function fireOnly(type: string, button = 0): Commands[string] {
  return (locator) => fireMouse(findElement(locator), type, undefined, button);
}

function fireAt(type: string, button = 0): Commands[string] {
  return (locator, offset) => {
    const element = findElement(locator);
    fireMouse(element, type, pointIn(element, offset), button);
  };
}

function focusAndFire(element: Element, type: string, point?: Point): void {
  announceFocus(element);
  fireMouse(element, type, point);
}

/** The odd order, with `mouseup` last, is Selenium Core's. */
function pressAt(type: string): Commands[string] {
  return (locator, offset) => {
    const element = findElement(locator);
    const point = pointIn(element, offset);
    fireMouse(element, 'mousemove', point);
    fireMouse(element, 'mousedown', point);
    focusAndFire(element, type, point);
    fireMouse(element, 'mouseup', point);
  };
}

function click(element: Element): void {
  if (current.facts.rules.input.click === 'event') focusAndFire(element, 'click');
  else clickInSequence(element);
}

/** Fires the events of a user's click, and has its effects. */
function clickInSequence(element: Element): void {
  // Today's recorders save a choice in a list as a click on the option.
  const select = element.localName === 'option' ? element.closest('select') : null;
  if (select && !(element as HTMLOptionElement).selected) chooseOption(select, element as HTMLOptionElement);
  const centre = viewportCentreOf(element);
  fireMouse(element, 'mouseover', centre);
  fireMouse(element, 'mousedown', centre);
  (element as Partial<HTMLElement>).focus?.({ preventScroll: true });
  fireMouse(element, 'mouseup', centre);
  fireMouse(element, 'click', centre);
}

function drag(element: Element, by: Point): void {
  const at = positionOf(element);
  const end = { x: at.x + by.x, y: at.y + by.y };
  const stride = current.state.mouseSpeed || Infinity;
  const toward = (from: number, to: number): number => from + Math.max(-stride, Math.min(stride, to - from));
  fireMouse(element, 'mousedown', at);
  fireMouse(element, 'mousemove', at);
  while (at.x !== end.x || at.y !== end.y) {
    at.x = Math.abs(end.x - at.x) <= stride ? end.x : toward(at.x, end.x);
    at.y = Math.abs(end.y - at.y) <= stride ? end.y : toward(at.y, end.y);
    fireMouse(element, 'mousemove', at);
  }
  fireMouse(element, 'mousemove', end);
  fireMouse(element, 'mouseup', end);
}

function centreOf(element: Element): Point {
  const { x, y } = positionOf(element);
  const { width, height } = sizeOf(element);
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

/** jQuery UI follows the pointer in the viewport, and starts a drag only after a move with the button held. */
function dragByCentre(element: Element, target: Element): void {
  const [from, to] = [viewportCentreOf(element), viewportCentreOf(target)];
  fireMouse(element, 'mousedown', from, 0, LEFT_BUTTON_HELD);
  for (let step = 1; step <= DRAG_STEPS; step++) {
    const part = step / DRAG_STEPS;
    const at = { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part };
    fireMouse(element, 'mousemove', at, 0, LEFT_BUTTON_HELD);
  }
  fireMouse(element.isConnected ? element : target, 'mouseup', to);
}

const dragBy: Commands[string] = (locator, offset) => drag(findElement(locator), parseOffset(offset));

export const mouseCommands: Commands = {
  doClick: (locator) => click(findElement(locator)),
  doDoubleClick: (locator) => focusAndFire(findElement(locator), 'dblclick'),
  doContextMenu: (locator) => focusAndFire(findElement(locator), 'contextmenu'),
  doClickAt: pressAt('click'),
  doDoubleClickAt: pressAt('dblclick'),
  doContextMenuAt(locator, offset) {
    const element = findElement(locator);
    focusAndFire(element, 'contextmenu', pointIn(element, offset));
  },
  doMouseDown: fireOnly('mousedown'),
  doMouseDownAt: fireAt('mousedown'),
  doMouseDownRight: fireOnly('mousedown', RIGHT_BUTTON),
  doMouseDownRightAt: fireAt('mousedown', RIGHT_BUTTON),
  doMouseUp: fireOnly('mouseup'),
  doMouseUpAt: fireAt('mouseup'),
  doMouseUpRight: fireOnly('mouseup', RIGHT_BUTTON),
  doMouseUpRightAt: fireAt('mouseup', RIGHT_BUTTON),
  doMouseMove: fireOnly('mousemove'),
  doMouseMoveAt: fireAt('mousemove'),
  doMouseOver: fireOnly('mouseover'),
  doMouseOut: fireOnly('mouseout'),
  doDragAndDrop: dragBy,
  doDragdrop: dragBy,
  doDragAndDropToObject(locator, otherLocator) {
    const element = findElement(locator);
    const from = positionOf(element);
    const to = centreOf(findElement(otherLocator));
    drag(element, { x: to.x - from.x, y: to.y - from.y });
  },
  doDragAndDropToObjectByJqueryUI: (locator, otherLocator) =>
    dragByCentre(findElement(locator), findElement(otherLocator)),
  doSetMouseSpeed(pixels) {
    const speed = parseInt(pixels, 10);
    current.state.mouseSpeed = speed >= 0 ? speed : DEFAULT_MOUSE_SPEED;
  },
  getMouseSpeed: () => current.state.mouseSpeed,
};
