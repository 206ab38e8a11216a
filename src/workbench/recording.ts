import type { Cells } from '../language/model.js';
import { literalPattern } from '../language/patterns.js';
import type { Recorded } from '../page/messages.js';

/** A load that starts this soon after an action is that action's. */
const CAUSE_MILLISECONDS = 2000;
const ACTION = /^(click|doubleClick|type|select|addSelection|removeSelection|sendKeys|attachFile|editContent)$/;
const DIALOG_CHECKS: Record<string, string> = { alert: 'Alert', confirm: 'Confirmation', prompt: 'Prompt' };

/** Text that a row would otherwise read as a variable or a script. */
function asWritten(text: string): string {
  return /\$\{|^javascript\{|^\s|\s$/.test(text)
    ? `javascript{${JSON.stringify(text).replace(/\$(?=\{)| (?= )/g, (character) => `\\x${character.charCodeAt(0).toString(16)}`)}}`
    : text;
}

/** Makes rows of what a person does. A later event may change an earlier row. */
export class Recording {
  readonly rows: Cells[] = [];
  /** The variable that stands for each password field. */
  readonly passwords = new Map<string, string>();
  #selected = { window: 'null', frames: [] as string[] };
  #lastAction?: { row: Cells; window: string; at: number; isTextField: boolean };
  #lastCause?: { row: Cells; at: number };
  readonly #awaitedWindows = new Set(['null']);

  #add(command: string, target = '', value = ''): Cells {
    this.rows.push({ command, target, value });
    return this.rows.at(-1) as Cells;
  }

  #select(window: string, frames: string[]): void {
    if (!this.#awaitedWindows.has(window)) this.#add('waitForPopUp', window.replace(/^name=/, ''), '30000');
    this.#awaitedWindows.add(window);
    const isBelow =
      window === this.#selected.window && this.#selected.frames.every((frame, depth) => frames[depth] === frame);
    if (window !== this.#selected.window) this.#add('selectWindow', window);
    else if (!isBelow) this.#add('selectFrame', 'relative=top');
    for (const frame of frames.slice(isBelow ? this.#selected.frames.length : 0)) this.#add('selectFrame', frame);
    this.#selected = { window, frames };
  }

  /** @param window The locator that selects the window in which it happened. */
  addEvent({ command, target, value, frames, isLate, isSecret, isTextField }: Recorded, window: string): void {
    this.#select(window, frames);
    const last = this.#lastAction;
    // Each key gives the field's whole text, and the click that entered the field adds nothing to that.
    const isContinued =
      /^(type|editContent|select)$/.test(command) &&
      last?.row === this.rows.at(-1) &&
      last?.row.target === target &&
      (last.row.command === command || last.isTextField);
    if (isContinued) this.rows.pop();
    if (isLate && !isContinued && !command.startsWith('waitFor')) this.#add('waitForElementPresent', target);
    if (isSecret && !this.passwords.has(target))
      this.passwords.set(target, `password${this.passwords.size > 0 ? this.passwords.size + 1 : ''}`);
    const cell = isSecret
      ? `${command === 'type' ? '' : 'exact:'}\${${this.passwords.get(target)}}`
      : command === 'sendKeys'
        ? value
        : asWritten(value);
    const row = this.#add(command, target, cell);
    if (!ACTION.test(command)) return;
    this.#lastAction = { row, window, at: Date.now(), isTextField };
    this.#lastCause = { row, at: Date.now() };
  }

  /** The page started a load. */
  noteLoad(window: string): void {
    const last = this.#lastAction;
    if (last?.window === window && Date.now() - last.at < CAUSE_MILLISECONDS && ACTION.test(last.row.command))
      last.row.command += 'AndWait';
  }

  /** The person used the address bar or the browser's buttons. */
  addNavigation(command: string, url: string, window: string): void {
    this.#select(window, []);
    this.#lastAction = undefined;
    this.#lastCause = { row: this.#add(command, url), at: Date.now() };
  }

  noteClosed(window: string): void {
    const wasClosedByPage =
      this.#lastAction?.window === window && Date.now() - this.#lastAction.at < CAUSE_MILLISECONDS;
    this.#awaitedWindows.delete(window);
    if (this.#selected.window !== window) return;
    if (!wasClosedByPage) this.#add('close');
    this.#selected = { window: 'closed', frames: [] };
  }

  addDialog(type: string, message: string, isAccepted: boolean, answer: string, openedAt: number): void {
    const name = DIALOG_CHECKS[type];
    const cause = this.#lastCause;
    // The time that the person took to answer does not count against the load that follows.
    if (this.#lastAction && openedAt - this.#lastAction.at < CAUSE_MILLISECONDS) this.#lastAction.at = Date.now();
    if (name === undefined) return;
    const choice =
      type === 'prompt' && isAccepted
        ? 'answerOnNextPrompt'
        : !isAccepted && type !== 'alert'
          ? `chooseCancelOnNext${name}`
          : undefined;
    if (choice)
      this.rows.splice(cause ? this.rows.indexOf(cause.row) : 0, 0, {
        command: choice,
        target: isAccepted ? asWritten(answer) : '',
        value: '',
      });
    const isImmediate = cause !== undefined && openedAt - cause.at < 100;
    const text = literalPattern(type === 'alert' ? message.replaceAll('\n', ' ') : message);
    this.#add(`${isImmediate ? 'assert' : 'waitFor'}${name}`, asWritten(text));
  }
}
