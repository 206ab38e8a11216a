import type { HTMLAttributes, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { printable } from '../../language/text.js';
import type { Group, State, Verdict } from '../../workbench/workspace-api.js';
import { isFault } from '../faults.js';
import { Button } from './controls/button.js';
import { Icon, VerdictIcon } from './controls/icon.js';
import { LongList } from './controls/long-list.js';
import { NewCase } from './new-case.js';
import { goTo, goToSpot } from './table/drafts.js';
import { type OpenCase } from './table/open-case.js';
import { starting } from './toolbar.js';
import { type StatusFilter, type View, useShell } from './view.js';

type Entry = Group['cases'][number];

/** A group's heading, or one of its cases. */
interface Item {
  group: Group;
  entry?: Entry;
}

const FILTERS: Record<StatusFilter, { label: string; keeps(verdict?: Verdict): boolean }> = {
  all: { label: 'All', keeps: () => true },
  failing: { label: 'Failed', keeps: isFault },
  passed: { label: 'Passed', keeps: (verdict) => verdict?.status === 'passed' },
  unrun: { label: 'Not run', keeps: (verdict) => !isFault(verdict) && verdict?.status !== 'passed' },
};

function filtered({ groups, verdicts }: State, { filter, statusFilter }: View): Group[] {
  const wanted = filter.trim().toLowerCase();
  const keeps = (group: Group, { id, name, file }: Entry): boolean =>
    `${group.name} ${name} ${file}`.toLowerCase().includes(wanted) &&
    (group.kind === 'included' ? statusFilter === 'all' : FILTERS[statusFilter].keeps(verdicts[id]));
  const narrowed = groups.map((group) => ({ ...group, cases: group.cases.filter((entry) => keeps(group, entry)) }));
  return narrowed.filter(({ cases }) => cases.length > 0);
}

function CaseItem({ entry: { id, name, isBroken } }: { entry: Entry }): JSX.Element {
  const { verdicts, edits } = useShell().state;
  return (
    <>
      {isBroken ? <Icon name="warning" label="damaged" /> : <VerdictIcon verdict={verdicts[id]} />}
      <span class="name">{printable(name)}</span>
      {edits.caseIds.includes(id) && (
        <span class="dot" role="img" aria-label="with unsaved edits" title="Unsaved edits" />
      )}
    </>
  );
}

function GroupItem({
  group: { name, cases },
  isClosed,
  onToggle,
}: {
  group: Group;
  isClosed: boolean;
  onToggle(): void;
}): JSX.Element {
  const { verdicts } = useShell().state;
  const passed = cases.filter(({ id }) => verdicts[id]?.status === 'passed').length;
  return (
    <>
      <span onClick={(event) => (event.stopPropagation(), onToggle())}>
        <Icon name={isClosed ? 'closed' : 'open'} />
      </span>
      <span class="name">{printable(name)}</span>
      <small>{cases.some(({ id }) => verdicts[id]) ? `${passed} of ${cases.length}` : cases.length}</small>
    </>
  );
}

export function CaseList({ open }: { open: OpenCase }): JSX.Element {
  const shell = useShell();
  const { state, view, show } = shell;
  const [isAsking, setAsking] = useState(false);
  const groups = useMemo(() => filtered(state, view), [state.groups, state.verdicts, view.filter, view.statusFilter]);
  const isClosed = ({ id }: Group): boolean => view.closedGroups.includes(id);
  const items = useMemo(
    () =>
      groups.flatMap((group): Item[] => [
        { group },
        ...(isClosed(group) ? [] : group.cases.map((entry) => ({ group, entry }))),
      ]),
    [groups, view.closedGroups],
  );
  const current = items.findIndex(({ group, entry }) =>
    view.groupId === undefined ? entry?.id === view.caseId : !entry && group.id === view.groupId,
  );
  const idsOf = ({ group, entry }: Item): number[] =>
    group.kind === 'included' ? [] : (entry ? [entry] : group.cases).map(({ id }) => id);
  const setClosed = ({ id }: Group, closes: boolean): void =>
    show({ closedGroups: [...view.closedGroups.filter((other) => other !== id), ...(closes ? [id] : [])] });

  const choose = (index: number): void => {
    const { group, entry } = items[index] as Item;
    if (entry) goToSpot(shell, open, { caseId: entry.id });
    else goTo(shell, open, { groupId: group.id });
  };
  const itemAt = (index: number): HTMLAttributes<HTMLDivElement> => {
    const { group, entry } = items[index] as Item;
    const toggle = (): void => setClosed(group, !isClosed(group));
    return {
      class: entry ? 'case' : 'group',
      title: entry?.file,
      'aria-level': entry ? 2 : 1,
      'aria-expanded': entry ? undefined : !isClosed(group),
      'aria-selected': index === current,
      onDblClick: starting(shell, open, 'run', idsOf({ group, entry })) || undefined,
      children: entry ? (
        <CaseItem entry={entry} />
      ) : (
        <GroupItem group={group} isClosed={isClosed(group)} onToggle={toggle} />
      ),
    };
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const item = items[current];
    const run = item && key === 'Enter' && starting(shell, open, 'run', idsOf(item));
    if (run) run();
    else if (item && key === 'ArrowLeft' && item.entry) goTo(shell, open, { groupId: item.group.id });
    else if (item && /^Arrow(Left|Right)$/.test(key)) setClosed(item.group, key === 'ArrowLeft');
  };

  const runnable = state.groups.filter(({ kind }) => kind !== 'included').flatMap(({ cases }) => cases);
  const shownIds = groups.flatMap((group) => idsOf({ group }));
  const isNarrowed = view.filter.trim() !== '' || view.statusFilter !== 'all';
  return (
    <nav class="cases" aria-label="Suites and cases">
      <input
        type="search"
        aria-label="Filter by name"
        placeholder="Filter by name"
        value={view.filter}
        onInput={({ currentTarget }) => show({ filter: currentTarget.value })}
      />
      <div class="filters" role="group" aria-label="Filter by status">
        {Object.entries(FILTERS).map(([name, { label, keeps }]) => (
          <button
            type="button"
            aria-pressed={view.statusFilter === name}
            onClick={() => show({ statusFilter: name as StatusFilter })}
          >
            <b>{runnable.filter(({ id }) => keeps(state.verdicts[id])).length}</b> {label}
          </button>
        ))}
      </div>
      {items.length > 0 ? (
        <LongList
          {...{ name: 'cases', label: 'Cases', role: 'tree', current, itemAt, onKeyDown }}
          count={items.length}
          onMove={choose}
        />
      ) : (
        <p class="empty quiet">{isNarrowed ? 'No case fits. Clear the name, or choose All.' : 'No cases.'}</p>
      )}
      <div class="bar">
        <Button action={{ label: 'New case', icon: 'add', perform: !state.activity && (() => setAsking(true)) }} />
        {isNarrowed && (
          <Button action={{ label: 'Run these', icon: 'run', perform: starting(shell, open, 'run', shownIds) }} />
        )}
      </div>
      {isAsking && <NewCase onClose={() => setAsking(false)} />}
    </nav>
  );
}
