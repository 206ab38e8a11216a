import { session, settings } from './given';
import type { Answer, Dialog, Dialogs } from './dialog-queue';

/** Follows the rules of another tool that recorded tests, and forgets all dialogs. */
export function useRules(name: string): void {
  session.rules = settings.rules[name as keyof typeof settings.rules];
  session.dialogs = { unread: [], cancelNextConfirmation: null, nextPromptAnswer: null };
  if (session.rules.dialogs.areAnsweredLater) session.dialogs.planned = []; // with areAnsweredLater
}

/** WebDriver does not tell the kind of a dialog. */
function mayBe(wanted: string, kind: string): boolean {
  return kind === wanted || kind === 'unknown';
}

/** Uses up what the test has chosen for the next dialog of a kind. */
function takeChoice(kind: string, dialogs: Dialogs): Answer | undefined {
  const cancels = mayBe('confirm', kind) ? dialogs.cancelNextConfirmation : null;
  const typed = mayBe('prompt', kind) ? dialogs.nextPromptAnswer : null;
  if (cancels !== null) dialogs.cancelNextConfirmation = null;
  if (typed !== null) dialogs.nextPromptAnswer = null;
  return cancels === null && typed === null ? undefined : { accept: !cancels && typed !== false, text: typed || '' };
}

export function answerDialog(kind: string, text: string, dialogs = session.dialogs): Answer {
  const dialog: Dialog = { kind, text, answer: { accept: !dialogs.planned, text: '' }, wasChosen: false };
  const chosen = takeChoice(kind, dialogs); // with answerNextConfirmation answerNextPrompt runCommand
  if (chosen) Object.assign(dialog, { answer: chosen, wasChosen: true }); // with takeChoice
  dialog.answer = dialogs.planned?.shift() ?? dialog.answer; // with planAnswers
  dialogs.unread.push(dialog);
  return dialog.answer;
}

export function answerNextConfirmation(accepts: boolean): void {
  refuseUnreadDialog();
  session.dialogs.cancelNextConfirmation = !accepts;
}

/** `null` cancels it. */
export function answerNextPrompt(text: string | null): void {
  refuseUnreadDialog();
  session.dialogs.nextPromptAnswer = text ?? false;
}

/** For the coming dialogs in turn: whether to accept it, the text for a prompt, or `null` for no wish. */
export function planAnswers(wishes: (boolean | string | null)[]): void {
  session.dialogs.planned = wishes.map((wish) =>
    wish === null ? null : { accept: wish !== false, text: typeof wish === 'string' ? wish : undefined },
  );
}

export function hasDialog(kind: string): boolean {
  return session.dialogs.unread.some((dialog) => mayBe(kind, dialog.kind));
}

/** In a .side test a dialog stays open after it has been read. */
function readOpenDialog(): string {
  const { unread } = session.dialogs;
  if (unread.length > 1 && unread[0].isRead) unread.shift();
  if (unread.length === 0) throw new Error('No dialog is open');
  unread[0].isRead = true;
  return unread[0].text;
}

/** The text of the oldest unread dialog of a kind. */
export function takeDialog(kind: string): string {
  if (session.rules.dialogs.areAnsweredLater) return readOpenDialog(); // with areAnsweredLater
  const index = session.dialogs.unread.findIndex((dialog) => mayBe(kind, dialog.kind));
  if (index < 0) throw new Error(`There was no ${kind} dialog`);
  const [{ text }] = session.dialogs.unread.splice(index, 1);
  return kind === 'alert' ? text.replaceAll('\n', ' ') : text;
}

/** Checks that a dialog came, and got the planned answer. */
export function closeDialog(accepts: boolean): void {
  const dialog = session.dialogs.unread.shift();
  if (!dialog) throw new Error('No dialog is open');
  if (dialog.kind !== 'alert' && dialog.answer.accept !== accepts)
    throw new Error(`The dialog got another answer: ${dialog.text}`);
}

/** Where dialogs stayed open, one was in the way of reading the page too. */
export function refuseOpenDialog(): void {
  const isClosed = ({ kind, isRead, wasChosen }: Dialog): boolean => !!isRead && (wasChosen || mayBe('alert', kind));
  const dialogs = session.rules.dialogs.areAnsweredLater ? session.dialogs.unread.splice(0) : [];
  const inTheWay = dialogs.find((dialog) => !isClosed(dialog));
  if (inTheWay) throw new Error(`A dialog is open, and in the way: ${inTheWay.text}`);
}

/** To Selenium, an alert or a confirmation that the test has not read is an error. */
export function refuseUnreadDialog(): void {
  const { unread } = session.dialogs;
  const index = session.rules.dialogs.mustBeRead ? unread.findIndex(({ kind }) => kind !== 'prompt') : -1;
  if (index >= 0) throw new Error(`There was an unexpected dialog: ${unread.splice(index, 1)[0].text}`);
}
