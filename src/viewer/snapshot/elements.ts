import type { TracedNode } from '../../language/traces.js';

const XLINK = 'http://www.w3.org/1999/xlink';

/** A parser takes names that a script may not use. */
export function createElement(document: Document, name: string, namespace?: string): Element {
  try {
    return namespace === undefined ? document.createElement(name) : document.createElementNS(namespace, name);
  } catch {
    return document.createElement('span');
  }
}

export function setAttributes(element: Element, attributes: string[], isLeftOut: (name: string) => boolean): void {
  for (let at = 0; at < attributes.length; at += 2) {
    const [name = '', value = ''] = [attributes[at], attributes[at + 1]];
    try {
      if (isLeftOut(name.toLowerCase())) continue;
      if (name.startsWith('xlink:')) element.setAttributeNS(XLINK, name, value);
      else element.setAttribute(name, value);
    } catch {
      // No selector could name such an attribute either.
    }
  }
}

/** A list must have its options by now. */
export function setFieldState(element: Element, [name, , , details = {}]: TracedNode): void {
  const { value, isChecked, chosen, namespace } = details;
  if (namespace !== undefined) return;
  if (name === 'select' && chosen) {
    const { options } = element as HTMLSelectElement;
    options.selectedIndex = -1;
    for (const index of chosen) Object.assign(options[index] ?? {}, { selected: true });
  }
  const field = element as HTMLInputElement;
  if (isChecked !== undefined) field.checked = isChecked;
  if (value !== undefined && field.type !== 'file') field.value = value;
}
