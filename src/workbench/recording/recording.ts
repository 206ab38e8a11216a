import type { AnsweredDialog } from '../../language/dialogs.js';
import { type Command, builtInCatalogue } from '../../language/catalogue/index.js';
import type { Invocation } from '../../language/catalogue/types.js';
import type { Cells } from '../../language/model.js';
import type { RecordedEvent } from '../../page/messages.js';
import type { Recorded } from '../api.js';
import { type Format, dialogRows, patternCell, textCell } from '../../documents/spelling.js';

export const MAIN_WINDOW = 'null';

/** A load that starts this soon after an action is that action's. */
const CAUSE_MILLISECONDS = 2000;
/** A dialog that opens this soon after an action is there before the next row of a replay. */
const IMMEDIATE_MILLISECONDS = 100;

/** The locators of a window, and of a frame in it from the top down. */
export interface Selected {
  window: string;
  frames: string[];
}

/** What holds in the case at the place where the recording starts. */
export interface Start {
  selection: Selected;
  variables: Map<string, string>;
  /** The first element may not be there yet when a replay comes to it. */
  mustWait: boolean;
}

const NEW_CASE: Start = { selection: { window: MAIN_WINDOW, frames: [] }, variables: new Map(), mustWait: false };

function invocationOf(command: string): Invocation {
  return (builtInCatalogue().find(command) as Command).invocation;
}

/** Makes rows of what a person does. A later event may change an earlier row. */
export class Recording {
  readonly rows: Cells[] = [];
  /** The new variable that stands for each password field, by the field's locator. */
  readonly passwords = new Map<string, { name: string; text: string }>();
  #selection: Selected;
  #lastAction?: { row: Cells; window: string; at: number };
  /** The latest rows, if they all fill in one field. The next key replaces them. */
  #filling?: { field: number; rows: Cells[] };
  #lastCause?: { row: Cells; at: number };
  readonly #awaitedWindows: Set<string>;

  constructor(
    readonly format: Format,
    private readonly start = NEW_CASE,
  ) {
    this.#selection = start.selection;
    this.#awaitedWindows = new Set([MAIN_WINDOW, start.selection.window]);
  }

  get selection(): Selected {
    return this.#selection;
  }

  get outcome(): Recorded {
    return { rows: this.rows, passwords: [...this.passwords.values()].map(({ name }) => name) };
  }

