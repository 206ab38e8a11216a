// Records what a person enters in fields.
import { literalPattern } from '../../language/patterns.js';
import { normalizeText } from '../../language/text.js';
import { reportWithCopies } from './mirrors.js';
import { report } from './report.js';

const SENT_KEYS: Record<string, string> = { Enter: '${KEY_ENTER}', Escape: '${KEY_ESC}' };

const selections = new WeakMap<Element, HTMLOptionElement[]>();
/** The field that has had the person's latest key, unless the pointer has been used since. */
let typingIn: Element | undefined;
/** An edit that the page may be making itself, in place of the browser. */
let pending: { field: HTMLElement; before: string; event: Event } | undefined;

export function isTextField(element: Element): element is HTMLInputElement {
  const { localName, type } = element as HTMLInputElement;
  if (localName === 'input') return !/^(button|submit|reset|image|checkbox|radio|file)$/.test(type);
  return localName === 'textarea';
}

function takesText(element: HTMLElement): boolean {
  return element.isContentEditable || isTextField(element);
}

function textOf(field: HTMLElement): string {
  return isTextField(field) ? field.value : field.innerHTML;
}

function reportText(field: HTMLElement): void {
  const [command, value] = [isTextField(field) ? 'type' : 'editContent', textOf(field)];
  reportWithCopies(field, value, () => report(field, command, { value, field, holdsValue: true }));
}

function reportSelection(select: HTMLSelectElement): void {
  const reportOption = (command: string, option: HTMLOptionElement): void => {
    const isFirstOfLabel = [...select.options].find(({ text }) => text === option.text) === option;
    const value = isFirstOfLabel ? `label=${literalPattern(normalizeText(option.text))}` : `index=${option.index}`;
    report(select, command, { value, field: select });
  };
  const before = selections.get(select) ?? [...select.options].filter((option) => option.defaultSelected);
  const now = [...select.selectedOptions];
  selections.set(select, now);
  if (!select.multiple) return now.forEach((option) => reportOption('select', option));
  for (const option of before) if (!now.includes(option)) reportOption('removeSelection', option);
  for (const option of now) if (!before.includes(option)) reportOption('addSelection', option);
}

export function onInput(target: HTMLElement, event: Event): void {
  // A page that copies one field into another with `execCommand` raises events that look like a person's.
  const isMirrored = Boolean((event as InputEvent).inputType) && typingIn !== undefined && typingIn !== target;
  if (isMirrored) return;
  if (takesText(target)) reportText(target);
  else if (target.localName === 'select') reportSelection(target as HTMLSelectElement);
  else if (target.getAttribute('type') === 'file') {
    const names = [...((target as HTMLInputElement).files ?? [])].map(({ name }) => name);
    report(target, 'attachFile', { value: names.join('\n') });
  }
}

/** Editors and input masks refuse a key, and set the field's text themselves. No `input` event tells of that. */
export function reportEditByPage(): void {
  if (!pending) return;
  const { field, before, event } = pending;
  pending = undefined;
  if (!event.defaultPrevented || textOf(field) === before) return;
  // A message box sends its text at Enter, and empties itself.
  const wasSent = textOf(field) === '' && (event as KeyboardEvent).key === 'Enter';
  if (wasSent) report(field, 'sendKeys', { value: SENT_KEYS.Enter });
  else reportText(field);
}

/** Hears of a key, a paste or the like before the page does. Gives whether it has become a row of its own. */
export function beforeEdit(target: HTMLElement, event: Event): boolean {
  typingIn = takesText(target) ? target : undefined;
  if (!typingIn) return false;
  const key = target.localName === 'input' ? SENT_KEYS[(event as KeyboardEvent).key] : undefined;
  if (key !== undefined) {
    if (event.type === 'keydown') report(target, 'sendKeys', { value: key });
    return true;
  }
  pending = { field: target, before: textOf(target), event };
  setTimeout(reportEditByPage);
  return false;
}

export function leaveField(): void {
  typingIn = undefined;
}
