import type { Trace, TracedNode } from '../../language/traces.js';
import type { Secrets } from '../evidence/secrets.js';

/** These make a page look as it does. A password such as `admin` or `password` is also a word in them. */
const STRUCTURAL = /^(class|id|for|name|type|style|role|rel|width|height|colspan|rowspan|size|d|viewBox)$/;
const BASE64_DRAWING = 'data:image/svg+xml;base64,';

function maskNode(node: TracedNode, secrets: Secrets): void {
  const [, attributes, children, details] = node;
  node[1] = attributes.map((text, at) => {
    const isName = at % 2 === 0;
    return isName || STRUCTURAL.test(attributes[at - 1] ?? '') ? secrets.maskDistinctive(text) : secrets.mask(text);
  });
  node[2] = children.map((child) => (typeof child === 'string' ? secrets.mask(child) : child));
  if (!details) return;
  for (const name of ['value', 'url', 'gap'] as const) details[name] &&= secrets.mask(details[name]);
  details.style &&= secrets.maskDistinctive(details.style);
}

/** Masks the passwords in a trace, in place. */
export function maskTrace({ nodes, rows }: Trace, secrets: Secrets): void {
  for (const node of nodes) maskNode(node, secrets);
  for (const row of rows) {
    row.variables &&= row.variables.map(([name, value]) => [name, secrets.mask(value)]);
    for (const incident of row.incidents ?? []) incident.text = secrets.mask(incident.text);
  }
}

/** Only style sheets and drawings hold text. */
export function maskFile(text: string, secrets: Secrets): string {
  if (!text.startsWith(BASE64_DRAWING)) return /^data:[^,]*;base64,/.test(text) ? text : secrets.maskDistinctive(text);
  const drawing = Buffer.from(text.slice(BASE64_DRAWING.length), 'base64').toString();
  return BASE64_DRAWING + Buffer.from(secrets.maskDistinctive(drawing)).toString('base64');
}
