// All that a client of the workbench can do. What the user has got wrong throws an `InputError`, and changes nothing.
import type { FileChange, Place } from '../documents/document.js';
import type { Change } from '../documents/editor.js';
import type { RowId } from '../language/ids.js';
import type { Cells, Problem, SourceLocation } from '../language/model.js';
import type { Choice } from '../repair/breaks/break.js';
import type { Asker } from '../repair/replies.js';
import type { Repaired } from '../repair/run.js';
import type { RepairOptions } from '../repair/session.js';
import type { RunOptions } from '../run/options.js';
import type { RowResult, RunResult } from '../run/results.js';

/** One open archive and one browser. It prints nothing, and reads no keys. */
export interface Workbench {
  /** Cells are given as an author would write them in the row's file. Edits reach a running case at once. */
  change(id: RowId, cells: Cells): void;
  insert(place: Place, rows: Cells[]): RowId[];
  delete(id: RowId): void;
  move(id: RowId, place: Place): void;
  /** Takes back the latest edit, and says what it was. */
  undo(): Pick<Change, 'kind' | 'ids'> | undefined;
  readonly unsaved: FileChange[];
  /** Writes each edited file, unless something else has changed it on disk. */
  save(): SavedFile[];

  /** Runs the archive's suites, and pauses where the options or the client say. */
  debug(options: RunOptions & DebugOptions, client: DebugClient): Promise<{ result: RunResult; wasQuit: boolean }>;
  /** Gives whether the row now has one. */
  toggleBreakpoint(id: RowId): boolean;
  /** Pauses before the next row. */
  interrupt(): void;
  /** Hides the passwords that the run has met. Rows, results and variables are handed out with them. */
  mask(text: string): string;

  /** Runs the suites, and edits the rows that it can mend. It saves nothing. */
  repair(options: RunOptions, request: RepairRequest): Promise<Repaired>;

  /** Records a new case, and saves it after each row. It ends with the browser, or with the options' signal. */
  recordCase(url: string, file: string, options: RunOptions, client: RecordingClient): Promise<Recorded>;
}

export interface SavedFile {
  file: string;
  /** Those of its new and changed rows. */
  lines: number[];
  /** Why it was not written. Its edits are kept. */
  refusal?: string;
}

export interface DebugOptions {
  /** Runs on until a row fails, and does not start with a pause. */
  onlyAtFailures?: boolean;
  /** Lines of the first case. */
  from?: number;
  breakAt?: number[];
}

export interface DebugClient {
  /** The run waits until the pause is resumed. */
  onPause(pause: Pause): Promise<void>;
  /** A row that was run as a single step has succeeded. */
  onStep(result: RowResult): void;
}

/** A row with its cells as its file has them. */
export interface RowView extends Cells, SourceLocation {
  id: RowId;
  isUnsaved: boolean;
  hasBreakpoint: boolean;
}

/** A case that waits: before a row, after a `failure`, or at its end. */
export interface Pause {
  readonly caseName: string;
  readonly failure?: RowResult;
  /** Aborts if the browser is lost, or the run is ended from outside. */
  readonly signal: AbortSignal;

  /** The rows of the case, included file or function in which the run stands. */
  readonly rows: RowView[];
  /** The one that runs next. There is none at their end. */
  readonly present?: RowView;
  readonly lastRun?: RowView;
  /** A block or a label that edits have left unpaired. The run cannot go on until it is mended. */
  readonly problem?: Problem;
  /** The row on a line, or the first one after it. */
  rowAtLine(line: number): RowView;
  /** The place before a row, or with none the end of the rows. */
  placeBefore(row: RowView | undefined): Place;
  moveTo(id: RowId | 'end'): void;
  /** After a failure, `step` tries the row again. `continue` accepts the failure, unless something has been mended. */
  resume(how: 'step' | 'continue' | 'quit'): void;

  /** Runs a row that is no part of the case, and stays out of its results. */
  tryRow(cells: Cells): Promise<{ result: RowResult; value?: string }>;
  /** Highlights a locator's element, and gives its locators, the steadiest first. With no element, it says why. */
  find(locator: string): Promise<Found>;
  /** Waits for a click in the page, and gives that element's locators. */
  pick(signal: AbortSignal): Promise<string[] | undefined>;
  /** Leaves the browser to a person until the signal, then inserts what they did before the present row. */
  record(signal: AbortSignal, client: RecordingClient): Promise<Recorded>;

  readonly variables: [name: string, text: string][];
  setVariable(name: string, text: string): void;
  /** The names of the commands that the case knows by now. */
  readonly commands: string[];
}

export type Found = { locators: string[] } | { hints: string[] };

export interface RepairRequest extends Omit<RepairOptions, 'ask'> {
  /** Left out where there is nobody to ask. */
  ask?: Asker<QuestionPage>;
}

/** The page at which a repair waits for an answer. A `reply` from here is one that the asker may give. */
export interface QuestionPage extends Pick<Pause, 'find'>, Pick<Workbench, 'mask'> {
  /** Waits for a click in the page. There is no reply if the question has no use for that element. */
  pick(signal: AbortSignal): Promise<{ locators: string[]; reply?: Choice } | undefined>;
  /** Leaves the browser to a person until the signal. `passwords` are the variables that a replay must be given. */
  record(signal: AbortSignal, client: RecordingClient): Promise<{ reply?: Choice; passwords: Record<string, string> }>;
}

export interface RecordingClient {
  onStart(): void;
  /** All the rows so far. Those after the first `settled` may still change. */
  onRows(rows: readonly Cells[], settled: number): void;
}

export interface Recorded {
  rows: Cells[];
  /** The variables that stand for the passwords that were typed. A replay must be given them. */
  passwords: string[];
}