  #add(command: string, target = '', value = ''): Cells {
    this.rows.push({ command, target, value });
    return this.rows.at(-1) as Cells;
  }

  /** Adds the rows, if any, that lead to a window and a frame. */
  select({ window, frames }: Selected): void {
    const before = this.#selection;
    if (!this.#awaitedWindows.has(window)) this.#add('waitForPopUp', window.replace(/^name=/, ''), '30000');
    this.#awaitedWindows.add(window);
    const isBelow = window === before.window && before.frames.every((frame, depth) => frames[depth] === frame);
    if (window !== before.window) this.#add('selectWindow', window);
    else if (!isBelow) this.#add('selectFrame', 'relative=top');
    for (const frame of frames.slice(isBelow ? before.frames.length : 0)) this.#add('selectFrame', frame);
    this.#selection = { window, frames };
  }

  /** @param window The locator that selects the window in which it happened. */
  addEvent(event: RecordedEvent, window: string): void {
    const { command, target, frames, field } = event;
    const { kind, form, traits } = invocationOf(command);
    const isLate = event.isLate || (this.start.mustWait && this.rows.length === 0);
    const waitsByItself = form === 'waitFor' || this.format.rules.waiting.forElement > 0;
    this.select({ window, frames });
    const earlier = field !== undefined && field === this.#filling?.field ? this.#openRows : [];
    if (isLate && !waitsByItself && earlier.length === 0) this.#add('waitForElementPresent', target);
    // Each key gives the field's whole text, and the click that entered the field adds nothing to that.
    if (traits.replacesValue) this.rows.length -= earlier.length;
    const row = this.#add(command, target, this.#valueCell(event));
    this.#filling = field === undefined ? undefined : { field, rows: traits.replacesValue ? [row] : [...earlier, row] };
    if (kind !== 'action') return;
    this.#lastAction = { row, window, at: Date.now() };
    this.#lastCause = { row, at: Date.now() };
  }

  get #openRows(): Cells[] {
    const { rows = [] } = this.#filling ?? {};
    const isOpen = rows.at(-1) === this.rows.at(-1) && !rows.some(({ command }) => invocationOf(command).andWait);
    return isOpen ? rows : [];
  }

  /** How many of the rows no later event will change. */
  get settled(): number {
    return Math.max(this.rows.length - Math.max(this.#openRows.length, 1), 0);
  }

  #valueCell({ command, target, value, isSecret }: RecordedEvent): string {
    const { kind, traits } = invocationOf(command);
    if (isSecret) {
      const reference = `\${${this.#variableFor(target, value)}}`;
      return kind === 'action' ? reference : patternCell(`exact:${reference}`, this.format);
    }
    if (traits.sendsNamedKeys) return value;
    return textCell(traits.entersText ? value : patternCell(value, this.format), this.format);
  }

  /** A variable of the case that holds this very password serves again. */
  #variableFor(target: string, text: string): string {
    const { variables } = this.start;
    this.passwords.delete(target);
    const [known] = [...variables].find(([, held]) => held === text) ?? [];
    if (known !== undefined) return known;
    const taken = new Set([...variables.keys(), ...this.outcome.passwords]);
    let name = 'password';
    for (let count = 2; taken.has(name); count++) name = `password${count}`;
    this.passwords.set(target, { name, text });
    return name;
  }

  /** `AndWait` is no part of the `.side` format, whose rows wait for loads by themselves. */
  #waitingForLoad(command: string): string {
    return this.format.rules.engine === 'driver' || invocationOf(command).andWait ? command : `${command}AndWait`;
  }

  /** The action that has just been done in a window, and so is the cause of what happens there now. */
  #recentActionIn(window: string): Cells | undefined {
    const last = this.#lastAction;
    return last?.window === window && Date.now() - last.at < CAUSE_MILLISECONDS ? last.row : undefined;
  }

  /** The page started a load. */
  noteLoad(window: string): void {
    const cause = this.#recentActionIn(window);
    if (cause) cause.command = this.#waitingForLoad(cause.command);
  }

  /**
   * The person used the address bar or the browser's buttons.
   * @param url Left out for a reload.
   */
  addNavigation(url: string | undefined, window: string): void {
    this.select({ window, frames: [] });
    this.#lastAction = undefined;
    const row = url === undefined ? this.#add(this.#waitingForLoad('refresh')) : this.#add('open', url);
    this.#lastCause = { row, at: Date.now() };
  }

  noteClosed(window: string): void {
    const wasClosedByPage = this.#recentActionIn(window) !== undefined;
    this.#awaitedWindows.delete(window);
    if (this.#selection.window !== window) return;
    if (!wasClosedByPage) this.#add('close');
    this.#selection = { window: 'closed', frames: [] };
  }

  addDialog(dialog: AnsweredDialog): void {
    const { openedAt } = dialog;
    const cause = this.#lastCause;
    // The time that the person took to answer does not count against the load that follows.
    if (this.#lastAction && openedAt - this.#lastAction.at < CAUSE_MILLISECONDS) this.#lastAction.at = Date.now();
    const isImmediate = cause !== undefined && openedAt - cause.at < IMMEDIATE_MILLISECONDS;
    const { before, after } = dialogRows(dialog, isImmediate, this.format);
    if (before) this.rows.splice(cause ? this.rows.indexOf(cause.row) : 0, 0, before);
    this.rows.push(...after);
  }
}
