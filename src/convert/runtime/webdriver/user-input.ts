// Real input.
import { indexOfOption, putValue } from '../input';
import { hold, holdShown } from './finding';
import { type Plan, errand, plan } from './plans';

export const upload = (field: Element, files: string): Plan => plan(errand('upload', hold(field), files));

export function setValue(field: HTMLInputElement, text: string): Plan | void {
  if (putValue(field, text)) return upload(field, text);
}

export function sendKeys(field: HTMLInputElement, text: string): Plan | void {
  if (text !== '') return field.type === 'file' ? upload(field, text) : plan(errand('keys', hold(field), text));
}

export function fill(field: HTMLInputElement, text: string): Plan {
  return plan(errand('clear', holdShown(field)), ...(sendKeys(field, text)?.next ?? []));
}

export function userCheck(toggle: HTMLInputElement, isOn: boolean): Plan | void {
  if (toggle.checked !== isOn) return plan(errand('press', holdShown(toggle)));
}

export function userChoose(list: HTMLSelectElement, property: string, wanted: string): Plan {
  return plan(errand('press', holdShown(list.options[indexOfOption(list, property, wanted)])));
}
