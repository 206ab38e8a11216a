// All that a window or an agent can do. Every value here is plain JSON. What the user has got wrong throws an `InputError`.
import type { RowId } from '../language/ids.js';
import type { Cells, Problem } from '../language/model.js';
import type { OutlineEntry } from '../language/outlines.js';
import type { WholeTrace } from '../language/traces.js';

/** It outlasts a reload of the case's file. */
export type CaseId = number;

/** Before a row of a case, or else at its end. */
export interface Spot {
  caseId: CaseId;
  before?: RowId;
}

export interface CommentSpot extends Spot {
  index: number;
}

/** An archive that stays open, with its unsaved edits, its latest results and at most one run. */
export interface Workspace extends Reading, Editing, Running, Pointing, Looking, Answering {}

export interface Reading {
  sheetOf(caseId: CaseId): Sheet;
  findingsOf(caseId: CaseId): Promise<RowFinding[]>;
  commands(): CommandHelp[];
  logOf(caseId: CaseId): CaseLog | undefined;
  /** It has a row for each pass of the log. `known` are the keys of the files that it may leave out. */
  traceOf(caseId: CaseId, known: string[]): WholeTrace | undefined;
  /** Its one row has the page of the case that runs. */
  livePage(known: string[]): WholeTrace | undefined;
  changes(): FileChanges[];
  /** Gives nothing for a row that is gone. */
  rowWith(id: RowId): (RowLine & { caseId: CaseId; file: string }) | undefined;
}

export interface Editing {
  change(id: RowId, cells: Cells): void;
  insert(spot: Spot, rows: Cells[]): RowId[];
  delete(ids: RowId[]): void;
  move(ids: RowId[], spot: Spot): void;
  /** All or none are made. Gives the rows that now stand in the places of the revised ones. */
  revise(revisions: Revision[], reason?: string): Promise<RowId[]>;
  comment(id: RowId, text: string): void;
  /** An empty text removes it. */
  changeComment(spot: CommentSpot, text: string): void;
  commentOut(ids: RowId[]): void;
  commentIn(spot: CommentSpot): RowId;
  undo(): void;
  redo(): void;
  drop(file: string, key: string): void;
  save(): void;
  resolveConflict(file: string, keep: 'mine' | 'theirs'): Promise<void>;
  /** These two write at once. */
  addCase(name: string, groupId?: number): Promise<CaseId>;
  addToSuite(caseId: CaseId, groupId: number): Promise<void>;
}

/** In its rows, a locator `e12` stands for an element of the outline, and a value `***r57` for a row's password. */
export interface Revision {
  id: RowId;
  change?: Partial<Cells>;
  /** None deletes it. */
  replace?: Cells[];
  before?: Cells[];
  after?: Cells[];
}

export interface Running {
  configure(settings: Partial<Settings>): void;
  run(caseIds: CaseId[]): void;
  repair(caseIds: CaseId[]): void;
  /** Each of these first runs the case up to the spot, unless it is paused there. */
  runTo(spot: Spot): Promise<void>;
  runRow(spot: Required<Spot>): Promise<void>;
  recordAt(spot: Spot): Promise<void>;
  pause(): void;
  resume(how: 'step' | 'continue'): Promise<void>;
  stop(): Promise<void>;
  toggleBreakpoint(id: RowId): void;
  /** In a paused case, the run goes on from there. */
  toggleStartPoint(id: RowId): void;
  dismissNotice(): void;
}

/** All but the first need a run that waits, at a pause or a question. */
export interface Pointing {
  offersFor(caseId: CaseId, element: PointedElement): Offer[];
  /** Does what a row says, and records it with whatever else a replay needs. */
  perform(row: Cells, frames: string[]): Promise<void>;
  /** Outlines a locator's element in the browser. */
  find(locator: string): Promise<void>;
  /** Waits for a click in the browser, and gives that element's locators. */
  pick(): Promise<string[]>;
  record(): void;
  /** Ends either. */
  stopPointing(): Promise<void>;
}

