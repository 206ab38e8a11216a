import type { DocumentOutline } from '../language/outlines.js';
import type { Invocation } from '../language/catalogue/types.js';
import type { DialectRules } from '../language/dialects/rules.js';
import type { DialogState, QueuedDialog } from '../language/dialogs.js';
import type { RowId } from '../language/ids.js';
import type { Cells } from '../language/model.js';
import type { NodePath, TracedNode } from '../language/traces.js';
import type { Handling, ElementDescription } from '../language/descriptions.js';
import type { Carried, Member } from '../language/values.js';
import type { Choice, Outcome } from '../language/verdict.js';

/** What the host keeps for the page runtime, because it outlives a page. */
export interface PageState {
  dialogs: DialogState;
  modifiers: { altKey: boolean; ctrlKey: boolean; metaKey: boolean; shiftKey: boolean };
  mouseSpeed: number;
}

/** What the page may read but not change. */
export interface Facts {
  baseUrl: string;
  timeout: number;
  speed: number;
  rules: DialectRules;
  /** Rows wait for a load that is under way, with or without `AndWait`. */
  waitsForLoads: boolean;
  /** How long a page that began to unload may stay before rows go on in it, as after a download link. */
  loadGrace: number;
  /** The page's scripts are turned off, so its timers never fire. */
  timersStopped: boolean;
  /** The selected window is closed, and the main window answers in its place. */
  windowClosed: boolean;
  /** Given only to scripts that ask about all windows. The main one comes first. */
  windows?: WindowDescription[];
  /** The running case, for scripts. */
  test?: { name: string; url: string };
}

export interface WindowDescription {
  name: string;
  title: string;
  id: string;
  url: string;
  /** It shows the empty page that every window starts with. */
  isBlank: boolean;
  loaded: boolean;
  /** When its page came, in milliseconds since 1970. */
  since: number;
  /** The property that the question named. */
  property: string;
}

/** The way from the selected frame to another: so many parents up, then down by position among frame elements. */
export interface FramePath {
  up: number;
  down: number[];
}

export interface DroppedFile {
  name: string;
  type: string;
  base64: string;
}

/** What the host can ask besides running a row. */
export interface Questions {
  resolveCells(target: string, value: string): [target: string, value: string];
  /**
   * Evaluates flow control's expressions, in which variables work by their bare names.
   * @param winner `globals` or `variables`: which of the two a name means where it could mean both.
   */
  expression(source: string, winner: string): Carried;
  expandRollup(name: string, keywords: string): Cells[];
  loadExtensions(): null;
  /** Calls `selenium.reset()`, which extensions wrap to set themselves up for a case. */
  resetSelenium(): null;
  locateFrame(locator: string): FramePath;
  locateFrameByName(name: string): FramePath | null;
  /** Leaves the element where the driver can pick it up, and gives the way to its frame. */
  holdElement(locator: string): { down: number[]; type: string };
  /** Does the same for the first match in the selected frame, without waiting for one. */
  countAndHold(locator: string): number;
  choiceOf(locator: string): Choice | null;
  /** The driver is about to act. The next call first gives the page its turn, and notices a load that has begun. */
  expectInput(): null;
  /** Like any question, it is answered once the page has had its turn and has loaded. */
  settle(): null;
  location(): string;
  viewport(): [width: number, height: number];
  /** Whether the pointer is over it. */
  isHovered(locator: string): boolean;
  focus(locator: string): null;
  /** Fires `change` on the element that was last held, unless its page has gone. */
  changeHeld(): null;
  /** @param files The JSON of a list of `DroppedFile`. With no locator, they land on the page's body. */
  dropFiles(locator: string, files: string): null;
  /** @param fallbackName What the window is named, if it has no name. */
  describeWindow(property: string, fallbackName: string): WindowDescription;
  isFrameLoaded(locator: string): boolean;
  nameOfWindowInVariable(variable: string): string | null;
  /** Gives whether a new document will load. */
  wouldLoad(url: string): boolean;
  navigate(url: string): null;
  openWindow(url: string, name: string): null;
}

