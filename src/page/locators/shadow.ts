import { toArray } from '../built-ins.js';

/** The open shadow roots at any depth below a node, its own included. */
export function* shadowRootsIn(root: Document | ShadowRoot | Element): Iterable<ShadowRoot> {
  for (const element of [root, ...toArray(root.querySelectorAll('*'))]) {
    const { shadowRoot } = element as Partial<Element>;
    if (!shadowRoot) continue;
    yield shadowRoot;
    yield* shadowRootsIn(shadowRoot);
  }
}

/** The matches in a document, and then those in its shadow roots. */
export function* selectDeep(selector: string, document: Document): Iterable<Element> {
  yield* toArray(document.querySelectorAll(selector));
  for (const root of shadowRootsIn(document)) yield* toArray(root.querySelectorAll(selector));
}

/** The places where a selector has a descendant or child combinator, each as the parts before and after. */
function splits(selector: string): [outer: string, inner: string][] {
  const found: [string, string][] = [];
  const token = /"[^"]*"|'[^']*'|\\.|\([^)]*\)|\[[^\]]*\]|\s*([+~,])\s*|(\s*>\s*|\s+)/g;
  for (let match = token.exec(selector); match; match = token.exec(selector)) {
    if (match[1] === ',') return [];
    if (match[2] !== undefined) found.push([selector.slice(0, match.index), selector.slice(token.lastIndex)]);
  }
  return found;
}

/** The matches that lie in shadow roots. A combinator may step from an element into a shadow root below it. */
export function selectInShadows(selector: string, root: Document | ShadowRoot): Element[] {
  const found: Element[] = [];
  const add = (elements: Element[]): void =>
    void found.push(...elements.filter((element) => found.indexOf(element) < 0));
  const search = (scope: Document | ShadowRoot | Element, inner: string): void => {
    for (const shadow of shadowRootsIn(scope))
      add([...toArray(shadow.querySelectorAll(inner)), ...selectInShadows(inner, shadow)]);
  };
  if (shadowRootsIn(root)[Symbol.iterator]().next().done) return found;
  search(root, selector);
  for (const [outer, inner] of splits(selector.trim())) {
    for (const host of toArray(root.querySelectorAll(outer))) search(host, inner);
  }
  return found;
}
