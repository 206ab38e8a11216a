import type { Document } from '../documents/document.js';
import type { Change, Editor } from '../documents/editor.js';
import type { IdentifiedRow, Version } from '../documents/version.js';
import { seemsToTypePassword } from '../language/catalogue/cells.js';
import { traitsOf } from '../language/catalogue/index.js';
import { type RowId, idOf, newId } from '../language/ids.js';
import { type Cells, type Row, formatCells } from '../language/model.js';
import { isComputed } from '../language/variables.js';
import type { Archive } from '../load/archive.js';
import { isElementKey } from './breaks/break.js';
import { effectOnCheck } from './check-effects.js';
import type { Content, Edit, EditedCell, Spot } from './findings.js';
import { areSameRows, soleDifference, tripleOf } from './rows.js';

/** Stands for a password wherever a row is shown or stored. */
const HIDDEN = '…';

export interface DraftDetails extends Pick<Edit, 'by' | 'reason' | 'picture'> {
  /** That of the break which it mends. */
  key?: string;
}

/** One edit of a row on disk. Later ones lie on top of it. */
export interface Draft extends DraftDetails {
  /** The row that was edited: the one on disk, or one that an earlier draft has put in its place. */
  row: Row;
  /** The id of the one on disk. */
  origin: RowId;
  cell: Spot['cell'];
  /** All the rows that stand for the one on disk, with this draft. */
  group: IdentifiedRow[];
  /** Those of them that took the edited row's place. */
  ids: RowId[];
}

interface Stack {
  row: Row;
  document: Document;
  /** What was on disk when the first draft was made. */
  base: Version;
  origin: RowId;
  drafts: Draft[];
  change?: Change;
}

function withoutPassword({ command, target, value }: Cells): Cells {
  const isPassword = seemsToTypePassword({ command, target, value }) && value !== '' && !isComputed(value);
  return { command, target, value: isPassword ? HIDDEN : value };
}

export function joinReasons(reasons: string[]): string {
  return [...new Set(reasons.map((reason) => reason.replace(/\.$/, '')))].join('. ');
}

function reasonOf(drafts: Draft[]): string {
  return joinReasons(drafts.map(({ reason }) => reason));
}

/** Each old row gives its id to the new one that is most like it, so that a running case keeps its place. */
export function identify(rows: Cells[], old: IdentifiedRow[]): IdentifiedRow[] {
  const ids = new Map<number, RowId>();
  for (const { id, cells } of old) {
    const likeness = (row: Cells, at: number): number =>
      ids.has(at) ? 0 : 2 * Number(row.target === cells.target) + Number(row.command === cells.command);
    const scores = rows.map(likeness);
    const best = Math.max(0, ...scores);
    if (best > 0 || (rows.length === 1 && old.length === 1)) ids.set(scores.lastIndexOf(best), id);
  }
  return rows.map((cells, at) => ({ id: ids.get(at) ?? newId(), cells }));
}

/** The edits of a repair, each with its reason. They reach the running case at once, and any one can be taken back. */
export class Drafts {
  readonly #stacks = new Map<RowId, Stack>();

  constructor(
    private readonly archive: Archive,
    private readonly editor: Editor,
  ) {}

  /** The files of tests that have been read so far. */
  get files(): string[] {
    return this.editor.files;
  }

  /** As they are now, less those that cannot be edited. */
  rowsOf(file: string): Row[] {
    return this.archive.rowsOf(file).filter((row) => this.canEdit(row));
  }

  documentOf({ file }: Row): Document {
    return this.editor.documentOf(file) as Document;
  }

  /** No file has a row that a rollup or a reader has made. */
  canEdit(row: Row): boolean {
    return this.editor.documentOf(row.file)?.current.rowOf(idOf(row)) !== undefined;
  }

