import { type Token, type TokenHandler, Tokenizer, TokenizerMode } from 'parse5';
import { InputError } from '../language/errors.js';
import { type Damage, damageAtEnd, damageInComment, damageInRawText, damageInTag } from './damage.js';
import { LIMITS } from './limits.js';
import { lineAt } from '../language/text.js';

export interface Span {
  start: number;
  end: number;
}

export interface MarkupCell {
  isHeader: boolean;
  spansColumns: boolean;
  id?: string;
  /** With `<br>` as a line break. */
  text: string;
  /** The source between the cell's tags, up to a `<datalist>`. */
  content: Span;
  /** The source of the whole cell, tags included. */
  outer: Span;
  links: { href: string; text: string }[];
  /** The options of a `<datalist>`. Left out where the cell has none. */
  alternatives?: string[];
}

export interface MarkupComment extends Span {
  text: string;
}

export interface MarkupRow {
  line: number;
  /** The source of the whole row, tags included. */
  outer: Span;
  inHead: boolean;
  attributes: Record<string, string>;
  cells: MarkupCell[];
  /** The comments between the row before and this one. */
  comments: MarkupComment[];
}

export interface MarkupTable {
  line: number;
  attributes: Record<string, string>;
  rows: MarkupRow[];
  closingComments: MarkupComment[];
  /** The offset of the tag that ends its body. */
  bodyEnd?: number;
}

/** What the readers need of an HTML file. A table inside a cell is listed like any other. */
export interface Markup {
  title: string;
  links: Record<string, string>[];
  metas: Record<string, string>[];
  hasScript: boolean;
  /** It has headings, paragraphs, forms or the like outside its tables. */
  hasPageContent?: true;
  /** The first place where rows were passed over. */
  damage?: Damage;
  /** Text that stands where a cell's would, but in no cell of a table. */
  strayTexts: { line: number; text: string }[];
  /** The lines of the links that stand in a table but in no cell, or whose tag has lost its space. */
  strayLinks: number[];
  tables: MarkupTable[];
}

interface OpenTable {
  table: MarkupTable;
  inHead: boolean;
  row?: MarkupRow;
  cell?: MarkupCell;
  link?: MarkupCell['links'][number];
  inDatalist?: boolean;
  comments: MarkupComment[];
}

const VOID_OR_SELF_ENDING =
  /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr|p|li|dd|dt|option|t[dhr]|tbody|thead|tfoot)$/;
const RAW_TEXT = { title: TokenizerMode.RCDATA, script: TokenizerMode.SCRIPT_DATA, style: TokenizerMode.RAWTEXT };

/** Noncharacters that stand in for `&` and `<` where these are plain text. Offsets stay as they are. */
const RAW_AMPERSAND = '\ufdd0';
export const RAW_LESS_THAN = '\ufdd1';
/** Browsers read `?a=1&copy=2` as a copyright sign. An unfinished entity that is a word of its own, as in `a &lt b`, is meant. */
const AMPERSAND_IN_URL =
  /&(?![a-z\d]{1,32};|(?:nbsp|lt|gt|quot|amp)(?![a-z]*=))(?=[a-z][\w.[\]-]*=)|(?<=\?[^\s<>]{0,200})&(?![a-z\d]{1,32};|nbsp|lt\b|gt\b|amp\b|quot\b)(?=[a-z])/gi;
const STAND_INS = /[\ufdd0\ufdd1]/;

