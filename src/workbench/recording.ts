import type { AnsweredDialog } from '../browser/protocols/abilities.js';
import { type Command, builtInCatalogue } from '../language/catalogue/index.js';
import type { Invocation } from '../language/catalogue/types.js';
import type { DialogKind } from '../language/dialogs.js';
import type { Cells } from '../language/model.js';
import { literalPattern } from '../language/patterns.js';
import type { Recorded } from '../page/messages.js';

/** A load that starts this soon after an action is that action's. */
const CAUSE_MILLISECONDS = 2000;

/** The accessor that reads each kind of dialog. */
const DIALOG_ACCESSORS: Partial<Record<DialogKind, string>> = {
  alert: 'Alert',
  confirm: 'Confirmation',
  prompt: 'Prompt',
};
/** A dialog that opens this soon after an action is there before the next row of a replay. */
const IMMEDIATE_MILLISECONDS = 100;

function invocationOf(command: string): Invocation {
  return (builtInCatalogue().find(command) as Command).invocation;
}

/** Text that a row would otherwise read as a variable or a script. */
function asWritten(text: string): string {
  if (!/\$\{|^javascript\{|^\s|\s$/.test(text)) return text;
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}`;
  return `javascript{${JSON.stringify(text).replace(/\$(?=\{)| (?= )/g, escape)}}`;
}

/** The row that makes a replay answer as the person did, unless that is how it answers anyway. */
function choiceFor({ kind, isAccepted, answer }: AnsweredDialog, accessor: string): Cells | undefined {
  if (kind === 'prompt' && isAccepted) return { command: 'answerOnNextPrompt', target: asWritten(answer), value: '' };
  if (kind === 'alert' || isAccepted) return undefined;
  return { command: `chooseCancelOnNext${accessor}`, target: '', value: '' };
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
  addEvent(event: Recorded, window: string): void {
    const { command, target, frames, isLate, isTextField } = event;
    const { kind, form } = invocationOf(command);
    this.#select(window, frames);
    if (this.#supersedesLastRow(event)) this.rows.pop();
    else if (isLate && form !== 'waitFor') this.#add('waitForElementPresent', target);
    const row = this.#add(command, target, this.#valueCell(event));
    if (kind !== 'action') return;
    this.#lastAction = { row, window, at: Date.now(), isTextField };
    this.#lastCause = { row, at: Date.now() };
  }

  /** Each key gives the field's whole text, and the click that entered the field adds nothing to that. */
  #supersedesLastRow({ command, target }: Recorded): boolean {
    const last = this.#lastAction;
    if (!last || last.row !== this.rows.at(-1) || !invocationOf(command).traits.replacesValue) return false;
    return last.row.target === target && (last.row.command === command || last.isTextField);
  }

  #valueCell({ command, target, value, isSecret }: Recorded): string {
    const { kind, traits } = invocationOf(command);
    if (!isSecret) return traits.sendsNamedKeys ? value : asWritten(value);
    const { passwords } = this;
    if (!passwords.has(target))
      passwords.set(target, passwords.size === 0 ? 'password' : `password${passwords.size + 1}`);
    const reference = `\${${passwords.get(target)}}`;
    return kind === 'action' ? reference : `exact:${reference}`;
  }

  /** The page started a load. */
  noteLoad(window: string): void {
    const last = this.#lastAction;
    const isItsLoad = last?.window === window && Date.now() - last.at < CAUSE_MILLISECONDS;
    if (isItsLoad && !invocationOf(last.row.command).andWait) last.row.command += 'AndWait';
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

  addDialog(dialog: AnsweredDialog): void {
    const { kind, text, openedAt } = dialog;
    const cause = this.#lastCause;
    // The time that the person took to answer does not count against the load that follows.
    if (this.#lastAction && openedAt - this.#lastAction.at < CAUSE_MILLISECONDS) this.#lastAction.at = Date.now();
    const accessor = kind && DIALOG_ACCESSORS[kind];
    if (!accessor) return;
    const choice = choiceFor(dialog, accessor);
    if (choice) this.rows.splice(cause ? this.rows.indexOf(cause.row) : 0, 0, choice);
    const isImmediate = cause !== undefined && openedAt - cause.at < IMMEDIATE_MILLISECONDS;
    const pattern = literalPattern(kind === 'alert' ? text.replaceAll('\n', ' ') : text);
    this.#add(`${isImmediate ? 'assert' : 'waitFor'}${accessor}`, asWritten(pattern));
  }
}
