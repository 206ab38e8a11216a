import { setTimeout as sleep } from 'node:timers/promises';
import type { DialogKind } from '../../../language/dialogs.js';
import type { DriverLink } from '../../link/driver-link.js';
import type { Connection } from './connection.js';

export interface OpenedDialog {
  type: string;
  message: string;
  defaultPrompt?: string;
}

/** Gives nothing for the question before leaving a page. */
export function kindOf({ type }: OpenedDialog): DialogKind | undefined {
  return (['alert', 'confirm', 'prompt'] as const).find((kind) => kind === type);
}

/** Answers each dialog as it opens, until the function that it gives is called. */
export function answerDialogs(connection: Connection, link: DriverLink): () => void {
  // A WebDriver command that runs into a dialog has only come a moment before the answer.
  link.clearDialog = () => sleep(2);
  return connection.on<OpenedDialog>('Page.javascriptDialogOpening', (dialog, session) => {
    const kind = kindOf(dialog);
    const opened = kind && { kind, text: dialog.message, offered: dialog.defaultPrompt };
    const { accept, text } = opened ? link.dialogs.answer(opened) : { accept: true, text: '' };
    connection.tell('Page.handleJavaScriptDialog', { accept, promptText: text }, session);
  });
}
