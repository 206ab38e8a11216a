import type { Screen } from '../../browser/protocols/abilities.js';
import { emptyDialogState } from '../../language/dialogs.js';
import type { Extension } from '../../language/model.js';
import { type Member, carryData } from '../../language/values.js';
import type { PageState } from '../../page/messages.js';
import { History } from '../causes/history.js';
import type { Functions } from '../flow/row-list.js';
import type { SessionOptions } from '../options.js';
import { Scripts } from './scripts.js';
import { Variables } from './variables.js';

function freshPageState(mouseSpeed = 10): PageState {
  const modifiers = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };
  return { dialogs: emptyDialogState(), modifiers, mouseSpeed };
}

/** What the cases of a suite share, and what outlives their pages. */
export class SuiteState {
  readonly variables = new Variables();
  readonly scripts: Scripts;
  readonly history = new History(this.variables);
  readonly functions: Functions = new Map();
  page = freshPageState();
  /** The delay before each row, in milliseconds. */
  speed: number;
  /** How long a row waits for its element, where a row has said so. */
  implicitWait?: number;
  screen: Screen = { width: 0, height: 0, deviceScaleFactor: 0, mobile: false };
  arePageScriptsOff = false;
  hasExplainedPauses = false;
  hasExplainedWaits = false;
  hasReportedReset = false;

  /** @param inherited The variables that an earlier suite has left. */
  constructor(
    { variables = {}, speed = 0 }: Pick<SessionOptions, 'variables' | 'speed'>,
    extensions: Extension[],
    inherited: Member[] = [],
  ) {
    this.variables.setAll(inherited);
    for (const [name, value] of Object.entries(variables)) this.variables.set(name, carryData(value));
    this.scripts = new Scripts(extensions);
    this.speed = speed;
  }

  /** Keys that the last case held are released. */
  startCase(): void {
    this.page = freshPageState(this.page.mouseSpeed);
  }

  /** Gives the function that takes variables and scripts back to how they are now, for a retry. */
  checkpoint(): () => void {
    const { speed, implicitWait } = this;
    const variables = [...this.variables];
    const restoreScripts = this.scripts.checkpoint();
    return () => {
      this.speed = speed;
      this.implicitWait = implicitWait;
      this.variables.replaceAll(variables);
      restoreScripts();
    };
  }
}
