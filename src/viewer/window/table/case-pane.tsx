import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { plural, printable } from '../../../language/text.js';
import type { Group } from '../../../workbench/workspace-api.js';
import { type Action, Button } from '../controls/button.js';
import { VerdictIcon } from '../controls/icon.js';
import { MenuButton } from '../controls/menu-button.js';
import { NewCase } from '../new-case.js';
import { starting } from '../toolbar.js';
import { useShell } from '../view.js';
import type { OpenCase } from './open-case.js';
import { rowActions } from './row-actions.js';
import { Table } from './table.js';

function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

function NoCases(): JSX.Element {
  const { problem, paths } = useShell().state;
  const [isAsking, setAsking] = useState(false);
  return (
    <Empty title={problem ? 'The tests cannot be read' : 'There are no tests here yet'}>
      <p class={problem && 'problem'}>{printable(problem ?? `No Selenese case was found in ${paths.join(', ')}.`)}</p>
      <p>
        {problem
          ? 'Mend the file in an editor, or put a good copy in its place.'
          : 'Copy your old tests there, or make a first case.'}{' '}
        This window reads files as they change.
      </p>
      <Button look="primary" action={{ label: 'Make a case', icon: 'add', perform: () => setAsking(true) }} />
      {isAsking && <NewCase onClose={() => setAsking(false)} />}
    </Empty>
  );
}

function GroupPane({ group: { name, kind, cases }, open }: { group: Group; open: OpenCase }): JSX.Element {
  const shell = useShell();
  const ids = cases.map(({ id }) => id);
  const noun = kind === 'folder' ? 'folder' : 'suite';
  const isIncluded = kind === 'included';
  return (
    <Empty title={printable(name)}>
      <p>
        {plural(cases.length, isIncluded ? 'file' : 'case')}.{' '}
        {isIncluded ? 'These run only as a part of other cases.' : 'Choose one on the left to see its rows.'}
      </p>
      <div class="buttons" hidden={isIncluded}>
        <Button
          look="primary"
          action={{ label: `Run ${noun}`, icon: 'run', perform: starting(shell, open, 'run', ids) }}
        />
        <Button action={{ label: `Repair ${noun}`, icon: 'repair', perform: starting(shell, open, 'repair', ids) }} />
      </div>
    </Empty>
  );
}

/** @param children The form for the chosen row. */
export function CasePane({ open, children }: { open: OpenCase; children: ComponentChildren }): JSX.Element {
  const shell = useShell();
  const { state, view, calls, attempt } = shell;
  const chosenGroup = state.groups.find(({ id }) => id === view.groupId);
  const group = state.groups.find(({ cases }) => cases.some(({ id }) => id === view.caseId));
  const entry = group?.cases.find(({ id }) => id === view.caseId);
  if (chosenGroup) return <GroupPane group={chosenGroup} open={open} />;
  if (!entry || !group) return <NoCases />;
  const { error } = open.sheet ?? {};
  if (error)
    return (
      <Empty title={`${printable(entry.name)} cannot be read`}>
        <p class="problem">{printable(`${error.file}:${error.line}: ${error.message}`)}</p>
        <p>Mend the file in an editor, or put a good copy in its place. This window reads it again when it changes.</p>
      </Empty>
    );

  const actions = rowActions(shell, open);
  const { insert, remove, up, down, record } = actions.named;
  const ids = group.kind === 'included' ? [] : [entry.id];
  const verdict = state.verdicts[entry.id];
  const toSuite = ({ id, name }: Group): Action => ({
    label: `Add to ${name}`,
    perform: () => attempt(calls.addToSuite(entry.id, id)),
  });
  const suites = group.kind === 'project' ? [] : state.groups.filter((one) => one.kind === 'list' && one !== group);
  const menu = (): (Action | string)[] => [
    ...actions.menu,
    ...(suites.length > 0 ? ['Case', ...suites.map(toSuite)] : []),
  ];
  return (
    <>
      <div class="bar">
        <VerdictIcon verdict={verdict} />
        <h2 title={entry.file}>
          {printable(entry.name)} <small>{printable(entry.file)}</small>
        </h2>
        <Button action={{ label: 'Run case', icon: 'run', perform: starting(shell, open, 'run', ids) }} />
        <Button action={{ label: 'Repair case', icon: 'repair', perform: starting(shell, open, 'repair', ids) }} />
      </div>
      <div class="bar tools" role="group" aria-label="The chosen rows">
        <Button action={insert} />
        {[remove, up, down].map((action) => (
          <Button look="icon" action={action} />
        ))}
        <MenuButton label="More" items={menu} />
        <span class="gap" />
        <Button action={record} />
      </div>
      {verdict?.caveat && !state.activity && <p class="caveat">{verdict.caveat}.</p>}
      <Table open={open} actions={actions} />
      {children}
    </>
  );
}
