import type { JSX } from 'preact';
import { printable } from '../../language/text.js';
import { Dialog } from './controls/dialog.js';
import { END } from './table/open-case.js';
import { useShell } from './view.js';

export function NewCase({ onClose }: { onClose(): void }): JSX.Element {
  const { state, view, calls, show } = useShell();
  const groups = state.groups.filter(({ kind }) => kind !== 'included');
  const present =
    groups.find(({ id }) => id === view.groupId) ??
    groups.find(({ cases }) => cases.some(({ id }) => id === view.caseId));
  const create = async (fields: FormData): Promise<void> => {
    const caseId = await calls.addCase(fields.get('name') as string, Number(fields.get('group')) || undefined);
    show({
      caseId,
      groupId: undefined,
      line: END,
      anchor: undefined,
      draft: undefined,
      filter: '',
      statusFilter: 'all',
    });
  };
  return (
    <Dialog title="A new case" verb="Create" onSubmit={create} onClose={onClose}>
      <label>
        Name <input name="name" required autocomplete="off" />
      </label>
      <label hidden={groups.length === 0}>
        Add it to
        <select name="group">
          {groups.map(({ id, name, kind }) => (
            <option value={id} selected={id === present?.id}>
              {printable(kind === 'folder' ? `The folder ${name}, in no suite` : `The suite ${name}`)}
            </option>
          ))}
          {!groups.some(({ kind }) => kind === 'folder') && <option value="">No suite</option>}
        </select>
      </label>
      <p class="quiet">Its file, and the suite's, are written at once.</p>
    </Dialog>
  );
}
