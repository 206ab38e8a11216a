// Reads the page as Selenium did.
import { session } from './given';

export function normalize(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/ +/g, ' ').replaceAll('\u00a0', ' ').trim();
}

export function titleOf(): string {
  return document.title.trim();
}

export function addressOf(): string {
  return location.href;
}

/** All the text of the page, hidden or not. */
export function pageText(): string {
  return normalize((document.body ?? document.documentElement)?.textContent ?? '');
}

function textIn(node: Node, isPreformatted: boolean): string {
  const { style, localName, data } = node as HTMLElement & Text;
  if (node.nodeType === 3 || node.nodeType === 4) return isPreformatted ? data : data.replace(/[\n\r\t]/g, ' ');
  if (!localName || localName === 'script' || style?.display === 'none' || style?.visibility === 'hidden') return '';
  const texts = [...node.childNodes].map((child) => textIn(child, isPreformatted || localName === 'pre'));
  return texts.join('') + (/^(p|div|br|hr)$/.test(localName) ? '\n' : '');
}

/** An element's text with its line breaks, and without what an inline style hides. */
export function textOf(element: Element): string {
  return normalize(textIn(element, false));
}

/** The text that a user sees. */
export function shownText(element: HTMLElement): string {
  return element.checkVisibility({ visibilityProperty: true }) ? normalize(element.innerText) : '';
}

/** That of a checkbox or radio button is `on` or `off`. */
export function fieldValue({ type, checked, value }: HTMLInputElement): string {
  if (type === 'checkbox' || type === 'radio') return checked ? 'on' : 'off';
  if (value === undefined) throw new Error('This element has no value');
  return String(value).trim();
}

export function attributeOf(element: Element, name: string): string {
  const value = element.getAttribute(name);
  if (value === null) throw new Error(`The element has no attribute ${name}`);
  return value;
}

/** A property or, failing that, an attribute, as WebDriver reads them. */
export function propertyOf(element: Element, name: string): string {
  const property: unknown = Reflect.get(element, name === 'readonly' ? 'readOnly' : name);
  if (typeof property === 'boolean') return property ? 'true' : 'null';
  const isPlain = typeof property === 'string' || typeof property === 'number';
  return String(isPlain ? property : element.getAttribute(name));
}

export function selectedLabel({ selectedOptions }: HTMLSelectElement): string {
  // WebDriver's runner took the first of several.
  const isFirstEnough = session.rules.engine === 'driver' && selectedOptions.length > 1;
  if (selectedOptions.length !== 1 && !isFirstEnough) throw new Error(`${selectedOptions.length} options are selected`);
  return selectedOptions[0].text;
}

export function isChecked(toggle: Element): boolean {
  if (!('checked' in toggle)) throw new Error('The element is no checkbox or radio button');
  return Boolean(toggle.checked);
}

/** Whether no style hides an element. To Selenium, one of no size is visible too. */
export function isDisplayed(element: Element): boolean {
  for (let node: Element | null = element; node; node = node.parentElement)
    if (getComputedStyle(node).display === 'none') return false;
  return getComputedStyle(element).visibility !== 'hidden';
}

/** Whether a user sees it. */
export function isShown(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0 && element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
}

/** The browser's own page for a dropped connection is no load. An HTTP error is still the server's answer. */
export function refuseErrorPage(): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isErrorPage = /^(chrome-error:|about:(neterror|certerror|blocked|httpsonlyerror))/.test(document.documentURI);
  if (isErrorPage && !(navigation?.responseStatus >= 400)) throw new Error('The browser could not load the page');
}

/** @param property A global to read as well. */
export function describeWindow(handle: string, property: string): object {
  const isBlank = location.href === 'about:blank' && !document.title && !document.body?.firstChild;
  const facts = { name: String(window.name), title: document.title, isLoaded: document.readyState === 'complete' };
  const value: unknown = property === 'title' ? document.title : Reflect.get(window, property);
  return { ...facts, handle, isLoaded: facts.isLoaded && !isBlank, property: String(value) };
}

/** Of a popup that the page keeps in a variable. Only its name tells which one it is. */
export function nameInVariable(variable: string): string | null {
  const popUp = Reflect.get(window, variable) as Window | undefined;
  try {
    return popUp && popUp.window === popUp && !popUp.frameElement
      ? (popUp.name ||= `selenium_blank${Date.now()}`)
      : null;
  } catch {
    // It has another origin.
    return null;
  }
}
