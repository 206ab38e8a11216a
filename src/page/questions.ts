import { RowFault, Unsupported, messageOf } from '../language/errors.js';
import { cellScript } from '../language/variables.js';
import { confirmAction, watchAction } from './action-watch.js';
import type { Members } from './built-ins.js';
import { reportChange, watchField } from './change-after-keys.js';
import { choiceOf } from './choices.js';
import { current, isDriven, selectedWindow, windowOf } from './current.js';
import { dropFiles } from './dropping.js';
import { isSameOrigin, pathToWindow } from './frames.js';
import { hideOn } from './hidden.js';
import { expectInput } from './loading.js';
import { findFrame, frameNamed } from './locators/frames.js';
import { findAll, findElement, findElementOrNull } from './locators/index.js';
import { type DroppedFile, HELD_ELEMENT_KEY, type Questions } from './messages.js';
import { selenium } from './scripts/api.js';
import { carry } from './scripts/carry.js';
import { expandRollup } from './scripts/rollups.js';
import { evaluateExpression } from './scripts/scope.js';

function resolveCell(cell: string): string {
  try {
    return String((selenium.preprocessParameter as (cell: string) => unknown).call(selenium, cell));
  } catch (error) {
    if (error instanceof Unsupported || cellScript(cell) === undefined) throw error;
    throw new RowFault(`The script in the cell threw an exception: ${messageOf(error)}`);
  }
}

function withoutFragment(url: string): string {
  return url.replace(/#[^]*/, '');
}

export const questions: Questions = {
  resolveCells: (target, value) => [resolveCell(target), resolveCell(value)],
  expression: (source, winner) => carry(evaluateExpression(source, winner === 'globals')),
  expandRollup,
  loadExtensions: () => null,

  resetSelenium() {
    (selenium.reset as () => void).call(selenium);
    return null;
  },

  locateFrame(locator) {
    const path = pathToWindow(selectedWindow(), findFrame(locator));
    if (!path) throw new Unsupported(`The frame ${locator} cannot be reached from the selected one`);
    return path;
  },

  locateFrameByName(name) {
    const frame = frameNamed(name);
    return (frame && pathToWindow(selectedWindow(), frame)) ?? null;
  },

  holdElement(locator) {
    const element = findElement(locator);
    if (current.facts.rules.input.keysEndWithChange) watchField(element);
    hideOn(element.ownerDocument, HELD_ELEMENT_KEY, element);
    const down = pathToWindow(current.window, windowOf(element))?.down ?? [];
    return { down, type: element.getAttribute('type')?.toLowerCase() ?? '' };
  },

  countAndHold(locator) {
    const elements = findAll(locator);
    hideOn(document, HELD_ELEMENT_KEY, elements[0]);
    return elements.length;
  },

  choiceOf(locator) {
    const element = findElementOrNull(locator);
    return (element && choiceOf(locator, element)) ?? null;
  },

  expectInput() {
    // This throws if the window is closed.
    selectedWindow();
    expectInput();
    watchAction();
    // Where the driver finds the elements, it has yet to look for this one. `settle` follows if it is there.
    if (!isDriven()) confirmAction();
    return null;
  },

  settle() {
    confirmAction();
    return null;
  },

  location: () => selectedWindow().location.href,
  viewport: () => [innerWidth, innerHeight],
  isHovered(locator) {
    // In quirks mode a bare `:hover` matches only links.
    const element = findElement(locator);
    return element.matches(`${CSS.escape(element.localName)}:hover`);
  },

  focus(locator) {
    (findElement(locator) as HTMLElement).focus();
    return null;
  },

  changeHeld() {
    reportChange();
    return null;
  },

  dropFiles(locator, files) {
    const { body, documentElement } = selectedWindow().document;
    dropFiles(locator === '' ? (body ?? documentElement) : findElement(locator), JSON.parse(files) as DroppedFile[]);
    return null;
  },

  describeWindow(property, fallbackName) {
    if (fallbackName !== '') window.name ||= fallbackName;
    const globals = window as unknown as Members;
    return {
      name: String(window.name),
      title: document.title,
      id: String(globals.id),
      url: location.href,
      isBlank: location.href === 'about:blank' && !document.body?.firstChild && document.title === '',
      since: performance.timeOrigin,
      loaded: document.readyState === 'complete',
      property: property === '' ? '' : String(globals[property]),
    };
  },

  isFrameLoaded(locator) {
    const frame = findFrame(locator);
    if (!isSameOrigin(frame)) return true;
    const source = frame.frameElement?.getAttribute('src') ?? '';
    const isPlaceholder = frame.location.href === 'about:blank' && !/^(about:|javascript:|$)/.test(source);
    return frame.document.readyState === 'complete' && !isPlaceholder;
  },

  nameOfWindowInVariable(variable) {
    const popup = (window as unknown as Record<string, Window | null | undefined>)[variable];
    if (!popup || popup.window !== popup || !isSameOrigin(popup) || popup.frameElement) return null;
    // Nothing else tells the driver which window this is.
    return (popup.name ||= `selenium_blank${String(Math.random()).slice(2, 8)}`);
  },

  wouldLoad: (url) => url.indexOf('#') < 0 || withoutFragment(url) !== withoutFragment(location.href),

  navigate(url) {
    selectedWindow().location.href = url;
    return null;
  },

  openWindow(url, name) {
    selectedWindow().open(url, name);
    return null;
  },
};
