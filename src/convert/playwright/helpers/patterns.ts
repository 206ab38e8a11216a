import { CannotRun } from './failures';

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** `*` is any text, and `?` any character. */
export function globSource(glob: string): string {
  return glob.replace(/[^]/g, (character) => ({ '*': '.*', '?': '.' })[character] ?? escapeRegExp(character));
}

function compile(text: string, start: string, end: string): RegExp {
  const [, kind = 'glob', body = text] = /^(glob|exact|regexpi|regexp|regex|near):(.*)/s.exec(text) ?? [];
  if (kind === 'near') throw new CannotRun(`Write this comparison out: ${text}`);
  if (kind.startsWith('regex')) return new RegExp(body, kind === 'regexpi' ? 'i' : '');
  if (kind === 'exact') return new RegExp(start + escapeRegExp(body) + end);
  // `[ab]` is either those four characters, or one of the two letters.
  const withClasses = body.replace(/\[[^\]*\\^[]+\]|[^]/g, (part) =>
    part.length > 1 && !/-.*-|\W-|-\W/.test(part) ? part : globSource(part),
  );
  const readings = new Set([globSource(body), withClasses]);
  return new RegExp([...readings].map((source) => start + source + end).join('|'), 's');
}

/** A Selenium pattern (`glob:`, `exact:` or `regexp:`) that is known only when the test runs. */
export function pattern(text: string): RegExp {
  return compile(text, '^', '$');
}

/** The same, for any part of a text. */
export function partPattern(text: string): RegExp {
  return compile(text, '', '');
}
