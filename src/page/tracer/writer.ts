// Old libraries replace `Array.from`, `JSON` and more, so this keeps to loops and the runtime's own `toJson`.
import { DOCUMENT, type NodeDetails, SHADOW_ROOT } from '../../language/traces.js';
import { MASK } from '../../language/urls.js';
import { type Members, toJson } from '../built-ins.js';
import { SentNodes } from './changes.js';
import * as dom from './dom.js';
import { type StateReader, documentDetails, holdsPassword, scrollOf, stateReaderOf } from './states.js';
import { adoptedStyles } from './styles.js';

const MAX_ELEMENTS = 60_000;
const MAX_DEPTH = 400;
/** An attribute may hold a whole picture, which is stored once among the files. */
const MAX_ATTRIBUTE = 20_000;
const XHTML = 'http://www.w3.org/1999/xhtml';
/** What stands in these is not shown, or is kept in their details. */
const OPAQUE = /^(script|style|noscript|template|iframe|frame|canvas|video|audio|object)$/;
const THE_REST: NodeDetails = { gap: 'The page is too large, and the rest of it was not kept' };

/** A node that can change with no word from the browser, and how it was when it was last sent. */
interface Watched {
  read(): NodeDetails;
  details: NodeDetails;
  inner?: Node | null;
}

function innerRootOf(node: Node): Node | null {
  if (dom.typeOf(node) !== dom.ELEMENT) return null;
  const isFrame = /^i?frame$/.test(dom.tagOf(node as Element));
  return isFrame ? (node as HTMLIFrameElement).contentDocument : dom.shadowRootOf(node as Element);
}

function areSame(one: Members, other: Members): boolean {
  for (const key in one) if (one[key] !== other[key] && String(one[key]) !== String(other[key])) return false;
  for (const key in other) if (other[key] !== undefined && one[key] === undefined) return false;
  return true;
}

function resolved(address: string, { baseURI }: Element): string | undefined {
  return URL.canParse?.(address, baseURI) ? new URL(address, baseURI).href : undefined;
}

/** Writes a page as numbered nodes. A later snapshot adds only the nodes that have changed, and those that hold them. */
export class SnapshotWriter {
  /** How many nodes have been written. */
  count = 0;
  private unsent: string[] = [];
  private readonly sent = new SentNodes();
  private readonly watched = new Map<Node, Watched>();
  private allowance = 0;

  constructor(private readonly sendsFiles: boolean) {}

  /** Gives the number of the document's node. */
  write(document: Document): number {
    this.sent.catchUp();
    this.watched.forEach((watched, node) => this.lookAgain(node, watched));
    this.allowance = MAX_ELEMENTS;
    return this.numberOf(document, 0, false);
  }

  /** The JSON of the nodes that are new since the last call. */
  takeNodes(): string {
    const json = `[${this.unsent.join(',')}]`;
    this.unsent = [];
    return json;
  }

  stop(): void {
    this.sent.stop();
  }

  private lookAgain(node: Node, { read, details, inner }: Watched): void {
    const isGone = !node.isConnected || !(node.ownerDocument ?? (node as Document)).defaultView;
    if (isGone) this.watched.delete(node);
    else if (inner !== innerRootOf(node) || !areSame(details as Members, read() as Members)) this.sent.forget(node);
  }

  private watch(node: Node, read: () => NodeDetails): NodeDetails {
    const details = read();
    this.watched.set(node, { read, details, inner: innerRootOf(node) });
    return details;
  }

  private noteScroll({ target }: Event): void {
    if (!this.watched.has(target as Node)) this.sent.forget(target as Node);
  }

  private numberOf(node: Node, depth: number, isInInserted: boolean): number {
    const isInserted = this.sent.takeInserted(node) || isInInserted;
    const known = isInserted ? undefined : this.sent.numberOf(node);
    if (known !== undefined) return known;
    const isElement = dom.typeOf(node) === dom.ELEMENT;
    const number = isElement
      ? this.writeElement(node as Element, depth, isInserted)
      : this.writeRoot(node as Document | ShadowRoot, depth, isInserted);
    this.sent.remember(node, number);
    return number;
  }

