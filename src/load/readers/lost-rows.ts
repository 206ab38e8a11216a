import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem } from '../../language/model.js';
import type { Markup, MarkupRow } from '../markup.js';

/** Only a command in its usual spelling counts, since prose has words such as "Open" and "Type" too. */
function isCommand(text: string, catalogue: Catalogue): boolean {
  return catalogue.find(text.trim())?.spelling === text.trim();
}

function lossIn({ cells }: MarkupRow, isFirst: boolean, catalogue: Catalogue): string | undefined {
  const [first, next] = cells;
  const [, firstWord = ''] = /^\s*(\w+)\s+(\w+=|\/\/)/.exec(first?.text ?? '') ?? [];
  if (cells.length === 2 && isCommand(firstWord, catalogue))
    return `This row lacks a </td><td> after '${firstWord}', so it is lost`;
  if (cells.length > 3 && first?.text.trim() === '' && next && isCommand(next.text, catalogue))
    return `This row has an empty cell before '${next.text.trim()}', so it is lost`;
  if (!first || !isCommand(first.text, catalogue)) return undefined;
  const mayBeHeading = isFirst || first.isHeader || first.spansColumns || first.links.length > 0;
  if (cells.length === 1 && !mayBeHeading)
    return `This row ends after '${first.text.trim()}', so it is lost. Give it three cells, or a colspan if it is a heading`;
  // A fourth cell is often a remark, but two more after it make a row.
  const second = cells.slice(3, -2).find(({ text }) => isCommand(text, catalogue));
  return second && `This row lacks a </tr><tr> before '${second.text.trim()}', so that row is lost`;
}

/** The first place where damaged markup has kept a row from being read. */
export function findLostRow(markup: Markup, file: string, catalogue: Catalogue): Problem | undefined {
  if (markup.damage) return { file, ...markup.damage };
  for (const { line, text } of markup.strayTexts) {
    if (text.includes('\0'))
      return { file, line, message: 'Zero bytes stand here in place of text, so rows may be lost' };
    // What is left of a broken tag may stand before it, or a whole row may have been pasted as text.
    const word = /&lt;td(?:&gt;|>)(\w+)/i.exec(text)?.[1] ?? text.slice(text.lastIndexOf('>') + 1).trim();
    if (isCommand(word, catalogue))
      return { file, line, message: `'${word}' is in no cell of a table, so its row is lost` };
  }
  for (const { rows } of markup.tables) {
    for (const [index, row] of rows.entries()) {
      const message = lossIn(row, index === 0, catalogue);
      if (message !== undefined) return { file, line: row.line, message };
    }
  }
  return undefined;
}

/** The same for the links of a suite. */
export function findLostLink({ strayLinks, tables }: Markup, file: string): Problem | undefined {
  const hasLinkAsText = ({ cells }: MarkupRow): boolean =>
    cells.some(({ text, links }) => links.length === 0 && /\bhref\s*=.*>/i.test(text));
  const line = strayLinks[0] ?? tables.flatMap(({ rows }) => rows).find(hasLinkAsText)?.line;
  return line === undefined
    ? undefined
    : { file, line, message: 'This link is damaged or in no cell, so its case is lost' };
}
