import { Names } from './source.js';

export type Style = 'camel' | 'pascal' | 'snake';

const MAX_LENGTH = 80;

/** The letters and digits of any script, split at spaces, signs and the humps of `camelCase`. */
function wordsOf(text: string): string[] {
  // Python reads names in this form, so two that differ only before it would be one.
  const words = text.normalize('NFKC').match(/[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}\p{Mc}]*/gu) ?? [];
  const usable = words.filter((word) => /^\p{XID_Continue}+$/u.test(word) && /^[^\u{10000}-\u{10ffff}]+$/u.test(word));
  return usable.flatMap((word) => word.split(/(?<=\p{Ll})(?=\p{Lu})/u));
}

export function identifierOf(text: string, style: Style, prefix = 'n'): string {
  const words = wordsOf(text).map((word) => word.toLowerCase().normalize('NFKC'));
  if (words.length === 0) words.push('unnamed');
  if (!/^\p{XID_Start}/u.test(words[0] ?? '')) words.unshift(prefix);
  const capitalized = words.map((word, index) =>
    style === 'camel' && index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1),
  );
  return (style === 'snake' ? words.join('_') : capitalized.join('')).slice(0, MAX_LENGTH);
}

/** Makes identifiers of any text. The same text gets the same one, and no other text does. */
export class Identifiers {
  readonly #names: Names;
  readonly #given = new Map<string, string>();

  constructor(
    reserved: Iterable<string>,
    private readonly style: Style,
    mindsCase = true,
  ) {
    this.#names = new Names([...reserved], mindsCase);
  }

  reserve(name: string): void {
    this.#names.take(name);
  }

  /** @param wording What to make it of, if not the text itself. */
  of(text: string, wording = text): string {
    const wanted = identifierOf(wording, this.style);
    const name =
      this.#given.get(text) ??
      this.#names.take(wanted, (number) => `${wanted}${this.style === 'snake' ? '_' : ''}${number}`);
    this.#given.set(text, name);
    return name;
  }
}
