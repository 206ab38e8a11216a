import type { JSX } from 'preact';
import { printable } from '../../../language/text.js';
import type { Conflict, EditView } from '../../../workbench/workspace-api.js';
import { Button } from '../controls/button.js';
import { useFetched } from '../hooks.js';
import type { OpenCase } from '../table/open-case.js';
import { useShell } from '../view.js';
import { PlaceLink } from './results-panel.js';

function Diff({ lines }: { lines: { sign: string; line?: number; text: string }[] }): JSX.Element {
  return (
    <div class="diff">
      {lines.map(({ sign, line, text }) => {
        const Tag = sign === '+' ? 'ins' : sign === '-' ? 'del' : 'span';
        return (
          <Tag>
            <small>{line}</small> {sign} {printable(text)}
          </Tag>
        );
      })}
    </div>
  );
}

function ConflictCard({ conflict: { file, lines } }: { conflict: Conflict }): JSX.Element {
  const { calls, attempt } = useShell();
  const keeping = (keep: 'mine' | 'theirs') => () => attempt(calls.resolveConflict(file, keep));
  return (
    <section class="conflict" aria-label={`The conflict in ${file}`}>
      <h3 class="quiet">
        Something else has changed {printable(file)} on disk, as follows. Your own edits are listed below.
      </h3>
      <Diff lines={lines.map((line) => ({ sign: line.charAt(0), text: line.slice(1) }))} />
      <div class="buttons">
        <Button action={{ label: 'Save mine over it', perform: keeping('mine') }} />
        <Button action={{ label: 'Take the file, and drop my edits', perform: keeping('theirs') }} />
      </div>
    </section>
  );
}

function Edit({ file, edit, open }: { file: string; edit: EditView; open: OpenCase }): JSX.Element {
  const { state, calls, attempt } = useShell();
  const drop = (): void => {
    // Its button goes, and the keyboard must not be left nowhere.
    document.getElementById('panel')?.focus();
    attempt(calls.drop(file, edit.key));
  };
  return (
    <li class="edit">
      <PlaceLink spot={edit} open={open}>
        {printable(file.replace(/.*\//, ''))}
      </PlaceLink>
      <div>
        <Diff lines={edit.lines} />
        {(edit.reason ?? edit.warning) && (
          <p class="quiet">
            {edit.reason && `${printable(edit.reason)}. `}
            <span class="warning">{edit.warning}</span>
          </p>
        )}
      </div>
      <Button action={{ label: 'Drop', perform: !state.activity?.isRepair && drop }} />
    </li>
  );
}

/** Every unsaved edit, as a diff. Those of checks come first, since they change what the tests demand. */
export function ChangesPanel({ open }: { open: OpenCase }): JSX.Element {
  const { state, calls } = useShell();
  const { count, conflicts } = state.edits;
  const files = useFetched('changes', calls.changes, [state.revisions.rows, count]) ?? [];
  if (count === 0) return <p class="empty quiet">All is saved. Your edits will be listed here until you save them.</p>;
  const all = files.flatMap(({ file, edits }) => edits.map((edit) => ({ file, edit })));
  const sections = [
    { heading: 'Edits of checks', edits: all.filter(({ edit }) => edit.warning) },
    { heading: 'Edits of steps, and new checks', edits: all.filter(({ edit }) => !edit.warning) },
  ];
  return (
    <div class="results">
      {conflicts.map((conflict) => (
        <ConflictCard conflict={conflict} />
      ))}
      {sections.map(({ heading, edits }) => (
        <section aria-label={heading} hidden={edits.length === 0}>
          <h3 class="quiet">
            {heading}: {edits.length}
          </h3>
          <ul>
            {edits.map(({ file, edit }) => (
              <Edit key={file + edit.key} {...{ file, edit, open }} />
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
