import { type ButtonUse, type Offset, dragOnto, offsetOutside, pointAt } from '../../browser/pointer.js';
import { CommandError, RowFault } from '../../language/errors.js';
import type { HostCommand, HostCommands } from '../commands/types.js';
import { requireShown, whenFound, whenPossible } from './acting.js';
import { find } from './locating.js';
import type { DrivenTools } from './tools.js';

const CENTRE = { x: 0, y: 0 };

function readOffset(cell: string): Offset {
  if (cell === '') return CENTRE;
  const [x = NaN, y = NaN] = cell.split(',').map((part) => parseInt(part, 10));
  if (Number.isNaN(x + y)) throw new RowFault(`Expected a place such as 10,20, and found '${cell}'`);
  return { x, y };
}

function atCentre(button: ButtonUse): HostCommand<DrivenTools> {
  return whenFound((element) => pointAt(element, CENTRE, button));
}

function atOffset(button: ButtonUse): HostCommand<DrivenTools> {
  return whenFound((element, cell) => pointAt(element, readOffset(cell), button));
}

export const mouseCommands: HostCommands<DrivenTools> = {
  doClick: whenPossible(async (element) => {
    await requireShown(element);
    await element.click();
  }),
  doClickAt: atOffset('click'),
  doDoubleClick: atCentre('doubleClick'),
  doDoubleClickAt: atOffset('doubleClick'),
  doMouseDown: atCentre('press'),
  doMouseDownAt: atOffset('press'),
  doMouseUp: atCentre('release'),
  doMouseUpAt: atOffset('release'),
  doMouseOver: atCentre('none'),
  doMouseMove: atCentre('none'),
  doMouseMoveAt: atOffset('none'),

  doMouseOut: whenFound(async (element) => {
    const outside = await offsetOutside(element);
    if (!outside)
      throw new CommandError(`Element ${element.locator} fills the viewport, so the pointer cannot leave it`);
    await pointAt(element, outside, 'none');
  }),

  doDragAndDropToObject: whenFound(async (element, target, tools) =>
    dragOnto(element, await find(tools, target), !tools.browser.name.startsWith('firefox')),
  ),
};
