import type { Traits } from './catalogue/traits.js';
import type { DialectRules } from './dialects/rules.js';
import { CommandError } from './errors.js';

/** `unknown` is a dialog that plain WebDriver caught: the protocol tells its text but not its kind. */
export type DialogKind = 'alert' | 'confirm' | 'prompt' | 'unknown';

export interface Answer {
  accept: boolean;
  /** Left out, a prompt gives the text that it offered. */
  text?: string;
}

export interface Dialog {
  kind: DialogKind;
  text: string;
  /** What a prompt offers as its answer. */
  offered?: string;
}

export interface QueuedDialog extends Dialog {
  answer: Required<Answer>;
  /** A row before the dialog chose its answer, so no row after it need. */
  wasChosen: boolean;
  /** Where dialogs are answered later, one stays in the queue after it has been read. */
  isRead?: boolean;
}

export interface AnsweredDialog {
  /** Left out for a dialog of the browser's own, such as the question before leaving a page. */
  kind?: DialogKind;
  text: string;
  isAccepted: boolean;
  answer: string;
  openedAt: number;
}

export interface DialogState {
  unread: QueuedDialog[];
  /** `null` where no row has chosen. */
  cancelNextConfirmation: boolean | null;
  /** `false` cancels the prompt. */
  nextPromptAnswer: string | false | null;
  /** Where dialogs are answered later: what the coming rows will answer to each in turn, if anything. */
  planned?: (Answer | null)[];
}

export function emptyDialogState(): DialogState {
  return { unread: [], cancelNextConfirmation: null, nextPromptAnswer: null };
}

/** Uses up what rows have chosen for the next dialog of this kind. */
function takeChoice(state: DialogState, kind: DialogKind): Answer | undefined {
  const cancels = kind === 'confirm' || kind === 'unknown' ? state.cancelNextConfirmation : null;
  const typed = kind === 'prompt' || kind === 'unknown' ? state.nextPromptAnswer : null;
  if (cancels === null && typed === null) return undefined;
  if (cancels !== null) state.cancelNextConfirmation = null;
  if (typed !== null) state.nextPromptAnswer = null;
  return { accept: cancels !== true && typed !== false, text: typed || '' };
}

/** Queues a dialog and uses up the answer that the test has for it. */
export function answerDialog(state: DialogState, dialog: Dialog): Required<Answer> {
  const chosen = takeChoice(state, dialog.kind);
  const byDefault = { accept: state.planned === undefined, text: '' };
  const { accept, text = dialog.offered ?? '' }: Answer = state.planned?.shift() ?? chosen ?? byDefault;
  state.unread.push({ ...dialog, answer: { accept, text }, wasChosen: chosen !== undefined });
  return { accept, text };
}

export function indexOfDialog(state: DialogState, kind: DialogKind): number {
  return state.unread.findIndex((dialog) => dialog.kind === kind || dialog.kind === 'unknown');
}

/** Takes the dialog that stands in an action's way, and gives the error for it. An unread prompt does no harm. */
export function takeUnexpectedDialog(state: DialogState): string | undefined {
  const alert = indexOfDialog(state, 'alert');
  const index = alert >= 0 ? alert : indexOfDialog(state, 'confirm');
  if (index < 0) return undefined;
  const text = state.unread.splice(index, 1)[0]?.text;
  return `There was an unexpected ${alert >= 0 ? 'Alert' : 'Confirmation'}! [${text}]`;
}

/** The dialog that such an error tells of. */
export function unexpectedDialogIn(message: string): Dialog | undefined {
  const [, name, text] = /There was an unexpected (Alert|Confirmation)! \[([^]*)\]$/.exec(message) ?? [];
  return text === undefined ? undefined : { kind: name === 'Alert' ? 'alert' : 'confirm', text };
}

/** Fails an action that a dialog stands in the way of, where the dialect and the action mind that. */
export function refuseAfterUnreadDialog(state: DialogState, action: Traits, rules: DialectRules): void {
  const minds = rules.dialogs.mustBeRead && !action.ignoresUnreadDialogs;
  const unexpected = minds ? takeUnexpectedDialog(state) : undefined;
  if (unexpected !== undefined) throw new CommandError(unexpected);
}

/** Selenium IDE 3 records no row to close an alert, or a dialog whose answer was chosen beforehand. */
export function isClosedByReading({ kind, isRead, wasChosen }: QueuedDialog): boolean {
  return isRead === true && (wasChosen || kind === 'alert' || kind === 'unknown');
}
