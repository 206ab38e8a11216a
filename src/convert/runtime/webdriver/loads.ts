// Whether the page is ready for a step, and whether one has loaded.
import { wholeAddress } from '../addresses';
import { NotYet } from '../errors';
import { request, session } from '../given';
import { refuseErrorPage } from '../reading';
import { type Notes, framesIn, notesOn, reachableWindows } from './documents';
import { type Plan, errand, follow, plan } from './plans';

function navigationTiming(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}

/** Lets the application's zero-delay timers run, and the timers that those set. */
function hasHadTurn(notes: Notes): boolean {
  const passOn = (left: number): unknown => (left ? setTimeout(passOn, 0, left - 1) : (notes.turn = undefined));
  if (notes.turn === 0) {
    notes.turn = performance.now();
    passOn(4);
  }
  // A page may have stopped the clock.
  return notes.turn === undefined || performance.now() - notes.turn > 500;
}

/** A page that is going, or half read, would fail checks that hold and pass negated ones that do not. */
export function isReady(): boolean {
  const notes = notesOn(window);
  const age = performance.now() - notes.seenAt;
  if (!hasHadTurn(notes) || performance.now() - notes.leftAt < 500) return false;
  if (age > session.timeLimit / 2) return true;
  // Between two pages Firefox may show an empty document, and call it complete.
  const isStopgap = document.URL === 'about:blank' && navigationTiming()?.name === 'document' && !window.opener;
  if ((!document.documentElement || (isStopgap && navigationTiming()?.loadEventEnd === 0)) && age < 1000) return false;
  if (session.rules.waiting.forLoadsUnasked) return document.readyState === 'complete';
  return document.readyState !== 'loading' || age > 5000;
}

/** To Selenium, a new page in a frame also counts as a load. */
export function noteAction(): void {
  const notes = Object.assign(notesOn(window), { hasActed: true, hasFrameLoaded: false, turn: 0 });
  for (const frame of reachableWindows().flatMap(framesIn))
    frame.addEventListener('load', () => (notes.hasFrameLoaded = true), { once: true });
}

/**
 * Passes once a page has loaded since the last action. Today's recorders went on if none began within a second.
 * @param isTimed The driver has sat out the load, so only the page knows how long that took.
 */
export function waitForLoad(limit: number, isTimed = false): void {
  if (request.isWindowClosed) return;
  const { hasActed, hasFrameLoaded } = notesOn(window);
  const isExcused = session.rules.waiting.forLoadsUnasked && request.waited >= Math.min(1000, limit);
  const isComplete = reachableWindows().every(({ document }) => document.readyState === 'complete');
  const tookTooLong = isTimed && !hasActed && (navigationTiming()?.duration ?? 0) > limit;
  if (tookTooLong || !isComplete || (hasActed && !hasFrameLoaded && !isExcused))
    throw new NotYet(`No page loaded within ${limit} ms`, limit);
  refuseErrorPage();
}

/** For a page that the driver has opened, which may be the same document under another fragment. */
function noteOpened(): void {
  notesOn(window).hasActed = false;
  refuseErrorPage();
}

/** Loads a URL in the selected frame. */
export function open(url: string): Plan {
  if (window === top) return plan(errand('get', wholeAddress(url)), follow(noteOpened));
  location.href = wholeAddress(url);
  return plan(follow(waitForLoad, session.timeLimit));
}

export function reload(): Plan {
  location.reload();
  return plan(follow(waitForLoad, session.timeLimit));
}

export const goBack = (): Plan => plan(errand('back'), errand('leaveFrames', 1000));

export const goForward = (): Plan => plan(errand('forward'), errand('leaveFrames', 1000));
