import type { Catalogue } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import type { RowId } from '../language/ids.js';
import { CELL_NAMES, type Cells, type Row, type SourceLocation, haveSameCells } from '../language/model.js';
import { type Decoded, decode } from '../load/encoding/index.js';
import type { Span } from '../load/markup.js';
import { readTests } from '../load/readers/index.js';
import { type CommentOrigin, originOf, originsOfComments } from '../load/readers/origins.js';
import { type Reading, casesIn } from '../load/readers/reading.js';
import { spliceBytes } from './bytes.js';
import { layoutOf } from './layouts/index.js';
import type { Gap, Layout, Splice } from './layouts/layout.js';

const CANNOT_BE_WRITTEN = 'This row cannot be written in the format of its file, so nothing was changed';
const BAD_COMMENT = 'This comment cannot be written in the format of its file, so nothing was changed';
const CANNOT_BE_REMOVED = 'Without this row the file would no longer be read as the test that it is, so the row stays';

export interface ReadingOptions {
  file: string;
  catalogue: Catalogue;
  /** For a file that is not in UTF-8 and declares nothing. */
  encoding?: string;
}

/** Before a row of one of the file's cases, or else at that case's end. */
export interface Position {
  caseIndex: number;
  before?: RowId;
}

/** One of the comments above a row, or at a case's end. */
export interface CommentPosition extends Position {
  index: number;
}

export interface IdentifiedRow {
  id: RowId;
  cells: Cells;
}

/** The rows that stand in the file themselves, without those that a reader has added. */
export function writtenRows(rows: Row[]): Row[] {
  return rows.filter((row) => originOf(row) !== undefined);
}

/** A file of tests at one moment. An edit gives another version, or throws an `InputError` if it would not read back. */
export class Version {
  #decoded?: Decoded;
  #reading?: Reading;
  #layout?: Layout;
  #rowsById?: Map<RowId, Row>;

  /** @param ids Those of the written rows, case by case. */
  constructor(
    readonly bytes: Buffer,
    readonly ids: RowId[][],
    readonly options: ReadingOptions,
  ) {}

