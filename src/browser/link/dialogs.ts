import { type Dialog, type DialogState, answerDialog, emptyDialogState } from '../../language/dialogs.js';

/** A page that raises dialogs in an endless loop must not fill the memory. */
const MAX_UNREAD = 1000;

/**
 * The unread dialogs and the next answers. The page borrows them for each call, and answers the dialogs that its rows
 * raise. Those that really open, during a load or between calls, are answered from here.
 */
export class DialogQueue {
  state: DialogState = emptyDialogState();
  /** A person has the browser, and answers the dialogs that open. */
  isLeftToPerson = false;
  #openedSinceLent: Dialog[] = [];

  /** Queues a dialog that has really opened, and gives the answer that the test chose for it. */
  answer(dialog: Dialog): { accept: boolean; text: string } {
    const answer = answerDialog(this.state, dialog);
    if (this.#openedSinceLent.length < MAX_UNREAD) this.#openedSinceLent.push(dialog);
    this.state.unread.splice(MAX_UNREAD);
    return answer;
  }

  /** The state to send to the page. */
  lend(): DialogState {
    this.#openedSinceLent = [];
    return this.state;
  }

  get hasOpenedSinceLent(): boolean {
    return this.#openedSinceLent.length > 0;
  }

  /** Takes the page's copy back, and adds what opened in the meantime. */
  takeBack(state: DialogState): void {
    for (const dialog of this.#openedSinceLent) answerDialog(state, dialog);
    this.state = state;
  }
}
