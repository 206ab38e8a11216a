import { matches } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';
import { selectDeep } from './shadow.js';
import type { Strategy } from './strategy.js';

const NOT_TEXT = /^(script|style|noscript|template|head|title|select|textarea)$/i;

function collect(node: Node): string {
  if (node.nodeType === 3) return node.nodeValue ?? '';
  if (/^br$/i.test(node.nodeName)) return ' ';
  return node.nodeType === 1 && !NOT_TEXT.test(node.nodeName) ? toArray(node.childNodes).map(collect).join('') : '';
}

/** An element's text on one line, or the caption of an `input` button. */
export function wordingOf(element: Element): string {
  const { type, value } = element as Partial<HTMLInputElement>;
  const isButton = element.localName === 'input' && /^(button|submit|reset)$/.test(type ?? '');
  return (isButton ? (value ?? '') : collect(element)).replace(/\s+/g, ' ').trim();
}

export function labelsOf(element: Element): string[] {
  const root = element.getRootNode() as Document | ShadowRoot;
  const labelledBy = (element.getAttribute('aria-labelledby') ?? '').split(/\s+/).map((id) => root.getElementById(id));
  return [
    ...toArray((element as Partial<HTMLInputElement>).labels ?? []).map(wordingOf),
    labelledBy
      .map((label) => (label ? wordingOf(label) : ''))
      .join(' ')
      .trim(),
    element.getAttribute('aria-label') ?? '',
  ].filter((text) => text !== '');
}

export const wordingStrategies: Record<string, Strategy> = {
  *label(pattern, document) {
    const fits = (text: string): boolean => matches(pattern, text) || matches(pattern, text.replace(/[\s:*]+$/, ''));
    const candidates = 'input,select,textarea,button,output,meter,progress,[aria-label],[aria-labelledby]';
    for (const element of selectDeep(candidates, document)) if (labelsOf(element).some(fits)) yield element;
  },

  /** The innermost elements whose whole text fits. */
  *text(pattern, document) {
    const fits = (element: Element): boolean =>
      !NOT_TEXT.test(element.nodeName) && matches(pattern, wordingOf(element));
    for (const element of selectDeep(':not(html,head *)', document)) {
      if (fits(element) && !toArray(element.querySelectorAll('*')).some(fits)) yield element;
    }
  },

  *testid(id, document) {
    for (const element of selectDeep('[data-testid]', document))
      if (element.getAttribute('data-testid') === id) yield element;
  },
};
