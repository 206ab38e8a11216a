// What a node shows that can change while its markup stays the same.
import type { NodeDetails, Pair } from '../../language/traces.js';
import { MASK } from '../../language/urls.js';
import { pathTo } from './dom.js';
import { canvasDetails, imageDetails } from './pictures.js';
import { adoptedStyles, linkDetails, styleDetails } from './styles.js';

export type StateReader = (node: never, sendsFiles: boolean) => NodeDetails;

/** A "Show" button turns a password field into a text field. What it holds is still a secret. */
const passwordFields = new WeakSet<Element>();

export function holdsPassword(field: HTMLInputElement): boolean {
  if (field.type === 'password' || /(current|new)-password/.test(field.autocomplete)) passwordFields.add(field);
  return passwordFields.has(field);
}

function fieldDetails(field: HTMLInputElement): NodeDetails {
  const { type, value } = field;
  if (type === 'checkbox' || type === 'radio') return { isChecked: field.checked };
  if (type === 'image') return { picture: field.src };
  if (holdsPassword(field)) return { value: value && MASK };
  return value === field.defaultValue ? {} : { value };
}

function listDetails({ selectedOptions }: HTMLSelectElement): NodeDetails {
  const chosen: number[] = [];
  for (let at = 0; at < selectedOptions.length; at++) chosen.push(selectedOptions[at]?.index ?? 0);
  return { chosen };
}

function gapFor(what: string): (element: Element) => NodeDetails {
  return ({ clientWidth, clientHeight }) => ({ gap: what, size: [clientWidth, clientHeight] });
}

function frameDetails(frame: HTMLIFrameElement): NodeDetails {
  return frame.contentDocument ? {} : { gap: `A frame from another origin: ${frame.src}` };
}

function layerDetails(element: Element): NodeDetails {
  if (element.matches(':modal')) return { layer: 'modal' };
  return 'showPopover' in element && element.matches(':popover-open') ? { layer: 'popover' } : {};
}

const READERS: Record<string, StateReader | undefined> = Object.assign(Object.create(null) as object, {
  input: fieldDetails,
  textarea: fieldDetails,
  select: listDetails,
  img: imageDetails,
  canvas: canvasDetails,
  style: styleDetails,
  link: linkDetails,
  dialog: layerDetails,
  iframe: frameDetails,
  frame: frameDetails,
  video: gapFor('A video'),
  audio: gapFor('A sound'),
  embed: gapFor('Embedded content'),
  object: gapFor('Embedded content'),
});

/** Gives nothing for an element whose markup says it all. */
export function stateReaderOf(tag: string, isPopover: boolean): StateReader | undefined {
  return READERS[tag] ?? (isPopover ? layerDetails : undefined);
}

export function scrollOf({ scrollLeft, scrollTop }: Element): Pair | undefined {
  // A form's field may have taken either name.
  const scroll: Pair = [Math.round(scrollLeft) || 0, Math.round(scrollTop) || 0];
  return scroll[0] === 0 && scroll[1] === 0 ? undefined : scroll;
}

function hoveredIn(document: Document): Element | undefined {
  // In quirks mode a bare `:hover` matches only links.
  const hovered = document.documentElement?.matches('html:hover') ? document.querySelectorAll(':not(html):hover') : [];
  return hovered[hovered.length - 1];
}

export function documentDetails(document: Document): NodeDetails {
  const { defaultView: view, activeElement, body, scrollingElement, URL: url } = document;
  return {
    url,
    isQuirky: document.compatMode === 'BackCompat' || undefined,
    size: [Number(view?.innerWidth) || 0, Number(view?.innerHeight) || 0],
    scroll: scrollingElement ? scrollOf(scrollingElement) : undefined,
    focus: activeElement === body ? undefined : pathTo(activeElement, document),
    hover: pathTo(hoveredIn(document), document),
    target: url.indexOf('#') < 0 ? undefined : pathTo(document.querySelector(':target'), document),
    ...adoptedStyles(document),
  };
}
