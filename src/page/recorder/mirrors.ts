// Editors show one field, and copy its text into another, which the form sends. A replay's `type` raises only `input`
// and `change`, and goes straight on. If the page makes its copy at another moment, the edit would be lost.
import { literalPattern } from '../../language/patterns.js';
import { isPassword } from './passwords.js';
import { isFillingIn, report } from './report.js';

const POLL_MILLISECONDS = 25;
/** How long after an edit a copy is still taken to come from it. */
const WATCH_MILLISECONDS = 3000;
/** Those that a replay can fire, in the order in which they come. */
const FIRED_EVENTS = ['keydown', 'keyup', 'blur', 'focusout'];

/** The type of the person's event that the page is handling now. There is none while a timer runs. */
let handling: string | undefined;
let lastKeyEvent: string | undefined;
let watch: CopyWatch | undefined;

/** A copy may differ in markup, case and punctuation, as `5551234` does from `555-1234`. */
function essenceOf(text: string): string {
  return text.replace(/<[^>]*>|&\w+;|[^\p{L}\p{N}]/gu, '').toLowerCase();
}

/** Learns what the page does to other fields after one is edited, and reports the rows that make a replay do the same. */
class CopyWatch {
  readonly #events = new Set<string>();
  readonly #copies = new Set<HTMLInputElement>();
  #values = new Map<HTMLInputElement, string>();
  #edit = { essence: '', at: 0, report: (): void => {} };

  constructor(readonly field: HTMLElement) {}

  get isOver(): boolean {
    return performance.now() - this.#edit.at > WATCH_MILLISECONDS;
  }

  /** Comes before the page has heard of the edit. */
  noteEdit(text: string, reportEdit: () => void): void {
    const fields = [...document.querySelectorAll<HTMLInputElement>('input,textarea')];
    this.#values = new Map(fields.filter((other) => other !== this.field).map((other) => [other, other.value]));
    this.#edit = { essence: essenceOf(text), at: performance.now(), report: reportEdit };
    this.#report();
  }

  look(): void {
    // Once the person has gone on to something else, a change may come from that.
    if (!isFillingIn(this.field)) return;
    const changed = [...this.#values].filter(([other, value]) => other.value !== value).map(([other]) => other);
    for (const other of changed) this.#values.set(other, other.value);
    if (handling === 'input' || handling === 'change') return;
    // A clock or a token also changes by a timer, so there only the text shows a copy.
    const byPage = changed.filter((other) => other !== document.activeElement);
    const copies = byPage.filter((other) => this.#holdsText(other));
    if ((handling === undefined ? copies : byPage).length === 0) return;
    for (const copy of copies) this.#copies.add(copy);
    // Nothing shows whether a timer was set at `input` or at a key, so the replay gets both.
    this.#events.add(handling ?? lastKeyEvent ?? 'input');
    this.#report();
  }

  #holdsText(other: HTMLInputElement): boolean {
    return essenceOf(other.value) === this.#edit.essence;
  }

  /** The edit's own row replaces all that was reported for the field before. */
  #report(): void {
    const { field } = this;
    this.#edit.report();
    for (const type of FIRED_EVENTS) if (this.#events.has(type)) report(field, 'fireEvent', { value: type, field });
    for (const copy of [...this.#copies].filter((other) => this.#holdsText(other))) {
      const isSecret = isPassword(field) && copy.value !== '';
      if (isSecret) report(copy, 'waitForNotValue', { field });
      else report(copy, 'waitForValue', { value: literalPattern(copy.value.trim()), field });
    }
  }
}

/** Hears of each of the person's events before the page does, so that a copy can be put down to one of them. */
export function noteEvent({ type }: Event): void {
  watch?.look();
  handling = type;
  // What a click does, a replay of it does too.
  if (type === 'click') watch = undefined;
  if (type === 'keydown' || type === 'keyup') lastKeyEvent = type;
  setTimeout(() => {
    watch?.look();
    handling = undefined;
  });
}

/** @param reportEdit Reports the row that enters the text. It is called again whenever more is learnt. */
export function reportWithCopies(field: HTMLElement, text: string, reportEdit: () => void): void {
  const wasPolling = watch?.field === field && !watch.isOver;
  const started = watch?.field === field ? watch : new CopyWatch(field);
  watch = started;
  started.noteEdit(text, reportEdit);
  const poll = (): void => {
    if (watch !== started || started.isOver) return;
    started.look();
    setTimeout(poll, POLL_MILLISECONDS);
  };
  if (!wasPolling) setTimeout(poll, POLL_MILLISECONDS);
}
