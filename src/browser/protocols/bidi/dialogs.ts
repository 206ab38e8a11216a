import type { DriverLink } from '../../link/driver-link.js';
import { answerOpenDialog } from '../common/dialogs.js';
import type { Connection } from './connection.js';

export interface OpenedDialog {
  context: string;
  type: string;
  message: string;
  defaultValue?: string;
  /** Unless this is `ignore`, the browser answers the dialog itself. */
  handler: string;
}

/** Answers each dialog as it opens. */
export function answerDialogs(connection: Connection, link: DriverLink): void {
  connection.on<OpenedDialog>('browsingContext.userPromptOpened', (dialog) => {
    if (link.dialogs.isLeftToPerson) return;
    const { context, type, message, defaultValue, handler } = dialog;
    const { accept, text } = answerOpenDialog(link, type, message, defaultValue);
    const userText = type === 'prompt' ? text : undefined;
    if (handler === 'ignore') connection.tell('browsingContext.handleUserPrompt', { context, accept, userText });
  });
}
