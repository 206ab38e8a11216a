// Reads a document as a list of its controls and texts, each with a reference.
import type { DialectRules } from '../../language/dialects/rules.js';
import type { DocumentOutline, OutlineEntry } from '../../language/outlines.js';
import { toArray } from '../built-ins.js';
import { current, windowOf } from '../current.js';
import { isPressable, isShown } from '../describer/describer.js';
import { locatorsFor } from '../describer/locators.js';
import { nameOf, roleOf } from '../describer/naming.js';
import { matchesInAll } from '../locators/index.js';
import { wordingOf } from '../locators/wording.js';
import type { Facts } from '../messages.js';
import { lastOpenedBox } from './aftermath.js';
import { MESSAGES } from './landmarks.js';
import { searchedDocuments } from './looking.js';
import { isMarkedAsBox } from './revealed.js';
import { MAX_TEXT } from './sight.js';
import { statesIn } from './states.js';

const MAX_ENTRIES = 4000;
const MAX_MATCHES = 20;
const MAX_OPTIONS = 100;

const UNSEEN = 'script,style,noscript,template,head,option,input[type=hidden]';
const NATIVE_CONTROLS = 'a[href],button,input,select,textarea,summary,iframe,frame';
const FLAGS = ['checked', 'required', 'disabled', 'readOnly'] as const;

const refs = new WeakMap<Element, number>();
const elementsByRef: Record<number, Element | undefined> = {};

function childrenOf(element: Element): Node[] {
  return [...toArray(element.shadowRoot?.childNodes ?? []), ...toArray(element.childNodes)];
}

function displayOf(element: Element): string {
  return windowOf(element).getComputedStyle(element).display;
}

function isHidden(element: Element): boolean {
  const { parentElement } = element;
  // Such an element has no box of its own.
  if (displayOf(element) === 'contents' && parentElement) return isHidden(parentElement);
  // A styled checkbox or file field is often a clear one, over a picture.
  const drawn = element.localName === 'input' && parentElement ? parentElement : element;
  const isClear = displayOf(drawn) !== 'contents' && !drawn.checkVisibility({ opacityProperty: true });
  return isClear || !isShown(element);
}

function isControl(element: Element): boolean {
  if (element.matches(NATIVE_CONTROLS) || roleOf(element) === 'textbox') return true;
  // A row or a panel that takes clicks is read as what it holds.
  return isPressable(element) && !element.matches('a[name],tr,body') && !element.querySelector(NATIVE_CONTROLS);
}

function isPassword(element: Element): element is HTMLInputElement {
  return element.localName === 'input' && (element as HTMLInputElement).type === 'password';
}

/** Its text belongs to the sentence round it. */
function isInline(element: Element, isHolderHidden: boolean): boolean {
  const standsOut = element.matches(MESSAGES) || element.matches('form') || element.shadowRoot !== null;
  return displayOf(element) === 'inline' && !standsOut && (isHolderHidden || !isHidden(element));
}

/** The text that runs through an element, without that of the blocks in it. `own` is what no control's name repeats. */
function sentenceIn(element: Element, isHolderHidden: boolean): { whole: string; own: string } {
  const sentence = { whole: '', own: '' };
  for (const node of childrenOf(element)) {
    const child = node as Element;
    let part = { whole: ' ', own: '' };
    if (node.nodeType === 3) part = { whole: node.nodeValue ?? '', own: node.nodeValue ?? '' };
    else if (node.nodeType !== 1 || child.matches(UNSEEN)) continue;
    else if (child.localName !== 'br' && isInline(child, isHolderHidden))
      part = isControl(child) ? { whole: wordingOf(child), own: '' } : sentenceIn(child, isHolderHidden);
    sentence.whole += part.whole;
    if (!(child as Partial<HTMLLabelElement>).control) sentence.own += part.own;
  }
  return sentence;
}

function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim().slice(0, MAX_TEXT);
}

function handleOf(element: Element): string | undefined {
  const [id, name] = [element.getAttribute('id'), element.getAttribute('name')];
  return id ? `#${id}` : name ? `[name=${name}]` : undefined;
}

function contentOf(element: Element): Pick<OutlineEntry, 'value' | 'options'> {
  if (element.localName === 'select') {
    const options = toArray((element as HTMLSelectElement).options);
    const chosen = options.filter(({ selected }) => selected).map(({ text }) => text);
    return { value: tidy(chosen.join(', ')), options: options.slice(0, MAX_OPTIONS).map(({ text }) => tidy(text)) };
  }
  if (roleOf(element) !== 'textbox' || isPassword(element)) return {};
  return { value: tidy((element as Partial<HTMLInputElement>).value ?? wordingOf(element)) };
}

