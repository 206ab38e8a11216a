// Selenium's input. It sends events, so it reaches hidden and covered elements that a user could not.
import type { Locator } from '@playwright/test';
import { find } from './finding';
import { hasPageGone, sessionOf } from './session';
import { projectFile, settings } from './settings';

/** Runs an action on the first match. The page may answer it by going away. */
export async function actOn(locator: Locator, action: (element: Locator) => Promise<unknown>): Promise<void> {
  await sessionOf(locator.page()).act(async () => {
    await action(await find(locator)).catch((error: unknown) => {
      if (!hasPageGone(error)) throw error;
    });
  });
}

export function click(locator: Locator): Promise<void> {
  const { input } = sessionOf(locator.page()).rules;
  return actOn(locator, (found) =>
    found.evaluate((element: HTMLElement, isSequence) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const point = isSequence ? { clientX: x + width / 2, clientY: y + height / 2 } : {};
      const init = { bubbles: true, cancelable: true, composed: true, view: window, detail: 1, ...point };
      if (isSequence && element instanceof HTMLOptionElement && !element.selected) {
        const list = element.closest('select');
        if (list) list.selectedIndex = element.index;
        for (const type of ['input', 'change']) list?.dispatchEvent(new Event(type, { bubbles: true }));
      }
      for (const type of isSequence ? ['mouseover', 'mousedown', 'focus', 'mouseup', 'click'] : ['focus', 'click']) {
        if (type !== 'focus') element.dispatchEvent(new MouseEvent(type, init));
        else if (isSequence) element.focus({ preventScroll: true });
        else element.dispatchEvent(new Event('focus'));
      }
    }, input.click === 'sequence'),
  );
}

/** @param files One on each line, as the old test named them. */
export async function chooseFiles(field: Locator, files: string): Promise<void> {
  const known = new Map(Object.entries(settings.uploads));
  await field.setInputFiles(files.split('\n').map((file) => projectFile(known.get(file) ?? file)));
}

export async function isFileField(element: Locator): Promise<boolean> {
  return (await element.getAttribute('type'))?.toLowerCase() === 'file';
}

export function upload(locator: Locator, files: string): Promise<void> {
  return actOn(locator, (field) => chooseFiles(field, files));
}

/** Sets the value even of a hidden or read-only field, and leaves the focus where it is. */
export function setValue(locator: Locator, text: string): Promise<void> {
  const { typesIntoEditable } = sessionOf(locator.page()).rules.input;
  return actOn(locator, async (field) => {
    if (text !== '' && (await isFileField(field))) return chooseFiles(field, text);
    await field.evaluate(
      (element: HTMLElement, [value, mayEdit]) => {
        const maxLength = parseInt(element.getAttribute('maxlength') ?? '', 10);
        const kept = maxLength >= 0 ? value.slice(0, maxLength) : value;
        element.dispatchEvent(new Event('focus'));
        element.dispatchEvent(new Event('select', { bubbles: true }));
        const isEditor = !('value' in element) && element.isContentEditable && (mayEdit || element === document.body);
        if (isEditor) element.textContent = kept;
        // React ignores a value that went through the setter that it puts on the element.
        else Reflect.set(Object.getPrototypeOf(element) as object, 'value', kept, element);
        for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
      },
      [text, typesIntoEditable] as const,
    );
  });
}

export function setChecked(locator: Locator, isChecked: boolean): Promise<void> {
  const clicks = sessionOf(locator.page()).rules.input.click === 'sequence';
  return actOn(locator, (toggle) =>
    toggle.evaluate(
      (element, [checked, isByClick]) => {
        if (!('checked' in element)) throw new Error('The element is no checkbox or radio button');
        if (!isByClick || element.checked === checked) element.checked = checked;
        else element.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, view: window }));
      },
      [isChecked, clicks],
    ),
  );
}

/** Reaches disabled options too, and sends `change` only if the choice is new. */
export function choose(locator: Locator, property: 'label' | 'value' | 'index', wanted: string): Promise<void> {
  const { forElement } = sessionOf(locator.page()).rules.waiting;
  return actOn(locator, (found) =>
    found.evaluate(
      async (list: HTMLSelectElement, [key, text, patience]) => {
        if (!list.options) throw new Error('The element is no list');
        // A cell could not hold the no-break spaces that indent a label.
        const look = (): HTMLOptionElement | undefined =>
          Array.from(list.options).find((option) => String(option[key]) === text) ??
          Array.from(list.options).find((option) => String(option[key]).replaceAll('\u00a0', ' ').trim() === text);
        for (let waited = 0; !look() && waited < patience; waited += 50)
          await new Promise((done) => setTimeout(done, 50));
        const chosen = look();
        if (!chosen) throw new Error(`No option has the ${key} ${text}`);
        list.dispatchEvent(new Event('focus'));
        if (list.selectedOptions.length === 1 && chosen.selected) return;
        list.selectedIndex = chosen.index;
        for (const type of ['input', 'change']) list.dispatchEvent(new Event(type, { bubbles: true }));
      },
      [property === 'label' ? 'text' : property, wanted, forElement] as const,
    ),
  );
}
