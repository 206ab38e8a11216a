import { messageOf } from '../../language/errors.js';
import { rulesOf } from '../../language/dialects/index.js';
import { PLAIN_STRATEGIES, parseLocator } from '../../language/locators.js';
import type { NodePath } from '../../language/traces.js';
import { current } from '../../page/current.js';
import { locatorsFor } from '../../page/describer/locators.js';
import { describe, nameOf } from '../../page/describer/naming.js';
import { matchesIn } from '../../page/locators/index.js';
import type { Facts } from '../../page/messages.js';
import { allText } from '../../page/text.js';
import type { OpenTrace } from '../opening.js';
import { Drawing, replicaAt } from './drawing.js';
import { type Replica, replicate } from './replica.js';
import type { Styles } from './styles.js';

/** An element of a snapshot, as a person who wants to use it in a row needs to know it. */
export interface Pointed {
  /** Such as `the button "Save"`. */
  name: string;
  locators: string[];
  /** What selects each frame on the way to it. */
  frames: string[];
  isVisible: boolean;
}

export type Search = { matches: Replica[]; isByWords?: boolean } | { problem: string };

const CONTROLS = 'a[href],button,input:not([type=hidden]),select,textarea,summary,[role=button],[role=tab],[onclick]';

export function isVisible({ shown }: Replica): boolean {
  return (shown as Element).checkVisibility({ visibilityProperty: true, opacityProperty: true });
}

/** A snapshot on the screen, in which elements can be found and picked. */
export class ShownPage {
  /** Resolves once its pictures and fonts are in place. */
  readonly settled: Promise<void>;
  readonly #root: Replica;
  readonly #drawing: Drawing;
  readonly #replicasByOriginal = new Map<Node, Replica>();

  /** @param frame It must be sandboxed, with nothing allowed but `allow-same-origin`. */
  constructor({ nodes, isDriven }: OpenTrace, page: number, styles: Styles, frame: HTMLIFrameElement) {
    current.facts = { rules: rulesOf({ dialect: isDriven ? 'side' : 'classic' }) } as Facts;
    this.#root = replicate(nodes, page);
    this.#drawing = new Drawing(styles);
    this.#drawing.draw(this.#root, frame);
    this.#drawing.settle();
    for (const replica of this.#drawing.replicasByShown.values()) this.#adopt(replica);
    const loads = this.documents.flatMap(({ images, fonts }) => [
      fonts.ready,
      ...[...images].map((one) => one.decode()),
    ]);
    this.settled = Promise.allSettled(loads).then(() => this.#drawing.settle());
  }

  /** Those that are shown: the page's, and those of its frames. */
  get documents(): Document[] {
    return this.#drawing.documents.map(({ shown }) => shown as Document);
  }

  at(path: NodePath | undefined): Replica | undefined {
    return replicaAt(this.#root, path);
  }

  under(event: Event): Replica | undefined {
    return this.#drawing.replicasByShown.get(event.composedPath()[0] ?? null);
  }

  find(locator: string): Search {
    const { strategy } = parseLocator(locator);
    if (!PLAIN_STRATEGIES.includes(strategy))
      return { problem: `${strategy}= is no kind of locator that works in a snapshot, which runs no scripts` };
    try {
      current.warning = undefined;
      const matches = this.#replicasOf((document) => [...matchesIn(locator, document)]);
      return current.warning === undefined ? { matches } : { problem: current.warning };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }

  /** The smallest elements whose text or name has some words. Those that can be seen come first. */
  withWords(words: string): Replica[] {
    const wanted = words.toLowerCase();
    const hasThem = (element: Element): boolean =>
      !element.matches('script,style,head,title,option') &&
      `${nameOf(element) ?? ''} ${allText(element).replace(/\s+/g, ' ')}`.toLowerCase().includes(wanted);
    const smallestIn = (element: Element): Element[] => {
      const inner = [...element.children].flatMap(smallestIn);
      return inner.length > 0 || !hasThem(element) ? inner : [element];
    };
    const found = this.#replicasOf((document) => (document.body ? smallestIn(document.body) : []));
    return [...found.filter(isVisible), ...found.filter((one) => !isVisible(one))];
  }

  /** The links, buttons and fields that can be seen. */
  get controls(): Replica[] {
    return this.#replicasOf((document) => [...document.querySelectorAll(CONTROLS)]).filter(isVisible);
  }

  /** The link or button that an icon or a word is part of, or else the element itself. */
  controlAround(replica: Replica): Replica {
    return this.#replicasByOriginal.get((replica.original as Element).closest(CONTROLS) as Node) ?? replica;
  }

  #replicasOf(find: (document: Document) => Element[]): Replica[] {
    const found = this.#drawing.documents.flatMap(({ original }) => find(original as Document));
    return [...new Set(found)].flatMap((element) => this.#replicasByOriginal.get(element) ?? []);
  }

  describe(replica: Replica): Pointed {
    const element = replica.original as Element;
    const frames: string[] = [];
    for (let inner = replica; inner.parent; inner = inner.parent)
      if (inner.original instanceof Document) frames.unshift(locatorsFor(inner.parent.original as Element)[0] ?? '');
    return { name: describe(element), locators: locatorsFor(element), frames, isVisible: isVisible(replica) };
  }

  #adopt(replica: Replica): void {
    this.#replicasByOriginal.set(replica.original, replica);
    if (replica.node[0] !== 'a') return;
    // WebDriver goes by a link's text as it is drawn.
    const shown = replica.shown as HTMLElement;
    Object.defineProperties(replica.original, {
      getClientRects: { value: () => shown.getClientRects() },
      innerText: { get: () => shown.innerText },
    });
  }
}
