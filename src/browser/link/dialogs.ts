import { type Answer, type Dialog, type DialogState, answerDialog, emptyDialogState } from '../../language/dialogs.js';
import type { TimedIncident } from '../protocols/abilities.js';
import type { Incidents } from './incidents.js';

/** A page that raises dialogs in an endless loop must not fill the memory. */
const MAX_UNREAD = 1000;
const NAMES = { alert: 'An alert', confirm: 'A confirmation', prompt: 'A prompt', unknown: 'A dialog' };

function wordingOf({ kind, text }: Dialog, { accept }: Answer): string {
  const opening = `${NAMES[kind]} opened: "${text}"`;
  return kind === 'alert' ? opening : `${opening}. It was answered with ${accept ? 'OK' : 'Cancel'}`;
}

/**
 * The unread dialogs and the next answers. The page borrows them for each call, and answers the dialogs that its rows
 * raise. Those that really open, during a load or between calls, are answered from here.
 */
export class DialogQueue {
  state: DialogState = emptyDialogState();
  /** A person has the browser, and answers the dialogs that open. */
  isLeftToPerson = false;
  /** The last that was answered, here or in the page. */
  latest?: TimedIncident;
  #openedSinceLent: Dialog[] = [];

  constructor(private readonly incidents: Incidents) {}

  /** Queues a dialog that has really opened, and gives the answer that the test chose for it. */
  answer(dialog: Dialog): { accept: boolean; text: string } {
    const answer = answerDialog(this.state, dialog);
    if (this.#openedSinceLent.length < MAX_UNREAD) this.#openedSinceLent.push(dialog);
    this.state.unread.splice(MAX_UNREAD);
    this.noteAnswered(dialog, answer, Date.now());
    return answer;
  }

  noteAnswered(dialog: Dialog, answer: Answer, at: number): void {
    this.latest = { kind: 'dialog', text: wordingOf(dialog, answer), at };
    this.incidents.tell(this.latest);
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
