// A form's field named `attributes` or `parentNode` hides that member of the form, so nodes are read through these.
import type { NodePath } from '../../language/traces.js';

function reader<Owner extends object, Name extends keyof Owner>(
  prototype: Owner,
  name: Name,
): (owner: Owner) => Owner[Name] {
  const read = Object.getOwnPropertyDescriptor(prototype, name)?.get as (this: Owner) => Owner[Name];
  return (owner) => read.call(owner);
}

export const typeOf = reader(Node.prototype, 'nodeType');
export const firstChildOf = reader(Node.prototype, 'firstChild');
export const nextSiblingOf = reader(Node.prototype, 'nextSibling');
export const tagOf = reader(Element.prototype, 'localName');
export const namespaceOf = reader(Element.prototype, 'namespaceURI');
export const attributesOf = reader(Element.prototype, 'attributes');
export const shadowRootOf = reader(Element.prototype, 'shadowRoot');
const parentNodeOf = reader(Node.prototype, 'parentNode');

export const [ELEMENT, TEXT, CDATA, DOCUMENT_NODE] = [1, 3, 4, 9];

/** Steps out of shadow roots and frames too. */
export function containerOf(node: Node): Node | null {
  if (typeOf(node) === DOCUMENT_NODE) return (node as Document).defaultView?.frameElement ?? null;
  const isShadowRoot = typeOf(node) !== ELEMENT && 'host' in node;
  return isShadowRoot ? (node as ShadowRoot).host : parentNodeOf(node);
}

/** A shadow root is none of its host's children, and so comes after them all. */
function positionIn(container: Node, node: Node): number {
  if (typeOf(node) === DOCUMENT_NODE) return 0;
  let position = 0;
  for (let child = firstChildOf(container); child && child !== node; child = nextSiblingOf(child))
    if (typeOf(child) === ELEMENT) position++;
  return position;
}

/** Gives nothing for a node that is not within the root. */
export function pathTo(node: Node | null | undefined, root: Node): NodePath | undefined {
  const path: NodePath = [];
  for (let inner = node; inner !== root;) {
    const container = inner && containerOf(inner);
    if (!inner || !container) return undefined;
    path.unshift(positionIn(container, inner));
    inner = container;
  }
  return path;
}
