import { CommandError, ElementNotFound } from '../../language/errors.js';
import { selectedWindow } from '../current.js';
import { frameElements, windowAndFrames } from '../frames.js';
import { findElementOrNull } from './index.js';

/** The window that a frame locator names. The `relative=` forms are the caller's. */
export function findFrame(locator: string): Window {
  const parent = selectedWindow();
  const index = /^index=(\d+)$/.exec(locator)?.[1];
  if (index !== undefined) {
    const frame = parent[Number(index)];
    if (!frame) throw Object.assign(new ElementNotFound(locator), { message: `Not found: frames[${index}]` });
    return frame;
  }
  // A `dom=` locator may give the window itself.
  const found: object | undefined = findElementOrNull(locator);
  if (found && (found as Window).window === found) return found as Window;
  const frame = (found as HTMLIFrameElement | undefined)?.contentWindow ?? frameNamed(locator);
  if (frame) return frame;
  throw found ? new CommandError(`Not a frame: ${locator}`) : new ElementNotFound(locator);
}

export function frameNamed(name: string): Window | undefined {
  for (const parent of windowAndFrames(selectedWindow())) {
    for (const frame of frameElements(parent)) if (frame.name === name) return frame.contentWindow ?? undefined;
  }
  return undefined;
}
