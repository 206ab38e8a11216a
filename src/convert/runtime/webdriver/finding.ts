// Finds elements as Selenium did.
import { NotYet } from '../errors';
import { session } from '../given';
import { pattern } from '../patterns';
import { normalize, shownText } from '../reading';
import { notesOn, parentOf, withFrames } from './documents';

/** So many frames up from the selected one, and then so many down. Each document on the way holds an element. */
type Route = { up: number; down: number };

function select(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)];
}

function withAttribute(root: Document, name: string, value: string): Element[] {
  return select(root, `[${name}]`).filter((element) => element.getAttribute(name) === value);
}

/** The matches in open shadow roots. A descendant may be in the shadow root of its ancestor. */
function inShadows(root: ParentNode, selector: string): Element[] {
  const shadowsBelow = (scope: ParentNode): ShadowRoot[] =>
    [scope as Element, ...select(scope, '*')].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  const search = (scope: ParentNode, inner: string): Element[] =>
    shadowsBelow(scope).flatMap((shadow) => [...select(shadow, inner), ...inShadows(shadow, inner)]);
  if (shadowsBelow(root).length === 0) return [];
  const outsideBrackets = selector.replace(/\[[^\]]*\]|\([^)]*\)/g, (part) => '_'.repeat(part.length));
  const joints = /[,+~]/.test(outsideBrackets) ? [] : [...outsideBrackets.matchAll(/(?<=\S)[\s>]+(?=\S)/g)];
  const belowHosts = joints.flatMap(({ index, 0: joint }) =>
    select(root, selector.slice(0, index)).flatMap((host) => search(host, selector.slice(index + joint.length))),
  );
  return [...search(root, selector), ...belowHosts];
}

function byXpath(root: Document, path: string): Element[] {
  const result = root.evaluate(path, root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return [...Array(result.snapshotLength).keys()].map((index) => result.snapshotItem(index) as Element);
}

function oneLine(text: string | null): string {
  return (text ?? '').replace(/\s+/g, ' ').trim();
}

/** Recorders wrote the text as it shows, where the markup may break it over lines. */
function linksNamed(root: Document, text: string): Element[] {
  const fitting = (read: (text: string) => string): Element[] =>
    select(root, 'a').filter(({ textContent }) => pattern(text).test(read(textContent)));
  return [...fitting(normalize), ...fitting(oneLine)];
}

function buttonsNamed(root: Document, caption: string): Element[] {
  const buttons = select(root, 'button, input:is([type=submit], [type=button], [type=reset])');
  const captionOf = (one: Element): string | null =>
    one.localName === 'input' ? one.getAttribute('value') : one.textContent;
  return buttons.filter((one) => one.checkVisibility() && oneLine(captionOf(one)) === caption);
}

function wordingOf(node: Node): string {
  return /^(script|style|noscript|#comment)$/i.test(node.nodeName)
    ? ''
    : (node.nodeValue ?? [...node.childNodes].map(wordingOf).join(''));
}

function labelled(root: Document, text: string): Element[] {
  const labelsOf = (field: Element): (string | null)[] => {
    const ids = (field.getAttribute('aria-labelledby') ?? '').split(/\s+/);
    const labels = [...((field as HTMLInputElement).labels ?? []), ...ids.map((id) => root.getElementById(id))];
    return [field.getAttribute('aria-label'), ...labels.map((one) => one && wordingOf(one))];
  };
  const fields = select(
    root,
    'input, select, textarea, button, output, meter, progress, [aria-label], [aria-labelledby]',
  );
  return fields.filter((field) => labelsOf(field).some((one) => oneLine(one) === text));
}

/** The element that the engine has found: so many frames up, and then its place in each document on the way down. */
export function elementAtPath({ up, positions }: { up: number; positions: number[] }): Element {
  let view: Window = window;
  for (let level = 0; level < up; level++) view = parentOf(view) ?? view;
  // No place leads into a shadow root, so the engine leaves such an element on its document.
  const at = (root: Document, position: number): Element =>
    select(root, '*')[position - 1] ?? Reflect.get(root, 'seleniumFound');
  let found = at(view.document, positions[0]);
  for (const position of positions.slice(1))
    found = at((found as HTMLIFrameElement).contentDocument as Document, position);
  return found;
}

/** Each gives the matches in one document. */
const STRATEGIES: Record<string, (root: Document, ...texts: string[]) => Element[]> = {
  id: (root, id) => withAttribute(root, 'id', id),
  name: (root, name) => withAttribute(root, 'name', name),
  'css selector': (root, selector) => [...select(root, selector), ...inShadows(root, selector)],
  xpath: byXpath,
  'link text': (root, text) => select(root, 'a').filter((one) => shownText(one) === text),
  idOrName: (root, text) => withAttribute(root, root.getElementById(text) ? 'id' : 'name', text), // with idOrName
  testId: (root, id) => STRATEGIES['css selector'](root, `[data-testid="${CSS.escape(id)}"]`), // with testId
  hasText: (root, selector, text) => select(root, selector).filter((one) => one.textContent.includes(text)), // with hasText
  link: linksNamed, // with link
  button: buttonsNamed, // with button
  label: labelled, // with label
  path: (_, path) => [elementAtPath(JSON.parse(path) as Parameters<typeof elementAtPath>[0])], // with path
};

function matchesIn(view: Window, [strategy, ...texts]: string[]): Element[] {
  return STRATEGIES[strategy](view.document, ...texts);
}

/** The first match in the selected frame or, failing that, in a frame inside it. */
function firstMatch(locator: string[]): Element | undefined {
  const views = session.rules.frames.areSearched ? withFrames(window) : [window];
  for (const view of views) for (const found of matchesIn(view, locator)) return found;
}

export function findElement(locator: string[], patience?: number): Element {
  const found = firstMatch(locator);
  if (!found) throw new NotYet(`Element ${locator.join('=')} not found`, patience);
  return found;
}

export function isPresent(locator: string[]): boolean {
  return firstMatch(locator) !== undefined;
}

export function countOf(locator: string[]): number {
  return matchesIn(window, locator).length;
}

/** Leaves an element for the driver to fetch. */
export function hold(element: Element): Route {
  const ancestors: Window[] = [];
  for (let view: Window | undefined = window; view; view = parentOf(view)) ancestors.push(view);
  for (let inner = element, down = 0; ; down++) {
    const view = inner.ownerDocument.defaultView as Window;
    notesOn(view).held = inner;
    if (ancestors.includes(view)) return { up: ancestors.indexOf(view), down };
    inner = view.frameElement as Element;
  }
}

const patienceOfUser = (): number => session.rules.waiting.forElement || 10_000;

/** Real input waits until a user could see its element. */
export function holdShown(element: Element): Route {
  const isDrawn = (element.closest('select, map') ?? element).checkVisibility({ visibilityProperty: true });
  if (!isDrawn) throw new NotYet('The element is not shown', patienceOfUser());
  return hold(element);
}

export const awaitShown = (locator: string[]): Route => holdShown(findElement(locator, patienceOfUser()));

/** The element may have answered the pointer by going away. In quirks mode a bare `:hover` matches only links. */
export function refuseCovered(locator: string[]): void {
  const element = firstMatch(locator);
  if (element && !element.matches(`${CSS.escape(element.localName)}:hover`))
    throw new Error(`The pointer is at ${locator.join('=')}, but another element covers it`);
}
