// A page may echo a password in an address, in markup or in a script, and each escapes other characters.
import { escapeRegExp } from '../../language/patterns.js';
import { encodeAs } from '../../load/encoding/codecs.js';

/** Below this length, a password is masked only where it stands as a word of its own. */
const SHORT = 4;
/** Below this length, a password's Base64 could be part of anything. */
const LONG = 6;
const FORM_ENCODINGS = [
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`),
  ...['utf-8', 'iso-8859-2', 'iso-8859-15', 'koi8-r', 'shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'big5'],
];

function hex(number: number, width: number): string {
  const digits = number.toString(16).padStart(width, '0');
  return digits.replace(/[a-f]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** An old page sends a form in its own encoding, and an old server loses what that lacks. */
function foreignSpellingsOf(character: string): string[] {
  const encoded = FORM_ENCODINGS.flatMap((encoding) => encodeAs(character, encoding) ?? []);
  const escapedByte = (byte: number): string =>
    `(?:(?:%(?:25)?|\\\\{1,2}x)${hex(byte, 2)}|${escapeRegExp(String.fromCharCode(byte))})`;
  const sent = new Set(encoded.map((bytes) => [...bytes].map(escapedByte).join('')));
  return [...sent, `%26%23${character.codePointAt(0)}%3[bB]`, '\ufffd{1,3}', '\\?'];
}

function escapesOf(character: string): string[] {
  const point = character.codePointAt(0) ?? 0;
  const bytes = Buffer.from(character);
  const units = character.split('').map((unit) => hex(unit.charCodeAt(0), 4));
  // An address within an address is encoded twice, and so is markup that a page shows as text.
  const [percent, ampersand, backslash] = ['%(?:25){0,2}', '&(?:amp;)?', '\\\\{1,2}'];
  return [
    [...bytes].map((byte) => percent + hex(byte, 2)).join(''),
    units.map((unit) => `(?:${percent}|${backslash})u${unit}`).join(''),
    ...(point < 0x100 ? [`(?:${percent}|${backslash}x)${hex(point, 2)}`] : []),
    `${ampersand}#(?:0*${point}|[xX]0*${hex(point, 1)});`,
    ...(point > 0x7f ? foreignSpellingsOf(character) : []),
  ];
}

function anySpellingOfCharacter(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const named = /["&'<>]|[^\0-\x7f]/.test(character) ? ['&(?:amp;)?[a-zA-Z]+\\d*;'] : [];
  // SQL and CSV double a quote.
  const doubled = /["']/.test(character) ? [character + character] : [];
  return `(?:${[...escapesOf(character), ...named, ...doubled, `\\\\{0,3}${escapeRegExp(character)}`].join('|')})`;
}

const ANY_SPACES = `(?:${['\\s', '\\+', '%2[bB]', '&(?:amp;)?nbsp;', '\\\\[nrt]', ...[...' \t\n\r'].flatMap(escapesOf), '(?:%[cC]2)?%[aA]0', '&#160;'].join('|')})+`;

/** The part of its Base64 that does not depend on what stands before or after it, as in `user:password`. */
function base64Of(secret: string): string[] {
  if (secret.length < LONG) return [];
  return [0, 1, 2].map((offset) => {
    const bytes = Buffer.concat([Buffer.alloc(offset), Buffer.from(secret)]);
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3)];
    return bytes.toString('base64').slice(start, end);
  });
}

/** The source of a regular expression that matches a password however it has been escaped. */
function anySpellingOf(secret: string): string {
  // A password that is a plain word would otherwise take that word out of every heading.
  const cases = /^\p{L}+$/u.test(secret) ? [] : [secret.toUpperCase(), secret.toLowerCase()];
  const forms = new Set([secret, secret.normalize('NFC'), secret.normalize('NFD'), ...cases]);
  const sources = [...forms].map((form) =>
    form
      .split(/\s+/)
      .map((word) => [...word].map(anySpellingOfCharacter).join(''))
      .join(ANY_SPACES),
  );
  if (secret.length < SHORT) return `(?<!\\w)(?:${sources.join('|')})(?!\\w)`;
  return [...sources, ...base64Of(secret).map(escapeRegExp)].join('|');
}

/** Finds one password. Its expression is large, and an archive may have thousands, so that is made only for a likely text. */
export class Spellings {
  /** Plain letters and digits are never escaped. */
  readonly #plainParts: string[];
  readonly #encodings: string[];
  #expression?: RegExp;

  constructor(readonly secret: string) {
    this.#plainParts = (secret.normalize('NFC').match(/[a-zA-Z\d]+/g) ?? []).map((part) => part.toLowerCase());
    this.#encodings = base64Of(secret);
  }

  /** @param lowered The text in lower case. */
  mayBeIn(text: string, lowered: string): boolean {
    return (
      this.#plainParts.every((part) => lowered.includes(part)) || this.#encodings.some((one) => text.includes(one))
    );
  }

  get expression(): RegExp {
    return (this.#expression ??= new RegExp(anySpellingOf(this.secret), 'g'));
  }
}
