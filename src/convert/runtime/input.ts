// Selenium's input. It sends events, so it reaches hidden and covered elements that a user could not.
import { NotYet } from './errors';
import { session } from './given';

function viewOf(element: Element): Window & typeof globalThis {
  return element.ownerDocument.defaultView ?? window;
}

/** Gives false if a handler cancelled the event. Old libraries replace `Event`, so this does without it. */
function fire(element: Element, type: string, bubbles = true, cancelable = false): boolean {
  const event = element.ownerDocument.createEvent('Event');
  event.initEvent(type, bubbles, cancelable);
  return element.dispatchEvent(event);
}

function fireMouse(element: Element, type: string, point = {}): void {
  const view = viewOf(element);
  const basics = { bubbles: true, cancelable: true, composed: true, view, detail: 1 };
  element.dispatchEvent(new view.MouseEvent(type, { ...basics, ...point }));
}

/** Katalon Recorder's click. */
function clickInSequence(element: HTMLElement): void {
  const list = element.localName === 'option' ? element.closest('select') : null;
  if (list && !(element as HTMLOptionElement).selected) chooseOption(list, element as HTMLOptionElement);
  const { x, y, width, height } = element.getBoundingClientRect();
  const centre = { clientX: x + width / 2, clientY: y + height / 2 };
  for (const type of ['mouseover', 'mousedown']) fireMouse(element, type, centre);
  element.focus?.({ preventScroll: true });
  for (const type of ['mouseup', 'click']) fireMouse(element, type, centre);
}

export function click(element: HTMLElement): void {
  if (session.rules.input.click === 'sequence') return clickInSequence(element); // with sequence
  fire(element, 'focus', false, true);
  fireMouse(element, 'click');
}

function putText(field: HTMLElement, text: string): void {
  const mayEdit = session.rules.input.typesIntoEditable || field.localName === 'body';
  if (!('value' in field) && field.isContentEditable && mayEdit) field.textContent = text;
  // React ignores a value that went through the setter that it puts on the element.
  else Reflect.set(Object.getPrototypeOf(field) as object, 'value', text, field);
}

/** As on a US keyboard. */
function keyCodeOf(character: string): number {
  if (/[a-z\d ]/i.test(character)) return character.toUpperCase().charCodeAt(0);
  const rows = { 48: ')!@#$%^&*(', 186: ';=,-./`:+<_>?~', 219: '[\\]\'{|}"' };
  const [first, keys] = Object.entries(rows).find(([, row]) => row.includes(character)) ?? [];
  return keys ? Number(first) + (keys.indexOf(character) % (first === '48' ? 10 : keys.length / 2)) : 0;
}

/** Gives false if a handler cancelled the event. */
function fireKey(field: Element, type: string, key: string, code: number): boolean {
  const view = viewOf(field);
  const event = new view.KeyboardEvent(type, { bubbles: true, cancelable: true, composed: true, view, key });
  const codes = { keyCode: code, which: code, charCode: type === 'keypress' ? code : 0 };
  for (const [name, value] of Object.entries(codes)) Object.defineProperty(event, name, { value });
  return field.dispatchEvent(event);
}

function submitByEnter({ form }: HTMLInputElement): void {
  const submitter = form?.querySelector<HTMLElement>('[type=submit],[type=image],button:not([type])');
  if (submitter) submitter.click();
  else if (form) viewOf(form).HTMLFormElement.prototype.requestSubmit.call(form);
}

/** Katalon Recorder's typing. A handler may refuse a key, or change the value after it. */
function typeByKeys(field: HTMLInputElement, text: string): void {
  // A browser empties these when they are given half a value.
  const takesOnlyWhole = /^(number|range|color|date.*|month|time|week|email|url|select-.*)$/.test(field.type);
  let typed = '';
  field.focus?.({ preventScroll: true });
  putText(field, '');
  if (text === '') fire(field, 'input');
  for (const character of text) {
    const isEnter = character === '\n';
    const [key, code] = isEnter ? ['Enter', 13] : [character, keyCodeOf(character)];
    const charCode = isEnter ? 13 : (character.codePointAt(0) ?? 0);
    const isTaken = fireKey(field, 'keydown', key, code) && fireKey(field, 'keypress', key, charCode);
    if (!takesOnlyWhole) typed = field.value ?? field.textContent;
    if (isTaken && isEnter && field.localName === 'input') submitByEnter(field);
    else if (isTaken && !(field.maxLength >= 0 && typed.length >= field.maxLength)) {
      putText(field, (typed += character));
      const insertion = { bubbles: true, composed: true, inputType: 'insertText', data: character };
      field.dispatchEvent(new (viewOf(field).InputEvent)('input', insertion));
    }
    fireKey(field, 'keyup', key, code);
  }
  fire(field, 'change');
}

/** Fills even a hidden or read-only field. Gives true for a file field, which only the driver can fill. */
export function putValue(field: HTMLInputElement, text: string): true | void {
  if (field.type === 'file' && text !== '') return true;
  if (session.rules.input.typesByKeys) return typeByKeys(field, text); // with typesByKeys
  const maxLength = parseInt(field.getAttribute('maxlength') ?? '', 10);
  fire(field, 'focus', false, true);
  fire(field, 'select');
  putText(field, maxLength >= 0 ? text.slice(0, maxLength) : text);
  for (const type of ['input', 'change']) fire(field, type);
}

export function setChecked(toggle: Element, isOn: boolean): void {
  if (!('checked' in toggle)) throw new Error('The element is no checkbox or radio button');
  if (session.rules.input.click === 'sequence' && toggle.checked !== isOn) fireMouse(toggle, 'click');
  else toggle.checked = isOn;
}

/** @param property `text` is a label as the markup has it, spaces and all. */
export function indexOfOption(list: HTMLSelectElement, property: string, wanted: string): number {
  if (!list.options) throw new Error('The element is no list');
  const key = { label: 'text', text: 'textContent' }[property] ?? property;
  const texts = [...list.options].map((option) => String(Reflect.get(option, key)));
  // A cell could not hold the no-break spaces that indent a label.
  const trimmed = property === 'text' ? [] : texts.map((text) => text.replaceAll('\u00a0', ' ').trim());
  const index = (texts.includes(wanted) ? texts : trimmed).indexOf(wanted);
  if (index < 0) throw new NotYet(`No option has the ${property} ${wanted}`);
  return index;
}

/** Sends `change` only if the choice is new. */
function chooseOption(list: HTMLSelectElement, chosen: HTMLOptionElement): void {
  fire(list, 'focus', false, true);
  if (list.selectedOptions.length === 1 && chosen.selected) return;
  list.selectedIndex = chosen.index;
  for (const type of ['input', 'change']) fire(list, type);
}

export function choose(list: HTMLSelectElement, property: string, wanted: string): void {
  const index = indexOfOption(list, property, wanted);
  chooseOption(list, list.options[index]);
}

export function submit(element: Element): void {
  const { Element, HTMLFormElement } = viewOf(element);
  // A field named `submit` or `closest` hides the form's method of that name.
  const form = Element.prototype.closest.call(element, 'form');
  if (!form) throw new Error('The element is in no form');
  if (fire(form, 'submit', true, true)) HTMLFormElement.prototype.submit.call(form);
}

/** An error in the script is the page's, as in Selenium, and does not fail the test. */
export function runScript(script: string): void {
  // Where the page's policy forbids `eval`, this throws.
  window.eval('');
  try {
    window.eval(script);
  } catch (error) {
    reportError(error);
  }
}
