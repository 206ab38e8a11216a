// A document that a script has parsed or fetched belongs to no page, so it is carried as its text.
import type { CarriedNode } from '../../language/values.js';
import { type Members, classOf, toArray } from '../built-ins.js';
import { hideOn } from '../hidden.js';
import { handleOf, heldBy, setHandle } from './handles.js';

const ATTRIBUTE_NODE = 2;

/** Each document's text, as it was last carried or revived. */
const sources = new WeakMap<Document, string>();
const revivedElements = new WeakMap<Document, Element[]>();
const revivedLists = new WeakSet<object>();

function elementsOf(document: Document): Element[] {
  return toArray(document.getElementsByTagName('*'));
}

function parsedDocumentOf(value: unknown): Document | undefined {
  if (!/Document$|Element$|^(Attr|Text|CDATASection|Comment)$/.test(classOf(value))) return undefined;
  const { ownerDocument, ownerElement } = value as Attr;
  const document = ownerDocument ?? (value as Document);
  // A page's own document has no window either, once its frame has gone.
  const isOfPage = document.defaultView !== null || (classOf(document) === 'HTMLDocument' && !document.documentElement);
  return !isOfPage && document.contains(ownerElement ?? (value as Node)) ? document : undefined;
}

/** The nodes in a list such as `getElementsByTagName` gives, if they are those of a parsed document. */
export function parsedNodesIn(value: object): Node[] | undefined {
  if (!revivedLists.has(value) && !/^(NodeList|HTMLCollection|NamedNodeMap)$/.test(classOf(value))) return undefined;
  const nodes = toArray(value as ArrayLike<Node>);
  return nodes.every(parsedDocumentOf) ? nodes : undefined;
}

export function asNodeList(nodes: Node[]): Node[] {
  const named = (name: string): Node | null => nodes.filter(({ nodeName }) => nodeName === name)[0] ?? null;
  hideOn(nodes, 'item', (index: number) => nodes[index] ?? null);
  hideOn(nodes, 'getNamedItem', named);
  for (const node of nodes)
    if (node.nodeType === ATTRIBUTE_NODE && !(node.nodeName in nodes)) hideOn(nodes, node.nodeName, node);
  revivedLists.add(nodes);
  return nodes;
}

/** Carries the nodes in one value. Only the first of each document brings its text along. */
export class NodeCarrier {
  private readonly positions = new Map<Document, Map<Node, number>>();

  carry(value: Members): CarriedNode | undefined {
    const document = parsedDocumentOf(value);
    if (!document) return undefined;
    const isHtml = document.contentType === 'text/html';
    let source: string | undefined;
    if (!this.positions.has(document)) {
      source = isHtml ? document.documentElement.outerHTML : new XMLSerializer().serializeToString(document);
      sources.set(document, source);
      this.positions.set(document, new Map(elementsOf(document).map((element, index) => [element, index])));
    }
    const node = value as unknown as Attr;
    const isAttribute = node.nodeType === ATTRIBUTE_NODE;
    const own = this.positions.get(document)?.get(node);
    const parent = isAttribute ? node.ownerElement : own === undefined ? node.parentNode : null;
    return {
      type: 'node',
      text: String(node),
      document: { handle: handleOf(document), source, isHtml },
      element: parent ? this.positions.get(document)?.get(parent) : own,
      attribute: isAttribute ? node.name : undefined,
      child: parent && !isAttribute ? toArray<Node>(parent.childNodes).indexOf(node) : undefined,
    };
  }
}

export function reviveNode({ document: { handle, source, isHtml }, element, attribute, child }: CarriedNode): unknown {
  let document = heldBy<Document>(handle);
  if (!document || (source !== undefined && source !== sources.get(document))) {
    document = setHandle(new DOMParser().parseFromString(source ?? '', isHtml ? 'text/html' : 'text/xml'), handle);
    sources.set(document, source ?? '');
  }
  if (source !== undefined) revivedElements.set(document, elementsOf(document));
  const owner = element === undefined ? document : revivedElements.get(document)?.[element];
  if (attribute !== undefined) return (owner as Element).getAttributeNode(attribute);
  return child === undefined ? owner : owner?.childNodes[child];
}
