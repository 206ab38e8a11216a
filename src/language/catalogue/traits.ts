/** Something that not every browser session can do. */
export type NeededAbility = 'network' | 'traffic' | 'emulation' | 'downloads';

/** The rows that a block is made of, besides the one that opens it. */
export interface BlockShape {
  purpose: 'branch' | 'loop' | 'guard' | 'function';
  /** The rows that may divide it, in the order in which they must come. */
  dividers?: string[];
  closer: string;
}

/** What a flow command is for, whichever plug-in named it. */
export type FlowRole =
  | 'label'
  | 'jump'
  | 'jump-if'
  | 'skip'
  | 'else-if'
  | 'else'
  | 'catch'
  | 'finally'
  | 'break'
  | 'continue'
  | 'breakpoint'
  | 'call'
  | 'return'
  | 'include';

interface LoadTraits {
  /** It changes the page or the window by itself, and not through the application. */
  navigation?: 'opens-page' | 'opens-popup' | 'history' | 'closes-window';
  /** What it waits for: a fixed time, the load that the last action started, or anything else. */
  waits?: 'time' | 'load' | 'condition';
  /** It cannot start a load, so a `waitForPageToLoad` after it still waits for the action before it. */
  neverLoads?: true;
  /** Nothing in its cells shows it, but it probably starts a load. */
  likelyLoads?: true;
  /** It takes no locator, and yet makes no sense before a page has been opened. */
  needsPage?: true;
  /** Later rows run in the window or frame that it names. */
  selects?: 'window' | 'frame';
}

/** The sort of element that a command works on. A `control` is a field, a toggle or a list. */
export type ElementSort = 'field' | 'toggle' | 'list' | 'control' | 'form' | 'frame';

interface InputTraits {
  /** What its element must be. Left out, it may be anything. */
  worksOn?: ElementSort;
  /** What the application notices of it. `event` is any event that the row names. */
  input?: 'mouse' | 'keyboard' | 'event';
  /** The ordinary click, which each dialect makes in its own way. */
  isPlainClick?: true;
  /** It presses something or makes a choice, which an application may answer with a popup. */
  activates?: true;
  /** It holds or releases Alt, Control, Meta or Shift for the rows after it. */
  changesModifier?: true;
  /** Its second cell goes into a field as text, and so may be a password. */
  entersText?: true;
  /** Its text may hold named keys, such as `${KEY_ENTER}`. */
  sendsNamedKeys?: true;
  /** It replaces all that the field held, so of two in a row only the last counts. */
  replacesValue?: true;
  /** For a file field, its second cell names a file. */
  uploads?: true;
}

interface CheckTraits {
  /** It tells whether its first cell is there, so finding nothing is an answer and no error. */
  looksFor?: 'element' | 'text';
  /** It tells how many elements its first cell matches. */
  counts?: true;
  /** Its pattern is more than text: a path fits the end of an address, and a colour fits in any notation. */
  compares?: 'address' | 'style';
  /** `all=` makes it hold for every match. This names the syntax of its first cell. */
  takesAll?: 'locator' | 'attributeLocator';
  /** Whether its negated forms fail when the element is missing. Left out, the dialect decides. */
  strict?: boolean;
  /** It says how the row after it must go wrong. */
  expectsNext?: 'failure' | 'error';
}

interface DialogTraits {
  /** It takes the oldest unread dialog, or only looks whether there is one. */
  readsDialogs?: 'takes' | 'looks';
  /** An unread dialog does not fail this action. */
  ignoresUnreadDialogs?: true;
  /** It closes the dialog that is open: with OK, with Cancel, or with OK after typing its text. */
  answersDialog?: 'accepts' | 'dismisses' | 'types';
  /** It says beforehand how the next dialog is to be answered. */
  choosesAnswer?: true;
}

interface ScriptTraits {
  /** It runs its cell with Selenium's script API at hand, or as one of the application's own scripts. */
  runsScript?: 'with-api' | 'in-application';
  /** Its script is the body of a function of the application, and it stores what that returns. */
  isFunctionBody?: true;
  /** What it adds for later rows: a locator strategy, an extension, or whatever its script puts on a prototype. */
  defines?: 'strategy' | 'extension' | 'prototype-members';
  /** In its expression a script global hides a variable of the same name, as it did in sideflow. */
  prefersScriptGlobals?: true;
}

interface FlowTraits {
  role?: FlowRole;
  opensBlock?: BlockShape;
  /** Its first cell names a data file. */
  readsRecords?: true;
  /** Its condition is the test of an `if` or a loop, which a dialect's own tool may have too. */
  testsCondition?: true;
  /** Variables and scripts in its cells are filled in only when they are needed, or never. */
  hasRawCells?: true;
}

/** What kind of thing a command is. Code outside the catalogue asks these, and never looks at a name. */
export interface Traits extends LoadTraits, InputTraits, CheckTraits, DialogTraits, ScriptTraits, FlowTraits {
  needs?: NeededAbility;
  /** It does nothing but print its text. */
  prints?: true;
  endsCase?: true;
  /** A failure of any later row makes the case pass. */
  excusesFailure?: true;
  /** It changes the page, or what the page is given, as no user could. A check may then hold for the wrong reason. */
  rigsPage?: true;
  setsTimeLimit?: true;
  setsImplicitWait?: true;
  /** Its first cell starts with the name of a CSV file. */
  usesCsv?: true;
}

/** Whether an action is itself a wait for the page, so that `AndWait` adds nothing to it. */
export function waitsForPage({ waits }: Traits): boolean {
  return waits === 'load' || waits === 'condition';
}

/** Whether requests must be watched from the start for its sake. A download is known to be the last by their end. */
export function readsRequests({ needs }: Traits): boolean {
  return needs === 'traffic' || needs === 'downloads';
}
