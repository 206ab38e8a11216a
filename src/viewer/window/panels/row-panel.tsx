import type { JSX } from 'preact';
import { formatCells } from '../../../language/model.js';
import { capitalize, printable } from '../../../language/text.js';
import type { CommandHelp, Pass } from '../../../workbench/workspace-api.js';
import { isFault } from '../../faults.js';
import { Incidents } from '../../row-details.js';
import type { Moment } from '../page/moment.js';
import { draftIn, isAboutComment } from '../table/drafts.js';
import { type OpenCase, isRow } from '../table/open-case.js';
import { useShell } from '../view.js';

const ENDINGS: Record<string, string> = {
  done: 'ran',
  passed: 'passed',
  failed: 'failed',
  error: 'ended in an error',
  skipped: 'was not reached',
};

function headingOf({ place, status, milliseconds }: Pass): string {
  return `${place} ${ENDINGS[status]}${status === 'skipped' ? '' : `, in ${milliseconds} ms`}`;
}

function Reference({ name, commands }: { name: string; commands: CommandHelp[] }): JSX.Element {
  const command = commands.find((one) => one.name.toLowerCase() === name.trim().toLowerCase());
  return (
    <section aria-label="Reference">
      <h3>Reference</h3>
      {command && <p class="cells">{printable([command.name, ...command.parameters].join(' | '))}</p>}
      <p class={command ? undefined : 'quiet'}>{command?.help ?? 'Type a command, and what it does will show here.'}</p>
    </section>
  );
}

interface RowPanelProps {
  open: OpenCase;
  moment: Moment;
  commands: CommandHelp[];
}

/** What came of the chosen row, what `check` finds in it, and what its command does. */
export function RowPanel({ open, moment, commands }: RowPanelProps): JSX.Element {
  const shell = useShell();
  const { line, log, findings } = open;
  const pass = log?.passes[open.passIndex ?? -1];
  const own = findings.filter(({ id }) => id === undefined || (isRow(line) && id === line.id));
  const draft = draftIn(shell, open);
  const isOtherRow = pass && !(isRow(line) && pass.id === line.id);
  const notes = [...(pass?.notes ?? []), ...(log?.notes ?? [])];
  return (
    <div class="columns">
      <section class={isFault(pass) ? 'fault' : undefined} aria-label="This row">
        <h3>
          {pass
            ? printable(headingOf(pass))
            : isRow(line)
              ? 'This row has not run'
              : line
                ? 'A comment'
                : 'The end of the case'}
        </h3>
        {isOtherRow && <p class="cells">{printable(formatCells(pass))}</p>}
        {notes.map((note) => (
          <p class="note">{printable(note)}</p>
        ))}
        {own.map(({ severity, message }) => (
          <p class={`note ${severity}`}>{printable(`${capitalize(severity)}: ${message}`)}</p>
        ))}
        {moment.traced && <Incidents traced={moment.traced} />}
        {isFault(pass) && !shell.state.activity && (
          <p class="quiet">
            If the application has changed, Repair offers new rows. Or pick the right element in the page.
          </p>
        )}
      </section>
      <Reference name={isAboutComment(draft, open) ? '' : draft.command} commands={commands} />
    </div>
  );
}
