// Reads the page as Selenium did.
import type { Locator, Page } from '@playwright/test';
import { find } from './finding';
import { sessionOf } from './session';

function normalize(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/ +/g, ' ').replaceAll('\u00a0', ' ').trim();
}

function ofElement<Value>(locator: Locator, read: (element: Locator) => Promise<Value>): Promise<Value> {
  return sessionOf(locator.page()).read(async () => read(await find(locator)));
}

function ofPage(page: Page, read: () => string): Promise<string> {
  const session = sessionOf(page);
  return session.read(() => session.frame.evaluate(read));
}

export function titleOf(page: Page): Promise<string> {
  return ofPage(page, () => document.title.trim());
}

export function addressOf(page: Page): Promise<string> {
  return ofPage(page, () => location.href);
}

/** All the text of the page, hidden or not. */
export async function pageText(page: Page): Promise<string> {
  return normalize(await ofPage(page, () => document.body?.textContent ?? ''));
}

/** An element's text with its line breaks, and without what an inline style hides. */
export async function textOf(locator: Locator): Promise<string> {
  function collect(node: Node, isPreformatted?: unknown): string {
    if (node.nodeType === Node.TEXT_NODE)
      return isPreformatted ? (node as Text).data : (node as Text).data.replace(/[\n\r\t]/g, ' ');
    const { style, localName } = node as HTMLElement;
    if (!style || localName === 'script' || style.display === 'none' || style.visibility === 'hidden') return '';
    const texts = Array.from(node.childNodes).map((child) => collect(child, isPreformatted || localName === 'pre'));
    return texts.join('') + (/^(p|div|br|hr)$/.test(localName) ? '\n' : '');
  }
  return normalize(await ofElement(locator, (element) => element.evaluate(collect)));
}

/** The text that a user sees. */
export function shownText(locator: Locator): Promise<string> {
  return ofElement(locator, async (element) =>
    (await element.isVisible()) ? normalize(await element.innerText()) : '',
  );
}

/** A field's value. That of a checkbox or radio button is `on` or `off`. */
export function fieldValue(locator: Locator): Promise<string> {
  return ofElement(locator, (field) =>
    field.evaluate(({ type, checked, value }: HTMLInputElement) => {
      if (type === 'checkbox' || type === 'radio') return checked ? 'on' : 'off';
      if (value === undefined) throw new Error('This element has no value');
      return String(value).trim();
    }),
  );
}

export async function attributeOf(locator: Locator, name: string): Promise<string> {
  const value = await ofElement(locator, (element) => element.getAttribute(name));
  if (value === null) throw new Error(`${String(locator)} has no attribute ${name}`);
  return value;
}

/** A property or, failing that, an attribute, as WebDriver reads them. */
export function propertyOf(locator: Locator, name: string): Promise<string> {
  return ofElement(locator, (found) =>
    found.evaluate((element, key) => {
      const property: unknown = Reflect.get(element, key === 'readonly' ? 'readOnly' : key);
      if (typeof property === 'boolean') return property ? 'true' : 'null';
      const isPlain = typeof property === 'string' || typeof property === 'number';
      return String(isPlain ? property : element.getAttribute(key));
    }, name),
  );
}

export function selectedLabel(locator: Locator): Promise<string> {
  return ofElement(locator, (list) =>
    list.evaluate(({ selectedOptions }: HTMLSelectElement) => {
      if (selectedOptions.length !== 1) throw new Error(`${selectedOptions.length} options are selected`);
      return selectedOptions[0].text;
    }),
  );
}

export function isChecked(locator: Locator): Promise<boolean> {
  return ofElement(locator, (toggle) =>
    toggle.evaluate((element) => {
      if (!('checked' in element)) throw new Error('The element is no checkbox or radio button');
      return Boolean(element.checked);
    }),
  );
}

/** Whether no style hides an element. To Selenium, one of no size is visible too. */
export function isDisplayed(locator: Locator): Promise<boolean> {
  return ofElement(locator, (found) =>
    found.evaluate((element) => {
      for (let node: Element | null = element; node; node = node.parentElement)
        if (getComputedStyle(node).display === 'none') return false;
      return getComputedStyle(element).visibility !== 'hidden';
    }),
  );
}

export function isShown(locator: Locator): Promise<boolean> {
  return ofElement(
    locator,
    async (found) =>
      (await found.isVisible()) && found.evaluate((element) => element.checkVisibility({ opacityProperty: true })),
  );
}
