// The last resort: paths that count their way to an element, and so always find it.
import { toArray } from '../built-ins.js';
import { XHTML } from '../locators/xpath.js';
import { type Step, byId, byLooks, byOwnNames, byTag } from './steps.js';

/** Its place among the siblings with its tag, from 1. An only one has none. */
function positionOf(element: Element): number | undefined {
  const siblings = toArray(element.parentNode?.children ?? [element]);
  const alike = siblings.filter(({ localName }) => localName === element.localName);
  return alike.length > 1 ? alike.indexOf(element) + 1 : undefined;
}

function selectorsFor(element: Element): string[] {
  const steps: Step[] = [...byId(element), ...byOwnNames(element, false), ...byLooks(element), byTag(element)];
  return steps.flatMap(({ css }) => css ?? []);
}

/** It starts at the nearest ancestor that makes it unique. In a shadow root, the host's path comes first. */
export function cssPathTo(element: Element): string {
  const root = element.getRootNode() as Document | ShadowRoot;
  const host = root.nodeType === 11 ? `${cssPathTo((root as ShadowRoot).host)} ` : '';
  const own = selectorsFor(element).map((selector) => ` ${selector}`);
  let path = '';
  for (let step: Element | null = element; step; step = step.parentElement) {
    const tails = step === element ? [''] : [...own, path];
    for (const head of selectorsFor(step))
      for (const tail of tails) if (root.querySelectorAll(head + tail).length === 1) return host + head + tail;
    const position = positionOf(step);
    path = ` > ${CSS.escape(step.localName)}${position ? `:nth-of-type(${position})` : ''}${path}`;
  }
  return host + path.slice(' > '.length);
}

export function xpathFromRoot(element: Element | null): string {
  if (!element) return '';
  const { namespaceURI, localName } = element;
  const name = namespaceURI === XHTML ? localName : `*[local-name()='${localName}']`;
  const position = positionOf(element);
  return `${xpathFromRoot(element.parentElement)}/${name}${position ? `[${position}]` : ''}`;
}
