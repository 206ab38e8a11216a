// Text as Java.

/** A constant may have 65,535 bytes. */
const MAX_LITERAL = 16_000;

/** Java reads `\u000a` as a line break even inside a string, so ASCII is never spelt in that way. */
function spelt(character: string): string {
  const short = { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' }[character];
  const unit = (code: number): string =>
    code < 128 ? `\\${code.toString(8).padStart(3, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
  return (
    short ??
    character
      .split('')
      .map((part) => unit(part.charCodeAt(0)))
      .join('')
  );
}

export function quote(text: string): string {
  if (text.length <= MAX_LITERAL) return `"${text.replace(/[\\"]|(?! )[\p{C}\p{Z}]/gu, spelt)}"`;
  const pieces = text.match(new RegExp(`[^]{1,${MAX_LITERAL}}`, 'g')) ?? [];
  return `String.join("", ${pieces.map(quote).join(', ')})`;
}

export function comment(text: string): string[] {
  // Java reads `\u` in a comment too.
  const harmless = text.replace(/\\(?=u)/g, '\\ ');
  return harmless.split(/\r\n|[\n\r]/).map((line) => `// ${line.replace(/\p{C}/gu, ' ').trim()}`.trim());
}

export const KEYWORDS =
  `abstract assert boolean break byte case catch char class const continue default do double else enum
  extends false final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile
  while`.split(/\s+/);

/** With the members that a test has from `Object` and `BrowserTest`, and what it imports. */
export const RESERVED = [
  ...KEYWORDS,
  ...`var yield clone equals finalize getClass hashCode notify notifyAll toString wait browser unused isIsolated startBrowser
  startTest endBrowser verify softly expectFailure notConverted abort regex containing link button byLabel byTestId byIdOrName
  havingText readRecords secret parseJson assertFits assertNotFits assertEquals assertNotEquals assertTrue assertFalse
  assertThrows`.split(/\s+/),
];
