import type { Browser } from '../../browser/browser.js';
import type { Selection } from '../../browser/link/selection.js';
import { useTool } from '../../browser/tools.js';
import type { Cells } from '../../language/model.js';

const MAX_DOCUMENTS = 25;

export const TO_TOP_FRAME: Cells = { command: 'selectFrame', target: 'relative=top', value: '' };

interface Address {
  window: string;
  frames: number[];
  /** The rows that select it, starting from the selected window and frame. */
  way: Cells[];
}

/** A window or a frame. */
export interface Place extends Address {
  relation: 'selected' | 'inner frame' | 'other frame' | 'other window';
  /** Those of the locators that match in it. */
  held: string[];
  isShown: boolean;
}

function wayToTopOf(window: string, windowLocator: string, selection: Selection): Cells[] {
  if (window === selection.window) return selection.isInFrame ? [TO_TOP_FRAME] : [];
  return [{ command: 'selectWindow', target: window === selection.main ? 'null' : windowLocator, value: '' }];
}

function relationOf({ window, frames }: Address, selection: Selection): Place['relation'] {
  const key = [window, ...frames].join('/');
  if (key === selection.key) return 'selected';
  if (window !== selection.window) return 'other window';
  return key.startsWith(`${selection.key}/`) ? 'inner frame' : 'other frame';
}

async function walk(browser: Browser, locators: string[]): Promise<Place[]> {
  const { selection } = browser;
  const windows = new Set([selection.window, ...(await browser.windowHandles())]);
  const queue: Address[] = [...windows].map((window) => ({ window, frames: [], way: [] }));
  const places: Place[] = [];
  for (const address of queue) {
    const { window, frames } = address;
    const survey = await selection.visit(window, frames, () => useTool(browser, 'survey', locators));
    if (!survey) continue;
    const way = frames.length === 0 ? wayToTopOf(window, survey.window, selection) : address.way;
    const { held, isShown } = survey;
    places.push({ window, frames, way, relation: relationOf(address, selection), held, isShown });
    const inner = survey.frames.map((target, index) => ({
      window,
      frames: [...frames, index],
      way: [...way, { command: 'selectFrame', target, value: '' }],
    }));
    queue.push(...inner.slice(0, Math.max(MAX_DOCUMENTS - queue.length, 0)));
  }
  return places;
}

/** Looks for locators in every window and frame, nearest first. It only reads the page, and never throws. */
export function surveyPlaces(browser: Browser, locators: string[]): Promise<Place[]> {
  return walk(browser, locators).catch(() => []);
}