/**
 * - `check`: only reads the page, so it may run any number of times.
 * - `action`: must run exactly once.
 * - `immediate`: an action that cannot follow a wait in its call. A Content-Security-Policy allows `eval` only at
 *   the start of a call, and dialogs that the host answered in the meantime are not known to the page.
 */
export type Effect = 'check' | 'action' | 'immediate';

export interface CommandStep {
  effect: Effect;
  invocation: Invocation;
  method: string;
  target: string;
  value: string;
  /** A load that follows counts as this step's. */
  mayLoad: boolean;
  /** Asks again whether the function that this action returned gives true. */
  resume?: boolean;
  /** Given only for a trace. */
  row?: RowId;
}

export interface QuestionStep {
  effect: Effect;
  question: keyof Questions;
  target: string;
  value: string;
}

export type Step = CommandStep | QuestionStep;

/** What a step cannot do in the page, and leaves for the host to do straight after it. */
export type Errand =
  | ({ type: 'command' } & Cells)
  | { type: 'jump'; label: string }
  | { type: 'close'; name: string }
  | { type: 'redraw' };

export interface StepResult {
  outcome: Outcome;
  /** The step could not be tried at all. */
  isUnsupported?: true;
  milliseconds: number;
  /** The value of a `get` or `store` form, or of an action that stores. */
  value?: Carried;
  answer?: unknown;
  /** The step would succeed if the page were otherwise, so a wait may try it again. */
  retry?: boolean;
  /** The action returned a function that has not yet given true. */
  unfinished?: boolean;
  errands?: Errand[];
  /** Text that went into a password field. */
  secrets?: string[];
}

export interface ScriptState {
  variables: Member[];
  /** Script globals and changes to the script API. The host stores them unread. */
  kept: Member[];
}

export interface ExtensionCode {
  file: string;
  prepared: string;
}

export interface Call {
  /** A call that is sent again gets the first one's reply. */
  id: string;
  /** Actions run only in this document, so a driver that retries a call after a load cannot repeat one. */
  documentId?: string;
  /**
   * - `wait`: runs checks only, and waits up to `patience` for the load, or for the first step to succeed.
   * - `now`: never waits, and returns straight after its first action.
   * - `batch`: gives the page a turn after each action, and returns early when the page starts to unload.
   */
  pace: 'wait' | 'now' | 'batch';
  patience: number;
  /** Waits first until a document other than `from` has loaded. */
  load?: { from?: string };
  steps: Step[];
  state: PageState;
  facts: Facts;
  /** Given with a step that runs scripts. `extensions` are those that this document has not loaded yet. */
  scripts?: ScriptState & { extensions: ExtensionCode[] };
  trace?: TraceRequest;
}

export interface Reply {
  documentId: string;
  isTop: boolean;
  extensionsLoaded: number;
  /** Given once the load that the call waited for is complete. */
  loaded?: { url: string; status: number };
  /** One for each step that ran. Only the last can be other than a plain success. */
  results: StepResult[];
  state: PageState;
  scripts?: ScriptState & {
    /** What scripts have put on `Selenium.prototype`, each with its number of parameters. */
    methods: Record<string, number>;
    /** The locator strategies that scripts have defined, in lower case. */
    strategies: string[];
    /** A script has replaced one of the built-in ways to find an element. */
    changesLocators: boolean;
    /** The kinds of pattern that scripts have defined or replaced, such as `starts` for `starts:…`. */
    patternKinds: string[];
  };
  /** Those that the page answered during the call, each with its time. */
  dialogs?: (QueuedDialog & { at: number })[];
  trace?: TraceReport;
}

