import type { Page } from '@playwright/test';
import { sessionOf } from './session';

type Kind = 'alert' | 'confirm' | 'prompt';

/** The text of the oldest unread dialog of a kind. */
export async function takeDialog(page: Page, kind: Kind): Promise<string> {
  const session = sessionOf(page);
  await session.ready();
  await session.settle();
  return session.dialogs.take(kind);
}

export async function hasDialog(page: Page, kind: Kind): Promise<boolean> {
  await sessionOf(page).ready();
  return sessionOf(page).dialogs.unread.some((dialog) => dialog.kind === kind);
}

export function answerNextConfirmation(page: Page, accepts: boolean): void {
  refuseUnreadDialog(page);
  sessionOf(page).dialogs.cancelNextConfirmation = !accepts;
}

/** `null` cancels it. */
export function answerNextPrompt(page: Page, text: string | null): void {
  refuseUnreadDialog(page);
  sessionOf(page).dialogs.nextPromptAnswer = text ?? false;
}

/** For the coming dialogs in turn: whether to accept it, the text for a prompt, or `null` for no wish. */
export function planAnswers(page: Page, wishes: (boolean | string | null)[]): void {
  sessionOf(page).dialogs.planned = wishes.map((wish) =>
    wish === null ? null : { accept: wish !== false, text: typeof wish === 'string' ? wish : undefined },
  );
}

/** Checks that a dialog came, and got the planned answer. */
export async function closeDialog(page: Page, accepts: boolean): Promise<void> {
  await sessionOf(page).settle();
  sessionOf(page).dialogs.close(accepts);
}

/** To Selenium, an alert or a confirmation that the test has not read is an error. */
export function refuseUnreadDialog(page: Page): void {
  sessionOf(page).dialogs.refuseUnread();
}