/** A letter that a file's encoding lacks is written by its number, in a comment too. */
function commentText(data: string): string {
  const letterOf = (reference: string, code: string): string =>
    Number(code) >= 0xa0 && Number(code) <= 0x10ffff ? String.fromCodePoint(Number(code)) : reference;
  return restored(data)
    .trim()
    .replace(/&#(\d+);/g, letterOf);
}

/**
 * Reads tables from parse5's tokens. Its tree builder would move comments and stray text about, swallow the file after
 * an XHTML `<title/>`, and take quadratic time over some broken markup.
 */
class TableReader implements TokenHandler {
  readonly markup: Markup = {
    title: '',
    links: [],
    metas: [],
    hasScript: false,
    strayTexts: [],
    strayLinks: [],
    tables: [],
  };
  readonly #tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, this);
  readonly #open: OpenTable[] = [];
  #rawTextOf?: string;
  /** The last tag that was read. */
  #last = { line: 1, start: 0, end: 0 };
  #followsBreak = false;
  #depth = 0;

  constructor(
    private readonly file: string,
    private readonly source: string,
  ) {}

  read(): Markup {
    this.#tokenizer.write(this.source.replace(AMPERSAND_IN_URL, RAW_AMPERSAND), true);
    return this.markup;
  }

  onStartTag({ tagName, attrs, selfClosing, location }: Token.TagToken): void {
    const { startLine: line = 1, startOffset = 0, endOffset = 0 } = location ?? {};
    if (!selfClosing && !VOID_OR_SELF_ENDING.test(tagName) && ++this.#depth > LIMITS.markupDepth) {
      throw new InputError(`The markup is nested deeper than the limit of ${LIMITS.markupDepth}`, {
        file: this.file,
        line,
      });
    }
    this.#noteTag(tagName, line, startOffset, endOffset);
    const attributes: Record<string, string> = {};
    for (const { name, value } of attrs) attributes[name] = restored(value);
    const open = this.#open.at(-1);
    this.#followsBreak = false;
    const isStrayLink = tagName.startsWith('ahref') || (tagName === 'a' && 'href' in attributes && !open?.cell);
    if (open && isStrayLink) this.markup.strayLinks.push(line);
    if (tagName === 'table') this.#startTable({ line, attributes, rows: [], closingComments: [] }, selfClosing);
    else if (open && /^t(r|d|h|head|body|foot)$/.test(tagName)) {
      this.#startTablePart(open, tagName, { line, attributes }, { start: startOffset, end: endOffset });
      if (selfClosing) this.#endCell(open, endOffset, endOffset);
    } else if (open?.cell) this.#startInCell(open, open.cell, tagName, attributes, startOffset);
    else if (tagName === 'link') this.markup.links.push(attributes);
    else if (tagName === 'meta') this.markup.metas.push(attributes);

    // In a cell these are text that a recorder failed to escape, and may never be closed.
    if (tagName in RAW_TEXT && !selfClosing && !open?.cell) {
      this.markup.hasScript ||= tagName === 'script';
      this.#rawTextOf = tagName;
      this.#tokenizer.state = RAW_TEXT[tagName as keyof typeof RAW_TEXT];
    }
  }

  #noteTag(name: string, line: number, start: number, end: number): void {
    const mayBeOfRow = name === 'td' || name === '/td' || this.#open.length > 0;
    const isInCell = this.#open.at(-1)?.cell !== undefined;
    const isText = mayBeOfRow && !isInCell && this.#rawTextOf === undefined;
    const gap = isText ? this.source.slice(this.#last.end, start) : '';
    const text = gap.replace(/<!--[^]*?-->/g, '').trim();
    if (text !== '') this.markup.strayTexts.push({ line: this.#last.line + lineAt(gap, gap.search(/\S/)) - 1, text });
    if (this.#open.length === 0 && /^(h\d|p|ul|form|img|nav)$/.test(name)) this.markup.hasPageContent = true;
    this.#last = { line, start, end };
    if (this.#open.length > 0 || name === 'table') this.markup.damage ??= damageInTag(this.source, start, end);
  }

  #startTable(table: MarkupTable, isEmpty: boolean): void {
    if (isEmpty) return;
    // A table that starts outside any cell ends the one before, which was left open.
    if (this.#open.length > 0 && !this.#open.at(-1)?.cell) this.#open.pop();
    this.markup.tables.push(table);
    this.#open.push({ table, inHead: false, comments: [] });
  }

  #startTablePart(
    open: OpenTable,
    tagName: string,
    tag: Pick<MarkupRow, 'line' | 'attributes'>,
    { start, end }: Span,
  ): void {
    this.#endCell(open, start, start);
    const isCell = tagName === 'td' || tagName === 'th';
    if (!isCell && tagName !== 'tr') {
      open.inHead = tagName === 'thead';
      open.row = undefined;
      return;
    }
    if (tagName === 'tr' || !open.row) {
      open.row = {
        line: tag.line,
        outer: { start, end },
        attributes: isCell ? {} : tag.attributes,
        inHead: open.inHead,
        cells: [],
        comments: open.comments.splice(0),
      };
      open.table.rows.push(open.row);
    }
    if (!isCell) return;
    const spans = { content: { start: end, end: -1 }, outer: { start, end } };
    const { id, colspan } = tag.attributes;
    open.cell = { isHeader: tagName === 'th', spansColumns: Number(colspan) > 1, id, text: '', links: [], ...spans };
    open.row.cells.push(open.cell);
  }

  #startInCell(
    open: OpenTable,
    cell: MarkupCell,
    tagName: string,
    attributes: Record<string, string>,
    offset: number,
  ): void {
    if (tagName === 'br') {
      cell.text += '\n';
      this.#followsBreak = true;
    } else if (tagName === 'a' && attributes.href !== undefined) {
      cell.links.push((open.link = { href: attributes.href, text: '' }));
    } else if (tagName === 'datalist') {
      open.inDatalist = true;
      cell.alternatives = [];
      cell.content.end = offset;
    } else if (tagName === 'option' && open.inDatalist) cell.alternatives?.push('');
  }

  #endCell(open: OpenTable, contentEnd: number, outerEnd: number): void {
    if (open.cell) {
      if (open.cell.content.end < 0) open.cell.content.end = contentEnd;
      open.cell.outer.end = outerEnd;
      if (open.row) open.row.outer.end = outerEnd;
    }
    open.cell = open.link = open.inDatalist = undefined;
  }

  onEndTag({ tagName, location }: Token.TagToken): void {
    const { startLine: line = 1, startOffset = 0, endOffset = 0 } = location ?? {};
    const open = this.#open.at(-1);
    this.#noteTag(`/${tagName}`, line, startOffset, endOffset);
    this.#rawTextOf = undefined;
    if (!VOID_OR_SELF_ENDING.test(tagName)) this.#depth = Math.max(this.#depth - 1, 0);
    if (!open) return;
    if (tagName === 'a') open.link = undefined;
    else if (tagName === 'datalist') open.inDatalist = false;
    else if (tagName === 'br' && open.cell) open.cell.text += '\n';
    if (!/^t(r|d|h|head|body|foot|able)$/.test(tagName)) return;
    const endsCell = tagName === 'td' || tagName === 'th';
    this.#endCell(open, startOffset, endsCell ? endOffset : startOffset);
    // What a cell leaves open ends with it.
    this.#depth = this.#open.length;
    if (tagName === 'tr' && open.row) open.row.outer.end = endOffset;
    if (!endsCell) open.row = undefined;
    if (tagName === 'tbody') open.table.bodyEnd = startOffset;
    if (tagName === 'thead') open.inHead = false;
    if (tagName !== 'table') return;
    open.table.bodyEnd ??= startOffset;
    open.table.closingComments = open.comments;
    this.#open.pop();
  }

  onCharacter({ chars }: Token.CharacterToken): void {
    const text = restored(this.#followsBreak ? chars.replace(/^[ \t]*\n[ \t]*/, '') : chars);
    this.#followsBreak = false;
    const open = this.#open.at(-1);
    if (this.#rawTextOf === 'title') this.markup.title += text;
    if (this.#rawTextOf !== undefined || !open?.cell) return;
    const { cell } = open;
    if (!open.inDatalist) cell.text += text;
    else if (cell.alternatives?.length) cell.alternatives.push(`${cell.alternatives.pop()}${text}`);
    if (open.link) open.link.text += text;
  }

  onWhitespaceCharacter(token: Token.CharacterToken): void {
    this.onCharacter(token);
  }

  onComment({ data, location }: Token.CommentToken): void {
    const open = this.#open.at(-1);
    const { startOffset: start = 0, endOffset: end = 0 } = location ?? {};
    const isRealComment = this.source.startsWith('<!--', start);
    const isInCell = open?.cell !== undefined;
    if (isRealComment) this.markup.damage ??= damageInComment(this.source, start, end, isInCell);
    else if (open) this.markup.damage ??= damageInTag(this.source, start, end);
    const characterData = isRealComment ? undefined : /^\[CDATA\[([^]*)\]\]$/.exec(data)?.[1];
    if (open?.cell && characterData !== undefined) open.cell.text += restored(characterData);
    else if (open && isRealComment) open.comments.push({ text: commentText(data), start, end });
  }

  onEof(): void {
    const { table } = this.#open.at(-1) ?? {};
    const { start, end } = this.#last;
    if (this.#rawTextOf !== undefined) this.markup.damage ??= damageInRawText(this.source, start, this.#rawTextOf);
    if (table) this.markup.damage ??= damageAtEnd(this.source, end, table.rows.at(-1)?.line ?? table.line);
    for (const open of this.#open) this.#endCell(open, this.source.length, this.source.length);
  }

  onNullCharacter(): void {}

  onDoctype(): void {}
}

function restored(text: string): string {
  return STAND_INS.test(text) ? text.replaceAll(RAW_AMPERSAND, '&').replaceAll(RAW_LESS_THAN, '<') : text;
}

export function readMarkup(source: string, file: string): Markup {
  // The tokenizer compares each attribute with all before it in the tag.
  const crowded = new RegExp(`<[a-z][^\\s<>]*(?:\\s+[^\\s<>]+){${LIMITS.attributesPerTag}}`, 'i').exec(source);
  if (crowded) {
    const line = source.slice(0, crowded.index).split('\n').length;
    throw new InputError(`A tag has more than the limit of ${LIMITS.attributesPerTag} attributes`, { file, line });
  }
  return new TableReader(file, source).read();
}
