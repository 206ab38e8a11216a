import { normalizeText } from '../language/text.js';

/** The text that `getText` reads. Only inline styles hide text, and only a few tags end a line. */
export function displayedText(node: Node): string {
  return normalizeText(collect(node, false));
}

/** The text that links, table cells and `TextPresent` go by, hidden parts and scripts included. */
export function allText(node: Node | null): string {
  return normalizeText(node?.textContent ?? '');
}

/** The text that a user sees, which is none for an element that is not drawn. */
export function shownText(element: Element): string {
  return element.getClientRects().length > 0 ? normalizeText((element as Partial<HTMLElement>).innerText ?? '') : '';
}

function collect(node: Node, isPreformatted: boolean): string {
  if (node.nodeType === 2 || node.nodeType === 3 || node.nodeType === 4) {
    const text = node.nodeValue ?? '';
    return isPreformatted ? text : text.replace(/[\n\r\t]/g, ' ');
  }
  if (node.nodeType !== 1) return '';
  const tag = node.nodeName.toLowerCase();
  const { style } = node as Partial<HTMLElement>;
  if (tag === 'script' || style?.display === 'none' || style?.visibility === 'hidden') return '';
  let text = '';
  for (let child = node.firstChild; child; child = child.nextSibling) {
    text += collect(child, isPreformatted || tag === 'pre');
  }
  return /^(p|div|br|hr)$/.test(tag) ? `${text}\n` : text;
}
