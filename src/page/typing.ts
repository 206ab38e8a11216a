import { nameOfKey } from '../language/keys.js';
import { windowOf } from './current.js';
import { fire, fireKey, setNatively } from './events.js';

/** The keys of a US keyboard whose code is not that of their character, each without Shift and with it. */
const PUNCTUATION = ';: =+ ,< -_ .> /? `~'.split(' ');
const BRACKETS = ['[{', '\\|', ']}', '\'"'];
const SHIFTED_DIGITS = ')!@#$%^&*(';

const NAMED_KEYS: Record<string, [key: string, code: number]> = {
  '\n': ['Enter', 13],
  ENTER: ['Enter', 13],
  RETURN: ['Enter', 13],
  TAB: ['Tab', 9],
  BACKSPACE: ['Backspace', 8],
  ESCAPE: ['Escape', 27],
  LEFT: ['ArrowLeft', 37],
  UP: ['ArrowUp', 38],
  RIGHT: ['ArrowRight', 39],
  DOWN: ['ArrowDown', 40],
};

/** A browser empties these when they are given half a value, such as `1.` or `2020-0`. */
const TAKES_ONLY_WHOLE_VALUES =
  /^(number|range|color|date|datetime-local|month|time|week|email|url|select-one|select-multiple)$/;

function keyCodeOf(character: string): number {
  const holds = (pair: string): boolean => pair.indexOf(character) >= 0;
  if (/[a-z\d ]/i.test(character)) return character.toUpperCase().charCodeAt(0);
  if (holds(SHIFTED_DIGITS)) return 48 + SHIFTED_DIGITS.indexOf(character);
  if (PUNCTUATION.some(holds)) return 186 + PUNCTUATION.findIndex(holds);
  return BRACKETS.some(holds) ? 219 + BRACKETS.findIndex(holds) : 0;
}

/** Types into one field, a key at a time. A handler may refuse a key, or change the value after it. */
class Typist {
  /** What the keys have entered, which a field that takes only whole values does not show. */
  private typed = '';

  constructor(private readonly field: HTMLInputElement) {}

  private get isEditor(): boolean {
    return !('value' in this.field) && (this.field as HTMLElement).isContentEditable;
  }

  private get text(): string {
    if (TAKES_ONLY_WHOLE_VALUES.test(this.field.type)) return this.typed;
    return this.isEditor ? this.field.textContent : String(this.field.value ?? '');
  }

  set(text: string): void {
    this.typed = text;
    if (this.isEditor) this.field.textContent = text;
    else setNatively(this.field, 'value', text);
  }

  private edit(text: string, inputType: string, data: string | null): void {
    this.set(text);
    this.field.dispatchEvent(
      new (windowOf(this.field).InputEvent)('input', { bubbles: true, composed: true, inputType, data }),
    );
  }

  private insert(character: string): void {
    const { maxLength } = this.field;
    if (!(maxLength >= 0 && this.text.length >= maxLength)) this.edit(this.text + character, 'insertText', character);
  }

  private enter(): void {
    if (this.field.localName !== 'input') return this.insert('\n');
    const { form } = this.field;
    const button = form?.querySelector<HTMLElement>('[type=submit],[type=image],button:not([type])');
    if (button) button.click();
    else if (form) windowOf(form).HTMLFormElement.prototype.requestSubmit.call(form);
  }

  strike(character: string): void {
    const name = nameOfKey(character);
    const [key, code] = NAMED_KEYS[name ?? character] ?? [name ?? character, name ? 0 : keyCodeOf(character)];
    const charCode = key === 'Enter' ? 13 : name ? undefined : character.codePointAt(0);
    const isTaken =
      fireKey(this.field, 'keydown', code, key) && (!charCode || fireKey(this.field, 'keypress', charCode, key));
    if (isTaken && key === 'Enter') this.enter();
    else if (isTaken && key === 'Backspace') this.edit(this.text.slice(0, -1), 'deleteContentBackward', null);
    else if (isTaken && !name) this.insert(character);
    fireKey(this.field, 'keyup', code, key);
  }
}

/** Replaces a field's text, with the events of each key. They are not real keys, so a hidden field takes them too. */
export function typeByKeys(element: Element, text: string): void {
  const typist = new Typist(element as HTMLInputElement);
  (element as Partial<HTMLElement>).focus?.({ preventScroll: true });
  typist.set('');
  if (text === '') fire(element, 'input');
  for (const character of text.match(/[^]/gu) ?? []) typist.strike(character);
  fire(element, 'change');
}
