import { toArray } from './built-ins.js';
import { type AppWindow } from './current.js';
import { FRAME_SELECTOR, type FramePath } from './messages.js';

export function isSameOrigin(other: Window): boolean {
  try {
    return Boolean(other.document);
  } catch {
    return false;
  }
}

export function frameElements(parent: Window): HTMLIFrameElement[] {
  return toArray(parent.document.querySelectorAll<HTMLIFrameElement>(FRAME_SELECTOR));
}

/** A window and its same-origin frames at any depth, parents first. */
export function windowAndFrames(root: AppWindow): AppWindow[] {
  const found = [root];
  // Applications overwrite `length` and `frames`, but cannot overwrite the indexes.
  for (let index = 0; index in root; index++) {
    const frame = root[index] as AppWindow;
    if (isSameOrigin(frame)) found.push(...windowAndFrames(frame));
  }
  return found;
}

/** `parent` is a name that applications often take for a variable of their own. */
export function parentOf(child: AppWindow): AppWindow | undefined {
  return child.frameElement?.ownerDocument.defaultView ?? undefined;
}

/** Every window that this runtime can reach in its tab. */
export function reachableWindows(): AppWindow[] {
  let root: AppWindow = window;
  for (let parent = parentOf(root); parent; parent = parentOf(root)) root = parent;
  return windowAndFrames(root);
}

export function pathToWindow(from: AppWindow, wanted: Window): FramePath | undefined {
  let up = 0;
  for (let ancestor: AppWindow | undefined = from; ancestor; ancestor = parentOf(ancestor), up++) {
    const down = pathDown(ancestor, wanted);
    if (down) return { up, down };
  }
  return undefined;
}

function pathDown(parent: Window, wanted: Window): number[] | undefined {
  if (parent === wanted) return [];
  if (!isSameOrigin(parent)) return undefined;
  const frames = frameElements(parent);
  for (let index = 0; index < frames.length; index++) {
    const child = frames[index]?.contentWindow;
    const rest = child && pathDown(child, wanted);
    if (rest) return [index, ...rest];
  }
  return undefined;
}