export interface TraceRequest {
  /** How many nodes the host has of each stream. */
  received: Record<string, number>;
  /** The row that is running, for the elements that questions find. */
  row?: RowId;
  /** The host cannot get style sheets and pictures from the browser. */
  sendsFiles: boolean;
}

/** A snapshot that the page has taken: before a step, or at the end of a call. */
export interface Sighting {
  row?: RowId;
  /** By the browser's clock. */
  at: number;
  /** The number of its document's node. */
  page: number;
  mark?: NodePath;
  /** The element that was last found, and for which row. */
  earlier?: { row?: RowId; mark: NodePath };
  isFrame?: boolean;
}

export interface TraceReport {
  /** A page numbers its nodes from 0, in the order in which it sends them. This names one such series. */
  stream: string;
  nodes: TracedNode[];
  sightings: Sighting[];
}

/** `Found` is the DOM's element, which the host does not know. */
export interface Tracer<Found> {
  start(request: TraceRequest): void;
  look(row?: RowId): void;
  /** @param isAsSeen The page has had no turn since the last look. */
  mark(element: Found, isAsSeen: boolean): void;
  /** The JSON of a `TraceReport`. */
  take(): string;
}

/** Hidden properties of `document`. */
export const RUNTIME_KEY = '__selenese';
export const TRACER_KEY = '__seleneseTracer';
export const ACTION_KEY = '__seleneseAction';
export const HELD_ELEMENT_KEY = '__seleneseElement';
export const FRAME_SELECTOR = 'iframe,frame';

/** A hidden property of `window`, which is there only when pauses are shortened. */
export const ACTIVITY_KEY = '__seleneseActivity';

export interface Outlook {
  /** Something is under way that has no known end. */
  isBusy: boolean;
  /** Milliseconds until the next timer is due. */
  nextTimer: number;
}

export interface Activity {
  /** The runtime's own timers are not the application's. */
  plainSetTimeout(callback: () => void, milliseconds: number): unknown;
  outlook(): Outlook;
  /** Counts time that a pause saved against the pending timers. */
  skip(milliseconds: number): void;
}

export const TOOLS_KEY = '__seleneseTools';

/** What a page shows that may explain a failure. */
export interface Diagnosis {
  /** The words that mark it as an error page. */
  error?: string;
  /** Its title, if it is little more than an empty sign-in form. */
  signIn?: string;
  /** The path of its address. */
  path: string;
  /** The error messages that the application shows. */
  complaints: string[];
  /** For a path that finds nothing: its longest start that finds something, and what stands in that. */
  reach?: { locator: string; holds: string[] };
  text?: string;
}

/** What a page has done since the last action in it or, if there was none, since it came. */
export interface Aftermath {
  /** Milliseconds since 1970, by the browser's clock. */
  since: number;
  hasActed: boolean;
  title: string;
  url: string;
  isLoading: boolean;
  /** It floats above the page. */
  box?: { text: string; buttons: string[] };
  /** The fields for which the browser would not send a form. */
  refusals: { field: string; reason: string }[];
  /** The element of the action, if that is disabled. */
  disabled?: string;
  thrown: string[];
  /** Those that have ended. */
  requests: { url: string; status: number; isByScript: boolean; isUnanswered: boolean }[];
  /** A load began, and the page is still here. */
  departure?: { url?: string; isDownload?: boolean };
  /** The text that is new, the text that was taken away, and the address if that is new. */
  change?: { text: string; lostText: string; url?: string };
}

/** What a page says of itself, in the order of the page, and its links. */
export interface Landmarks {
  messages: string[];
  headings: string[];
  paragraphs: string[];
  links: { url: string; text: string }[];
}

export interface FieldState {
  index: number;
  isEmpty: boolean;
  /** Why the browser would not send its form. */
  refusal?: string;
  /** The page shows it as wrong. */
  isMarked: boolean;
}

