import type { DriverLink } from '../../link/driver-link.js';
import { answerOpenDialog } from '../common/dialogs.js';
import type { Connection } from './connection.js';

/** Answers each dialog as it opens. */
export function answerDialogs(connection: Connection, link: DriverLink): void {
  connection.on('Page.javascriptDialogOpening', ({ type, message, defaultPrompt }, session) => {
    if (link.dialogs.isLeftToPerson) return;
    const { accept, text } = answerOpenDialog(link, type, message, defaultPrompt);
    connection.tell('Page.handleJavaScriptDialog', { accept, promptText: text }, session);
  });
}