function roleInOutline(element: Element): string {
  if (isPassword(element)) return 'password';
  if (element.localName === 'form') return 'form';
  const role = roleOf(element);
  if (isControl(element)) return role === 'generic' ? 'clickable' : role;
  if (/^(heading|img)$/.test(role)) return role;
  return element.matches(MESSAGES) || element.parentElement?.matches(`:is(${MESSAGES}):not(body)`) ? 'message' : 'text';
}

type Surroundings = Pick<OutlineEntry, 'depth' | 'group' | 'isInDialog'>;

class Outliner {
  readonly entries: OutlineEntry[] = [];
  readonly passwords: string[] = [];
  private readonly stateOf = statesIn(document);
  /** Many an application does not mark its dialogs as such. */
  private readonly openedBox = lastOpenedBox();
  private groups = 0;

  constructor(
    rules: DialectRules,
    private nextRef: number,
  ) {
    current.facts = { rules } as Facts;
  }

  private isDialog(element: Element): boolean {
    return isMarkedAsBox(element) || element === this.openedBox;
  }

  add(element: Element, text: string, surroundings: Surroundings): void {
    if (!refs.has(element)) refs.set(element, this.nextRef++);
    const ref = refs.get(element) as number;
    elementsByRef[ref] = element;
    const secret = isPassword(element) ? element.value : '';
    if (secret !== '') this.passwords.push(secret);
    const isOutOfSight = isHidden(element);
    const { isClosed, isInHoverMenu } = this.stateOf(element, isOutOfSight);
    const flags = FLAGS.filter((flag) => (element as HTMLInputElement)[flag] === true);
    const states = [...flags, secret !== '' && 'filled', isClosed && 'closed', isInHoverMenu && 'on hover'];
    this.entries.push({
      ...surroundings,
      ...contentOf(element),
      ref,
      role: this.isDialog(element) ? 'dialog' : roleInOutline(element),
      text: tidy(text),
      handle: handleOf(element),
      address: (element.getAttribute('href') ?? element.getAttribute('action'))?.slice(0, MAX_TEXT),
      states: states.filter((state) => typeof state === 'string'),
      isHidden: (isOutOfSight && !isInHoverMenu) || undefined,
    });
  }

  /** @param isInSentence Its text has been read with that of an element round it. */
  walk(element: Element, around: Surroundings, isInSentence = false): void {
    if (this.entries.length >= MAX_ENTRIES || element.matches(UNSEEN)) return;
    if (isControl(element)) return this.add(element, nameOf(element) ?? '', around);
    const isOnSharedLine = isInSentence || element.closest('td,th,li') !== null;
    const startsLine = element.matches('tr,ul,ol,form') || !isOnSharedLine;
    let inside = startsLine ? { ...around, group: ++this.groups } : around;
    const isDialog = this.isDialog(element);
    if (isDialog || element.localName === 'form') {
      const isInDialog = around.isInDialog ?? (isDialog || undefined);
      this.add(element, element.getAttribute('aria-label') ?? '', { ...around, group: ++this.groups, isInDialog });
      inside = { depth: around.depth + 1, group: ++this.groups, isInDialog };
    }
    const isOutOfSight = isHidden(element);
    if (!isInSentence) this.addText(element, isOutOfSight, inside);
    if (element.matches('img[alt]:not([alt=""])')) this.add(element, nameOf(element) ?? '', inside);
    for (const node of childrenOf(element))
      if (node.nodeType === 1) this.walk(node as Element, inside, isInline(node as Element, isOutOfSight));
  }

  private addText(element: Element, isOutOfSight: boolean, surroundings: Surroundings): void {
    const { whole, own } = sentenceIn(element, isOutOfSight);
    const isLabel = Boolean((element as Partial<HTMLLabelElement>).control);
    if (!isLabel && /[\p{L}\p{N}]/u.test(own)) this.add(element, whole, surroundings);
  }

  get outline(): DocumentOutline {
    const { entries, passwords, nextRef } = this;
    const isCut = entries.length >= MAX_ENTRIES;
    return { title: document.title, url: location.href, entries, isCut, passwords, nextRef };
  }
}

export function pageOutline(rules: DialectRules, nextRef: number): DocumentOutline {
  const outliner = new Outliner(rules, nextRef);
  outliner.walk(document.body ?? document.documentElement, { depth: 0, group: 0 });
  return outliner.outline;
}

export function outlineOfMatches(rules: DialectRules, nextRef: number, locator: string): DocumentOutline {
  const outliner = new Outliner(rules, nextRef);
  const matches = matchesInAll(locator, searchedDocuments()).filter(({ nodeType }) => nodeType === 1);
  for (const match of matches.slice(0, MAX_MATCHES)) outliner.add(match, nameOf(match) ?? '', { depth: 0, group: 0 });
  return outliner.outline;
}

export function locatorsOfRef(ref: number, mayUseOwnText: boolean): string[] | null {
  const element = elementsByRef[ref];
  if (!element?.isConnected) return null;
  return locatorsFor(element, { mayUseOwnText, documents: searchedDocuments() });
}