export interface Obstacles {
  /** One that the last action opened. */
  box?: { text: string; buttons: number[]; cameLate: boolean };
  /** All those in sight, refused or not. */
  fields: FieldState[];
}

export interface View {
  /** The path of the page's address. */
  page: string;
  descriptions: ElementDescription[];
  /** The index of the element that the runtime holds. */
  held?: number;
  /** What a page that is too large has lost: some of its controls, or only some of its other elements. */
  leftOut?: 'controls' | 'others';
}

/** What a new locator may do. */
export interface LocatorFreedom {
  mayUseOwnText: boolean;
  /** It may also match other links with the same text and address, as the old one could. */
  mayMatchTwins: boolean;
}

/** A step of a locator that finds nothing, with the names and texts that it goes by. */
export interface SoughtStep {
  upToHere: string;
  words: string[];
}

export interface SimilarElement {
  locator: string;
  /** What it is, if it is hidden. Nobody could otherwise tell that it is the wrong one. */
  hidden?: string;
}

export interface Tools {
  diagnose(asked: { missing?: string; withText: boolean }): Diagnosis;
  aftermath(): Aftermath;
  landmarks(): Landmarks;
  /** Elements are named by their indexes in the last look. */
  obstacles(): Obstacles;
  /** The same for those that the last action in this page has brought into sight. */
  newlyShown(): number[];
  /** Describes the elements that a locator could mean or, for `kin`, only controls and those with the held one's tag. */
  look(rules: DialectRules, scope: 'all' | 'kin'): View;
  /** Counts the smallest elements with a text in them, and makes the first the held element. */
  countAndHoldText(text: string): number;
  /** What a converted test may do with the element that the runtime holds. */
  handlingOfHeld(matches: number): Handling;
  /** Which of the elements from the last look a locator matches. Any other match counts as -1. */
  indexesOf(locator: string): number[];
  /** The locators that find just this element in the dialect's own tool, the steadiest first. */
  steadyLocators(index: number, freedom: LocatorFreedom): string[];
  /** Outlines an element and brings it into view, until `clear`. */
  spotlight(index: number): void;
  /** Which of these locators match in this document, and how to select each of its frames, and its window. */
  survey(locators: string[]): { held: string[]; frames: string[]; window: string; isShown: boolean };
  /** Locators of the elements that are named most like what these steps go by. */
  similarTo(steps: SoughtStep[]): SimilarElement[];
  /** What the document shows, in order. Elements that have no reference yet get one, from `nextRef` on. */
  pageOutline(rules: DialectRules, nextRef: number): DocumentOutline;
  /** The same, of a locator's matches alone. */
  outlineOfMatches(rules: DialectRules, nextRef: number, locator: string): DocumentOutline;
  /** The steadiest come first. Gives nothing if this document has no element with the reference. */
  locatorsOfRef(ref: number, mayUseOwnText: boolean): string[] | null;
  /** Outlines the element that the runtime holds, and gives its locators. */
  showHeldElement(): string[];
  startPicking(): void;
  /** The locators of the element that was clicked, once one has been. */
  takePicked(): string[] | null;
  clear(): void;
}

/** The function through which the recorder's script reports. */
export const RECORDER_BINDING = 'seleneseRecord';

/** The globals with which the recorder's script is started and stopped. */
export const RECORDER_START = 'seleneseStartRecording';
export const RECORDER_STOP = 'seleneseStopRecording';

export interface RecordedEvent extends Cells {
  /** What selects the window, if it is a popup. */
  window: string;
  /** The frame's locators, from the top down. */
  frames: string[];
  /** The element came after the page had loaded. */
  isLate: boolean;
  isSecret: boolean;
  /** Tells apart the fields of a page, for a row that helps to fill one in. */
  field?: number;
}

/** Where a window keeps its `ListensTo`, in a run that observes. */
export const LISTENERS_KEY = '__seleneseListeners';

export type ListensTo = (target: EventTarget, type: string) => boolean;
