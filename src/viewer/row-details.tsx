import type { JSX } from 'preact';
import { formatCells } from '../language/model.js';
import { printable } from '../language/text.js';
import type { Incident, TracedRow, ViewedRow } from '../language/traces.js';

const HEADINGS: [heading: string, kinds: Incident['kind'][]][] = [
  ['Dialogs', ['dialog']],
  ['Console errors', ['thrown', 'console']],
  ['Failed requests', ['request']],
];

function Listed({ heading, items }: { heading: string; items: string[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <>
      <h4>{heading}</h4>
      <ul>
        {items.map((item) => (
          <li>{printable(item)}</li>
        ))}
      </ul>
    </>
  );
}

/** What a row did besides changing the page. */
export function Incidents({ traced: { variables = [], incidents = [] } }: { traced: TracedRow }): JSX.Element {
  const textsOf = (kinds: Incident['kind'][]): string[] =>
    incidents.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => text);
  return (
    <>
      <Listed heading="Variables" items={variables.map(([name, value]) => `${name} = ${value}`)} />
      {HEADINGS.map(([heading, kinds]) => (
        <Listed heading={heading} items={textsOf(kinds)} />
      ))}
    </>
  );
}

export function RowDetails({ row, traced }: { row: ViewedRow; traced: TracedRow }): JSX.Element {
  const { variables = [], incidents = [] } = traced;
  const isQuiet = row.status !== 'skipped' && variables.length + incidents.length === 0;
  return (
    <section class={`trace-details ${row.status}`} aria-label="This row" tabIndex={0}>
      <h3>
        Line {row.line} <small>{row.status}</small>
      </h3>
      <p class="cells">{formatCells(row)}</p>
      {row.notes.map((note) => (
        <p class="note">{note}</p>
      ))}
      <Incidents traced={traced} />
      {isQuiet && <p class="quiet">No variable changed, and no alert, console error or failed request came.</p>}
    </section>
  );
}
