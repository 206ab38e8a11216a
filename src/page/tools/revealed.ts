// Tells which elements a change of attributes has brought into sight. The page is only read, so the evidence is the
// attribute's old value, and the style rules that go by it.
import type { Change } from '../action-watch.js';
import { toArray } from '../built-ins.js';

const HIDING = /display:\s*none|visibility:\s*(hidden|collapse)|opacity:\s*0(?![.\d])/;
const SHOWING_OR_HIDING = /(^|[\s;])(display|visibility|opacity):/;
const MARKED_AS_BOX = 'dialog,[role=dialog],[role=alertdialog],[aria-modal=true]';

interface VisibilityRule {
  selector: string;
  hides: boolean;
}

function rulesIn(holder: CSSStyleSheet | CSSRule): VisibilityRule[] {
  const { selectorText, style, cssRules, styleSheet } = holder as Partial<CSSStyleRule & CSSImportRule>;
  const declarations = style?.cssText ?? '';
  const isOwn = selectorText !== undefined && SHOWING_OR_HIDING.test(declarations);
  const own = isOwn ? selectorText.split(/,(?![^(]*\))/) : [];
  const inner = styleSheet ? [styleSheet] : toArray<CSSRule>(cssRules ?? []);
  return [...own.map((selector) => ({ selector, hides: HIDING.test(declarations) })), ...inner.flatMap(readableRules)];
}

function readableRules(holder: CSSStyleSheet | CSSRule): VisibilityRule[] {
  try {
    return rulesIn(holder);
  } catch {
    // The sheet is from another origin.
    return [];
  }
}

export function visibilityRulesOf(document: Document): VisibilityRule[] {
  return toArray(document.styleSheets).flatMap(readableRules);
}

function selectWithin(element: Element, selector: string): Element[] {
  try {
    return toArray(element.ownerDocument.querySelectorAll(selector)).filter((one) => element.contains(one));
  } catch {
    return [];
  }
}

function tokensOf(text: string | null | undefined): string[] {
  return text?.split(/\s+/).filter(Boolean) ?? [];
}

export function isMarkedAsBox(element: Element): boolean {
  return element.matches(MARKED_AS_BOX);
}

export function markedBoxesIn(root: Element | Document): Element[] {
  return toArray(root.querySelectorAll(MARKED_AS_BOX));
}

export class Revelations {
  private readonly rules = new Map<Document, VisibilityRule[]>();

  /** The element or those within it that were hidden before its attributes changed. Some may be hidden still. */
  by(element: Element, { oldAttributes }: Change): Element[] {
    const was = (name: string): string | null | undefined => oldAttributes.get(name);
    const [oldStyle, style] = [was('style') ?? '', element.getAttribute('style') ?? ''];
    const isDisplayed = oldAttributes.has('style') && /display:/.test(style) && !/display:/.test(oldStyle);
    const wasHidden = HIDING.test(oldStyle) || typeof was('hidden') === 'string';
    if (wasHidden || isDisplayed || was('open') === null) return [element];
    if (!oldAttributes.has('class')) return [];

    const [before, now] = [tokensOf(was('class')), tokensOf(element.getAttribute('class'))];
    const gained = now.filter((name) => before.indexOf(name) < 0);
    const lost = before.filter((name) => now.indexOf(name) < 0);
    const byRules = [
      ...gained.flatMap((name) => this.byClass(element, name, false)),
      ...lost.flatMap((name) => this.byClass(element, name, true)),
    ];
    return isMarkedAsBox(element) && gained.length + lost.length > 0 ? [element] : byRules;
  }

  /** A class that was gained reveals by a rule that shows, and one that was lost by a rule that hid. */
  private byClass(element: Element, name: string, isLost: boolean): Element[] {
    const { ownerDocument } = element;
    const rules = this.rules.get(ownerDocument) ?? visibilityRulesOf(ownerDocument);
    this.rules.set(ownerDocument, rules);
    const mention = new RegExp(`\\.${CSS.escape(name).replace(/[^\w-]/g, '\\$&')}(?![\\w-])`, 'g');
    return rules.flatMap(({ selector, hides }) => {
      if (hides !== isLost || selector.search(mention) < 0) return [];
      if (!isLost) return selectWithin(element, selector);
      // The element stands in for the class that it has lost.
      const isAboutItself = !/[\s>+~]/.test(selector.slice(selector.search(mention)).trim());
      return isAboutItself ? [element] : selectWithin(element, selector.replace(mention, ':is(*)'));
    });
  }
}
