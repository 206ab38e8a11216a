import { compileRegExp, escapeRegExp, globReadings, parsePattern, plainTextOf } from '../../language/patterns.js';
import { type Text, hasHoles, quote, stringCode } from './code.js';

/** `text` is an element's raw text, whose whitespace may be any. `part` has the pattern anywhere in it. */
export type Subject = 'value' | 'text' | 'part';

function regExpCode(expression: RegExp): string {
  return String(expression).replace(/(?! )[\p{C}\p{Z}]/gu, (character) =>
    [...Array(character.length).keys()]
      .map((unit) => `\\u${character.charCodeAt(unit).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

const IN_RAW_TEXT: Record<string, string> = { ' ': '(?:\\s+)', '^': '^\\s*', $: '\\s*$' };

/** Selenium tidied a text's whitespace before it matched. Escapes and classes stay as they are. */
function forRawText({ source, flags }: RegExp): RegExp {
  return new RegExp(
    source.replace(/\\.|\[(?:\\.|[^\]])*\]|[ ^$]/g, (part) => IN_RAW_TEXT[part] ?? part),
    flags,
  );
}

/** The text that a pattern stands for, if it has no wildcard and no variable. */
export function literalOf(plain: string): string | undefined {
  return hasHoles(plain) ? undefined : plainTextOf(plain);
}

/** Code for a regular expression that fits what the pattern fits. */
export function regExpFor(text: Text, subject: Subject = 'value', plain = text.plain): string {
  if (hasHoles(plain)) {
    return subject === 'value'
      ? `pattern(${stringCode(plain, text)})`
      : `textPattern(${stringCode(plain, text)}${subject === 'part' ? ', { part: true }' : ''})`;
  }
  const pattern = parsePattern(plain);
  if (pattern.kind.startsWith('regexp')) {
    const expression = compileRegExp(pattern);
    return regExpCode(subject === 'text' ? forRawText(expression) : expression);
  }
  const readings = pattern.kind === 'exact' ? [[escapeRegExp(pattern.body)]] : globReadings(pattern.body);
  const [start = '', end = ''] = {
    value: ['^', '$'],
    text: ['^\\s*', '\\s*$'],
    part: ['', ''],
  }[subject];
  const sources = readings.map((pieces) => {
    const [isOpenAtStart, isOpenAtEnd] = [pieces[0], pieces.at(-1)].map((piece) => pieces.length > 1 && piece === '');
    const source = pieces.filter(Boolean).join('.*').replaceAll('[^]', '.');
    return (
      (isOpenAtStart ? '' : start) +
      (subject === 'text' ? source.replace(/\s+/g, '\\s+') : source) +
      (isOpenAtEnd ? '' : end)
    );
  });
  const source = sources.join('|');
  return regExpCode(new RegExp(source, /(?<!\\)\./.test(source) ? 's' : ''));
}

/** A string where that will do, else a regular expression. */
export function expectedFor(text: Text, subject: Subject = 'value', plain = text.plain): string {
  const literal = literalOf(plain);
  return literal === undefined ? regExpFor(text, subject, plain) : quote(literal);
}

/** A path fits the end of a URL, with or without its query. */
export function urlRegExpFor(text: Text, whole: string): string {
  if (hasHoles(whole) || /^regex/.test(whole) || whole.endsWith('*')) return regExpFor(text, 'value', whole);
  return regExpFor(text, 'value', whole).replace(/\$(\/s?)$/, '($|\\?)$1');
}
