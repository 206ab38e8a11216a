// Two texts can look the same on a screen and still differ. This finds the character in which they do.
import { parsePattern } from '../../language/patterns.js';

const NAMES: Record<string, string> = {
  ' ': 'a plain space',
  '\t': 'a tab',
  '\n': 'a line break',
  '\u00a0': 'a no-break space',
  '\u202f': 'a narrow no-break space',
  '\u2009': 'a thin space',
  '\u3000': 'an ideographic space',
  '\u200b': 'a zero-width space',
  '\u200e': 'a left-to-right mark',
  '\u200f': 'a right-to-left mark',
  '\ufeff': 'a byte order mark',
  '\u00ad': 'a soft hyphen',
  "'": 'a straight apostrophe',
  '"': 'a straight quote',
  '-': 'a hyphen',
  '‑': 'a no-break hyphen',
  '–': 'an en dash',
  '—': 'an em dash',
  '−': 'a minus sign',
  '…': 'an ellipsis',
};

const KINDS: [pattern: RegExp, name: string][] = [
  [/^[‘’]$/, 'a curly apostrophe'],
  [/^[“”„]$/, 'a curly quote'],
  [/^\p{Zs}$/u, 'a special space'],
  [/^\p{Default_Ignorable_Code_Point}$/u, 'an invisible character'],
  [/^\p{L}\p{M}+$/u, 'a letter and a separate accent'],
  [/^[\uff01-\uff5e]$/, 'a full-width character'],
  [/^\p{Script=Cyrillic}$/u, 'a Cyrillic letter'],
  [/^\p{Script=Greek}$/u, 'a Greek letter'],
  [/^\p{Script=Latin}$/u, 'a Latin letter'],
];

/** Each character of the first text looks like the one at its place in the second. */
const TWINS = [
  ['аеорсухіјѕАВЕКМНОРСТХІЈЅ', 'aeopcyxijsABEKMHOPCTXIJS'],
  ['οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ', 'oABEZHIKMNOPTYX'],
  ['‘’‚′ʼ´`“”„″‐‑‒–—−×', `'''''''""""------x`],
].flatMap(([from = '', to = '']) => [...from].map((character, at) => [character, to[at] ?? ''] as const));
const PLAIN_TWINS = new Map(TWINS);

/** A letter with its accents, or any other one character. */
function charactersOf(text: string): string[] {
  return text.match(/\p{L}\p{M}*|[^]/gu) ?? [];
}

function looksOf(character: string): string {
  if (/^\s$/.test(character) && character !== '\ufeff') return ' ';
  if (/^\p{Default_Ignorable_Code_Point}$/u.test(character)) return '';
  return PLAIN_TWINS.get(character) ?? character.normalize('NFKC');
}

/** Spaces in a row look like one. */
function looksOfText(text: string): string {
  return charactersOf(text).map(looksOf).join('').replace(/ +/g, ' ').trim();
}

function nameOf(character: string): string {
  const codes = [...character].map((one) => `U+${one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  const name = NAMES[character] ?? KINDS.find(([pattern]) => pattern.test(character))?.[1];
  const isVisible = /^[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  return [isVisible && `${character}${name ? ',' : ''}`, name, `(${codes.join(' ')})`].filter(Boolean).join(' ');
}

/** Gives nothing unless the texts differ, and only in what cannot be seen. */
function hiddenDifference(expected: string, found: string): string | undefined {
  if (expected === found || looksOfText(expected) !== looksOfText(found)) return undefined;
  const [wanted, there] = [charactersOf(expected), charactersOf(found)];
  let at = 0;
  while (wanted[at] === there[at]) at++;
  const [ofRow = '', ofPage = ''] = [wanted[at], there[at]];
  const before = wanted.slice(Math.max(at - 20, 0), at).join('');
  const opening = `The texts look alike, and differ ${before === '' ? 'at the start' : `after "${before}"`}`;

  const isExtra = (one: string, other: string): boolean =>
    one !== '' && (looksOf(one) === '' || (looksOf(one) === ' ' && looksOf(other) !== ' '));
  if (isExtra(ofPage, ofRow)) return `${opening}: the page has ${nameOf(ofPage)} there, and the row has not`;
  if (isExtra(ofRow, ofPage)) return `${opening}: the row has ${nameOf(ofRow)} there, and the page has not`;
  return `${opening}: the page has ${nameOf(ofPage)}, and the row has ${nameOf(ofRow)}`;
}

/** The stretch of a page's text that looks like one which is not there. */
function lookAlikeIn(pageText: string, wanted: string): string | undefined {
  const characters = charactersOf(pageText);
  const sources: number[] = [];
  const looks: string[] = [];
  for (const [at, character] of characters.entries()) {
    const look = looksOf(character);
    if (look === '' || (look === ' ' && looks.at(-1) === ' ')) continue;
    looks.push(look);
    sources.push(...Array.from({ length: look.length }, () => at));
  }
  const sought = looksOfText(wanted);
  const start = sought === '' ? -1 : looks.join('').indexOf(sought);
  return start < 0
    ? undefined
    : characters.slice(sources[start], (sources[start + sought.length - 1] ?? 0) + 1).join('');
}

/** The texts between a pattern's wildcards. A regular expression has none. */
function literalPartsOf(pattern: string): string[] {
  const { kind, body } = parsePattern(pattern);
  if (kind === 'exact') return [body];
  return kind === 'glob' ? body.split('*') : [];
}

/** For a pattern that is nowhere in a text, and whose every part seems to be. */
export function explainAbsence(pattern: string, text: string): string | undefined {
  const parts = literalPartsOf(pattern).map((part) => part.replace(/^ +| +$/g, ''));
  const lacking = parts.filter((part) => !text.includes(part));
  const differences = lacking.map((part) => hiddenDifference(part, lookAlikeIn(text, part) ?? part));
  return differences.includes(undefined) ? undefined : differences[0];
}

/** For a value that does not match its pattern, and seems to. */
export function explainMismatch(pattern: string, value: string): string | undefined {
  const [whole, ...more] = literalPartsOf(pattern);
  if (whole === undefined) return undefined;
  return more.length === 0 ? hiddenDifference(whole, value) : explainAbsence(pattern, value);
}
