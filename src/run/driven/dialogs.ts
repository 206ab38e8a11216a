import { traitsOf } from '../../language/catalogue/index.js';
import { type QueuedDialog, isClosedByReading } from '../../language/dialogs.js';
import { CheckFailure, CommandError, Unsupported } from '../../language/errors.js';
import { answerOf } from '../../language/later-answers.js';
import type { HostCommands } from '../commands/types.js';
import type { DrivenTools } from './tools.js';

/** Each was answered as it opened, by what the later rows say. To the test it is open until one of those has run. */
async function openDialogs({ browser, page }: DrivenTools): Promise<QueuedDialog[]> {
  await page.ask('settle');
  return browser.dialogs.state.unread;
}

/** Gives the first that the test has left open. */
export async function dropOpenDialogs(tools: DrivenTools): Promise<QueuedDialog | undefined> {
  return (await openDialogs(tools)).splice(0).find((dialog) => !isClosedByReading(dialog));
}

export async function refuseOpenDialog(tools: DrivenTools): Promise<void> {
  const open = await dropOpenDialogs(tools);
  if (!open) return;
  tools.running.remarks.hints = ['Close it first, with acceptAlert, acceptConfirmation or dismissConfirmation'];
  throw new Unsupported(`A dialog is open, and in the way: ${open.text}`);
}

/** WebDriver does not tell the kinds of dialog apart. */
async function readDialog(tools: DrivenTools): Promise<string> {
  const dialogs = await openDialogs(tools);
  if (dialogs.length > 1 && dialogs[0]?.isRead) dialogs.shift();
  const [dialog] = dialogs;
  if (!dialog) throw new CheckFailure('No dialog is open');
  dialog.isRead = true;
  return dialog.text;
}

async function closeDialog(tools: DrivenTools, text: string): Promise<void> {
  const traits = traitsOf(tools.running.row.command);
  const wanted = answerOf(traits, text);
  const dialog = (await openDialogs(tools)).shift();
  if (!dialog) throw new CommandError('No dialog is open');
  const { kind, answer } = dialog;
  if (traits.answersDialog === 'types' && kind !== 'prompt' && kind !== 'unknown')
    throw new CommandError(`The open dialog is no prompt: ${dialog.text}`);
  const wasAnsweredSo = answer.accept === wanted.accept && (wanted.text ?? answer.text) === answer.text;
  if (kind !== 'alert' && !wasAnsweredSo) {
    tools.running.remarks.hints = [
      'Put this row after the action that raises the dialog, with no branch or run between',
    ];
    throw new CommandError(`The dialog has already been ${answer.accept ? 'accepted' : 'dismissed'}: ${dialog.text}`);
  }
}

export const dialogCommands: HostCommands<DrivenTools> = {
  getAlert: readDialog,
  getConfirmation: readDialog,
  getPrompt: readDialog,
  doAcceptAlert: closeDialog,
  doAcceptConfirmation: closeDialog,
  doDismissConfirmation: closeDialog,
  doDismissPrompt: closeDialog,
  doAnswerPrompt: closeDialog,
};
