import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { plural, printable } from '../../language/text.js';
import type { CaseId, Settings, State } from '../../workbench/workspace-api.js';
import { isFault } from '../faults.js';
import { type Action, Button, pressKey } from './controls/button.js';
import { MenuButton } from './controls/menu-button.js';
import { keyOf, useListener } from './hooks.js';
import { after } from './table/drafts.js';
import { type OpenCase } from './table/open-case.js';
import { type Shell, useShell } from './view.js';

const SWITCHES: [name: Exclude<keyof Settings, 'baseUrl'>, label: string][] = [
  ['headed', 'Show the browser'],
  ['pausesAtFailures', 'Pause at each failure'],
  ['shortenWaits', 'End a wait once the page is quiet'],
  ['isolate', 'Give each case a clean browser'],
];

export function starting(shell: Shell, open: OpenCase, how: 'run' | 'repair', ids: CaseId[]): Action['perform'] {
  const start = async (): Promise<void> => {
    await shell.calls[how](ids);
    shell.show({ isFollowing: true, side: undefined });
  };
  return !shell.state.activity && ids.length > 0 && after(shell, open, start);
}

function statusOf({ activity, outcome, groups }: State): string {
  if (!activity) return outcome?.totals ?? '';
  const { phase, isRepair, done, total, caseId, hasFailed, recording } = activity;
  const name = groups.flatMap(({ cases }) => cases).find(({ id }) => id === caseId)?.name ?? '';
  const progress = `${total > 1 ? `${Math.min(done + 1, total)} of ${total}: ` : ''}${name}`;
  if (recording) return `Recording in ${name}`;
  return {
    starting: 'Starting…',
    stopping: 'Stopping…',
    running: `${isRepair ? 'Repairing' : 'Running'} ${progress}`,
    asking: `A question in ${progress}`,
    paused: `Paused${hasFailed ? ' at a failure' : ''} in ${progress}`,
  }[phase];
}

function BaseUrl(): JSX.Element {
  const { state, calls, attempt } = useShell();
  const { baseUrl } = state.settings;
  const { servesFolder, lacksBaseUrl } = state.abilities;
  const [text, setText] = useState(baseUrl);
  useEffect(() => setText(baseUrl), [baseUrl]);
  const hint = lacksBaseUrl ? 'http://localhost:3000' : 'Each case’s own';
  return (
    <label class="base-url">
      Base URL
      <input
        id="base-url"
        spellcheck={false}
        placeholder={servesFolder ? 'The served folder' : hint}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onChange={({ currentTarget }) => attempt(calls.configure({ baseUrl: currentTarget.value }))}
      />
    </label>
  );
}

function steeringActions(shell: Shell, open: OpenCase): Action[] {
  const { state, calls } = shell;
  const { phase, isRepair } = state.activity ?? {};
  const resuming = (how: 'step' | 'continue'): Action['perform'] =>
    phase === 'paused' && after(shell, open, () => (shell.show({ isFollowing: true }), calls.resume(how)));
  const stop: Action = {
    label: 'Stop',
    icon: 'stop',
    perform: phase !== 'stopping' && (() => shell.attempt(calls.stop())),
  };
  const pause: Action = { label: 'Pause', icon: 'pause', key: 'F8', perform: () => shell.attempt(calls.pause()) };
  const goOn: Action = { label: 'Continue', icon: 'run', key: 'F8', perform: resuming('continue') };
  const step: Action = { label: 'Step', icon: 'step', key: 'F10', perform: resuming('step') };
  return isRepair ? [stop] : [phase === 'paused' ? goOn : pause, step, stop];
}

function startActions(shell: Shell, open: OpenCase): Action[] {
  const { groups, verdicts } = shell.state;
  const all = groups.filter(({ kind }) => kind !== 'included').flatMap(({ cases }) => cases.map(({ id }) => id));
  const failed = all.filter((id) => isFault(verdicts[id]));
  return [
    { label: 'Run all', icon: 'run', perform: starting(shell, open, 'run', all) },
    { label: 'Run failed', perform: starting(shell, open, 'run', failed) },
    { label: 'Repair all', icon: 'repair', perform: starting(shell, open, 'repair', all) },
  ];
}

export function Toolbar({ open }: { open: OpenCase }): JSX.Element {
  const shell = useShell();
  const { state, view, calls, attempt } = shell;
  const { activity, edits, settings, abilities } = state;
  const running = activity ? steeringActions(shell, open) : startActions(shell, open);
  const editing = (isPossible: boolean, work: () => Promise<unknown>): Action['perform'] =>
    isPossible && !activity?.isRepair && after(shell, open, work);
  const undo: Action = { label: 'Undo', icon: 'undo', key: 'Ctrl+z', perform: editing(edits.canUndo, calls.undo) };
  const redo: Action = {
    label: 'Redo',
    icon: 'redo',
    key: 'Ctrl+Shift+z',
    perform: editing(edits.canRedo, calls.redo),
  };
  const save: Action = {
    label: edits.count > 0 ? `Save ${plural(edits.count, 'edit')}` : 'Save',
    key: 'Ctrl+s',
    perform: editing(edits.count > 0 || view.draft !== undefined, () => calls.save()),
  };
  useListener('keydown', (event) => {
    // A field has an undo of its own.
    const isTyping = (event.target as Element).matches('input:not([type=radio]),textarea');
    pressKey([...running, save, ...(isTyping ? [] : [undo, redo, { ...redo, key: 'Ctrl+y' }])], keyOf(event), event);
  });
  const options = (): Action[] =>
    SWITCHES.map(([name, label]) => ({
      label,
      isChecked: settings[name],
      perform:
        (name !== 'headed' || (abilities.canShowBrowser && !activity)) &&
        (() => attempt(calls.configure({ [name]: !settings[name] }))),
    }));
  return (
    <header class="bar">
      <h1>selenese</h1>
      <div class="buttons running">
        {running.map((action, index) => (
          <Button
            action={action}
            look={index === 0 && (!activity || activity.phase === 'paused') ? 'primary' : undefined}
          />
        ))}
      </div>
      <p class="status" role="status">
        {printable(statusOf(state))}
      </p>
      <BaseUrl />
      <MenuButton label="Options" items={options} />
      <Button look="icon" action={undo} />
      <Button look="icon" action={redo} />
      <Button look={edits.count > 0 ? 'primary' : undefined} action={save} />
      {activity && <progress aria-label="Cases done" value={activity.done} max={activity.total} />}
    </header>
  );
}
