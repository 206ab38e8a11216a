// What the helpers of a converted project and the engine say to each other, as JSON.
import type { DialectRules } from '../../language/dialects/rules.js';
import type { DialogState } from '../../language/dialogs.js';
import type { Expectation } from '../../language/expectations.js';
import type { Cells } from '../../language/model.js';
import type { Member } from '../../language/values.js';
import type { PageState } from '../messages.js';

export interface Task extends Cells {
  /** When it was first tried. */
  since?: number;
  /** It has begun, and waits for its condition. */
  isUnderway?: boolean;
  /** It is the built-in command, even if an extension has put another in its place. */
  isOriginal?: boolean;
}

/** What must outlive a page. A helper hands it back as it came. */
export interface Memory extends Partial<Pick<PageState, 'modifiers' | 'mouseSpeed'>> {
  kept?: Member[];
  addedScripts?: Script[];
  speed?: number;
  expectation?: Expectation;
}

export interface Script {
  file: string;
  source: string;
}

export interface Request {
  /** The first is run. */
  tasks: Task[];
  variables: Record<string, unknown>;
  memory: Memory;
  dialogs: DialogState;
  extensions: Script[];
  rules: DialectRules;
  baseUrl: string;
  timeLimit: number;
  /** False while a check reads what may well be missing. */
  waitsForElements: boolean;
  /** Left false, an action is not run, and so the call can be sent again if its reply is lost. */
  mayAct: boolean;
  /** The selected window is closed, so this runs in another. */
  isWindowClosed?: boolean;
}

/** An element, as so many frames up, and then its place among all elements in each document on the way down. */
export interface ElementPath {
  up: number;
  positions: number[];
}

/** What only the helper can do. It comes before the tasks that are left. */
export interface Errand {
  kind:
    'sleep' | 'open' | 'waitForLoad' | 'selectFrame' | 'selectParentFrame' | 'selectTopFrame' | 'upload' | 'sendKeys';
  text?: string;
  milliseconds?: number;
  element?: ElementPath;
}

export interface Progress {
  /** To be run before the tasks that were left. */
  tasks?: Task[];
  errand?: Errand;
  value?: unknown;
  /** Nothing was done: the task is an action, and needs `mayAct`. */
  wouldAct?: boolean;
  hasActed?: boolean;
}

export interface Reply extends Progress, Pick<Request, 'variables' | 'memory' | 'dialogs'> {
  error?: string;
  /** The error means that nothing was read, so not even a negated check may pass. */
  isFatal?: boolean;
  log: string[];
}

/** Takes a `Request`, and the element that the locator `given` stands for. Gives a `Reply`. */
export type Engine = (json: string, element: Element | null) => string;
