// Notes what a page does after an action, so that a wait which then fails can say what came instead.
// It only collects: the tools make sense of it, and only after a failure.
import { reachableWindows } from './frames.js';
import { hideOn } from './hidden.js';
import { ACTION_KEY } from './messages.js';

const MAX_CHANGED = 2000;
const MAX_ERRORS = 10;
const OBSERVED = { subtree: true, childList: true, characterData: true, attributes: true, attributeOldValue: true };

/** What has happened to a node since the action. */
export interface Change {
  isAdded?: boolean;
  /** How often its content has changed. A clock's does so again and again. */
  rewrites: number;
  /** Those that have changed, as they were before. */
  oldAttributes: Map<string, string | null>;
}

export interface WatchedAction {
  /** Milliseconds since 1970. */
  at: number;
  element?: Element;
  url: string;
  changes: Map<Node, Change>;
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

const clock = window.performance;
const listenedTo = new WeakSet<Document>();
let action: WatchedAction | undefined;
let observer: MutationObserver | undefined;

function changeOf(node: Node, { changes }: WatchedAction): Change {
  const change = changes.get(node) ?? { rewrites: 0, oldAttributes: new Map<string, string | null>() };
  changes.set(node, change);
  return change;
}

function noteChanges(records: MutationRecord[]): void {
  for (let at = 0; action && at < records.length; at++) {
    if (action.changes.size > MAX_CHANGED) return observer?.disconnect();
    const { type, target, attributeName, oldValue, addedNodes } = records[at] as MutationRecord;
    const change = changeOf(type === 'characterData' ? (target.parentNode ?? target) : target, action);
    if (attributeName === null) change.rewrites++;
    else if (!change.oldAttributes.has(attributeName)) change.oldAttributes.set(attributeName, oldValue);
    for (let index = 0; index < addedNodes.length; index++) {
      const added = addedNodes[index] as Node;
      if (added.nodeType === 1) changeOf(added, action).isAdded = true;
    }
  }
}

function listenTo(view: Window): void {
  listenedTo.add(view.document);
  view.addEventListener('invalid', ({ target }) => action?.refused.push(target as Element), true);
  view.addEventListener('error', ({ message }) => {
    if (message && action && action.thrown.length < MAX_ERRORS) action.thrown.push(message);
  });
  (view as { navigation?: EventTarget }).navigation?.addEventListener?.('navigate', (event) => {
    const { destination, downloadRequest } = event as NavigateEvent;
    if (action && view === window && !destination.sameDocument)
      action.departure = { url: destination.url, isDownload: typeof downloadRequest === 'string' };
  });
}

/** Forgets the last action, and watches all the frames of this window from now on. */
export function watchAction(): void {
  const at = clock.timeOrigin + clock.now();
  action = { at, url: location.href, changes: new Map(), refused: [], thrown: [] };
  hideOn(document, ACTION_KEY, action);
  try {
    observer ??= new MutationObserver(noteChanges);
    observer.takeRecords();
    for (const view of reachableWindows()) {
      observer.observe(view.document, OBSERVED);
      if (!listenedTo.has(view.document)) listenTo(view);
    }
  } catch {
    // An old library may have put something of its own in the observer's place. The action must run all the same.
  }
}

export function noteActedOn(element: Element): void {
  if (action) action.element ??= element;
}

export function noteDeparture(): void {
  if (action) action.departure ??= {};
}
