import type { Dialog } from '@playwright/test';
import type { Rules } from './settings';

interface Answer {
  accept: boolean;
  text?: string;
}

interface AnsweredDialog {
  kind: string;
  text: string;
  answer: Answer;
  /** The test chose its answer before it opened. */
  wasChosen: boolean;
  isRead?: boolean;
}

/** Dialogs are answered at once, and wait here until the test reads them. */
export class DialogQueue {
  unread: AnsweredDialog[] = [];
  cancelNextConfirmation: boolean | null = null;
  /** `false` cancels the prompt. */
  nextPromptAnswer: string | false | null = null;
  /** Where the old test answered a dialog after it had opened: the answers to come. */
  planned?: (Answer | null)[];

  constructor(private readonly rules: Rules['dialogs']) {
    if (rules.areAnsweredLater) this.planned = [];
  }

  #takeChoice(kind: string): Answer | undefined {
    const { cancelNextConfirmation: cancels, nextPromptAnswer: typed } = this;
    if (kind === 'confirm') this.cancelNextConfirmation = null;
    if (kind === 'prompt') this.nextPromptAnswer = null;
    if (kind === 'confirm' && cancels !== null) return { accept: !cancels };
    return kind === 'prompt' && typed !== null ? { accept: typed !== false, text: typed || '' } : undefined;
  }

  async answer(dialog: Dialog): Promise<void> {
    const kind = dialog.type();
    if (kind === 'beforeunload') return dialog.accept();
    const chosen = this.#takeChoice(kind);
    const answer = this.planned?.shift() ?? chosen ?? { accept: !this.planned, text: '' };
    this.unread.push({ kind, text: dialog.message(), answer, wasChosen: chosen !== undefined });
    await (answer.accept ? dialog.accept(answer.text ?? dialog.defaultValue()) : dialog.dismiss());
  }

  /** The text of the oldest dialog of a kind. */
  take(kind: string): string {
    if (this.rules.areAnsweredLater) return this.#readOpen();
    const index = this.unread.findIndex((dialog) => dialog.kind === kind);
    if (index < 0) throw new Error(`There was no ${kind} dialog`);
    const [{ text }] = this.unread.splice(index, 1);
    return kind === 'alert' ? text.replaceAll('\n', ' ') : text;
  }

  #readOpen(): string {
    if (this.unread.length > 1 && this.unread[0].isRead) this.unread.shift();
    if (this.unread.length === 0) throw new Error('No dialog is open');
    this.unread[0].isRead = true;
    return this.unread[0].text;
  }

  close(accepts: boolean): void {
    const dialog = this.unread.shift();
    if (!dialog) throw new Error('No dialog is open');
    if (dialog.kind !== 'alert' && dialog.answer.accept !== accepts)
      throw new Error(`The dialog got another answer: ${dialog.text}`);
  }

  /** Where dialogs stayed open, one was in the way of reading the page too. */
  refuseOpen(): void {
    if (!this.rules.areAnsweredLater) return;
    const open = this.unread
      .splice(0)
      .find(({ kind, isRead, wasChosen }) => !isRead || !(wasChosen || kind === 'alert'));
    if (open) throw new Error(`A dialog is open, and in the way: ${open.text}`);
  }

  refuseUnread(): void {
    const index = this.rules.mustBeRead ? this.unread.findIndex(({ kind }) => kind !== 'prompt') : -1;
    if (index >= 0) throw new Error(`There was an unexpected dialog: ${this.unread.splice(index, 1)[0].text}`);
  }
}
