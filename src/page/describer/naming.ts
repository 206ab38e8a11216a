// What people would call an element. This is coarser than ARIA on purpose: a password field is a textbox, an `a` with
// no address is a link, and a clickable `span` has a name. Stored observations hold these roles and names.
import { captionOf } from '../../language/descriptions.js';
import { labelsOf, wordingOf } from '../locators/wording.js';

const MAX_ATTRIBUTE = 200;
const ATTRIBUTES = 'id name class type href src title alt placeholder for action'.split(' ');
export const TEST_ATTRIBUTES = ['data-testid', 'data-test-id', 'data-test', 'data-qa', 'data-cy'];

const ROLES: [pattern: RegExp, role: string][] = [
  [/^a$/, 'link'],
  [/^(button|summary|input:(button|submit|reset|image))$/, 'button'],
  [/^input:checkbox$/, 'checkbox'],
  [/^input:radio$/, 'radio'],
  [/^(input:.*|textarea)$/, 'textbox'],
  [/^select$/, 'combobox'],
  [/^i?frame$/, 'frame'],
  [/^h[1-6]$/, 'heading'],
  [/^t[dh]$/, 'cell'],
  [/^tr$/, 'row'],
  [/^li$/, 'listitem'],
];

export function roleOf(element: Element): string {
  const tag = element.localName;
  const kind = tag === 'input' ? `input:${(element as HTMLInputElement).type}` : tag;
  const native = ROLES.filter(([pattern]) => pattern.test(kind))[0]?.[1];
  if (native && /^(input|select|textarea)$/.test(tag)) return native;
  if (/^(true|)$/.test(element.getAttribute('contenteditable') ?? 'false')) return 'textbox';
  const given = /^[a-z]+/.exec(element.getAttribute('role') ?? '')?.[0];
  return given ?? native ?? (/^(form|img|table|label)$/.test(tag) ? tag : 'generic');
}

/** A field's text is its value, which may be a secret. */
export function holdsInput(element: Element): boolean {
  return /^(textbox|combobox|form)$/.test(roleOf(element));
}

export function labelOf(element: Element): string | undefined {
  return labelsOf(element)[0]?.replace(/[\s:*]+$/, '');
}

export function nameOf(element: Element): string | undefined {
  const attribute = (name: string, of: Element | null = element): string | null | undefined => of?.getAttribute(name);
  const caption = holdsInput(element) ? '' : wordingOf(element);
  // A sign such as × says less than the tooltip beside it.
  const names = [
    /[\p{L}\p{N}]/u.test(caption) && caption,
    labelOf(element),
    ...['placeholder', 'alt', 'title'].map((name) => attribute(name)),
    attribute('alt', element.querySelector('img')),
    caption,
  ];
  return names.filter(Boolean)[0] || undefined;
}

/** A long list is mostly classes for the look, and the one that names the element tends to come early. */
function firstClassesOf(list: string): string {
  const start = `${list.trim().replace(/\s+/g, ' ')} `.slice(0, MAX_ATTRIBUTE);
  return start.slice(0, start.lastIndexOf(' ') + 1).trim();
}

export function attributesOf(element: Element): Record<string, string> {
  const hasFixedValue = /^(button|checkbox|radio)$/.test(roleOf(element));
  const attributes: Record<string, string> = {};
  for (const name of [...ATTRIBUTES, ...TEST_ATTRIBUTES, ...(hasFixedValue ? ['value'] : [])]) {
    const value = element.getAttribute(name);
    if (value && value.length <= MAX_ATTRIBUTE) attributes[name] = value;
    else if (value && name === 'class') attributes[name] = firstClassesOf(value);
  }
  return attributes;
}

export function describe(element: Element): string {
  const [tag, role] = [element.localName, roleOf(element)];
  return captionOf({ tag, role, name: nameOf(element), attributes: attributesOf(element) });
}
