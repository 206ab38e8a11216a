// The checks that a right click offers for an element.
import { literalPattern } from '../../language/patterns.js';
import { displayedText } from '../text.js';
import { hasLateText } from './lateness.js';
import type { Choice } from './menu.js';
import { isPassword } from './passwords.js';
import { report } from './report.js';

function checkValue(field: HTMLInputElement): void {
  const { type, value, checked } = field;
  const text = isPassword(field) ? value : literalPattern(value.trim());
  const state = checked ? 'on' : 'off';
  const isToggle = type === 'checkbox' || type === 'radio';
  report(field, 'verifyValue', { value: isToggle ? state : text, holdsValue: true, checksText: true });
}

function checkText(element: Element): void {
  const command = hasLateText(element) ? 'waitForText' : 'verifyText';
  report(element, command, { value: literalPattern(displayedText(element)), checksText: true });
}

export function checksFor(element: Element): Choice[] {
  const isField = /^(input|textarea|select)$/.test(element.localName);
  return [
    isField
      ? { label: 'Value: check that it is this', choose: () => checkValue(element as HTMLInputElement) }
      : { label: 'Text: check that it is this', choose: () => checkText(element) },
    { label: 'Presence: check that it is here', choose: () => report(element, 'verifyElementPresent') },
  ];
}
