import { useTool } from '../browser/tools.js';
import type { Place } from '../documents/document.js';
import type { Editor } from '../documents/editor.js';
import { seemsToTypePassword } from '../language/catalogue/cells.js';
import { flowCommandOf } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import { type RowId, idOf } from '../language/ids.js';
import { type Cells, type Problem, type Row, type SourceLocation, haveSameCells } from '../language/model.js';
import { textOf } from '../language/values.js';
import type { CaseParts } from '../run/case/parts.js';
import type { Position } from '../run/flow/controller.js';
import type { RowResult } from '../run/results.js';
import type { Found, Pause, Recorded, RecordingClient, RowView } from './api.js';
import { findElement, pickElement } from './pointing.js';
import { recordInCase } from './recording/in-case.js';
import { tryAside } from './recording/performing.js';

export interface Resumption {
  how: Parameters<Pause['resume']>[0];
  at: RowId | 'end';
  /** The row that has failed has been changed, or has another row before it now. */
  isMended: boolean;
}

interface PauseSetting {
  parts: CaseParts;
  editor: Editor;
  breakpoints: ReadonlySet<RowId>;
  position: Position;
  failure?: RowResult;
  lastRun?: RowId;
}

export function rowAtLine<Line extends SourceLocation>(rows: Line[], line: number): Line {
  const row = rows.find((one) => one.line >= line);
  if (!row) throw new InputError(`There is no row at line ${line}. 'list' shows the lines.`);
  return row;
}

/** A paused case. The run's own position stays where it is, until the client's choice becomes an order. */
export class PausedCase implements Pause {
  readonly resumed: Promise<Resumption>;
  readonly caseName: string;
  readonly failure?: RowResult;
  readonly signal: AbortSignal;
  /** The present row and those after it. If the first is deleted the next takes its place, until an undo. */
  #ahead: RowId[] = [];
  readonly #firstPrevious?: RowId;
  #resolve: (resumption: Resumption) => void = () => {};

  constructor(private readonly setting: PauseSetting) {
    const { parts, position, failure } = setting;
    this.caseName = parts.running.test.name;
    this.failure = failure;
    this.signal = parts.clock.signal;
    this.moveTo(position.row ? idOf(position.row) : 'end');
    this.#firstPrevious = this.#previous && idOf(this.#previous);
    // The outline must be gone before the next row can take a screenshot.
    this.resumed = new Promise<Resumption>((resolve) => (this.#resolve = resolve)).finally(() =>
      useTool(parts.browser, 'clear').catch(() => {}),
    );
  }

  #viewOf(row: Row): RowView {
    const { editor, breakpoints, parts } = this.setting;
    const { file, line } = row;
    const id = idOf(row);
    const document = editor.documentOf(file);
    // A listing shows rows that have not run yet.
    if (seemsToTypePassword(row) && !row.value.includes('${')) parts.secrets.add(row.value);
    const { command, target, value } = document?.current.cellsOf(id) ?? row;
    const marks = { isUnsaved: document?.isUnsaved(id) === true, hasBreakpoint: breakpoints.has(id) };
    return { id, command, target, value, file, line, ...marks };
  }

  get rows(): RowView[] {
    return this.setting.position.rows().map((row) => this.#viewOf(row));
  }

  get #presentRow(): Row | undefined {
    const byId = new Map(this.setting.position.rows().map((row) => [idOf(row), row]));
    return byId.get(this.#ahead.find((id) => byId.has(id)) as RowId);
  }

  get #previous(): Row | undefined {
    const [rows, present] = [this.setting.position.rows(), this.#presentRow];
    return present ? rows[rows.indexOf(present) - 1] : rows.at(-1);
  }

  get present(): RowView | undefined {
    const row = this.#presentRow;
    return row && this.#viewOf(row);
  }

  get lastRun(): RowView | undefined {
    return this.rows.find(({ id }) => id === this.setting.lastRun);
  }

  get problem(): Problem | undefined {
    return this.setting.position.problem();
  }

  rowAtLine(line: number): RowView {
    return rowAtLine(this.rows, line);
  }

  placeBefore(row: RowView | undefined): Place {
    return row ? { before: row.id } : this.setting.position.end();
  }

  moveTo(id: RowId | 'end'): void {
    const ids = this.setting.position.rows().map(idOf);
    if (id !== 'end' && !ids.includes(id)) throw new InputError('That row is not among those that are running.');
    this.#ahead = id === 'end' ? [] : ids.slice(ids.indexOf(id));
  }

  /** The run keeps its place when the present row is moved away, so that no row between is passed over. */
  noteMove(id: RowId): void {
    const ids = this.setting.position.rows().map(idOf);
    const [present, next] = this.#ahead.filter((one) => ids.includes(one));
    if (present === id && ids[ids.indexOf(id) + 1] !== next) this.moveTo(next ?? 'end');
    else if (present !== undefined) this.moveTo(present);
  }

  resume(how: Resumption['how']): void {
    const { problem, failure } = this;
    if (problem && how !== 'quit') throw new InputError(`${problem.message}, so the run cannot go on yet.`, problem);
    const [row, previous] = [this.#presentRow, this.#previous];
    const isChanged = failure !== undefined && !haveSameCells(row, failure);
    const isMended = isChanged || (previous && idOf(previous)) !== this.#firstPrevious;
    this.#resolve({ how, at: row ? idOf(row) : 'end', isMended });
  }

  async tryRow(cells: Cells): ReturnType<Pause['tryRow']> {
    if (flowCommandOf(cells.command))
      throw new InputError(`${cells.command} steers a case, and cannot be tried alone. 'from LINE' moves to a row.`);
    return tryAside(this.setting.parts, cells);
  }

  find(locator: string): Promise<Found> {
    return findElement(this.setting.parts, locator);
  }

  pick(signal: AbortSignal): Promise<string[] | undefined> {
    return pickElement(this.setting.parts, signal);
  }

  async record(signal: AbortSignal, client: RecordingClient): Promise<Recorded> {
    const { parts, editor } = this.setting;
    const place = this.placeBefore(this.present);
    const site = { parts, editor, place, previous: this.#previous };
    const recorded = await recordInCase(site, AbortSignal.any([signal, this.signal]), client);
    if (recorded.rows.length > 0) editor.insert(place, recorded.rows);
    return recorded;
  }

  get variables(): [name: string, text: string][] {
    return [...this.setting.parts.suite.variables].map(([name, value]) => [name, textOf(value)]);
  }

  setVariable(name: string, text: string): void {
    this.setting.parts.suite.variables.set(name, text);
  }

  get commands(): string[] {
    return [...this.setting.parts.suite.scripts.catalogue.spellings];
  }
}
