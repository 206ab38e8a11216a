// Locators must see every attribute as it was, and a page that is shown must not. So a snapshot is built twice.
// This is the true copy, in a document with no window: nothing in it runs, loads or is drawn.
// Chromium still notes in its console that the page's policy would refuse each handler.
import { DOCUMENT, SHADOW_ROOT, type TracedNode } from '../../language/traces.js';
import { createElement, setAttributes, setFieldState } from './elements.js';

/** A node of a snapshot, with its two copies. */
export interface Replica {
  node: TracedNode;
  original: Element | Document | ShadowRoot;
  /** Given once it has been drawn. */
  shown?: Element | Document | ShadowRoot;
  parent?: Replica;
  /** With its texts between them. */
  content: (Replica | string)[];
}

/** These load their sources even where there is no window. */
const MEDIA = /^(video|audio|source|track)$/;

export function childrenOf({ content }: Replica): Replica[] {
  return content.filter((child) => typeof child !== 'string');
}

function emptyDocument(isQuirky = false): Document {
  const document = new DOMParser().parseFromString(isQuirky ? '' : '<!doctype html>', 'text/html');
  document.documentElement.remove();
  return document;
}

function originalOf([name, attributes, , details]: TracedNode, parent?: Replica): Replica['original'] {
  if (name === DOCUMENT || !parent) return emptyDocument(details?.isQuirky);
  if (name === SHADOW_ROOT) return (parent.original as Element).attachShadow({ mode: 'open' });
  const { ownerDocument } = parent.original;
  const element = createElement(ownerDocument ?? (parent.original as Document), name, details?.namespace);
  setAttributes(element, attributes, (attribute) => MEDIA.test(name) && /^(src|srcset|poster)$/.test(attribute));
  return Node.prototype.appendChild.call(parent.original, element) as Element;
}

export function replicate(nodes: TracedNode[], number: number, parent?: Replica): Replica {
  const node = nodes[number] as TracedNode;
  const original = originalOf(node, parent);
  const replica: Replica = { node, original, parent, content: [] };
  for (const child of node[2]) {
    if (typeof child === 'string') Node.prototype.appendChild.call(original, new Text(child));
    replica.content.push(typeof child === 'string' ? child : replicate(nodes, child, replica));
  }
  if (original instanceof Element) setFieldState(original, node);
  return replica;
}
