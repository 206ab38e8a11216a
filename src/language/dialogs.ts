import type { Traits } from './catalogue/traits.js';
import type { DialectRules } from './dialects/rules.js';
import { CommandError } from './errors.js';

/** `unknown` is a dialog that plain WebDriver caught: the protocol tells its text but not its kind. */
export type DialogKind = 'alert' | 'confirm' | 'prompt' | 'unknown';

export interface Dialog {
  kind: DialogKind;
  text: string;
}

export interface DialogState {
  unread: Dialog[];
  cancelNextConfirmation: boolean;
  /** `false` cancels the prompt. */
  nextPromptAnswer: string | false | null;
}

export function emptyDialogState(): DialogState {
  return { unread: [], cancelNextConfirmation: false, nextPromptAnswer: null };
}

/** Queues a dialog and uses up the answer that was chosen for it. */
export function answerDialog(state: DialogState, dialog: Dialog): { accept: boolean; text: string } {
  state.unread.push(dialog);
  const answer = { accept: true, text: '' };
  if (dialog.kind === 'confirm' || dialog.kind === 'unknown') {
    answer.accept = !state.cancelNextConfirmation;
    state.cancelNextConfirmation = false;
  }
  if (dialog.kind === 'prompt' || dialog.kind === 'unknown') {
    answer.accept &&= state.nextPromptAnswer !== false;
    answer.text = state.nextPromptAnswer || '';
    state.nextPromptAnswer = null;
  }
  return answer;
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

/** Fails an action that a dialog stands in the way of, where the dialect and the action mind that. */
export function refuseAfterUnreadDialog(state: DialogState, action: Traits, rules: DialectRules): void {
  const minds = rules.dialogs.mustBeRead && !action.ignoresUnreadDialogs;
  const unexpected = minds ? takeUnexpectedDialog(state) : undefined;
  if (unexpected !== undefined) throw new CommandError(unexpected);
}
