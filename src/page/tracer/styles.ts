import type { NodeDetails } from '../../language/traces.js';

/** Libraries that add their rules by script leave no more than a comment in the element. */
const PLACEHOLDER_LENGTH = 200;

const readings = new WeakMap<CSSStyleSheet, { count: number; css?: string }>();

/** The rules of a sheet from another origin cannot be read. */
function rulesOf(sheet: CSSStyleSheet): ArrayLike<CSSRule> {
  try {
    return sheet.cssRules;
  } catch {
    return [];
  }
}

/** @param written The sheet's own text, which is truer than the browser's until a script adds a rule. */
function textOf(sheet: CSSStyleSheet, written?: () => string | undefined): string {
  const rules = rulesOf(sheet);
  const known = readings.get(sheet);
  if (known?.count === rules.length) return known.css ?? '';
  let css = known ? undefined : written?.();
  if (css === undefined) {
    css = '';
    for (let index = 0; index < rules.length; index++) css += `${rules[index]?.cssText}\n`;
  }
  readings.set(sheet, { count: rules.length, css });
  return css;
}

export function styleDetails({ sheet, baseURI }: HTMLStyleElement): NodeDetails {
  if (!sheet || sheet.disabled) return {};
  const written = (): string | undefined => {
    const text = sheet.ownerNode?.textContent ?? '';
    return text.length > PLACEHOLDER_LENGTH ? text : undefined;
  };
  return { css: textOf(sheet, written), base: baseURI };
}

/** @param sendsFiles The run cannot get files from the browser, so the page must copy them. */
export function linkDetails({ sheet, href, rel }: HTMLLinkElement, sendsFiles: boolean): NodeDetails {
  if (!sheet || sheet.disabled || /alternate/i.test(rel)) return {};
  return sendsFiles || /^(blob|data):/.test(href) ? { css: textOf(sheet), base: href } : { sheet: href };
}

export function adoptedStyles({ adoptedStyleSheets, baseURI }: Document | ShadowRoot): NodeDetails {
  let css = '';
  for (let index = 0; index < (adoptedStyleSheets?.length ?? 0); index++)
    css += textOf(adoptedStyleSheets[index] as CSSStyleSheet);
  return css === '' ? {} : { css, base: baseURI };
}
