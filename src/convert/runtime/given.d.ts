// What each language's driver gives the runtime. No project gets this file.
import type { DialectRules } from '../../language/dialects/rules';
import type { Settings } from '../form/settings';
import type { Dialogs } from './dialog-queue';
import type { WindowFacts } from './window-choice';

/** What outlives a page. */
export declare const session: {
  rules: DialectRules;
  dialogs: Dialogs;
  variables: Record<string, unknown>;
  /** The values that `restoreVariables` brings back. */
  saved: { names: string[]; values: Record<string, unknown> }[];
  /** The engine's own. */
  memory: object;
  timeLimit: number;
  /** `BASE_URL`, if it is set. */
  movedTo?: string;
  /** Under WebDriver: the texts of the dialogs that the driver has answered, and how it is to answer the next. */
  opened: string[];
  answers: object[];
  /** How many calls have looked for those dialogs. One whose reply was lost is not counted. */
  looks?: number;
  /** As the driver last described them. */
  windows: WindowFacts[];
  metPopUps?: string[];
};

export declare const settings: Settings;

/** One call from a WebDriver project. */
export declare const request: {
  /** An `act` changes the page, a `read` looks at it, and an `ask` does neither. */
  kind: 'act' | 'read' | 'ask';
  /** Of the step's element, which it gets before `args`. */
  locator?: string[];
  args: unknown[];
  /** How many milliseconds the driver has been making this call. */
  waited: number;
  /** The last reply said `wouldAct`, so the driver will not send this call again. */
  mayAct: boolean;
  isWindowClosed: boolean;
  /** False while a check reads what may well be missing. */
  waitsForElements: boolean;
};