  private writeRoot(root: Document | ShadowRoot, depth: number, isInserted: boolean): number {
    if (!this.watched.has(root)) {
      this.sent.observe(root);
      root.addEventListener('scroll', (event) => this.noteScroll(event), { capture: true, passive: true });
    }
    const isDocument = dom.typeOf(root) === dom.DOCUMENT_NODE;
    const details = this.watch(root, () => (isDocument ? documentDetails(root as Document) : adoptedStyles(root)));
    return this.add(isDocument ? DOCUMENT : SHADOW_ROOT, [], this.childrenOf(root, depth, isInserted), details);
  }

  private writeElement(element: Element, depth: number, isInserted: boolean): number {
    this.allowance--;
    const tag = dom.tagOf(element);
    const namespace = dom.namespaceOf(element) ?? '';
    const isHtml = namespace === XHTML;
    const attributes: string[] = [];
    let details: NodeDetails | undefined = isHtml ? undefined : { namespace };
    let isPopover = false;
    const all = dom.attributesOf(element);
    for (let index = 0; index < all.length; index++) {
      const { name, value } = all[index] as Attr;
      const isSecret =
        name === 'value' && value !== '' && tag === 'input' && holdsPassword(element as HTMLInputElement);
      attributes.push(toJson(name), toJson(isSecret ? MASK : value.slice(0, MAX_ATTRIBUTE)));
      isPopover ||= name === 'popover';
      if (name === 'style' && /url\(/i.test(value)) details = { ...details, style: value, base: element.baseURI };
      const namesPicture = isHtml ? name === 'background' : tag === 'image' && /href$/.test(name);
      if (namesPicture) details = { ...details, picture: resolved(value, element) };
    }

    const reader = isHtml || tag === 'style' ? stateReaderOf(tag, isPopover) : undefined;
    const state = this.stateOf(element, tag, reader);
    const children = OPAQUE.test(tag) ? [] : this.childrenOf(element, depth, isInserted);
    const inner = innerRootOf(element);
    if (inner) children.push(String(this.numberOf(inner, depth + 1, isInserted)));
    return this.add(tag, attributes, children, state ? { ...details, ...state } : details);
  }

  private stateOf(element: Element, tag: string, reader?: StateReader): NodeDetails | undefined {
    // A document tells of its own scrolling.
    const mayScroll =
      tag === 'textarea' || (!reader && tag !== 'html' && element !== element.ownerDocument.scrollingElement);
    const mayGetShadowRoot = tag.indexOf('-') > 0;
    if (!reader && !mayGetShadowRoot && !(mayScroll && scrollOf(element))) {
      this.watched.delete(element);
      return undefined;
    }
    const read = (): NodeDetails => reader?.(element as never, this.sendsFiles) ?? {};
    return this.watch(element, mayScroll ? () => ({ ...read(), scroll: scrollOf(element) }) : read);
  }

  private childrenOf(parent: Node, depth: number, isInserted: boolean): string[] {
    const children: string[] = [];
    for (let child = dom.firstChildOf(parent); child; child = dom.nextSiblingOf(child)) {
      const type = dom.typeOf(child);
      if (type === dom.TEXT || type === dom.CDATA) children.push(toJson(child.nodeValue));
      if (type !== dom.ELEMENT) continue;
      const isTooMuch = this.allowance <= 0 || depth >= MAX_DEPTH;
      children.push(
        String(isTooMuch ? this.add('span', [], [], THE_REST) : this.numberOf(child, depth + 1, isInserted)),
      );
      if (isTooMuch) break;
    }
    return children;
  }

  private add(name: string, attributes: string[], children: string[], details?: NodeDetails): number {
    const more = details ? toJson(details) : '{}';
    this.unsent.push(`[${toJson(name)},[${attributes.join()}],[${children.join()}]${more === '{}' ? '' : `,${more}`}]`);
    return this.count++;
  }
}
