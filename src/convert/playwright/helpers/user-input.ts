// Real input, on the first match of a locator.
import { type Locator, type Page, expect } from '@playwright/test';
import { actOn, chooseFiles, isFileField } from './events';
import { find } from './finding';
import { sessionOf, until } from './session';

/** WebDriver's keys, which are the characters from U+E000 on. */
const NAMED_KEYS = [
  ',,,Backspace,Tab,,Enter,Enter,Shift,Control,Alt,Pause,Escape,Space,PageUp,PageDown,End,Home',
  'ArrowLeft,ArrowUp,ArrowRight,ArrowDown,Insert,Delete,;,=,0,1,2,3,4,5,6,7,8,9,*,+,Comma,-,.,/,,,,,,,',
  'F1,F2,F3,F4,F5,F6,F7,F8,F9,F10,F11,F12,Meta',
]
  .join(',')
  .split(',');
const RELEASE_ALL = '\ue000';

function keyName(character: string): string {
  return NAMED_KEYS[character.charCodeAt(0) - 0xe000] || character;
}

export function userClick(locator: Locator): Promise<void> {
  return actOn(locator, async (element) => {
    // WebDriver chooses an option when it is asked to click one.
    const index = await element.evaluate((option) => (option instanceof HTMLOptionElement ? option.index : -1));
    await (index < 0 ? element.click() : element.locator('xpath=ancestor::select').selectOption({ index }));
  });
}

export function userDoubleClick(locator: Locator): Promise<void> {
  return actOn(locator, (element) => element.dblclick());
}

export function userFill(locator: Locator, text: string): Promise<void> {
  return actOn(locator, (field) => field.fill(text));
}

export function userCheck(locator: Locator, isChecked: boolean): Promise<void> {
  return actOn(locator, (toggle) => toggle.setChecked(isChecked));
}

/** `text` is a label as the markup has it, spaces and all. */
export function userChoose(
  locator: Locator,
  property: 'label' | 'text' | 'value' | 'id' | 'index',
  wanted: string,
): Promise<void> {
  return actOn(locator, async (list) => {
    if (property === 'label' || property === 'value') return list.selectOption({ [property]: wanted });
    const key = property === 'text' ? 'textContent' : property;
    const indexOf = (): Promise<number> =>
      list.evaluate(
        ({ options }: HTMLSelectElement, [name, text]) =>
          Array.from(options).findIndex((option) => String(option[name]) === text),
        [key, wanted] as const,
      );
    const { forElement } = sessionOf(list.page()).rules.waiting;
    if (!(await until(async () => (await indexOf()) >= 0, forElement)))
      throw new Error(`No option has the ${property} ${wanted}`);
    return list.selectOption({ index: await indexOf() });
  });
}

export function userDrag(locator: Locator, destination: Locator): Promise<void> {
  return actOn(locator, async (element) => element.dragTo(await find(destination)));
}

export function hover(locator: Locator): Promise<void> {
  return actOn(locator, (element) => element.hover());
}

export function pressMouse(locator: Locator): Promise<void> {
  return actOn(locator, (element) => element.hover().then(() => element.page().mouse.down()));
}

export function releaseMouse(locator: Locator): Promise<void> {
  return actOn(locator, (element) => element.hover().then(() => element.page().mouse.up()));
}

async function focusAtEnd(field: Locator): Promise<void> {
  await field.evaluate((element: HTMLInputElement) => {
    if (!element.checkVisibility({ visibilityProperty: true }) || element.disabled)
      throw new Error('The element cannot take keys');
    if (document.activeElement === element) return;
    element.focus();
    if (element.isContentEditable) getSelection()?.collapse(element, element.childNodes.length);
    else if (typeof element.selectionStart === 'number')
      element.setSelectionRange(element.value.length, element.value.length);
  });
}

/** Types after what a field holds. Shift and its kind stay down to the end. */
export function sendKeys(locator: Locator, text: string): Promise<void> {
  return actOn(locator, async (field) => {
    if (await isFileField(field)) return chooseFiles(field, text);
    await focusAtEnd(field);
    const { keyboard } = field.page();
    const held = new Set<string>();
    for (const character of text + RELEASE_ALL) {
      const key = keyName(character);
      if (character === RELEASE_ALL)
        for (const modifier of held) await keyboard.up(modifier).then(() => held.delete(modifier));
      else if (/^(Shift|Control|Alt|Meta)$/.test(key))
        await (held.delete(key) ? keyboard.up(key) : (held.add(key), keyboard.down(key)));
      else if (key !== character || held.size > 0)
        await keyboard.press(held.has('Shift') && key.length === 1 ? key.toUpperCase() : key);
      else await keyboard.type(character);
    }
  });
}

/** Clears a field as WebDriver does, with no key, and types. */
export async function retype(locator: Locator, text: string): Promise<void> {
  await actOn(locator, async (field) => {
    await field.waitFor();
    await expect(field).toBeEditable();
    await field.evaluate((element: HTMLInputElement) => {
      if (element.isContentEditable) element.textContent = '';
      else if (element.value !== '') {
        Reflect.set(Object.getPrototypeOf(element) as object, 'value', '', element);
        element.dispatchEvent(new Event('change', { bubbles: true }));
      }
    });
  });
  await sendKeys(locator, text);
}

/** Presses keys together. */
export function pressKeys(page: Page, keys: string[]): Promise<void> {
  const session = sessionOf(page);
  return session.act(() => session.page.keyboard.press(keys.map(keyName).join('+')));
}

export function holdKey(page: Page, key: string): Promise<void> {
  const session = sessionOf(page);
  return session.act(() => session.page.keyboard.down(keyName(key)));
}

export function releaseKey(page: Page, key: string): Promise<void> {
  return sessionOf(page).page.keyboard.up(keyName(key));
}