/** For a client that cannot see the page. These need a run that waits, and mask the passwords. */
export interface Looking {
  outline(): Promise<PageOutline>;
  locate(ref: number): Promise<Located>;
  matchesOf(locator: string): Promise<Matches>;
  /** Runs a row that is no part of the case. It is written as in a `Revision`. */
  tryRow(row: Cells): Promise<Tried>;
  /** A PNG of the viewport, in Base64. */
  screenshot(): Promise<string>;
}

export interface PageOutline {
  /** Each window and frame, with the rows that select it. */
  documents: { title: string; url: string; way: Cells[]; entries: OutlineEntry[]; isCut: boolean }[];
  /** The browser's own, which no row has read yet. */
  dialogs: string[];
}

export interface Located {
  /** The steadiest comes first. */
  locators: string[];
  /** The rows that select its window or frame. */
  way: Cells[];
}

export interface Matches {
  count: number;
  /** The first of them. */
  entries: OutlineEntry[];
  /** Where there is none. */
  hints: string[];
}

export interface Tried {
  /** As it ran, with a locator in place of a reference. */
  row: Cells;
  status: string;
  notes: string[];
  value?: string;
}

export interface Answering {
  /** Adds a candidate for the element that a locator finds, and gives its index. */
  pointAt(questionId: number, locator: string): Promise<number>;
  answer(questionId: number, answer: Answer, reason?: string): Promise<void>;
  /** Says that a row is right, and the application is wrong. No repair edits it then. */
  noteFault(id: RowId, reason: string): void;
  /** The next repair asks about the row again. */
  forgetFault(id: RowId): void;
}

/** `rows` are written as in a `Revision`, and take the place of the question's row. */
export type Answer =
  | { candidate: number; values: string[] }
  | { text: string }
  | { rows: Cells[] }
  | 'recorded'
  | 'delete'
  | 'application-is-wrong'
  | 'skip';

export interface State {
  /** Why nothing could be loaded. */
  problem?: string;
  paths: string[];
  groups: Group[];
  verdicts: Record<CaseId, Verdict>;
  settings: Settings;
  abilities: { canShowBrowser: boolean; servesFolder: boolean; lacksBaseUrl: boolean; startsApplication: boolean };
  activity?: Activity;
  question?: QuestionView;
  outcome?: Outcome;
  /** The rows that a person has called right, though they fail. */
  faults: Fault[];
  marks: { breakpoints: RowId[]; startPoint?: RowId };
  edits: { count: number; caseIds: CaseId[]; canUndo: boolean; canRedo: boolean; conflicts: Conflict[] };
  notice?: Notice;
  /** Each grows when what it names must be read again. */
  revisions: { rows: number; log: number; trace: number; page: number };
}

export interface Settings {
  baseUrl: string;
  isolate: boolean;
  shortenWaits: boolean;
  pausesAtFailures: boolean;
  headed: boolean;
}

export interface Notice {
  text: string;
  isProblem?: boolean;
  /** It needs no answer, and may go by itself. */
  fades?: boolean;
}

/** A suite, the cases of one folder that no suite lists, or those that are only included. */
export interface Group {
  id: number;
  name: string;
  kind: 'list' | 'project' | 'folder' | 'included';
  cases: { id: CaseId; name: string; file: string; isBroken?: true }[];
}

export interface Verdict {
  status: 'passed' | 'failed' | 'error' | 'skipped' | 'running' | 'waiting';
  /** Why a plain run of the rows, as they are now, might end otherwise. */
  caveat?: string;
}

export interface Activity {
  phase: 'starting' | 'running' | 'paused' | 'asking' | 'stopping';
  isRepair: boolean;
  done: number;
  total: number;
  caseId?: CaseId;
  /** The row that runs, or will next. It may be in an included file. */
  at?: Spot;
  hasFailed?: boolean;
  /** `snapshot` is for a browser that nobody can see. */
  recording?: 'browser' | 'snapshot';
  /** The rows that have been recorded, and are not yet in the case. */
  recorded: string[];
  isPicking?: boolean;
}

