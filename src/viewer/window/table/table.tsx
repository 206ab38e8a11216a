import type { HTMLAttributes, JSX } from 'preact';
import { printable } from '../../../language/text.js';
import { MASK } from '../../../language/urls.js';
import type { RowLine } from '../../../workbench/workspace-api.js';
import { isFault } from '../../faults.js';
import { pressKey } from '../controls/button.js';
import { Icon, StatusIcon } from '../controls/icon.js';
import { LongList } from '../controls/long-list.js';
import { below } from '../controls/menu.js';
import { keyOf } from '../hooks.js';
import { useShell } from '../view.js';
import { goTo } from './drafts.js';
import { type OpenCase, isRow, keyOfLine } from './open-case.js';
import { type RowActions, focusForm } from './row-actions.js';
import { useEffect, useState } from 'preact/hooks';

function Cell({ text, name }: { text: string; name: string }): JSX.Element {
  return (
    <span class={name} title={text.length > 20 ? text : undefined}>
      {printable(text)}
    </span>
  );
}

function RowCells({ row, open, isPresent }: { row: RowLine; open: OpenCase; isPresent: boolean }): JSX.Element {
  const { state, calls, attempt } = useShell();
  const { id, line, command, target, value, isSecret, isUnsaved } = row;
  const pass = open.log?.passes[open.passIndexes.get(id) ?? -1];
  const finding = open.findings.find((one) => one.id === id);
  return (
    <>
      <span class="gutter" title="Click for a breakpoint" onClick={() => attempt(calls.toggleBreakpoint(id))}>
        {state.marks.breakpoints.includes(id) && <Icon name="record" label="breakpoint" />}
        {state.marks.startPoint === id && <Icon name="start" label="start point" />}
      </span>
      {isPresent && !isFault(pass) ? <Icon name="run" label="next to run" /> : <StatusIcon status={pass?.status} />}
      <span class={isUnsaved ? 'number unsaved' : 'number'} title={isUnsaved && 'Not saved yet'}>
        {line || ''}
      </span>
      <Cell name="command" text={command} />
      <Cell name="target" text={target} />
      <Cell name="value" text={isSecret ? MASK : value} />
      <span class={`finding ${finding?.severity}`}>{finding && <Icon name="warning" label={finding.message} />}</span>
    </>
  );
}

export function Table({ open, actions }: { open: OpenCase; actions: RowActions }): JSX.Element {
  const shell = useShell();
  const { state, view, openMenu } = shell;
  const { lines, index, selected } = open;
  const at = state.activity?.at?.caseId === view.caseId ? state.activity?.at : undefined;
  // The menu is for the line that a right click chooses, so it opens once that has been chosen.
  const [menuAt, setMenuAt] = useState<{ x: number; y: number }>();
  useEffect(() => menuAt && openMenu({ label: 'Row', at: menuAt, items: actions.menu }), [menuAt]);

  const choose = (chosen: number, { shiftKey }: { shiftKey: boolean }): void => {
    const anchor = shiftKey ? (view.anchor ?? keyOfLine(open.line)) : undefined;
    goTo(shell, open, { line: keyOfLine(lines[chosen]), anchor });
  };
  const firstSelected = lines.indexOf(selected[0] as RowLine);
  const itemAt = (position: number): HTMLAttributes<HTMLDivElement> => {
    const line = lines[position];
    const isSelected = position === index || (position >= firstSelected && position < firstSelected + selected.length);
    const isPresent = at !== undefined && (isRow(line) ? line.id === at.before : !line && at.before === undefined);
    const status = isRow(line) ? open.log?.passes[open.passIndexes.get(line.id) ?? -1]?.status : 'comment';
    const onContextMenu = (event: MouseEvent): void => {
      event.preventDefault();
      if (!isSelected) choose(position, event);
      setMenuAt({ x: event.clientX, y: event.clientY });
    };
    const text = line && !isRow(line) ? `# ${printable(line.text)}` : 'The end. Choose it to add or record rows here';
    return {
      class: `line ${status} ${isPresent ? 'present' : ''}`,
      'aria-selected': isSelected,
      onContextMenu,
      onDblClick: focusForm,
      children: isRow(line) ? (
        <RowCells row={line} open={open} isPresent={isPresent} />
      ) : (
        <Cell name="prose" text={text} />
      ),
    };
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = keyOf(event);
    const chosen = document.getElementById(`rows-${index}`) ?? (event.currentTarget as Element);
    const showMenu = { label: 'Menu', perform: () => setMenuAt(below(chosen)) };
    const all = [...actions.menu.filter((one) => typeof one !== 'string'), { ...actions.named.insert, key: 'Insert' }];
    pressKey([...all, { ...showMenu, key: 'Shift+F10' }, { ...showMenu, key: 'ContextMenu' }], key, event);
  };
  return (
    <div class="table">
      <div class="line heading" aria-hidden>
        <span class="command">Command</span>
        <span class="target">Target</span>
        <span class="value">Value</span>
      </div>
      <LongList
        {...{ name: 'rows', label: 'Rows', role: 'listbox', isMultiple: true, itemAt, onKeyDown }}
        count={open.sheet ? lines.length + 1 : 0}
        current={index}
        onMove={choose}
      />
    </div>
  );
}
