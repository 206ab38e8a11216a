// What is noted on a document between two calls.

export interface Notes {
  seenAt: number;
  leftAt: number;
  hasActed?: boolean;
  hasFrameLoaded?: boolean;
  /** After an action, the page's zero-delay timers get a turn. This is when it began, or 0 if it is due. */
  turn?: number;
  /** The element that the driver is to fetch. */
  held?: Element;
  /** Answers a dialog during a call. */
  onDialog?: (kind: string, text: string, offered: string) => unknown;
  /** The kinds of the dialogs that opened between calls. */
  kinds: string[];
  /** The call that last read those, and how many there were. */
  lastLook?: { number: number; count: number };
}

function watchDocument(view: Window): Notes {
  const notes: Notes = { seenAt: performance.now(), leftAt: -Infinity, kinds: [] };
  view.addEventListener('beforeunload', () => (notes.leftAt = view.performance.now()), true);
  // The browser may keep a document, and show it again after Back.
  view.addEventListener('pageshow', ({ persisted }) => persisted && (notes.hasActed = false));
  for (const kind of ['alert', 'confirm', 'prompt']) {
    const original = Reflect.get(view, kind) as (...values: unknown[]) => unknown;
    Reflect.set(view, kind, (...values: unknown[]) => {
      if (notes.onDialog) return notes.onDialog(kind, values.length ? String(values[0]) : '', String(values[1] ?? ''));
      notes.kinds.push(kind);
      return original.apply(view, values);
    });
  }
  return notes;
}

export function notesOn(view: Window): Notes {
  const known = Reflect.get(view.document, 'testNotes') as Notes | undefined;
  if (!known) Object.defineProperty(view.document, 'testNotes', { value: watchDocument(view) });
  return known ?? notesOn(view);
}

/** Applications take `parent` for a variable of their own. */
export function parentOf(view: Window): Window | undefined {
  return view.frameElement?.ownerDocument.defaultView ?? undefined;
}

export function framesIn(view: Window): HTMLIFrameElement[] {
  return [...view.document.querySelectorAll<HTMLIFrameElement>('iframe, frame')];
}

/** A window and its frames of the same origin, parents first. */
export function withFrames(view: Window): Window[] {
  const inner = framesIn(view).flatMap(({ contentDocument }) => contentDocument?.defaultView ?? []);
  return [view, ...inner.flatMap((frame) => withFrames(frame))];
}

export function reachableWindows(view: Window = window): Window[] {
  const outer = parentOf(view);
  return outer ? reachableWindows(outer) : withFrames(view);
}
