// Katalon Recorder's keys were not real, so the one `change` that it fired after them was the only one.
import { windowOf } from './current.js';
import { fire } from './events.js';

let typedIn: { field: Element; reportedValue?: string } | undefined;

function valueOf(field: Element): string | undefined {
  return (field as Partial<HTMLInputElement>).value;
}

/** Call this before the keys. Enter and Tab make the browser fire `change` itself. */
export function watchField(field: Element): void {
  const watched = (typedIn = { field, reportedValue: undefined as string | undefined });
  field.addEventListener('change', () => (watched.reportedValue = valueOf(field)), { once: true });
}

/** Fires `change`, unless the page has gone or the browser has done so. */
export function reportChange(): void {
  if (!typedIn?.field.ownerDocument.defaultView) return;
  const { field, reportedValue } = typedIn;
  if (reportedValue !== undefined && reportedValue === valueOf(field)) return;
  fire(field, 'change');
  swallowChangeOnBlur(field);
}

/** A browser reports what was typed as the focus leaves. Any other control's `change` is news. */
export function swallowChangeOnBlur(field: Element): void {
  if (!field.matches('textarea, input:not([type=checkbox], [type=radio], [type=file])')) return;
  const value = valueOf(field);
  const view = windowOf(field);
  const swallow = (event: Event): void => {
    if (event.composedPath()[0] !== field || !event.isTrusted) return;
    view.removeEventListener('change', swallow, true);
    if (valueOf(field) === value) event.stopImmediatePropagation();
  };
  view.addEventListener('change', swallow, true);
}
