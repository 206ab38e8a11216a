import { RowFault } from '../../language/errors.js';
import { withoutClosingSlash, xpathForHtml } from '../../language/locators.js';

export const XHTML = 'http://www.w3.org/1999/xhtml';
const ORDERED_SNAPSHOT = 7;

/** The nodes may be text or attributes too, which commands then treat as Selenium Core did. */
export function xpath(expression: string, from: Node): Element[] {
  const document = from.ownerDocument ?? (from as Document);
  const isHtml = document.contentType === 'text/html';
  const resolver = (prefix: string | null): string | null =>
    prefix === 'x' ? XHTML : document.documentElement.lookupNamespaceURI(prefix);
  const source = isHtml ? xpathForHtml(expression) : withoutClosingSlash(expression);
  let result: XPathResult;
  try {
    result = document.evaluate(source, from, resolver, ORDERED_SNAPSHOT, null);
  } catch {
    throw new RowFault(`Invalid xpath [2]: ${expression}`);
  }
  const nodes: Element[] = [];
  for (let index = 0; index < result.snapshotLength; index++) nodes.push(result.snapshotItem(index) as Element);
  return nodes;
}
