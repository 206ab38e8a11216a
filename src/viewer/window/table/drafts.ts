// What is typed under the table becomes an edit on Enter, or as soon as a person turns to something else.
import { messageOf } from '../../../language/errors.js';
import { type Cells, haveSameCells } from '../../../language/model.js';
import type { Spot } from '../../../workbench/workspace-api.js';
import type { Draft, Shell, View } from '../view.js';
import { type Line, type OpenCase, isRow, keyOfLine, keyOfRow } from './open-case.js';

const BLANK: Cells = { command: '', target: '', value: '' };
const LINE_IS_GONE = 'The row that this was typed for has been removed or read anew, so nothing was changed';

export function newDraft(purpose: Draft['purpose']): Draft {
  return { ...BLANK, purpose };
}

/** What the form holds. */
export function draftIn({ view }: Shell, { line }: OpenCase): Draft {
  const lineKey = keyOfLine(line);
  if (view.draft || !line) return { lineKey, ...(view.draft ?? newDraft('new-row')) };
  const { command, target, value } = isRow(line) ? line : { ...BLANK, command: line.text };
  return { command, target, value, purpose: 'change', lineKey };
}

export function isAboutComment({ purpose }: Draft, { line }: OpenCase): boolean {
  return purpose === 'new-comment' || (purpose === 'change' && !isRow(line));
}

/** A row goes straight after the one before it, and so above the next one's comments. */
export function withLinesAt(lines: Line[], { before }: Spot, added: Line[]): Line[] {
  const at = lines.findIndex((line) => (isRow(line) ? line.id : line.before) === before);
  return lines.toSpliced(at < 0 ? lines.length : at, 0, ...added);
}

export function insertRows({ calls }: Shell, open: OpenCase, spot: Spot, rows: Cells[]): Promise<number[]> {
  const added = rows.map((row, at) => ({ ...row, id: -1 - at, line: 0, isUnsaved: true as const }));
  return open.preview((lines) => withLinesAt(lines, spot, added), calls.insert(spot, rows));
}

function send(shell: Shell, open: OpenCase, draft: Draft): Promise<unknown> | undefined {
  const { calls } = shell;
  const { line, spot } = open;
  const { purpose, lineKey = keyOfLine(line), ...cells } = draft;
  if (lineKey !== keyOfLine(line)) return Promise.reject(new Error(LINE_IS_GONE));
  if (purpose === 'new-row') return haveSameCells(cells, BLANK) ? undefined : insertRows(shell, open, spot, [cells]);
  if (purpose === 'new-comment')
    return spot.before === undefined ? undefined : calls.comment(spot.before, cells.command);
  if (!isRow(line)) return line && line.text !== cells.command ? calls.changeComment(line, cells.command) : undefined;
  const changed = (lines: Line[]): Line[] =>
    lines.map((one) => (isRow(one) && one.id === line.id ? { ...one, ...cells, isUnsaved: true } : one));
  return haveSameCells(line, cells) ? undefined : open.preview(changed, calls.change(line.id, cells));
}

/** One that is refused comes back into the form, so that nothing typed is lost. */
export async function applyDraft(shell: Shell, open: OpenCase): Promise<void> {
  const { draft, caseId } = shell.latestView();
  if (!draft) return;
  shell.show({ draft: undefined, isPicking: false });
  await send(shell, open, draft)?.catch((error: unknown) => {
    shell.show({ draft, caseId, groupId: undefined, line: keyOfLine(open.line), anchor: undefined });
    throw new Error(`${messageOf(error)}. Cancel, under the table, drops what was typed`, { cause: error });
  });
}

/** Moves to another line or case. */
export function goTo(shell: Shell, open: OpenCase, changes: Partial<View>): void {
  shell.attempt(applyDraft(shell, open));
  const side = shell.view.side === 'live' ? undefined : shell.view.side;
  shell.show({ anchor: undefined, pass: undefined, query: { locator: '' }, isFollowing: false, side, ...changes });
}

/** With no row, the case shows its failure or its first line. */
export function goToSpot(shell: Shell, open: OpenCase, { caseId, before }: Spot, more: Partial<View> = {}): void {
  goTo(shell, open, { caseId, groupId: undefined, line: before === undefined ? undefined : keyOfRow(before), ...more });
}

/** Has the workspace do something, once it has what has been typed. */
export function after(shell: Shell, open: OpenCase, work: () => Promise<unknown>): () => void {
  return () => shell.attempt(applyDraft(shell, open).then(work));
}
