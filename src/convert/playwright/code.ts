// Text as TypeScript.

/** A string literal. Characters that would not show are spelt out. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /(?! )[\p{C}\p{Z}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

/** Text between the backticks of a template. */
export function templateText(text: string): string {
  const escape = (token: string): string => (token === '\\"' ? '"' : token.length === 2 ? token : `\\${token}`);
  return quote(text)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, escape);
}

export function comment(text: string): string[] {
  // Tools obey comments such as `@ts-expect-error`.
  const harmless = text.replace(/@(?=ts-)|prettier(?=-ignore)|eslint(?=-)/g, '$& ');
  return harmless.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => `// ${line.replace(/\p{C}/gu, ' ').trim()}`);
}

export const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield async page
  expect console process require exports module String Number Boolean Math Date JSON Error NaN Infinity
  Page`.split(/\s+/);
