// What keeps an action from doing its work, with the elements that a new row could use.
import { toArray } from '../built-ins.js';
import { isShown } from '../describer/describer.js';
import type { Obstacles, FieldState } from '../messages.js';
import { boxOpenedBy, lastAction } from './aftermath.js';
import { buttonsOf, describeBox } from './boxes.js';
import { indexOfSeen, searchedDocuments } from './looking.js';
import { withoutRepeats } from './sight.js';

const FIELDS = 'select,textarea,input:not([type=hidden],[type=submit],[type=button],[type=reset],[type=image])';
const MARKED_AS_WRONG = /error|invalid|danger/i;
/** What comes within this time has come with the action itself. */
const AT_ONCE_MILLISECONDS = 10;

function isEmpty({ type, checked, value, name, form }: HTMLInputElement): boolean {
  if (type === 'radio')
    return !toArray(form?.querySelectorAll('input') ?? []).some((one) => one.name === name && one.checked);
  return type === 'checkbox' ? !checked : value === '';
}

/** A server marks the field, or something that holds no other field. */
function isMarkedAsWrong(field: Element): boolean {
  if (field.getAttribute('aria-invalid') === 'true') return true;
  for (let one: Element | null = field; one && one.querySelectorAll(FIELDS).length <= 1; one = one.parentElement) {
    if (one.localName === 'form') return false;
    const parts = [one, ...toArray(one.children).filter((child) => isShown(child) && child.textContent?.trim())];
    if (parts.some((part) => MARKED_AS_WRONG.test(part.getAttribute('class') ?? ''))) return true;
  }
  return false;
}

function describeField(field: Element, refused: Element[]): FieldState {
  const { validationMessage } = field as HTMLInputElement;
  return {
    index: indexOfSeen(field),
    isEmpty: isEmpty(field as HTMLInputElement),
    refusal: refused.indexOf(field) >= 0 && validationMessage ? validationMessage : undefined,
    isMarked: isMarkedAsWrong(field),
  };
}

/** Elements are named by their indexes in the last look. */
export function obstacles(): Obstacles {
  const action = lastAction();
  const box = action && boxOpenedBy(action);
  const refused = withoutRepeats(action?.refused ?? []);
  const fields = searchedDocuments().flatMap((one) => toArray(one.querySelectorAll(FIELDS)));
  const buttons = box ? buttonsOf(box) : [];
  const cameLate = [...(action?.changes ?? [])].some(
    ([node, { addedAt = 0 }]) =>
      addedAt - (action?.endedAt ?? 0) > AT_ONCE_MILLISECONDS && buttons.some((button) => node.contains(button)),
  );
  return {
    box: box && { text: describeBox(box).text, buttons: buttons.map(indexOfSeen), cameLate },
    fields: fields.filter((one) => isShown(one) || refused.indexOf(one) >= 0).map((one) => describeField(one, refused)),
  };
}
