// Whether a page has loaded since the last action, for helpers that get no events from the browser.
import { reachableWindows } from '../frames.js';
import { documentId, loadSince, watchFrameLoads } from '../loading.js';

let hasActedHere = false;

export function noteAction(): void {
  hasActedHere = true;
  watchFrameLoads();
}

export function hasLoaded(): boolean {
  const areAllComplete = reachableWindows().every((view) => view.document.readyState === 'complete');
  return areAllComplete && loadSince(hasActedHere ? documentId : undefined) !== undefined;
}
