import { SHADOW_ROOT, type NodePath } from '../../language/traces.js';
import { setFieldState } from './elements.js';
import { GAP_STYLE, inertElement, isFrame, styleElement } from './inert.js';
import { type Replica, childrenOf } from './replica.js';
import { STATE_ATTRIBUTE, type Styles } from './styles.js';

const { appendChild } = Node.prototype;

export function replicaAt(root: Replica, path: NodePath | undefined): Replica | undefined {
  return path?.reduce<Replica | undefined>((replica, position) => replica && childrenOf(replica)[position], root);
}

/** Only writing a document anew sets whether it has quirks. */
function emptied(frame: HTMLIFrameElement, isQuirky = false): Document {
  const document = frame.contentDocument as Document;
  document.open();
  document.write(isQuirky ? '<html>' : '<!doctype html>');
  document.close();
  return document;
}

function addState(replica: Replica | undefined, state: string, isInherited = false): void {
  const element = replica?.shown as Partial<Element> | undefined;
  element?.setAttribute?.(STATE_ATTRIBUTE, `${element.getAttribute?.(STATE_ATTRIBUTE) ?? ''} ${state}`);
  if (replica && isInherited) addState(replica.parent, state, true);
}

/** The viewer's own marks are animations too, and have no name. */
function finishAnimation(animation: Animation): void {
  if (!('animationName' in animation)) return;
  try {
    animation.finish();
  } catch {
    // It has no end.
    animation.cancel();
  }
}

/** Draws a snapshot in a frame, and its own frames within that. */
export class Drawing {
  /** One for the page and for each frame in it. */
  readonly documents: Replica[] = [];
  readonly replicasByShown = new Map<EventTarget | null, Replica>();

  constructor(private readonly styles: Styles) {}

  draw(replica: Replica, frame: HTMLIFrameElement): void {
    const { isQuirky, css, focus, hover, target } = replica.node[3] ?? {};
    const document = emptied(frame, isQuirky);
    // The tree is made aside, so that styles are worked out once.
    const fragment = document.createDocumentFragment();
    const later: Replica[] = [];
    replica.shown = document;
    this.documents.push(replica);
    this.#fill(fragment, replica, later);
    if (css !== undefined) fragment.lastChild?.appendChild(styleElement(document, this.styles.sheetAt(css)));
    addState(replicaAt(replica, focus), 'focus focus-visible');
    addState(replicaAt(replica, focus), 'focus-within', true);
    addState(replicaAt(replica, hover), 'hover', true);
    addState(replicaAt(replica, target), 'target');
    document.documentElement.replaceWith(fragment);
    for (const one of later) this.#finishInPlace(one);
  }

  /** Pictures and fonts change the layout as they come, so this is worth doing again then. */
  settle(): void {
    for (const { shown } of this.documents) (shown as Document).getAnimations().forEach(finishAnimation);
    for (const { shown, node } of [...this.documents, ...this.replicasByShown.values()]) {
      const [left, top] = node[3]?.scroll ?? [];
      const scrolled = (shown as Partial<Document>).defaultView ?? (shown as Element);
      if (left !== undefined) scrolled.scrollTo({ left, top, behavior: 'instant' });
    }
  }

  /** @param later Gets those that can be finished only once they are in the page. */
  #fill(parent: Node, { content }: Replica, later: Replica[]): void {
    const document = parent.ownerDocument as Document;
    for (const child of content) {
      if (typeof child === 'string') appendChild.call(parent, document.createTextNode(child));
      else if (child.node[0] === SHADOW_ROOT) this.#addShadowRoot(parent as Element, child, later);
      else appendChild.call(parent, this.#element(document, child, later));
    }
  }

  #element(document: Document, replica: Replica, later: Replica[]): Element {
    const { node } = replica;
    const element = inertElement(document, node, this.styles);
    replica.shown = element;
    this.replicasByShown.set(element, replica);
    if (isFrame(node) || node[3]?.layer) later.push(replica);
    if (!isFrame(node)) this.#fill(element, replica, later);
    setFieldState(element, node);
    return element;
  }

  #addShadowRoot(host: Element, replica: Replica, later: Replica[]): void {
    const root = host.attachShadow({ mode: 'open' });
    replica.shown = root;
    this.#fill(root, replica, later);
    root.append(styleElement(host.ownerDocument, this.styles.sheetAt(replica.node[3]?.css)));
  }

  #finishInPlace(replica: Replica): void {
    const { layer, gap = '' } = replica.node[3] ?? {};
    const element = replica.shown as HTMLDialogElement & HTMLIFrameElement;
    const [inner] = childrenOf(replica);
    if (layer === 'popover') element.showPopover();
    else if (layer === 'modal') {
      element.removeAttribute('open');
      element.showModal?.();
    } else if (!element.contentDocument) return;
    else if (inner) this.draw(inner, element);
    else {
      const { body } = emptied(element);
      body.style.cssText = `${GAP_STYLE};display:grid;margin:0;height:100vh`;
      body.textContent = gap;
    }
  }
}
