import { type DialogKind, indexOfDialog } from '../../language/dialogs.js';
import { CheckFailure } from '../../language/errors.js';
import { current } from '../current.js';
import type { Commands } from './types.js';

export function hasDialog(kind: DialogKind): boolean {
  return indexOfDialog(current.state.dialogs, kind) >= 0;
}

export function takeDialog(kind: DialogKind): string | undefined {
  const { dialogs } = current.state;
  const index = indexOfDialog(dialogs, kind);
  return index < 0 ? undefined : dialogs.unread.splice(index, 1)[0]?.text;
}

function read(kind: DialogKind, plural: string): string {
  const text = takeDialog(kind);
  if (text === undefined) throw new CheckFailure(`There were no ${plural}`);
  return text;
}

function chooseCancel(isCancelled: boolean): Commands[string] {
  return () => {
    current.state.dialogs.cancelNextConfirmation = isCancelled;
  };
}

export const dialogCommands: Commands = {
  doChooseCancelOnNextConfirmation: chooseCancel(true),
  doChooseOkOnNextConfirmation: chooseCancel(false),
  doAnswerOnNextPrompt(text) {
    current.state.dialogs.nextPromptAnswer = text;
  },
  doChooseCancelOnNextPrompt() {
    current.state.dialogs.nextPromptAnswer = false;
  },
  getAlert: () => read('alert', 'alerts').replace(/\n/g, ' '),
  getConfirmation: () => read('confirm', 'confirmations'),
  getPrompt: () => read('prompt', 'prompts'),
  isAlertPresent: () => hasDialog('alert'),
  isConfirmationPresent: () => hasDialog('confirm'),
  isPromptPresent: () => hasDialog('prompt'),
};
