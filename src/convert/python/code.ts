// Text as Python, in the form that `ruff format` leaves alone.

export const LINE_LENGTH = 320;

function quoteFor(text: string): string {
  return text.split('"').length > text.split("'").length ? "'" : '"';
}

/** What stands between the quotes. Characters that would not show are spelt out. */
function escaped(text: string, quote: string): string {
  return text.replace(/[\\"']|(?! )[\p{C}\p{Z}]/gu, (character) => {
    if (character === '"' || character === "'") return character === quote ? `\\${character}` : character;
    const short = { '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' }[character];
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return short ?? (hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`);
  });
}

export function quote(text: string): string {
  const mark = quoteFor(text);
  return mark + escaped(text, mark) + mark;
}

/** For a regular expression. */
export function rawQuote(text: string): string {
  return text.includes('\\') && !/["\p{C}]|(?! )\p{Z}|\\$/u.test(text) ? `r"${text}"` : quote(text);
}

/** An f-string of texts, and of names in arrays of one. */
export function formatString(parts: (string | [name: string])[]): string {
  const mark = quoteFor(parts.filter((part) => typeof part === 'string').join(''));
  const pieces = parts.map((part) =>
    typeof part === 'string' ? escaped(part, mark).replace(/[{}]/g, '$&$&') : `{${part[0]}}`,
  );
  return `f${mark}${pieces.join('')}${mark}`;
}

export function comment(text: string): string[] {
  // Tools obey comments such as `noqa`, and Python itself obeys `coding:`.
  const harmless = text.replace(/\b(no)(qa)|\b(fmt|ruff|type|yapf|isort|flake8|coding)([:=])/gi, '$1$3 $2$4');
  return harmless.split(/\r\n|[\n\r]/).map((line) => `# ${line.replace(/[\p{C}\p{Z}]/gu, ' ').trim()}`.trim());
}

/** The formatter would break a longer line, in ways that are not worth copying. */
export function keptWhole(line: string): string {
  const width = line.length + (line.match(/\P{ASCII}/gu)?.length ?? 0);
  return width > LINE_LENGTH && !line.trimStart().startsWith('#') ? `${line}  # fmt: skip` : line;
}

export const RESERVED =
  `and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield browser steps json pytest random time
  print range str list id type input filter l o`.split(/\s+/);
