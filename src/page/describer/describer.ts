import { MAX_OPTIONS, type ElementDescription } from '../../language/descriptions.js';
import { toArray } from '../built-ins.js';
import { windowOf } from '../current.js';
import { wordingOf } from '../locators/wording.js';
import { TEST_ATTRIBUTES, attributesOf, holdsInput, labelOf, nameOf, roleOf } from './naming.js';

const MAX_TEXT = 300;
const MAX_ROW_DEPTH = 6;
const MAX_WITHIN = 5;

const WITHOUT_TEXT = /^(script|style|noscript|template|head|select|textarea)$/;
const HEADING = /^(h[1-6]|legend|caption)$/;
/** A heading inside one of these says nothing of what follows it. */
const SECTION = /^(section|article|form|fieldset|aside|nav|table|li|dialog|footer)$/;
export const LANDMARK = /^(nav|header|footer|aside|main|dialog)$/;
const PRESSABLE_ROLE = /^(link|button|checkbox|radio|switch|tab|menuitem\w*|option|treeitem)$/;

/** Where an element stands among the pieces of text in its document. */
interface Span {
  start: number;
  end: number;
  heading?: string;
  path: string;
  /** It has a sibling of the same tag and class, as a card in a list of cards has. */
  isRepeated: boolean;
}

export function isShown(element: Element): boolean {
  return element.getClientRects().length > 0 && windowOf(element).getComputedStyle(element).visibility === 'visible';
}

export function isPressable(element: Element): boolean {
  if (PRESSABLE_ROLE.test(roleOf(element)) || element.hasAttribute('onclick')) return true;
  const hasHand = (one: Element | null): boolean =>
    one !== null && windowOf(one).getComputedStyle(one).cursor === 'pointer';
  return element.localName !== 'label' && hasHand(element) && !hasHand(element.parentElement);
}

function parentOf(element: Element): Element | null {
  return element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host ?? null;
}

function cut(text: string | undefined): string | undefined {
  return text ? text.slice(0, MAX_TEXT) : undefined;
}

function containersOf(element: Element): string[] {
  const names: string[] = [];
  for (let above = parentOf(element); above && names.length < MAX_WITHIN; above = parentOf(above)) {
    const holder = above;
    const given = ['id', 'name', ...TEST_ATTRIBUTES, 'aria-label'].map((name) => holder.getAttribute(name));
    const name = given.filter(Boolean)[0] ?? (LANDMARK.test(above.localName) ? above.localName : undefined);
    if (name) names.push(name);
  }
  return names;
}

function columnOf(element: Element): string | undefined {
  const cell = element.closest('td');
  const headings = cell?.closest('table')?.rows[0]?.cells;
  const isHeadingRow =
    headings !== undefined && toArray(headings).filter(({ localName }) => localName === 'th').length > 1;
  const heading = isHeadingRow && cell ? headings[cell.cellIndex] : undefined;
  return heading && heading !== cell ? wordingOf(heading) : undefined;
}

function optionsOf(element: Element): ElementDescription['options'] {
  if (element.localName !== 'select') return undefined;
  const options = toArray((element as HTMLSelectElement).options).slice(0, MAX_OPTIONS);
  return options.map(({ text, value, id }) => ({ label: text.replace(/\u00a0/g, ' ').trim(), value, id }));
}

/** Reads a document once, so that any number of its elements can be described among their neighbours. */
export class Describer {
  /** All of them, in order, with those in shadow roots. */
  readonly elements: Element[] = [];
  private readonly texts: string[] = [];
  private readonly spans = new WeakMap<Element, Span>();
  private readonly forms: Element[];
  private heading?: string;

  constructor(document: Document) {
    this.forms = toArray(document.querySelectorAll('form'));
    const root = document.body ?? document.documentElement;
    this.walk(root, root.localName, false);
  }

  private walk(element: Element, path: string, isRepeated: boolean): void {
    const { localName: tag, shadowRoot } = element;
    const span: Span = { start: this.texts.length, end: 0, heading: this.heading, path, isRepeated };
    this.spans.set(element, span);
    this.elements.push(element);
    const isOpaque = WITHOUT_TEXT.test(tag) || (element as Partial<HTMLElement>).isContentEditable === true;
    if (!isOpaque) this.walkNodes([...toArray(shadowRoot?.childNodes ?? []), ...toArray(element.childNodes)], path);
    span.end = this.texts.length;
    if (HEADING.test(tag)) this.heading = this.texts.slice(span.start).join(' ');
    else if (SECTION.test(tag)) this.heading = span.heading;
  }

  private walkNodes(nodes: Node[], path: string): void {
    const totals: Record<string, number> = {};
    const count = (key: string): number => (totals[key] = (totals[key] ?? 0) + 1);
    const kindOf = (child: Element): string => `${child.localName}.${child.getAttribute('class')?.split(' ')[0] ?? ''}`;
    for (const child of nodes.filter(({ nodeType }) => nodeType === 1) as Element[]) {
      count(`all ${child.localName}`);
      count(kindOf(child));
    }
    for (const node of nodes) {
      const text = node.nodeType === 3 ? (node.nodeValue ?? '').replace(/\s+/g, ' ').trim() : '';
      if (/[\p{L}\p{N}]/u.test(text)) this.texts.push(text);
      if (node.nodeType !== 1) continue;
      const child = node as Element;
      const position = count(`seen ${child.localName}`);
      const step = totals[`all ${child.localName}`] === 1 ? child.localName : `${child.localName}[${position}]`;
      this.walk(child, `${path}/${step}`, child.hasAttribute('class') && totals[kindOf(child)] !== 1);
    }
  }

  private rowOf(element: Element, own: Span): string | undefined {
    let above = parentOf(element);
    for (let depth = 0; above && depth < MAX_ROW_DEPTH; depth++, above = parentOf(above)) {
      const span = this.spans.get(above);
      if (!span || !(span.isRepeated || /^(tr|li|article)$/.test(above.localName))) continue;
      const before = this.texts.slice(span.start, Math.min(own.start, span.start + 20));
      const rest = [...before, ...this.texts.slice(own.end, Math.min(span.end, own.end + 20))];
      // Table cells repeat too, but the row is their parent.
      if (rest.length > 0 && !/^t[dh]$/.test(above.localName)) return rest.join(' | ');
    }
    return undefined;
  }

  describe(element: Element, index: number): ElementDescription {
    const span = this.spans.get(element) ?? { start: 0, end: Infinity, path: '', isRepeated: false };
    return {
      index,
      tag: element.localName,
      role: roleOf(element),
      name: cut(nameOf(element)),
      label: cut(labelOf(element)),
      text: holdsInput(element) ? undefined : cut(wordingOf(element)),
      attributes: attributesOf(element),
      neighbours: {
        before: cut(this.texts[span.start - 1]),
        after: cut(this.texts[span.end]),
        row: cut(this.rowOf(element, span)),
        column: cut(columnOf(element)),
        heading: cut(span.heading),
      },
      place: { path: span.path, within: containersOf(element) },
      isHidden: isShown(element) ? undefined : true,
      isPressable: isPressable(element),
      isDisabled: element.matches(':disabled'),
      form: this.forms.indexOf((element as Partial<HTMLInputElement>).form ?? (element.closest('form') as Element)),
      options: optionsOf(element),
    };
  }
}
