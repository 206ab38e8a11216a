// All that can be done with the chosen lines. Buttons, the menu and the keys share these.
import type { Cells } from '../../../language/model.js';
import { rowText } from '../../../language/row-text.js';
import type { Action } from '../controls/button.js';
import type { Draft, Shell } from '../view.js';
import { after, goTo, insertRows, newDraft, withLinesAt } from './drafts.js';
import { type Line, type OpenCase, isRow, keyOfLine, keyOfRow } from './open-case.js';

let clipboard: Cells[] = [];

export function focusForm(): void {
  // The form may get its fields only with the next render.
  setTimeout(() => document.querySelector<HTMLElement>('#row-form :is(input, textarea)')?.focus());
}

function editActions(shell: Shell, open: OpenCase): Record<string, Action> {
  const { calls, state } = shell;
  const { lines, line, selected, spot } = open;
  const mayEdit = !state.activity?.isRepair;
  const rows = selected.filter(isRow);
  const ids = rows.map(({ id }) => id);
  const editing = (isPossible: boolean, work: () => Promise<unknown>): Action['perform'] =>
    mayEdit && isPossible && after(shell, open, work);
  const others = (all: Line[]): Line[] => all.filter((one) => !isRow(one) || !ids.includes(one.id));
  const [firstAt, lastAt] = [lines.indexOf(selected[0] as Line), lines.indexOf(selected.at(-1) as Line)];
  const [above, below] = [lines.slice(0, firstAt).findLast(isRow), lines.slice(lastAt + 1).filter(isRow)];

  const drafting = (purpose: Draft['purpose']) => () => {
    goTo(shell, open, { line: keyOfLine(line), draft: newDraft(purpose) });
    focusForm();
  };
  const remove = async (): Promise<void> => {
    shell.show({ line: keyOfRow(below[0]?.id), anchor: undefined });
    if (rows.length > 0) await open.preview(others, calls.delete(ids));
    else for (const comment of selected.toReversed()) if (!isRow(comment)) await calls.changeComment(comment, '');
  };
  const moveBefore = (before?: number): Promise<void> => {
    const place = { ...spot, before };
    shell.show({ line: keyOfLine(line) });
    return open.preview((all) => withLinesAt(others(all), place, rows), calls.move(ids, place));
  };
  const copy = (): void => {
    clipboard = rows.map(({ command, target, value }) => ({ command, target, value }));
    void navigator.clipboard?.writeText(clipboard.map(rowText).join('\n')).catch(() => {});
  };
  const toggleComment = async (): Promise<void> => {
    if (line && !isRow(line)) return shell.show({ line: keyOfRow(await calls.commentIn(line)) });
    await calls.commentOut(ids);
    shell.show({ line: keyOfRow(below[0]?.id), anchor: undefined });
  };
  const isCommentedRow = line !== undefined && !isRow(line) && line.isRow;
  const hasRows = rows.length > 0;
  return {
    edit: { label: 'Edit', key: 'Enter', perform: mayEdit && focusForm },
    insert: { label: 'Insert a row', icon: 'add', key: 'i', perform: mayEdit && drafting('new-row') },
    remove: { label: 'Delete', icon: 'remove', key: 'Delete', perform: editing(line !== undefined, remove) },
    up: {
      label: 'Move up',
      icon: 'up',
      key: 'Alt+ArrowUp',
      perform: editing(hasRows && !!above, () => moveBefore(above?.id)),
    },
    down: {
      ...{ label: 'Move down', icon: 'down', key: 'Alt+ArrowDown' },
      perform: editing(hasRows && below.length > 0, () => moveBefore(below[1]?.id)),
    },
    copy: { label: 'Copy', key: 'Ctrl+c', perform: hasRows && copy },
    cut: { label: 'Cut', key: 'Ctrl+x', perform: editing(hasRows, () => (copy(), remove())) },
    paste: {
      ...{ label: 'Paste above', key: 'Ctrl+v' },
      perform: editing(true, async () => clipboard.length > 0 && insertRows(shell, open, spot, clipboard)),
    },
    comment: {
      label: 'Add a comment',
      key: 'c',
      perform: mayEdit && spot.before !== undefined && drafting('new-comment'),
    },
    commentOut: {
      ...{ label: isCommentedRow ? 'Uncomment' : 'Comment out', key: 'Ctrl+/' },
      perform: editing(isCommentedRow || isRow(line), toggleComment),
    },
  };
}

function runActions(shell: Shell, open: OpenCase): Record<string, Action> {
  const { calls, state } = shell;
  const { activity, marks } = state;
  const { line, spot } = open;
  const id = isRow(line) ? line.id : undefined;
  const mayRun = activity === undefined || activity.phase === 'paused';
  const running = (isPossible: boolean, work: () => Promise<unknown>): Action['perform'] =>
    mayRun && isPossible && after(shell, open, work);
  const marking = (call: (id: number) => Promise<void>): Action['perform'] =>
    id !== undefined && (() => shell.attempt(call(id)));
  return {
    runTo: { label: 'Run to here', key: 'r', perform: running(true, () => calls.runTo(spot)) },
    runRow: {
      label: 'Run this row',
      key: 'x',
      perform: running(id !== undefined, () => calls.runRow({ ...spot, before: id as number })),
    },
    record: {
      label: 'Record here',
      icon: 'record',
      perform: running(!activity?.recording, () => calls.recordAt(spot)),
    },
    breakpoint: {
      ...{ label: 'Breakpoint', key: 'b', isChecked: marks.breakpoints.includes(id ?? 0) },
      perform: marking(calls.toggleBreakpoint),
    },
    startPoint: {
      ...{ label: activity?.phase === 'paused' ? 'Go on from here' : 'Start point', key: 's' },
      isChecked: id !== undefined && marks.startPoint === id,
      perform: marking(calls.toggleStartPoint),
    },
  };
}

export interface RowActions {
  /** Those that have a button of their own. */
  named: Record<'insert' | 'remove' | 'up' | 'down' | 'record', Action>;
  menu: (Action | string)[];
}

export function rowActions(shell: Shell, open: OpenCase): RowActions {
  const [edits, runs] = [editActions(shell, open), runActions(shell, open)];
  return {
    named: { ...edits, ...runs } as RowActions['named'],
    menu: ['Run', ...Object.values(runs), 'Edit', ...Object.values(edits)],
  };
}
