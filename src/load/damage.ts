import { lineAt } from '../language/text.js';

/** A place where an HTML parser passes over rows, or over a part of one. */
export interface Damage {
  line: number;
  message: string;
}

const ROW_OR_CELL = /<t[rd][\s>]/i;
const TABLE_TAG = /<\/?t[rd][\s>]/i;

function damageAt(source: string, offset: number, cause: string): Damage {
  return { line: lineAt(source, offset), message: `${cause}, so rows may be lost` };
}

/** People disable whole rows with a comment. This tells that from a comment whose end is missing. */
export function damageInComment(source: string, start: number, end: number, isInCell: boolean): Damage | undefined {
  const text = source.slice(start + '<!--'.length, end);
  if (!/--!?>$/.test(source.slice(start, end)))
    return isInCell || ROW_OR_CELL.test(text) ? damageAt(source, start, 'This comment has no -->') : undefined;
  const leavesItsCell = isInCell && TABLE_TAG.exec(text)?.[0].startsWith('</') === true && /<tr[\s>]/i.test(text);
  const beforeNextComment = text.slice(0, Math.max(text.indexOf('<!--'), 0));
  const hasEndLeftOver = /<!--|-->/.exec(source.slice(end))?.[0] === '-->';
  const borrowsEnd = ROW_OR_CELL.test(beforeNextComment) && !/^\s*</.test(text) && !hasEndLeftOver;
  if (!leavesItsCell && !borrowsEnd) return undefined;
  return damageAt(source, start, `This comment runs on to line ${lineAt(source, end)}`);
}

/** A missing `>` or quote, or a bare `<` in a cell, makes one tag of all that follows. */
export function damageInTag(source: string, start: number, end: number): Damage | undefined {
  const inner = source.slice(start + 1, end);
  if (!/<t[rd][\s>]|<\/td>/i.test(inner)) return undefined;
  const isOfTable = /^\/?t(able|body|head|[rdh])\b/i.test(inner);
  return damageAt(
    source,
    start,
    `This tag lacks its > or a closing quote${isOfTable ? '' : ', or its < should be &lt;'}`,
  );
}

/** For a `title`, `script` or `style` that lasts to the end of the file. */
export function damageInRawText(source: string, start: number, tagName: string): Damage | undefined {
  return ROW_OR_CELL.test(source.slice(start)) ? damageAt(source, start, `This <${tagName}> is not closed`) : undefined;
}

/**
 * For a file that ends inside a table.
 * @param end Where the last tag that could be read ends.
 */
export function damageAtEnd(source: string, end: number, lastRowLine: number): Damage | undefined {
  const unread = source.slice(end).search(/<\/?[a-z]/i);
  if (unread >= 0 && ROW_OR_CELL.test(source.slice(end + unread + 1)))
    return damageAt(source, end + unread, 'This tag lacks a closing quote');
  const hasClosingTag = /<\/(tbody|table|body|html)\s*>/i.test(source.slice(source.lastIndexOf('<', end - 1)));
  if (hasClosingTag) return undefined;
  return {
    line: lastRowLine,
    message: 'The file ends here, inside its table, so rows may be lost. If none is, add </table>',
  };
}
