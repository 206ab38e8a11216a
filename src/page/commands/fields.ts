import { CheckFailure, CommandError } from '../../language/errors.js';
import { toArray } from '../built-ins.js';
import { current, defer, selectedDocument, windowOf } from '../current.js';
import { announceFocus, fire, fireChange, fireMouse, setNatively } from '../events.js';
import { findElement } from '../locators/index.js';
import { typeByKeys } from '../typing.js';
import type { Commands } from './types.js';

export function noteSecret(element: Element, text: string): void {
  if ((element as HTMLInputElement).type === 'password') current.secrets.push(String(text));
}

export function replaceText(element: Element, text: string): void {
  const maxLength = parseInt(element.getAttribute('maxlength') ?? '', 10);
  const kept = maxLength >= 0 ? String(text).slice(0, maxLength) : String(text);
  noteSecret(element, text);
  noteSecret(element, kept);
  announceFocus(element);
  fire(element, 'select');
  const isEditor = !('value' in element) && (element as HTMLElement).isContentEditable;
  if (isEditor && (current.facts.rules.input.typesIntoEditable || element.localName === 'body'))
    element.textContent = kept;
  else setNatively(element, 'value', kept);
  fireChange(element);
}

function findField(locator: string, Fault = CommandError): HTMLInputElement {
  const element = findElement(locator);
  if (!('value' in element)) throw new Fault(`Element ${locator} is not an input.`);
  return element as HTMLInputElement;
}

function findToggle(locator: string): HTMLInputElement {
  const element = findElement(locator);
  if (!('checked' in element)) throw new CommandError(`Element ${locator} is not a toggle-button.`);
  return element as HTMLInputElement;
}

function setChecked(isChecked: boolean): Commands[string] {
  return (locator) => {
    const toggle = findToggle(locator);
    const isByClick = current.facts.rules.input.click === 'sequence';
    if (isByClick && toggle.checked !== isChecked) fireMouse(toggle, 'click');
    else toggle.checked = isChecked;
  };
}

function idsOfInputs(types: RegExp): string[] {
  const inputs = toArray(selectedDocument().getElementsByTagName('input'));
  return inputs.filter(({ type }) => types.test(type)).map(({ id }) => id);
}

export const fieldCommands: Commands = {
  doType(locator, text) {
    const element = findElement(locator);
    if ((element as HTMLInputElement).type === 'file' && text !== '') return defer('attachFile', locator, text);
    const { altKey, ctrlKey, metaKey, shiftKey } = current.state.modifiers;
    if (altKey || ctrlKey || metaKey) {
      throw new CommandError(
        'type not supported immediately after call to controlKeyDown() or altKeyDown() or metaKeyDown()',
      );
    }
    const typed = shiftKey ? String(text).toUpperCase() : text;
    if (!current.facts.rules.input.typesByKeys) return replaceText(element, typed);
    noteSecret(element, typed);
    typeByKeys(element, String(typed));
    noteSecret(element, (element as HTMLInputElement).value);
  },
  doSetText: (locator, text) => replaceText(findElement(locator), text),
  doEditContent(locator, html) {
    const element = findElement(locator) as HTMLElement;
    if (!element.isContentEditable) throw new CommandError(`Element ${locator} is not editable content.`);
    element.innerHTML = html;
    fire(element, 'input');
  },
  doCheck: setChecked(true),
  doUncheck: setChecked(false),
  doSubmit(locator) {
    const element = findElement(locator);
    const { HTMLFormElement, Element } = windowOf(element);
    // A field named `submit` or `closest` hides the form's method of that name.
    const form = Element.prototype.closest.call(element, 'form');
    if (!form) throw new CommandError(`Element ${locator} is not a form.`);
    if (fire(form, 'submit', true, true)) HTMLFormElement.prototype.submit.call(form);
  },
  doFocus: (locator) => (findElement(locator) as HTMLElement).focus(),
  doSetCursorPosition(locator, position) {
    const field = findField(locator, CheckFailure);
    const place = Number(position) === -1 ? field.value.length : Number(position);
    field.focus();
    field.setSelectionRange(place, place);
  },
  getCursorPosition(locator) {
    const field = findElement(locator);
    const { selectionStart } = field as Partial<HTMLInputElement>;
    const hasCursor = selectionStart !== 0 || windowOf(field).getSelection()?.rangeCount !== 0;
    if (typeof selectionStart !== 'number' || !hasCursor) throw new CheckFailure('There is no cursor on this page!');
    return selectionStart;
  },
  getValue(locator) {
    const { type, value, checked } = findElement(locator) as Partial<HTMLInputElement>;
    if (type === 'checkbox' || type === 'radio') return checked ? 'on' : 'off';
    if (value === undefined) throw new CommandError('This element has no value; is it really a form field?');
    return String(value).trim();
  },
  isChecked: (locator) => findToggle(locator).checked,
  isEditable(locator) {
    const field = findField(locator, CheckFailure);
    return !field.disabled && !field.hasAttribute('readonly');
  },
  getAllButtons: () => idsOfInputs(/^(button|submit|reset)$/),
  getAllFields: () => idsOfInputs(/^text$/),
};
