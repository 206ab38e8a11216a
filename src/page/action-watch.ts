// Notes what a page does after an action, so that a wait which then fails can say what came instead.
// It only collects: the tools make sense of it, and only after a failure.
import { reachableWindows } from './frames.js';
import { hideOn } from './hidden.js';
import { timeOfDay } from './loading.js';
import { ACTION_KEY } from './messages.js';

const MAX_CHANGED = 2000;
const MAX_LISTED = 10;
const OBSERVED = { subtree: true, childList: true, characterData: true, attributes: true, attributeOldValue: true };

/** What has happened to a node since the action. */
export interface Change {
  /** When it was put into the page. */
  addedAt?: number;
  /** How often its content has changed. A clock's does so again and again. */
  rewrites: number;
  /** Those that have changed, as they were before. */
  oldAttributes: Map<string, string | null>;
}

export interface WatchedAction {
  /** Milliseconds since 1970. */
  at: number;
  endedAt?: number;
  element?: Element;
  url: string;
  changes: Map<Node, Change>;
  /** The first elements that were taken out of the page. */
  removed: Element[];
  /** The fields for which the browser has refused to send a form. */
  refused: Element[];
  thrown: string[];
  /** A load has begun. Not every browser tells where to. */
  departure?: { url?: string; isDownload?: boolean };
}

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  downloadRequest: string | null;
}

const listenedTo = new WeakSet<Document>();
let observed = new WeakSet<Document>();
/** The last action that took place. */
let last: WatchedAction | undefined;
/** One that is being tried. It does not count if it misses its element. */
let tried: WatchedAction | undefined;
let observer: MutationObserver | undefined;

function forEachAction(note: (action: WatchedAction) => unknown): void {
  if (last) note(last);
  if (tried) note(tried);
}

function changeOf(node: Node, { changes }: WatchedAction): Change {
  const change = changes.get(node) ?? { rewrites: 0, oldAttributes: new Map<string, string | null>() };
  changes.set(node, change);
  return change;
}

function noteChange(record: MutationRecord, action: WatchedAction): void {
  const { type, target, attributeName, oldValue, addedNodes, removedNodes } = record;
  const removed = removedNodes[0];
  if (removed?.nodeType === 1 && action.removed.length < MAX_LISTED) action.removed.push(removed as Element);
  const change = changeOf(type === 'characterData' ? (target.parentNode ?? target) : target, action);
  if (attributeName === null) change.rewrites++;
  else if (!change.oldAttributes.has(attributeName)) change.oldAttributes.set(attributeName, oldValue);
  for (let index = 0; index < addedNodes.length; index++) {
    const added = addedNodes[index] as Node;
    if (added.nodeType === 1) changeOf(added, action).addedAt = timeOfDay();
  }
}

function noteChanges(records: MutationRecord[]): void {
  forEachAction((action) => {
    for (let at = 0; at < records.length && action.changes.size < MAX_CHANGED; at++)
      noteChange(records[at] as MutationRecord, action);
  });
  if (tried || (last?.changes.size ?? 0) < MAX_CHANGED) return;
  observer?.disconnect();
  observed = new WeakSet();
}

function startObserving(): MutationObserver {
  hideOn(document, ACTION_KEY, () => last);
  return new MutationObserver(noteChanges);
}

function listenTo(view: Window): void {
  listenedTo.add(view.document);
  view.addEventListener(
    'invalid',
    ({ target }) => forEachAction(({ refused }) => refused.push(target as Element)),
    true,
  );
  view.addEventListener('error', ({ message }) =>
    forEachAction(({ thrown }) => message && thrown.length < MAX_LISTED && thrown.push(message)),
  );
  (view as { navigation?: EventTarget }).navigation?.addEventListener?.('navigate', (event) => {
    const { destination, downloadRequest } = event as NavigateEvent;
    if (view === window && !destination.sameDocument)
      noteDeparture({ url: destination.url, isDownload: typeof downloadRequest === 'string' });
  });
}

/** Watches all the frames of this window for an action that is about to be tried. */
export function watchAction(): void {
  try {
    observer ??= startObserving();
    noteChanges(observer.takeRecords());
    for (const view of reachableWindows()) {
      if (!observed.has(view.document)) observer.observe(view.document, OBSERVED);
      observed.add(view.document);
      if (!listenedTo.has(view.document)) listenTo(view);
    }
    tried = {
      at: timeOfDay(),
      url: location.href,
      changes: new Map(),
      removed: [],
      refused: [],
      thrown: [],
    };
  } catch {
    // An old library may have put something of its own in the observer's place. The action must run all the same.
  }
}

/** The action that was tried has taken place, so the one before is forgotten. */
export function confirmAction(): void {
  if (!tried) return;
  tried.endedAt = timeOfDay();
  [last, tried] = [tried, undefined];
}

export function noteActedOn(element: Element): void {
  if (tried) tried.element ??= element;
}

export function noteDeparture(departure?: WatchedAction['departure']): void {
  confirmAction();
  if (last) last.departure = departure ?? last.departure ?? {};
}
