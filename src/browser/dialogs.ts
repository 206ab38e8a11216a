import { setTimeout as sleep } from 'node:timers/promises';
import type { WebDriver } from 'selenium-webdriver';
import { type Dialog, type DialogState, answerDialog, emptyDialogState } from '../language/dialogs.js';
import type { DevTools } from './devtools.js';
import { isNamed } from './errors.js';

/** A page that raises dialogs in an endless loop must not fill the memory. */
const MAX_UNREAD = 1000;

/** Holds the queue of dialogs, and answers those that really open: during a load, or between calls to the page. */
export class NativeDialogs {
  state: DialogState = emptyDialogState();
  /** While a person drives the browser, dialogs are theirs to answer. */
  isLeftToUser = false;
  #answeredDuringCall: Dialog[] = [];

  constructor(
    private readonly driver: WebDriver,
    private readonly devtools?: DevTools,
  ) {
    devtools?.on<{ type: string; message: string }>('Page.javascriptDialogOpening', ({ type, message }, session) => {
      if (this.isLeftToUser) return;
      const kind = (['alert', 'confirm', 'prompt'] as const).find((name) => name === type);
      const { accept, text } = kind ? this.#answer({ kind, text: message }) : { accept: true, text: '' };
      devtools.tell('Page.handleJavaScriptDialog', { accept, promptText: text }, session);
    });
  }

  #answer(dialog: Dialog): { accept: boolean; text: string } {
    const answer = answerDialog(this.state, dialog);
    if (this.#answeredDuringCall.length < MAX_UNREAD) this.#answeredDuringCall.push(dialog);
    this.state.unread.splice(MAX_UNREAD);
    return answer;
  }

  /** The state to send to the page. */
  lend(): DialogState {
    this.#answeredDuringCall = [];
    return this.state;
  }

  get hasOpenedDuringCall(): boolean {
    return this.#answeredDuringCall.length > 0;
  }

  /** Takes the page's copy back, and adds what opened in the meantime. */
  takeBack(state: DialogState): void {
    for (const dialog of this.#answeredDuringCall) answerDialog(state, dialog);
    this.state = state;
  }

  /** For a dialog that a WebDriver command ran into. */
  async answerOpenOne(): Promise<void> {
    if (this.devtools) return sleep(2);
    try {
      const alert = await this.driver.switchTo().alert();
      const { accept, text } = this.#answer({ kind: 'unknown', text: await alert.getText() });
      // Only a prompt takes text, and WebDriver does not tell whether this is one.
      if (text !== '') await alert.sendKeys(text).catch(() => {});
      await (accept ? alert.accept() : alert.dismiss());
    } catch (error) {
      if (!isNamed(error, /^NoSuchAlert/)) throw error;
    }
  }
}