export interface Finding extends Spot {
  place: string;
  text: string;
}

export interface Fault extends Finding {
  reason?: string;
}

/** What the last run or repair came to. */
export interface Outcome {
  isRepair: boolean;
  wasStopped: boolean;
  /** The cases that it did not skip. One that a stop has passed over keeps its earlier verdict. */
  judged: CaseId[];
  totals: string;
  causes: (Finding & { size: string })[];
  edits?: number;
  questions: Finding[];
  remarks: Finding[];
}

export interface Conflict {
  file: string;
  /** What has changed on disk, as the lines of a diff. */
  lines: string[];
}

export interface RowLine extends Cells {
  id: RowId;
  line: number;
  isUnsaved?: true;
  /** Its value is a password. */
  isSecret?: true;
  alternatives?: string[];
}

export interface CommentLine extends CommentSpot {
  text: string;
  /** It reads as a row. */
  isRow: boolean;
}

export interface Sheet {
  caseId: CaseId;
  lines: (RowLine | CommentLine)[];
  /** Why it has no rows to show. */
  error?: Problem;
  revision: number;
}

export interface RowFinding {
  /** There is none for what concerns the file. */
  id?: RowId;
  severity: 'error' | 'warning';
  message: string;
}

export interface CommandHelp {
  name: string;
  /** Its first two cells. */
  parameters: string[];
  help: string;
}

/** One run of one row. */
export interface Pass extends Cells {
  id?: RowId;
  /** The `include` or `call` row of the case itself that led here. */
  via?: RowId;
  place: string;
  status: string;
  milliseconds: number;
  notes: string[];
}

export interface CaseLog {
  caseId: CaseId;
  passes: Pass[];
  /** What concerns the case, and no row. */
  notes: string[];
  variablesAtStart: [name: string, text: string][];
  /** Given while the case waits. */
  variablesNow?: [name: string, text: string][];
}

export interface FileChanges {
  file: string;
  edits: EditView[];
}

export interface EditView extends Spot {
  key: string;
  /** A row has its id and its cells, and a comment has neither. */
  lines: { sign: '-' | '+'; line?: number; text: string; id?: RowId; cells?: Cells }[];
  reason?: string;
  /** What it does to a check. */
  warning?: string;
}

/** An element of a snapshot. */
export interface PointedElement {
  locator: string;
  /** One that does not go by its text, which a check of that text needs. */
  locatorForText?: string;
  sort: 'field' | 'password' | 'toggle' | 'list' | 'other';
  text: string;
  value: string;
  isChecked: boolean;
  options: string[];
  pageTitle: string;
}

/** A row that could be made for an element. */
export interface Offer {
  label: string;
  row: Cells;
  isCheck: boolean;
  /** It needs a text for its value. */
  needsValue?: true;
  /** A browser that is at the page tells by itself whether a click loads another. */
  isOnlyForSnapshot?: true;
}

export interface QuestionView extends Spot {
  id: number;
  place: string;
  row: string;
  problem: string;
  /** How many rows the answer serves, in words. */
  reach: string;
  /** The places of those other rows. */
  others: string[];
  candidates: CandidateView[];
  /** The cell that a text of one's own would replace, and what it holds. */
  cell?: { name: 'target' | 'value'; text: string };
  hasPage: boolean;
  canPoint: boolean;
}

export interface CandidateView {
  lines: string[];
  rows: Cells[];
  reason: string;
  warning?: string;
  blanks: { row: number; field: string; options?: string[] }[];
  /** What to mark in the page. */
  locator?: string;
  text?: string;
}

/** What a window sends over its socket. */
export interface Call {
  id: number;
  name: keyof Workspace;
  values: unknown[];
}

/** What it gets: the reply to a call, or the parts of the state that have changed. */
export interface Message {
  id?: number;
  result?: unknown;
  error?: string;
  state?: Partial<State>;
}
