// What a converted test can ask of a browser. Each target has a helper of the same name, or prints its own call.

export type ValueType = 'text' | 'integer' | 'boolean' | 'list' | 'pattern' | 'element' | 'unknown';

/** Each with its arguments. */
export const ACTIONS = {
  open: 'url',
  goBack: '',
  goForward: '',
  reload: '',
  /** Passes once a page has loaded since the last action. */
  waitForLoad: 'milliseconds',

  // These send events, as Selenium did, and so reach what a user could not.
  click: 'element',
  setValue: 'element text',
  setChecked: 'element isOn',
  choose: 'element optionProperty text',
  submit: 'element',

  // These are real input.
  userClick: 'element',
  userDoubleClick: 'element',
  fill: 'element text',
  userCheck: 'element isOn',
  userChoose: 'element optionProperty text',
  userDrag: 'element element',
  hover: 'element',
  pressMouse: 'element',
  releaseMouse: 'element',
  sendKeys: 'element text',
  /** Clears a field, and sends keys to it. */
  retype: 'element text',
  pressKeys: 'keys',
  holdKey: 'key',
  releaseKey: 'key',
  upload: 'element files',

  selectFrame: 'element',
  selectFrameAt: 'index',
  selectParentFrame: '',
  selectTopFrame: '',
  selectWindow: 'windowProperty text',
  selectMainWindow: '',
  waitForWindow: 'windowProperty text milliseconds',
  openWindow: 'url name',
  closeWindow: '',
  focusWindow: '',
  setWindowSize: 'width height',

  answerNextConfirmation: 'accepts',
  answerNextPrompt: 'textOrNull',
  /** For the coming dialogs in turn: `true`, `false`, the text for a prompt, or `null` for no wish. */
  planAnswers: 'answers',
  closeDialog: 'accepts',
  refuseUnreadDialog: '',

  print: 'text',
  sleep: 'milliseconds',
  setTimeLimit: 'milliseconds',
  useRules: 'name',
  expectFailure: 'reason',
  saveScreenshot: 'file isWholePage',
  compareScreenshot: 'elementOrNull file tolerance',
  runScript: 'script',
  /** A command of Selenium's engine, by its name. */
  runCommand: 'name text text',

  store: 'name value',
  storeAll: 'record',
  appendTo: 'name text',
  saveVariables: 'names',
  restoreVariables: '',
  keepError: 'error',

  blockRequests: 'pattern',
  stubRequests: 'pattern contentType body',
  addRequestHeader: 'name text',
  watchTraffic: '',
  dropSessionCookies: '',
  devtools: 'method parameters',
  setGeolocation: 'latitude longitude',
  grantPermissions: 'names',
  denyPermissions: 'names',
} as const;

interface QueryFacts {
  takes: string;
  gives: ValueType;
  /** Asking twice is not like asking once. */
  hasEffect?: true;
  /** It needs no browser. */
  isPure?: true;
}

