import type { HTMLAttributes, JSX } from 'preact';
import { formatCells } from '../../../language/model.js';
import { printable } from '../../../language/text.js';
import type { Pass } from '../../../workbench/workspace-api.js';
import { StatusIcon } from '../controls/icon.js';
import { LongList } from '../controls/long-list.js';
import type { Moment } from '../page/moment.js';
import { goTo } from '../table/drafts.js';
import { type OpenCase, isRow, keyOfRow } from '../table/open-case.js';
import { useShell } from '../view.js';

/** Every row in the order in which it ran: each round of a loop, and the rows of included files. */
export function LogPanel({ open }: { open: OpenCase }): JSX.Element {
  const shell = useShell();
  const { passes = [] } = open.log ?? {};
  if (passes.length === 0) return <p class="empty quiet">Run the case, and each row that runs will be listed here.</p>;
  const choose = (index: number): void => {
    const { id, via } = passes[index] as Pass;
    const own = [id, via].find((one) => open.lines.some((line) => isRow(line) && line.id === one));
    goTo(shell, open, { pass: index, ...(own !== undefined && { line: keyOfRow(own) }) });
  };
  const itemAt = (index: number): HTMLAttributes<HTMLDivElement> => {
    const pass = passes[index] as Pass;
    const children = (
      <>
        <StatusIcon status={pass.status} />
        <small>{printable(pass.place)}</small>
        <span class="cells">{printable(formatCells(pass))}</span>
        <span class="said">{printable(pass.notes.join('. '))}</span>
        <small>{pass.milliseconds} ms</small>
      </>
    );
    return { class: `pass ${pass.status}`, 'aria-selected': index === open.passIndex, children };
  };
  return (
    <LongList
      {...{ name: 'log', label: 'Log', role: 'listbox', itemAt }}
      count={passes.length}
      current={open.passIndex ?? -1}
      onMove={choose}
    />
  );
}

export function VariablesPanel({ moment: { variables, side, traced } }: { moment: Moment }): JSX.Element {
  if (variables.size === 0) return <p class="empty quiet">No variable is set at this point. A store row sets one.</p>;
  const isNew = (name: string): boolean =>
    side === 'after' && traced?.variables?.some(([one]) => one === name) === true;
  return (
    <table class="variables">
      <caption>
        {side === 'live' ? 'As they are now' : `${side === 'after' ? 'After' : 'Before'} the chosen row`}
      </caption>
      {[...variables].map(([name, text]) => (
        <tr class={isNew(name) ? 'new' : undefined}>
          <th scope="row">{printable(name)}</th>
          <td>{printable(text)}</td>
        </tr>
      ))}
    </table>
  );
}
