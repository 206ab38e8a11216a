/** The whitespace rule of both cells and page text: spaces collapse, then no-break spaces become plain ones. */
export function normalizeText(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/ {2,}/g, ' ')
    .replace(/\u00a0/g, ' ')
    .trim();
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function decapitalize(word: string): string {
  return word.charAt(0).toLowerCase() + word.slice(1);
}

/** With a full stop, unless it has an end already. */
export function sentence(text: string): string {
  return text.replace(/(?<![.?!…])$/, '.');
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Reads `a=1, b='x, y'`, the form of the arguments of rollups, UI elements and includes. */
export function parseKeywords(text: string): [name: string, value: string][] {
  const pairs: [string, string][] = [];
  const pair = /([\w$.-]+)\s*=\s*("[^"]*"(?=\s*(?:,|$))|'[^']*'(?=\s*(?:,|$))|[^]*?(?=\s*,\s*[\w$.-]+\s*=|$))/g;
  for (let match = pair.exec(text); match; match = pair.exec(text)) {
    pairs.push([match[1] ?? '', (match[2] ?? '').replace(/^(["'])([^]*)\1$/, '$2')]);
  }
  return pairs;
}

/** Lines count from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Such as `\u00e9`, for one UTF-16 unit. */
export function codeOf(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out controls, which could move a terminal's cursor or break XML, and marks that reorder text. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|\p{Cs}|[\u202a-\u202e\u2066-\u2069\u2028\u2029\ufffe\uffff]/gu, codeOf);
}

/** Selenium Core decodes these once more in an added script. */
export function withoutEntities(script: string): string {
  return script.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
}

/** Whether a secret is long or has several kinds of character, and so is no word or number that a page may have by chance. */
export function isDistinctive(secret: string): boolean {
  const isPlain = /^([\p{Ll}_-]+|\d+)$/u.test(secret);
  return secret.length >= (isPlain ? 10 : 6);
}