  #originOf(row: Row): RowId {
    return this.documentOf(row).originOf(idOf(row));
  }

  /** The row as it was read. There is none once its deletion has been saved. */
  originalOf(row: Row): Row | undefined {
    return this.documentOf(row).baseline.rowOf(this.#originOf(row));
  }

  /** As its file has them, but for a password. */
  cellsOf(row: Row): Cells {
    const group = this.groupOf(row);
    return group.find(({ id }) => id === idOf(row))?.cells ?? this.savedCellsOf(row);
  }

  savedCellsOf(row: Row): Cells {
    return withoutPassword(this.documentOf(row).baseline.cellsOf(this.#originOf(row)) as Cells);
  }

  /** The row as it is on disk, for showing. What it types is left out, since that may be a password. */
  captionOf(row: Row): string {
    const cells = this.savedCellsOf(row);
    return formatCells(traitsOf(cells.command).entersText ? { ...cells, value: HIDDEN } : cells);
  }

  spotOf(row: Row, cell: Spot['cell']): Spot {
    const original = this.originalOf(row) as Row;
    return {
      file: row.file,
      line: original.line,
      position: this.documentOf(row).baseline.rows.indexOf(original),
      cell,
    };
  }

  /** What a spot holds on disk. */
  contentAt(row: Row, cell: Spot['cell']): Content {
    const cells = this.savedCellsOf(row);
    return cell === 'row' ? [tripleOf(cells)] : cells[cell];
  }

  /** Those that are not yet saved, the earliest first. */
  draftsOf(row: Row): Draft[] {
    const stack = this.editor.documentOf(row.file) && this.#stacks.get(this.#originOf(row));
    return stack && stack.document.baseline === stack.base ? stack.drafts : [];
  }

  /** The latest draft that gave this cell its text. */
  draftOfCell(row: Row, cell: EditedCell): Draft | undefined {
    const drafts = this.draftsOf(row);
    const isOriginal = drafts.length > 0 && this.#originOf(row) === idOf(row);
    if (isOriginal && this.cellsOf(row)[cell] === this.savedCellsOf(row)[cell]) return undefined;
    return drafts.findLast((draft) => draft.cell === cell) ?? drafts.findLast(({ ids }) => ids.includes(idOf(row)));
  }

  stands(draft: Draft): boolean {
    return this.#stacks.get(draft.origin)?.drafts.includes(draft) === true;
  }

  /** All the rows that stand for the one on disk. */
  groupOf(row: Row, drafts = this.draftsOf(row)): IdentifiedRow[] {
    const whole = drafts.findLast(({ cell }) => cell === 'row');
    if (whole) return whole.group;
    const cells = this.savedCellsOf(row);
    for (const { cell, group } of drafts) if (cell !== 'row') cells[cell] = group[0]?.cells[cell] ?? '';
    return [{ id: this.#originOf(row), cells }];
  }

  /** Gives the cell, if a change of that alone makes the row on disk into these. */
  cellThatMakes(row: Row, group: Cells[]): Spot['cell'] {
    if (this.draftsOf(row).some(({ cell }) => cell === 'row')) return 'row';
    return soleDifference(this.groupOf(row)[0]?.cells as Cells, group) ?? 'row';
  }

  /**
   * Puts rows in the place of one. Throws an `InputError` if the file cannot hold them.
   * @param scope With `group`, they replace all that stands for the row on disk.
   */
  replace(row: Row, rows: Cells[], details: DraftDetails, scope: 'row' | 'group' = 'row'): Draft {
    const old = this.groupOf(row);
    const at = scope === 'group' ? 0 : old.findIndex(({ id }) => id === idOf(row));
    const replaced = scope === 'group' ? old : old.slice(at, at + 1);
    const part = identify(rows, replaced);
    const group = old.toSpliced(at, replaced.length, ...part);
    const cell = this.cellThatMakes(
      row,
      group.map(({ cells }) => cells),
    );
    const [document, origin] = [this.documentOf(row), this.#originOf(row)];
    const draft = { ...details, row, origin, cell, group, ids: part.map(({ id }) => id) };
    const stack = this.#stacks.get(origin) ?? { row, document, base: document.baseline, origin, drafts: [] };
    this.#stacks.set(origin, stack);
    const others = stack.drafts.filter((other) => cell === 'row' || other.cell !== cell);
    const earlier = stack.drafts;
    try {
      this.#adopt(stack, [...others, draft]);
    } catch (error) {
      this.#adopt(stack, earlier);
      throw error;
    }
    return draft;
  }

  withdraw(draft: Draft): void {
    const stack = this.#stacks.get(draft.origin);
    if (!stack?.drafts.includes(draft)) return;
    const others = stack.drafts.filter((other) => other !== draft);
    this.#adopt(stack, others);
  }

  /** Each row on disk has one change in the editor, so that none leans on another. */
  #adopt(stack: Stack, drafts: Draft[]): void {
    const { row, document, origin, change } = stack;
    if (change) this.editor.withdraw(change);
    Object.assign(stack, { drafts, change: undefined });
    if (drafts.length === 0) return;
    const { value } = document.baseline.cellsOf(origin) as Cells;
    const withPassword = ({ id, cells }: IdentifiedRow): IdentifiedRow => ({
      id,
      cells: cells.value === HIDDEN && this.savedCellsOf(row).value === HIDDEN ? { ...cells, value } : cells,
    });
    const rows = this.groupOf(row, drafts).map(withPassword);
    stack.change = this.editor.together(() => this.editor.replace(origin, rows), reasonOf(drafts));
  }

  get all(): Draft[] {
    return [...this.#stacks.values()].flatMap(({ drafts }) => drafts);
  }

  /** A row whose flow has changed has one edit, however many drafts have made it. */
  get edits(): Edit[] {
    return [...this.#stacks.values()].flatMap(({ row, drafts }) => {
      const isWhole = drafts.some(({ cell }) => cell === 'row');
      return (isWhole ? [drafts] : drafts.map((draft) => [draft])).flatMap((some) => this.#editOf(row, some) ?? []);
    });
  }

  #editOf(row: Row, drafts: Draft[]): Edit | undefined {
    const last = drafts.at(-1) as Draft;
    const cell = drafts.length > 1 ? 'row' : last.cell;
    const [old, rows] = [this.savedCellsOf(row), this.groupOf(row, drafts).map(({ cells }) => cells)];
    if (areSameRows([old], rows)) return undefined;
    const isLocatorGone = drafts.every(({ key, by }) => by !== 'answer' || key === undefined || isElementKey(key));
    return {
      ...this.spotOf(row, cell),
      row: this.captionOf(row),
      from: this.contentAt(row, cell),
      to: cell === 'row' ? rows.map(tripleOf) : (rows[0]?.[cell] ?? ''),
      reason: reasonOf(drafts),
      by: drafts.some(({ by }) => by === 'answer') ? 'answer' : last.by,
      break: drafts.findLast(({ by }) => by === 'answer')?.key,
      check: effectOnCheck(old, rows, isLocatorGone),
      picture: drafts.findLast(({ picture }) => picture)?.picture,
    };
  }
}
