import type { Span } from '../../load/markup.js';

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** The indentation before an offset, with the line break before that if there is one. */
export function spacingBefore(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  if (text[start - 1] === '\n') start--;
  if (text[start - 1] === '\r') start--;
  return text.slice(start, offset);
}

/** What a pattern matches at an offset, or nothing. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  const sticky = new RegExp(pattern, `${pattern.flags}y`);
  sticky.lastIndex = offset;
  return sticky.exec(text)?.[0] ?? '';
}

/** A span without the whitespace at its ends. */
export function trimmed(text: string, { start, end }: Span): Span {
  const inner = text.slice(start, end);
  if (inner.trim() === '') return { start, end: start };
  return { start: start + inner.search(/\S/), end: start + inner.trimEnd().length };
}
