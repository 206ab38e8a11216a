// What tells a repair where to look: menus that open, and boxes that are open.
import type { ElementDescription } from '../../language/descriptions.js';
import { isMarkedAsBox, visibilityRulesOf } from './revealed.js';

const POINTED_AT = /:(hover|focus-within|focus)(?![\w-])/g;
const OPENERS = [
  '[aria-expanded=false]',
  'details:not([open]) > summary',
  '[role=tab]:not([aria-selected=true])',
  '[aria-haspopup]:not([aria-haspopup=false],[aria-expanded])',
  // Bootstrap's own marks, which are older than those.
  ...['dropdown', 'collapse', 'tab', 'pill'].map(
    (kind) => `:is([data-toggle=${kind}],[data-bs-toggle=${kind}]):not([aria-expanded],.active,.active > *)`,
  ),
].join();

/** What is shown while the pointer or the focus is on something. */
function shownByPointing(document: Document): Element[] {
  const rules = visibilityRulesOf(document).filter(({ selector, hides }) => !hides && selector.search(POINTED_AT) >= 0);
  return rules.flatMap(({ selector }) => {
    try {
      return [...document.querySelectorAll(selector.replace(POINTED_AT, ':is(*)'))];
    } catch {
      return [];
    }
  });
}

/** Gives the function that tells the state of an element in this document. */
export function statesIn(document: Document): (element: Element, isHidden: boolean) => Partial<ElementDescription> {
  const menus = new WeakSet(shownByPointing(document));
  const hasAround = (element: Element | null, test: (one: Element) => boolean): boolean =>
    element !== null && (test(element) || hasAround(element.parentElement, test));
  const staysHidden = (one: Element): boolean => !menus.has(one) && getComputedStyle(one).display === 'none';
  return (element, isHidden) => {
    if (!isHidden) return { isClosed: element.matches(OPENERS), isInBox: hasAround(element, isMarkedAsBox) };
    return { isInHoverMenu: hasAround(element, (one) => menus.has(one)) && !hasAround(element, staysHidden) };
  };
}