export const QUERIES = {
  titleOf: { takes: '', gives: 'text' },
  addressOf: { takes: '', gives: 'text' },
  pageText: { takes: '', gives: 'text' },
  textOf: { takes: 'element', gives: 'text' },
  /** The text that a user sees. */
  shownText: { takes: 'element', gives: 'text' },
  fieldValue: { takes: 'element', gives: 'text' },
  attributeOf: { takes: 'element name', gives: 'text' },
  /** A property or, failing that, an attribute, as WebDriver reads them. */
  propertyOf: { takes: 'element name', gives: 'text' },
  selectedLabel: { takes: 'element', gives: 'text' },
  isPresent: { takes: 'locator', gives: 'boolean' },
  isDisplayed: { takes: 'element', gives: 'boolean' },
  /** Whether a user sees it. */
  isShown: { takes: 'element', gives: 'boolean' },
  isChecked: { takes: 'element', gives: 'boolean' },
  countOf: { takes: 'locator', gives: 'integer' },
  takeDialog: { takes: 'kind', gives: 'text', hasEffect: true },
  hasDialog: { takes: 'kind', gives: 'boolean' },
  ofAllWindows: { takes: 'name', gives: 'list' },
  windowHandle: { takes: '', gives: 'text' },
  popUpHandle: { takes: '', gives: 'text', hasEffect: true },
  downloadName: { takes: '', gives: 'text' },
  downloadText: { takes: '', gives: 'text' },
  requestCount: { takes: 'pattern', gives: 'integer' },
  responseHeader: { takes: 'name', gives: 'text' },
  timeLimit: { takes: '', gives: 'integer' },

  /** The element of a locator that only Selenium can read. */
  locate: { takes: 'text', gives: 'element' },
  /** The last value of a script, which sees the variables as `storedVars`. */
  evaluate: { takes: 'script', gives: 'unknown', hasEffect: true },
  /** The same for a script that sees the variables by their names. */
  compute: { takes: 'script', gives: 'unknown', hasEffect: true },
  holds: { takes: 'script prefersGlobals?', gives: 'boolean', hasEffect: true },
  /** A cell that has a script in it, or that an extension fills. */
  fillCell: { takes: 'text', gives: 'text', hasEffect: true },
  /** Runs the body of a function as the application's own code. */
  runFunction: { takes: 'body arguments', gives: 'unknown', hasEffect: true },

  onBase: { takes: 'url', gives: 'text', isPure: true },
  onOldHost: { takes: 'url origin', gives: 'text', isPure: true },
  pattern: { takes: 'text', gives: 'pattern', isPure: true },
  partPattern: { takes: 'text', gives: 'pattern', isPure: true },
  asText: { takes: 'value', gives: 'text', isPure: true },
  asNumber: { takes: 'text', gives: 'integer', isPure: true },
  isTruthy: { takes: 'value', gives: 'boolean', isPure: true },
  itemsOf: { takes: 'value', gives: 'list', isPure: true },
  parseJson: { takes: 'text', gives: 'unknown', isPure: true },
  readRecords: { takes: 'file', gives: 'list', isPure: true },
  variable: { takes: 'name', gives: 'text', isPure: true },
  variableValue: { takes: 'name', gives: 'unknown', isPure: true },
  /** From the environment, or else from `secrets.json`. */
  secret: { takes: 'name', gives: 'text', isPure: true },
  now: { takes: '', gives: 'integer', isPure: true, hasEffect: true },
  randomBelow: { takes: 'limit', gives: 'integer', isPure: true, hasEffect: true },
} as const satisfies Record<string, QueryFacts>;

export type Operation = keyof typeof ACTIONS | keyof typeof QUERIES;

export function queryFacts(operation: Operation): QueryFacts | undefined {
  return (QUERIES as Partial<Record<Operation, QueryFacts>>)[operation];
}

/** Those that the runtime's function of the same name does. Only an `act` may not be sent twice. */
const IN_RUNTIME: Record<RuntimeStep['kind'], string> = {
  act: `open reload goBack goForward click setValue setChecked choose submit fill userCheck userChoose sendKeys upload
    runScript openWindow closeWindow`,
  read: `titleOf addressOf pageText textOf shownText fieldValue attributeOf propertyOf selectedLabel isPresent isDisplayed
    isShown isChecked countOf selectFrame focusWindow`,
  ask: `waitForLoad selectFrameAt selectParentFrame selectTopFrame selectWindow selectMainWindow waitForWindow ofAllWindows
    popUpHandle answerNextConfirmation answerNextPrompt planAnswers closeDialog refuseUnreadDialog takeDialog hasDialog
    useRules onBase onOldHost asText asNumber isTruthy itemsOf variable variableValue store storeAll appendTo
    saveVariables restoreVariables evaluate compute fillCell`,
};

export interface RuntimeStep {
  name: Operation;
  kind: 'act' | 'read' | 'ask';
  /** The runtime finds an `element` first. A `locator` it gets as it is. */
  parameters: string[];
  gives?: ValueType;
}

/** Each target writes its helper for these by one rule. */
export function runtimeSteps(): RuntimeStep[] {
  return (['act', 'read', 'ask'] as const).flatMap((kind) =>
    (IN_RUNTIME[kind].split(/\s+/) as Operation[]).map((name) => {
      const { takes = ACTIONS[name as keyof typeof ACTIONS], gives } = queryFacts(name) ?? {};
      return { name, kind, parameters: takes.split(' ').filter(Boolean), gives };
    }),
  );
}

/** Those that move the test to another frame or window. */
export const SELECTING: Operation[] = [
  'selectFrame',
  'selectFrameAt',
  'selectParentFrame',
  'selectTopFrame',
  'selectWindow',
  'selectMainWindow',
];

/** What a target cannot do, or does differently, each with the words for the report. */
export interface Limits {
  lacks: Partial<Record<Operation, string>>;
  changes: Partial<Record<Operation, string>>;
  /** For a case that goes on in the page that the one before it has left. */
  goingOn?: string;
}
