import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem } from '../../language/model.js';
import type { Markup, MarkupRow } from '../markup.js';

/** Only a command in its usual spelling counts, since prose has words such as "Open" and "Type" too. */
function isCommand(text: string, catalogue: Catalogue): boolean {
  return catalogue.find(text.trim())?.spelling === text.trim();
}

function lossIn({ cells }: MarkupRow, isFirst: boolean, catalogue: Catalogue): string | undefined {
  const [first] = cells;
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
    // What is left of a broken tag may stand before it.
    const word = text.slice(text.lastIndexOf('>') + 1).trim();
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
