import { current } from './current.js';
import { frameElements, reachableWindows } from './frames.js';
import type { Reply, Step } from './messages.js';

/** Rows stop waiting for the end of a page that streams for longer than this. */
const PARSE_PATIENCE = 5000;
const EMPTY_PATIENCE = 1000;

const clock = window.performance;
const installedAt = clock.now();
export const documentId = `${clock.timeOrigin}-${installedAt}-${Math.random()}`;

let leftAt = -Infinity;
let hasFrameLoaded = false;

export function now(): number {
  return clock.now();
}

/** Milliseconds since 1970. A page may have replaced `Date`. */
export function timeOfDay(): number {
  return clock.timeOrigin + clock.now();
}

/**
 * A page with `Cross-Origin-Opener-Policy` needs another process. Firefox shows an empty document there for a moment,
 * and calls it complete. Unlike an empty page that was asked for, it has never fired `load`.
 */
function isStopgap(): boolean {
  if (document.URL !== 'about:blank' || window !== top || window.opener || document.body?.firstChild) return false;
  const [navigation] = clock.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return navigation?.name === 'document' && navigation.loadEventEnd === 0 && now() < current.facts.timeout;
}

export function isLeaving(): boolean {
  return now() - leftAt < current.facts.loadGrace || isStopgap();
}

/** Calls back when the page starts to unload, until the function that it gives is called. */
export function watchLeaving(onLeaving: () => void): () => void {
  const listener = (): void => {
    leftAt = now();
    onLeaving();
  };
  addEventListener('beforeunload', listener, true);
  addEventListener('pagehide', listener, true);
  return () => {
    removeEventListener('beforeunload', listener, true);
    removeEventListener('pagehide', listener, true);
  };
}

let stopWatchingInput: (() => void) | undefined;

/** Real input comes between two calls, when nothing else watches for a load. */
export function expectInput(): void {
  stopWatchingInput ??= watchLeaving(() => {});
  watchFrameLoads();
}

/** Gives whether input was expected. */
export function endInput(): boolean {
  const wasExpected = stopWatchingInput !== undefined;
  stopWatchingInput?.();
  stopWatchingInput = undefined;
  return wasExpected;
}

function noteFrameLoad(): void {
  hasFrameLoaded = true;
}

/** To Selenium Core, a new page in a frame also ends an `AndWait`. */
export function watchFrameLoads(): void {
  hasFrameLoaded = false;
  if (!(0 in window) && window === top) return;
  for (const parent of reachableWindows()) {
    for (const frame of frameElements(parent)) frame.addEventListener('load', noteFrameLoad);
  }
}

function isComplete({ document }: Window): boolean {
  return document.readyState === 'complete';
}

export function loadSince(from: string | undefined): Reply['loaded'] {
  if (!isComplete(window) || isLeaving()) return undefined;
  if (from === documentId && !(hasFrameLoaded && reachableWindows().every(isComplete))) return undefined;
  const [navigation] = clock.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // On Firefox's error page, `location` still has the address that was asked for.
  return { url: document.documentURI, status: navigation?.responseStatus ?? 0 };
}

/** A half-parsed page would fail checks that hold, and pass negated ones that do not. */
export function isReadyFor(step: Step | undefined): boolean {
  if (step && 'question' in step && step.question === 'describeWindow') return true;
  if (isLeaving()) return false;
  if (step && 'invocation' in step && step.invocation.form === 'waitFor' && !step.invocation.negated) return true;
  const age = now() - installedAt;
  // Firefox calls a document complete that the next load has cut off before its first tag.
  if (document.documentElement === null && age < EMPTY_PATIENCE) return false;
  if (current.facts.waitsForLoads) return isComplete(window) || age > current.facts.timeout / 2;
  return document.readyState !== 'loading' || age > Math.min(PARSE_PATIENCE, current.facts.timeout / 2);
}
