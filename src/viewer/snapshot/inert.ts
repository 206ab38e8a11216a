// Makes the elements that are shown. Their frame allows no scripts and their page's policy allows no requests, and
// still nothing is written that could run, load or lead anywhere.
import type { NodeDetails, Pair, TracedNode } from '../../language/traces.js';
import { createElement, setAttributes } from './elements.js';
import { type Styles, inLightColours } from './styles.js';

const ACTIVE_ELEMENTS = /^(script|meta|base|link|noscript|source|track|param|animate\w*|set|discard|portal)$/i;
const ACTIVE_ATTRIBUTES =
  /^(on.*|src|srcset|srcdoc|sandbox|allow|csp|action|formaction|ping|background|poster|data|autofocus|is|popovertarget|commandfor|contenteditable|loading|(xlink:)?href)$/;
export const GAP_STYLE =
  'display:inline-grid;place-items:center;box-sizing:border-box;overflow:hidden;overflow-wrap:anywhere;text-align:center;' +
  'font:13px sans-serif;color:#333;background:repeating-linear-gradient(45deg,#eee 0 8px,#e0e0e0 8px 16px)';

export function isFrame([name]: TracedNode): boolean {
  return name === 'iframe' || name === 'frame';
}

function sizeStyle([width, height]: Pair): string {
  return `width:${Number(width)}px;height:${Number(height)}px`;
}

/** Takes the room of a picture that the trace lacks. */
function placeholder([width, height]: Pair): string {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="${Number(width)}" height="${Number(height)}" style="background:#8884"/>`;
  return `data:image/svg+xml,${encodeURIComponent(drawing)}`;
}

function attributeIn(attributes: string[], names: RegExp): string | undefined {
  return attributes.find((_, at) => at % 2 === 1 && names.test(attributes[at - 1] ?? ''));
}

function addStyle(element: Element, css: string): void {
  element.setAttribute('style', `${element.getAttribute('style') ?? ''};${css}`);
}

function addPicture(element: Element, { picture: key, size, namespace }: NodeDetails, styles: Styles): void {
  const picture = styles.pictureAt(key) ?? (size && placeholder(size));
  if (picture === undefined) return;
  if (namespace !== undefined) element.setAttribute('href', picture);
  else element.setAttribute(element.matches('img,input') ? 'src' : 'background', picture);
}

/** Styles go by whether a link has an address, and a drawing may use its own parts. */
function addHarmlessAddress(element: Element, [name, attributes]: TracedNode): void {
  const address = attributeIn(attributes, /^(xlink:)?href$/);
  if (address === undefined) return;
  if (address.startsWith('#')) element.setAttribute('href', address);
  else if (name === 'a') element.setAttribute('href', '#');
}

export function styleElement(document: Document, css: string, media = ''): HTMLStyleElement {
  return Object.assign(document.createElement('style'), { media: inLightColours(media), textContent: css });
}

export function inertElement(document: Document, node: TracedNode, styles: Styles): Element {
  const [name, attributes, , details = {}] = node;
  const { css, gap, size, style, namespace } = details;
  if (name === 'style' || css !== undefined)
    return styleElement(document, styles.sheetAt(css), attributeIn(attributes, /^media$/));
  // It keeps its place, for the selectors that count.
  if (ACTIVE_ELEMENTS.test(name)) return document.createElement('template');

  const isGap = gap !== undefined && !isFrame(node);
  // With no scripts a canvas is not drawn.
  const standIn = isGap || /^(object|embed|video|audio)$/.test(name) ? 'span' : name === 'canvas' ? 'img' : undefined;
  const element = standIn ? document.createElement(standIn) : createElement(document, name, namespace);
  setAttributes(
    element,
    attributes,
    (attribute) => ACTIVE_ATTRIBUTES.test(attribute) || (attribute === 'style' && !!style),
  );
  if (style) element.setAttribute('style', styles.withFiles(style));
  addHarmlessAddress(element, node);
  if (standIn && size) addStyle(element, sizeStyle(size));
  if (!isGap) addPicture(element, details, styles);
  else {
    addStyle(element, GAP_STYLE);
    element.textContent = gap;
  }
  return element;
}
