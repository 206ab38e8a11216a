import type { DriverLink } from '../../link/driver-link.js';
import { answerOpenDialog } from '../common/dialogs.js';
import type { Connection } from './connection.js';

/** Answers each dialog as it opens, until the function that it gives is called. */
export function answerDialogs(connection: Connection, link: DriverLink): () => void {
  return connection.on('Page.javascriptDialogOpening', ({ type, message, defaultPrompt }, session) => {
    const { accept, text } = answerOpenDialog(link, type, message, defaultPrompt);
    connection.tell('Page.handleJavaScriptDialog', { accept, promptText: text }, session);
  });
}
