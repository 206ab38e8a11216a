import { RowFault, messageOf } from './errors.js';

export type PatternKind = 'glob' | 'exact' | 'regexp' | 'regexpi';

export interface Pattern {
  kind: PatternKind;
  body: string;
}

export function parsePattern(text: string): Pattern {
  const prefix = /^(glob|exact|regexpi|regexp|regex):/.exec(text)?.[1];
  if (prefix === undefined) return { kind: 'glob', body: text };
  return { kind: prefix === 'regex' ? 'regexp' : (prefix as PatternKind), body: text.slice(prefix.length + 1) };
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export function compileRegExp({ kind, body }: Pattern): RegExp {
  try {
    return new RegExp(body, kind === 'regexpi' ? 'i' : '');
  } catch (error) {
    throw new RowFault(messageOf(error));
  }
}

/** In the page, the script API sets this. It gives the test for a pattern of a kind that a script has defined. */
export const patternHooks: {
  scripted?: (pattern: string, isWhole: boolean) => ((actual: string) => boolean) | undefined;
} = {};

/** Text with one number in it, such as `12.5px`. */
const NUMBER_IN_TEXT = /^\D*?(-?\d*\.?\d+)\D*$/;

/** Reads `near:100±2`, which may also be written with `+-` or `+/-`. */
export function parseNear(pattern: string): { value: number; tolerance: number } | undefined {
  const match = /^near:\s*(-?\d*\.?\d+)\s*(?:±|\+\/?-)\s*(\d*\.?\d+)$/.exec(pattern);
  return match ? { value: Number(match[1]), tolerance: Number(match[2]) } : undefined;
}

/** Whether the whole of `actual` fits. A regular expression may fit any part. */
export function matches(pattern: string, actual: string): boolean {
  return patternHooks.scripted?.(pattern, true)?.(actual) ?? matchesBuiltIn(pattern, actual);
}

/** The same, whatever scripts have defined. */
export function matchesBuiltIn(pattern: string, actual: string): boolean {
  const near = parseNear(pattern);
  if (!near) return fits(parsePattern(pattern), actual, true);
  const number = NUMBER_IN_TEXT.exec(actual.replace(/(\d),(?=\d{3}(?!\d))/g, '$1'))?.[1];
  // The last term absorbs the rounding of decimals.
  return Math.abs(Number(number) - near.value) <= near.tolerance + 1e-9;
}

/** Whether any part of `actual` fits. */
export function contains(pattern: string, actual: string): boolean {
  return patternHooks.scripted?.(pattern, false)?.(actual) ?? containsBuiltIn(pattern, actual);
}

export function containsBuiltIn(pattern: string, actual: string): boolean {
  return fits(parsePattern(pattern), actual, false);
}

function fits(pattern: Pattern, actual: string, whole: boolean): boolean {
  const { kind, body } = pattern;
  if (kind === 'regexp' || kind === 'regexpi') return compileRegExp(pattern).test(actual);
  if (kind === 'exact' || !/[*?[]/.test(body)) return whole ? actual === body : actual.indexOf(body) >= 0;
  return globReadings(body).some((pieces) => piecesFit(pieces, actual, whole));
}

/**
 * A glob as the regular expressions between its stars. Selenium Core takes `[abc]` literally and the IDE manual
 * calls it a class, so a glob with brackets has two readings.
 */
export function globReadings(glob: string): string[][] {
  const literal = (text: string): string => escapeRegExp(text).replace(/\\\?/g, '[^]');
  const pieces = glob.split('*');
  if (!/\[[^\]*]+\]/.test(glob)) return [pieces.map(literal)];
  const withClasses = (piece: string): string =>
    piece.replace(/\[([^\]]+)\]|[^[]+|\[/g, (text, members?: string) =>
      members === undefined ? literal(text) : (characterClass(members) ?? literal(text)),
    );
  return [pieces.map(literal), pieces.map(withClasses)];
}

function characterClass(members: string): string | undefined {
  const source = `[${members.replace(/[\\^[]/g, '\\$&')}]`;
  try {
    return new RegExp(source).source;
  } catch {
    return undefined;
  }
}

/** Each piece has a fixed length, so its earliest place is the best one and nothing backtracks. */
function piecesFit(pieces: string[], actual: string, whole: boolean): boolean {
  let position = 0;
  for (let index = 0; index < pieces.length; index++) {
    const start = whole && index === 0 ? '^' : '';
    const end = whole && index === pieces.length - 1 ? '$' : '';
    const search = new RegExp(`${start}${pieces[index]}${end}`, 'g');
    search.lastIndex = position;
    if (!search.test(actual)) return false;
    position = search.lastIndex;
  }
  return true;
}

/** Selenium 0.x compared a path with the end of the URL. Gives the pattern that does so. */
export function locationPattern(pattern: string): string {
  if (pattern === '' || /^(\*|[a-z][\w+.-]*:)/i.test(pattern)) return pattern;
  return pattern.charAt(0) === '/' ? `*${pattern}` : `*/${pattern}`;
}

/** The same for a page's address, in which `/login?next=/account` does not end in the path `/account`. */
export function addressPattern(pattern: string): string {
  const whole = locationPattern(pattern);
  return whole === pattern || /[*?[$]/.test(pattern) ? whole : `regexp:^[^?]*${escapeRegExp(whole.slice(1))}$`;
}

/** A value as patterns see it. Lists join with commas. */
export function comparable(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  return value.map((item) => String(item).replace(/[,\\]/g, '\\$&')).join(',');
}

/** The pattern that matches this text and no other. */
export function literalPattern(text: string): string {
  return /[*?[]|^(glob|exact|regexpi?|regex|near):/.test(text) ? `exact:${text}` : text;
}

/** The one text that a pattern stands for, if it has no wildcard. */
export function plainTextOf(pattern: string): string | undefined {
  const { kind, body } = parsePattern(pattern);
  const isPlainGlob = kind === 'glob' && !/[*?]/.test(body) && globReadings(body).length === 1 && !parseNear(pattern);
  return kind === 'exact' || isPlainGlob ? body : undefined;
}

/** The words of a pattern, less its wildcards. */
export function wordingOfPattern(pattern: string): string {
  const { kind, body } = parsePattern(pattern);
  const isRegExp = kind === 'regexp' || kind === 'regexpi';
  const literal = isRegExp
    ? body.replace(/\\[a-z][*+?]?|\[.*?\][*+?]?|\.[*+]\??|(?<!\\)[$^()|?*+]/gi, ' ').replace(/\\/g, '')
    : body;
  return (kind === 'glob' ? literal.replaceAll('*', ' ') : literal).replace(/\s+/g, ' ').trim();
}
