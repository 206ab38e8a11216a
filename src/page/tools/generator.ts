import { looksGenerated } from '../../language/paths.js';
import { literalPattern } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { matchesIn } from '../locators/index.js';
import { labelsOf } from '../locators/wording.js';
import { allText } from '../text.js';

const MAX_TEXT = 60;

export function stableAttribute(element: Element, name: string): string | undefined {
  const value = element.getAttribute(name);
  return value && !looksGenerated(value) ? value : undefined;
}

function siblingsOfItsKind(element: Element): Element[] {
  return toArray(element.parentNode?.children ?? [element]).filter(({ localName }) => localName === element.localName);
}

/** The element alone, from the most telling description to the least. */
function cssSteps(element: Element): string[] {
  const tag = CSS.escape(element.localName);
  const attributes = ['data-testid', 'name', 'title', 'alt', 'placeholder', 'href', 'value', 'type'].flatMap((name) => {
    const value =
      name === 'value' && !/^(submit|button|radio|checkbox)$/.test(element.getAttribute('type') ?? '')
        ? undefined
        : stableAttribute(element, name);
    return value && value.length <= MAX_TEXT ? `${tag}[${name}="${value.replace(/["\\]/g, '\\$&')}"]` : [];
  });
  const classes = toArray(element.classList).filter(
    (name) => !looksGenerated(name) && !/active|hover|focus|selected|open/i.test(name),
  );
  return [...attributes, ...classes.map((name) => `${tag}.${CSS.escape(name)}`), tag];
}

function* cssSelectors(element: Element): Iterable<string> {
  const root = element.getRootNode() as Document | ShadowRoot;
  const host = 'host' in root && root.nodeType !== 9 ? [...cssSelectors(root.host)][0] : undefined;
  const isOnly = (selector: string): boolean => root.querySelectorAll(selector).length === 1;
  let path = '';
  for (let step: Element | null = element; step; step = step.parentElement) {
    const id = stableAttribute(step, 'id');
    const tails = path === '' ? [''] : [...cssSteps(element).map((own) => ` ${own}`), path];
    for (const head of [...(id ? [`#${CSS.escape(id)}`] : []), ...cssSteps(step)]) {
      for (const tail of tails) if (isOnly(head + tail)) return yield host ? `${host} ${head}${tail}` : head + tail;
    }
    const siblings = siblingsOfItsKind(step);
    path = ` > ${CSS.escape(step.localName)}${siblings.length > 1 ? `:nth-of-type(${siblings.indexOf(step) + 1})` : ''}${path}`;
  }
  yield (host ? `${host} ` : '') + path.slice(3);
}

function xpaths(element: Element): string[] {
  const text = allText(element).replace(/\s+/g, ' ');
  const byText =
    text !== '' && text.length <= MAX_TEXT && !text.includes("'")
      ? [`//${element.localName}[normalize-space()='${text}']`]
      : [];
  let path = '';
  for (let step: Element | null = element; step; step = step.parentElement) {
    const id = stableAttribute(step, 'id');
    if (id && !id.includes("'") && step !== element) return [...byText, `//*[@id='${id}']${path}`];
    const siblings = siblingsOfItsKind(step);
    const name =
      step.namespaceURI === 'http://www.w3.org/1999/xhtml' ? step.localName : `*[local-name()='${step.localName}']`;
    path = `/${name}${siblings.length > 1 ? `[${siblings.indexOf(step) + 1}]` : ''}${path}`;
  }
  return [...byText, `xpath=${path}`];
}

function finds(locator: string, element: Element): boolean {
  try {
    const [first] = matchesIn(locator, element.ownerDocument);
    return first === element;
  } catch {
    return false;
  }
}

/** Locators for an element, the likeliest to last first. Each has been checked to find it. */
export function locatorsFor(element: Element): string[] {
  const [id, name] = [stableAttribute(element, 'id'), stableAttribute(element, 'name')];
  const isOneOfGroup =
    element.getAttribute('type') === 'radio' ||
    (name !== undefined && element.ownerDocument.getElementsByName(name).length > 1);
  const linkText = element.localName === 'a' ? allText(element).replace(/\s+/g, ' ') : '';
  const candidates = [
    id && `id=${id}`,
    name && (isOneOfGroup ? `name=${name} value=${element.getAttribute('value')}` : `name=${name}`),
    linkText !== '' && linkText.length <= MAX_TEXT && `link=${literalPattern(linkText)}`,
    ...labelsOf(element)
      .filter((label) => label.length <= MAX_TEXT)
      .map((label) => `label=${literalPattern(label.replace(/[\s:*]+$/, ''))}`),
    ...[...cssSelectors(element)].map((selector) => `css=${selector}`),
    ...xpaths(element),
  ];
  // `${` in a cell would be taken for a variable.
  return candidates.filter(
    (locator): locator is string => typeof locator === 'string' && !locator.includes('${') && finds(locator, element),
  );
}
