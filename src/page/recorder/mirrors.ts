// Editors show one field, and copy its text into another, which the form sends. A replay's `type` raises only `input`
// and `change`, and goes straight on. If the page makes its copy at another moment, the edit would be lost.
import { literalPattern } from '../../language/patterns.js';
import { report } from './report.js';

const POLL_MILLISECONDS = 25;
/** How long after an edit a copy is still taken to come from it. */
const WATCH_MILLISECONDS = 3000;

interface Watch {
  field: HTMLInputElement;
  text: string;
  /** The other fields that had this text before the page heard of the edit. */
  alike: Element[];
  until: number;
}

let watch: Watch | undefined;
/** The type of the person's event that the page is handling now. */
let handling: string | undefined;
/** The latest copy, and the event at which the page made it. There is none if a timer made it. */
let latest: { field: HTMLInputElement; copy: HTMLInputElement; cause?: string } | undefined;

/** Spaces at the ends do not count, as they do not for `waitForValue`. */
function fieldsWith(text: string): HTMLInputElement[] {
  const fields = [...document.querySelectorAll<HTMLInputElement>('input,textarea')];
  return fields.filter(({ value }) => value.trim() === text);
}

function reportCopy({ field, copy, cause }: NonNullable<typeof latest>): void {
  if (cause === 'input' || cause === 'change') return;
  if (cause === 'keyup' || cause === 'blur') report(field, 'fireEvent', { value: cause, field });
  else if (field.type !== 'password') report(copy, 'waitForValue', { value: literalPattern(copy.value.trim()), field });
}

function lookForCopy(): void {
  if (!watch) return;
  const { field, text, alike } = watch;
  const copy = fieldsWith(text).find((other) => !alike.includes(other) && other !== document.activeElement);
  if (!copy) return;
  watch = undefined;
  latest = { field, copy, cause: handling };
  reportCopy(latest);
}

/** Hears of each of the person's events before the page does, so that a copy can be put down to one of them. */
export function noteEvent({ type }: Event): void {
  lookForCopy();
  // A copy that a click makes, a replay's click makes too.
  if (type === 'click') watch = undefined;
  handling = type;
  setTimeout(() => {
    lookForCopy();
    handling = undefined;
  });
}

export function watchForCopy(field: HTMLInputElement): void {
  const text = field.value.trim();
  const started = { field, text, alike: fieldsWith(text), until: performance.now() + WATCH_MILLISECONDS };
  watch = undefined;
  // An edit that only adds a space, or restores the text, leaves the copy as it is. A replay still needs it made.
  if (latest?.field === field && started.alike.includes(latest.copy)) return reportCopy(latest);
  if (text !== '') watch = started;
  const poll = (): void => {
    lookForCopy();
    if (watch === started && performance.now() < started.until) setTimeout(poll, POLL_MILLISECONDS);
  };
  setTimeout(poll, POLL_MILLISECONDS);
}
