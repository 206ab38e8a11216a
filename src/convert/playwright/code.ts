import { Names } from '../source.js';

/** A cell's text, in which each variable's place is held by a private-use character. */
export interface Text {
  plain: string;
  /** The code of each variable, by the number of its character. */
  expressions: string[];
}

const FIRST_HOLE = 0x10f000;
const HOLES = /[\u{10f000}-\u{10ffff}]/gu;

export function hole(index: number): string {
  return String.fromCodePoint(FIRST_HOLE + index);
}

export function holeIndex(character: string): number {
  return (character.codePointAt(0) ?? 0) - FIRST_HOLE;
}

export function hasHoles(plain: string): boolean {
  return plain.search(HOLES) >= 0;
}

export function replaceHoles(plain: string, fill: (index: number, offset: number) => string): string {
  return plain.replace(HOLES, (character, offset: number) => fill(holeIndex(character), offset));
}

/** A string literal. Characters that would not show are spelt out. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /(?! )[\p{C}\p{Z}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

/** A literal or template for text made from a cell, holes and all. */
export function stringCode(plain: string, { expressions }: Text): string {
  if (!hasHoles(plain)) return quote(plain);
  const parts = plain.split(/([\u{10f000}-\u{10ffff}])/u).map((part, index) => {
    if (index % 2 === 1) return `\${${expressions[holeIndex(part)]}}`;
    return quote(part)
      .slice(1, -1)
      .replace(/\\.|`|\$(?=\{)/g, (text) => (text === '\\"' ? '"' : text.length === 2 ? text : `\\${text}`));
  });
  return `\`${parts.join('')}\``;
}

export function comment(text: string): string[] {
  // Tools obey comments such as `@ts-expect-error`.
  const harmless = text.replace(/@(?=ts-)|prettier(?=-ignore)/g, '$& ');
  return harmless.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => `// ${line.replace(/\p{C}/gu, ' ').trim()}`);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

export function member(owner: string, name: string): string {
  return isIdentifier(name) ? `${owner}.${name}` : `${owner}[${quote(name)}]`;
}

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof undefined var void while with yield async page test expect vars dialogs popup error record element
  window document location process require exports module String Number Boolean Math Date JSON Object RegExp Error NaN Infinity
  parseInt parseFloat isNaN encodeURIComponent decodeURIComponent history localStorage sessionStorage performance CSS next`;

/** Makes identifiers of any text. */
export class Identifiers {
  readonly #names: Names;

  constructor(taken: Iterable<string>) {
    this.#names = new Names([...RESERVED.split(/\s+/), ...taken], true);
  }

  take(text: string): string {
    const words = isIdentifier(text) ? [text] : (text.match(/[A-Za-z\d]+/g) ?? ['unnamed']);
    const camel = words
      .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
      .join('');
    const name = /^\d/.test(camel) ? `_${camel}` : camel;
    return this.#names.take(name, (number) => `${name}${number}`);
  }
}
