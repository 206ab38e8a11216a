// Selenium's patterns, where one is known only when the test runs.
import { CannotRun } from './errors';

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** `*` is any text, and `?` any character. */
export function globSource(glob: string): string {
  return glob.replace(/[^]/g, (character) => ({ '*': '.*', '?': '.' })[character] ?? escapeRegExp(character));
}

function compilePattern(text: string, start: string, end: string): RegExp {
  const [, kind = 'glob', body = text] = /^(glob|exact|regexpi|regexp|regex|near):(.*)/s.exec(text) ?? [];
  if (kind === 'near') throw new CannotRun(`Write this comparison out: ${text}`);
  if (kind.startsWith('regex')) return new RegExp(body, kind === 'regexpi' ? 'i' : '');
  if (kind === 'exact') return new RegExp(start + escapeRegExp(body) + end);
  // `[ab]` is either those four characters, or one of the two letters.
  const withClasses = body.replace(/\[[^\]*\\^[]+\]|[^]/g, (part) =>
    part.length > 1 && !/-.*-|\W-|-\W/.test(part) ? part : globSource(part),
  );
  const readings = withClasses === globSource(body) ? [withClasses] : [globSource(body), withClasses];
  return new RegExp(readings.map((source) => start + source + end).join('|'), 's');
}

/** For `glob:`, `exact:` or `regexp:`. */
export function pattern(text: string): RegExp {
  return compilePattern(text, '^', '$');
}

/** For any part of a text. */
export function partPattern(text: string): RegExp {
  return compilePattern(text, '', '');
}

/** What could not be read fits nothing. */
export function fitsPattern(written: string, text: string | null, isWhole: boolean): boolean {
  return text !== null && (isWhole ? pattern(written) : partPattern(written)).test(text);
}
