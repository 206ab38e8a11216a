// JavaScript's regular expressions in other languages. Only what surely means the same is translated.

const ESCAPE = String.raw`\\[^\w\s]|\\[dDwWnt]`;
const CLASS = String.raw`\[(?!\^\])\^?(?:${ESCAPE}|[^\\[\]&|~])+\]`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${CLASS}|\(\?[:=!]|\((?!\?)|\{\d+(?:,\d*)?\}|[^\\[\]{}(]`, 'gy');

/**
 * Gives nothing for one that must be matched in the page.
 * @param end How the language says the very end of a text.
 * @param asciiFlag How it keeps `\d`, `\w` and letter case to ASCII, if it does not by itself.
 */
export function translated(
  { source, flags }: { source: string; flags: string },
  end: string,
  asciiFlag = '',
): string | undefined {
  const tokens: string[] = source.match(TOKEN) ?? [];
  const hasOddRange = tokens.some((token) => /^\[.*(--|\\[dw]-[^\]]|[^[^]-\\[dw])/i.test(token));
  const foldsOtherLetters = flags.includes('i') && /\P{ASCII}/u.test(source);
  if (tokens.join('') !== source || hasOddRange || foldsOtherLetters) return undefined;
  const allFlags = flags + (/\\[dw]/i.test(source) || flags.includes('i') ? asciiFlag : '');
  const spell = (token: string): string => ({ $: end, '\\/': '/' })[token] ?? token;
  return (allFlags && `(?${allFlags})`) + tokens.map(spell).join('');
}

/** The same as a pattern for the engine. */
export function enginePattern({ source, flags }: { source: string; flags: string }): string {
  const body = flags.includes('s')
    ? source.replace(/\\.|\[[^\]]*\]|\./g, (token) => (token === '.' ? '[^]' : token))
    : source;
  return `regexp${flags.includes('i') ? 'i' : ''}:${body}`;
}
