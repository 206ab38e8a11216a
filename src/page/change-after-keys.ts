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

/** Fires `change`, unless the page has gone, and keeps the browser from firing it again as the focus leaves. */
export function reportChange(): void {
  if (!typedIn?.field.ownerDocument.defaultView) return;
  const { field, reportedValue } = typedIn;
  const value = valueOf(field);
  if (reportedValue !== undefined && reportedValue === value) return;
  fire(field, 'change');
  const view = windowOf(field);
  const swallow = (event: Event): void => {
    if (event.composedPath()[0] !== field || !event.isTrusted) return;
    view.removeEventListener('change', swallow, true);
    if (valueOf(field) === value) event.stopImmediatePropagation();
  };
  view.addEventListener('change', swallow, true);
}
