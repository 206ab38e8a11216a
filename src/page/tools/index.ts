// What hints, repairs and the debugger need in a page. It is sent only when they ask, so a passing row never pays for it.
import { toJson } from '../built-ins.js';
import { elementsWithText, handlingOf } from '../describer/handling.js';
import { frameLocator, locatorsFor } from '../describer/locators.js';
import { frameElements, reachableWindows } from '../frames.js';
import { hideOn } from '../hidden.js';
import { HELD_ELEMENT_KEY, TOOLS_KEY, type Tools } from '../messages.js';
import { aftermath, newElements } from './aftermath.js';
import { diagnose } from './diagnosis.js';
import { landmarks } from './landmarks.js';
import { holds, indexesOf, indexesWithin, look, searchedDocuments, seenAt } from './looking.js';
import { obstacles } from './obstacles.js';
import { outline } from './outline.js';
import { locatorsOfRef, outlineOfMatches, pageOutline } from './page-outline.js';
import { similarTo } from './similar.js';

const SWALLOWED = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click'];

let removeOutline = (): void => {};
let stopPicking = (): void => {};
let picked: string[] | null = null;

function show(element: Element): string[] {
  removeOutline();
  removeOutline = outline(element);
  return locatorsFor(element);
}

function heldElement(): Element {
  return Reflect.get(document, HELD_ELEMENT_KEY) as Element;
}

const tools: Tools = {
  survey: (locators) => ({
    held: locators.filter(holds),
    frames: frameElements(window).map((frame) => (frame.contentWindow ? frameLocator(frame.contentWindow, frame) : '')),
    window: window.name ? `name=${window.name}` : `title=${document.title}`,
    isShown: innerWidth > 1 && innerHeight > 1,
  }),
  similarTo,
  diagnose,
  aftermath,
  landmarks,
  obstacles,
  newlyShown: () => indexesWithin(newElements()),
  look,
  indexesOf,
  pageOutline,
  outlineOfMatches,
  locatorsOfRef,
  countAndHoldText(text) {
    const elements = elementsWithText(text);
    hideOn(document, HELD_ELEMENT_KEY, elements[0]);
    return elements.length;
  },
  handlingOfHeld: (matches) => handlingOf(heldElement(), matches),

  steadyLocators(index, freedom) {
    const element = seenAt(index);
    return element ? locatorsFor(element, { ...freedom, documents: searchedDocuments() }) : [];
  },

  spotlight(index) {
    const element = seenAt(index);
    const [left, top] = [scrollX, scrollY];
    if (!element) return;
    element.scrollIntoView({ block: 'center', behavior: 'instant' });
    const removeIt = outline(element);
    removeOutline = () => {
      removeIt();
      scrollTo({ left, top, behavior: 'instant' });
    };
  },

  showHeldElement() {
    const element = heldElement();
    element.scrollIntoView({ block: 'nearest' });
    return show(element);
  },

  startPicking() {
    picked = null;
    const listener = (event: Event): void => {
      const element = event.composedPath()[0] as Element;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === 'mouseover') show(element);
      if (event.type === 'click') picked = show(element);
    };
    const views = reachableWindows();
    for (const view of views)
      for (const type of [...SWALLOWED, 'mouseover']) view.addEventListener(type, listener, true);
    stopPicking = () =>
      views.forEach((view) =>
        [...SWALLOWED, 'mouseover'].forEach((type) => view.removeEventListener(type, listener, true)),
      );
  },

  takePicked() {
    if (picked) stopPicking();
    return picked;
  },

  clear() {
    stopPicking();
    removeOutline();
    removeOutline = () => {};
  },
};

/** The answer goes as text, because a driver would turn each member that is left out into `null`. */
function useTool(name: keyof Tools, values: unknown[]): string {
  return toJson((tools[name] as (...values: unknown[]) => unknown)(...values));
}

if (!(TOOLS_KEY in document)) hideOn(document, TOOLS_KEY, useTool);
