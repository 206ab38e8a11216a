// Input, on the first match of a locator.
import { type Locator, expect } from '@playwright/test';
import { actOn, firstMatch } from './finding';
import { uploadPaths } from './project';
import { acting, inPage, selected, session, until } from './session';

/** Sends Selenium's events, and so fills a hidden or read-only field too. */
export function setValue(locator: Locator, text: string): Promise<void> {
  return actOn(
    locator,
    async (field) => (await inPage(field, 'putValue', text)) && field.setInputFiles(uploadPaths(text)),
  );
}

export const upload = (locator: Locator, files: string): Promise<void> =>
  actOn(locator, (field) => field.setInputFiles(uploadPaths(files)));

async function awaitOption(list: Locator, property: string, wanted: string): Promise<void> {
  const isThere = (): Promise<boolean> =>
    inPage(list, 'indexOfOption', property, wanted).then(
      () => true,
      () => false,
    );
  await until(isThere, session.rules.waiting.forElement);
}

/** Unlike `selectOption`, it sends `change` only if the choice is new. */
export function choose(locator: Locator, property: string, wanted: string): Promise<void> {
  return actOn(locator, async (list) => {
    await awaitOption(list, property, wanted); // with forLoadsUnasked
    await inPage(list, 'choose', property, wanted);
  });
}

/** WebDriver chooses an option by a click, which sends nothing if it is chosen already. */
async function clickOption(list: Locator, index: number): Promise<void> {
  const chosen = await list.evaluate((one: HTMLSelectElement) =>
    [...one.selectedOptions].map((option) => option.index),
  );
  const isMultiple = (await list.getAttribute('multiple')) !== null;
  const others = isMultiple ? chosen.filter((other) => other !== index) : [];
  const wanted = isMultiple && chosen.includes(index) ? others : [...others, index];
  if (wanted.join() !== chosen.join()) await list.selectOption(wanted.map((position) => ({ index: position })));
}

export function userChoose(locator: Locator, property: string, wanted: string): Promise<void> {
  return actOn(locator, async (list) => {
    await awaitOption(list, property, wanted);
    await clickOption(list, await inPage(list, 'indexOfOption', property, wanted));
  });
}

export function userClick(locator: Locator): Promise<void> {
  return actOn(locator, async (element) => {
    const index = await element.evaluate((option) => (option instanceof HTMLOptionElement ? option.index : -1));
    await (index < 0 ? element.click() : clickOption(element.locator('xpath=ancestor::select'), index));
  });
}

export const userDoubleClick = (locator: Locator): Promise<void> => actOn(locator, (element) => element.dblclick());

export const fill = (locator: Locator, text: string): Promise<void> => actOn(locator, (field) => field.fill(text));

export const userCheck = (locator: Locator, isOn: boolean): Promise<void> =>
  actOn(locator, (one) => one.setChecked(isOn));

export const userDrag = (locator: Locator, destination: Locator): Promise<void> =>
  actOn(locator, async (element) => element.dragTo(await firstMatch(destination)));

export const hover = (locator: Locator): Promise<void> => actOn(locator, (element) => element.hover());

export const pressMouse = (locator: Locator): Promise<void> =>
  actOn(locator, (element) => element.hover().then(() => element.page().mouse.down()));

export const releaseMouse = (locator: Locator): Promise<void> =>
  actOn(locator, (element) => element.hover().then(() => element.page().mouse.up()));

/** WebDriver's keys, which are the characters from U+E000 on. */
const NAMED_KEYS = `,,,Backspace,Tab,,Enter,Enter,Shift,Control,Alt,Pause,Escape,Space,PageUp,PageDown,End,Home,
  ArrowLeft,ArrowUp,ArrowRight,ArrowDown,Insert,Delete,;,=,0,1,2,3,4,5,6,7,8,9,*,+,Comma,-,.,/,,,,,,,,
  F1,F2,F3,F4,F5,F6,F7,F8,F9,F10,F11,F12,Meta`.split(/,\s*/);

const keyName = (character: string): string => NAMED_KEYS[character.charCodeAt(0) - 0xe000] || character;

function focusAtEnd(field: HTMLInputElement): void {
  if (!field.checkVisibility({ visibilityProperty: true }) || field.disabled) throw new Error('It cannot take keys');
  if (document.activeElement === field) return;
  field.focus();
  if (field.isContentEditable) getSelection()?.collapse(field, field.childNodes.length);
  else if (typeof field.selectionStart === 'number') field.setSelectionRange(field.value.length, field.value.length);
}

/** Types after what a field holds. Shift and its kind stay down to the end, or to U+E000. */
export function sendKeys(locator: Locator, text: string): Promise<void> {
  return actOn(locator, async (field) => {
    if ((await field.getAttribute('type'))?.toLowerCase() === 'file') return field.setInputFiles(uploadPaths(text));
    await field.evaluate(focusAtEnd);
    const { keyboard } = field.page();
    const held = new Set<string>();
    for (const character of `${text}\ue000`) {
      const key = keyName(character);
      if (character === '\ue000') for (const down of held) await keyboard.up(down).then(() => held.delete(down));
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
export const pressKeys = (keys: string[]): Promise<void> =>
  acting(() => selected().page().keyboard.press(keys.map(keyName).join('+')));

export const holdKey = (key: string): Promise<void> => acting(() => selected().page().keyboard.down(keyName(key)));

export const releaseKey = (key: string): Promise<void> => selected().page().keyboard.up(keyName(key));

/** Runs the body of a function as the application's own code. It gets the values as `arguments`. */
export async function runFunction(body: string, values: unknown[]): Promise<unknown> {
  let result: unknown;
  const call = `(function () { ${body}\n}).apply(window, ${JSON.stringify(values)})`;
  await acting(async () => (result = await selected().evaluate(call)));
  return result ?? null;
}
