// Reads and closes dialogs, for helpers that leave that to the engine.
import { type DialogKind, isClosedByReading } from '../../language/dialogs.js';
import { CommandError } from '../../language/errors.js';
import { takeDialog } from '../commands/dialogs.js';
import { current } from '../current.js';

function areAnsweredLater(): boolean {
  return current.facts.rules.dialogs.areAnsweredLater;
}

export function readDialog(kind: DialogKind): string {
  const { unread } = current.state.dialogs;
  if (!areAnsweredLater()) {
    const text = takeDialog(kind);
    if (text === undefined) throw new CommandError(`There was no ${kind} dialog`);
    return kind === 'alert' ? text.replace(/\n/g, ' ') : text;
  }
  if (unread.length > 1 && unread[0]?.isRead) unread.shift();
  const [open] = unread;
  if (!open) throw new CommandError('No dialog is open');
  open.isRead = true;
  return open.text;
}

export function closeDialog(accepts: boolean): void {
  const dialog = current.state.dialogs.unread.shift();
  if (!dialog) throw new CommandError('No dialog is open');
  if (dialog.kind !== 'alert' && dialog.answer.accept !== accepts)
    throw new CommandError(`The dialog got another answer: ${dialog.text}`);
}

export function refuseOpenDialog(): void {
  const dialogs = areAnsweredLater() ? current.state.dialogs.unread.splice(0) : [];
  const open = dialogs.find((dialog) => !isClosedByReading(dialog));
  if (open) throw new CommandError(`A dialog is open, and in the way: ${open.text}`);
}