  get decoded(): Decoded {
    return (this.#decoded ??= decode(this.bytes, this.options.encoding));
  }

  get reading(): Reading {
    return (this.#reading ??= readTests(this.decoded.text, this.options.file, this.options.catalogue));
  }

  get layout(): Layout {
    return (this.#layout ??= layoutOf(this.decoded.text, this.options.file));
  }

  get rows(): Row[] {
    return casesIn(this.reading).flatMap(({ rows }) => rows);
  }

  /** The row as the reader gives it. */
  rowOf(id: RowId): Row | undefined {
    if (!this.#rowsById) {
      const rows = writtenRows(this.rows);
      this.#rowsById = new Map(this.ids.flat().map((one, index) => [one, rows[index] as Row]));
    }
    return this.#rowsById.get(id);
  }

  /** The row's cells as its author wrote them. */
  cellsOf(id: RowId): Cells | undefined {
    const row = this.rowOf(id);
    return row && this.layout.cellsOf(row);
  }

  /** The same file with other bytes. It keeps its encoding, though the text that the detector went by may be gone. */
  with(bytes: Buffer, ids: RowId[][]): Version {
    const { encoding } = this.decoded;
    return new Version(bytes, ids, encoding.startsWith('utf-') ? this.options : { ...this.options, encoding });
  }

  changed(id: RowId, changes: Partial<Cells>): Version {
    const row = this.#row(id);
    const old = this.layout.cellsOf(row);
    const differing = CELL_NAMES.filter((name) => (changes[name] ?? old[name]) !== old[name]);
    const needed: Partial<Cells> = Object.fromEntries(differing.map((name) => [name, changes[name]]));
    const next = this.#spliced(this.layout.change(row, needed), this.ids);
    return this.#checked(next, new Map([[id, { ...old, ...needed }]]), CANNOT_BE_WRITTEN, row);
  }

  inserted(id: RowId, cells: Cells, position: Position): Version {
    const { gap, neighbour } = this.#gapAt(position, this.ids);
    const model = neighbour ?? this.rowOf(this.ids.flat()[0] as RowId);
    const next = this.#spliced([filling(gap, this.layout.write(cells, model))], added(this.ids, id, position));
    return this.#checked(next, new Map([[id, cells]]), CANNOT_BE_WRITTEN, neighbour);
  }

  removed(id: RowId): Version {
    const row = this.#row(id);
    const next = this.#spliced([{ ...this.layout.spanToRemove(row), pieces: [] }], without(this.ids, id));
    return this.#checked(next, new Map(), CANNOT_BE_REMOVED, row);
  }

  replaced(id: RowId, rows: IdentifiedRow[]): Version {
    const caseIndex = this.ids.findIndex((list) => list.includes(id));
    const list = this.ids[caseIndex] ?? [];
    const own = rows.findIndex((row) => row.id === id);
    const withRow = (version: Version, row: IdentifiedRow, at: number): Version => {
      if (at === own) return version.changed(id, row.cells);
      const before = own >= 0 && at > own ? list[list.indexOf(id) + 1] : id;
      return version.inserted(row.id, row.cells, { caseIndex, before });
    };
    const version = rows.reduce(withRow, this);
    return own < 0 ? version.removed(id) : version;
  }

  moved(id: RowId, position: Position): Version {
    const row = this.#row(id);
    const others = without(this.ids, id);
    const ids = position.before === id ? this.ids : added(others, id, position);
    if (JSON.stringify(ids) === JSON.stringify(this.ids)) return this;
    const removal = { ...this.layout.spanToRemove(row), pieces: [] };
    const insertion = filling(this.#gapAt(position, others).gap, this.layout.spanOf(row));
    return this.#checked(this.#spliced([insertion, removal], ids), new Map(), CANNOT_BE_WRITTEN, row);
  }

  commentsAt({ caseIndex, before }: Position): string[] {
    return (before === undefined ? casesIn(this.reading)[caseIndex] : this.#row(before))?.comments ?? [];
  }

  commented(id: RowId, text: string): Version {
    const row = this.#row(id);
    return this.#checked(this.#spliced(this.layout.addComment(row, text), this.ids), new Map(), BAD_COMMENT, row);
  }

  /** An empty text removes the comment. */
  withComment(position: CommentPosition, text: string): Version {
    const next = this.#spliced(this.layout.changeComment(this.#comment(position), text), this.ids);
    return this.#checked(next, new Map(), BAD_COMMENT);
  }

  commentedOut(id: RowId): Version {
    const row = this.#row(id);
    const next = this.#spliced(this.layout.commentOut(row), without(this.ids, id));
    return this.#checked(next, new Map(), CANNOT_BE_REMOVED, row);
  }

  commentedIn(id: RowId, cells: Cells, position: CommentPosition): Version {
    const model = this.rowOf(this.ids.flat()[0] as RowId);
    const splices = this.layout.commentIn(this.#comment(position), cells, model);
    const next = this.#spliced(splices, added(this.ids, id, position));
    return this.#checked(next, new Map([[id, cells]]), CANNOT_BE_WRITTEN);
  }

  /** For bytes that have been put together from two versions. */
  assembled(bytes: Buffer, ids: RowId[][]): Version {
    const next = this.with(bytes, ids);
    if (this.#isSameKindOfFile(next)) return next;
    throw new InputError('This edit cannot be dropped alone. Undo takes edits back in turn');
  }

  #comment(position: CommentPosition): CommentOrigin {
    const origin = originsOfComments(this.commentsAt(position))[position.index];
    if (!origin) throw new InputError('This comment is no longer in its file');
    return origin;
  }

  #row(id: RowId): Row {
    const row = this.rowOf(id);
    if (!row) throw new InputError('This row is no longer in its file');
    return row;
  }

  /** A row goes straight after the one before it, so that a comment stays with the row below it. */
  #gapAt({ caseIndex, before }: Position, ids: RowId[][]): { gap: Gap; neighbour?: Row } {
    const list = ids[caseIndex] ?? [];
    const previous = list[(before === undefined ? list.length : list.indexOf(before)) - 1];
    const neighbourId = previous ?? before;
    if (neighbourId === undefined) return { gap: this.layout.gapInEmptyCase(caseIndex) };
    const neighbour = this.#row(neighbourId);
    const gap = previous === undefined ? this.layout.gapBefore(neighbour) : this.layout.gapAfter(neighbour);
    return { gap, neighbour };
  }

  #spliced(splices: Splice[], ids: RowId[][]): Version {
    return this.with(spliceBytes(this.bytes, this.decoded, splices, this.layout.spell), ids);
  }

  /** @param newCells Those of the rows that are meant to differ. */
  #checked(next: Version, newCells: Map<RowId, Cells>, problem: string, location?: SourceLocation): Version {
    const hasCellsMeant = (id: RowId): boolean =>
      haveSameCells(next.cellsOf(id), (newCells.get(id) ?? this.cellsOf(id)) as Cells);
    if (this.#isSameKindOfFile(next) && next.ids.flat().every(hasCellsMeant)) return next;
    throw new InputError(problem, location ?? { file: this.options.file, line: 1 });
  }

  /** A search would pass over a file that has become doubtful, and its cases would go missing unseen. */
  #isSameKindOfFile({ reading, ids }: Version): boolean {
    const isDoubtful = (one: Reading): boolean => one.kind === 'case' && one.doubtful;
    if (reading.fault || (isDoubtful(reading) && !isDoubtful(this.reading))) return false;
    const [oldCases, cases] = [casesIn(this.reading), casesIn(reading)];
    return (
      cases.length === oldCases.length &&
      cases.every(
        ({ rows, dialect }, index) =>
          dialect === oldCases[index]?.dialect && writtenRows(rows).length === ids[index]?.length,
      )
    );
  }
}

function filling({ offset, lead, trail }: Gap, row: string | Span): Splice {
  return { start: offset, end: offset, pieces: [lead, row, trail] };
}

function without(ids: RowId[][], id: RowId): RowId[][] {
  return ids.map((list) => list.filter((other) => other !== id));
}

function added(ids: RowId[][], id: RowId, { caseIndex, before }: Position): RowId[][] {
  const list = ids[caseIndex] ?? [];
  return ids.with(caseIndex, list.toSpliced(before === undefined ? list.length : list.indexOf(before), 0, id));
}
