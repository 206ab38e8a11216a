// Answers the driver. It makes the same call again and again, until the reply no longer says `again`.
import type { Dialogs } from '../dialog-queue';
import { answerDialog, refuseOpenDialog, refuseUnreadDialog, useRules } from '../dialogs';
import { CannotRun, NotYet } from '../errors';
import { request, session, settings } from '../given';
import { type Notes, notesOn, reachableWindows } from './documents';
import { findElement } from './finding';
import { isReady, noteAction } from './loads';
import { Plan } from './plans';

class WouldAct extends Error {}

/** An action waits for a second call, which the driver never repeats. It replies in the same task as it acts. */
export function announceAction(): void {
  if (!request.mayAct) throw new WouldAct();
}

/** For a call that only waits for the page, or tells of an action that the driver does itself. */
export function nothing(): void {}

export function startTest(): void {
  useRules(Object.keys(settings.rules)[0]);
  session.memory = { ...session.memory, modifiers: undefined, expectation: undefined }; // with runCommand
}

/** A call that a dialog holds up runs late, and its reply is lost. So what it has read stays for the one sent in its place. */
function takeKinds(notes: Notes, number: number): string[] {
  if (notes.lastLook && notes.lastLook.number !== number) notes.kinds.splice(0, notes.lastLook.count);
  notes.lastLook = { number, count: notes.kinds.length };
  return notes.kinds;
}

/** During a call dialogs do not open. Between calls they do, and the driver answers them. */
function withDialogs<Value>(work: () => Value): Value {
  const allNotes = reachableWindows().map(notesOn);
  const look = (session.looks = (session.looks ?? 0) + 1);
  const kinds = allNotes.flatMap((notes) => takeKinds(notes, look));
  const opened = session.opened.splice(0);
  const areKnown = kinds.length === opened.length;
  for (const [index, text] of opened.entries()) answerDialog(areKnown ? kinds[index] : 'unknown', text);
  const onDialog = (kind: string, text: string, offered: string): unknown => {
    const { accept, text: typed = offered } = answerDialog(kind, text);
    return { confirm: accept, prompt: accept ? typed : null }[kind];
  };
  for (const notes of allNotes) notes.onDialog = onDialog;
  try {
    return work();
  } finally {
    for (const notes of allNotes) notes.onDialog = undefined;
  }
}

function perform(step: (...values: unknown[]) => unknown): unknown {
  const { kind, locator, args, isWindowClosed } = request;
  if (kind !== 'ask' && isWindowClosed) throw new Error('Current window or frame is closed!');
  if (kind === 'act') refuseUnreadDialog();
  if (kind !== 'ask') refuseOpenDialog(); // with areAnsweredLater
  const values = locator ? [findElement(locator), ...args] : args;
  if (kind === 'act') announceAction();
  if (kind === 'act') noteAction();
  return step(...values);
}

function replyTo(step: (...values: unknown[]) => unknown): object {
  try {
    if (!isReady()) return { again: true };
    const value = withDialogs(() => perform(step));
    return value instanceof Plan ? value : { value };
  } catch (error) {
    if (error instanceof WouldAct) return { again: true, wouldAct: true };
    const forElement = request.waitsForElements ? session.rules.waiting.forElement : 0;
    if (error instanceof NotYet && request.waited < (error.patience ?? forElement)) return { again: true };
    return { error: (error as Error).message, isFatal: error instanceof CannotRun };
  }
}

/** Old libraries give arrays a `toJSON` that spoils them. */
export function toJson(data: object): string {
  return JSON.stringify(data, function (this: Record<string, unknown>, key, value: unknown) {
    return Array.isArray(this[key]) ? this[key] : value;
  });
}

export function answer(step: (...values: unknown[]) => unknown): string {
  if (!session.rules) startTest();
  const reply = replyTo(step);
  const copy = JSON.parse(toJson(session.dialogs)) as Dialogs;
  session.answers = [...Array(session.opened.length + 5).keys()].map(() => answerDialog('unknown', '', copy));
  return toJson({ ...reply, session });
}
