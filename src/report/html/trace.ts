import { asset } from '../../assets.js';
import { printable } from '../../language/text.js';
import type { ViewedCase, ViewedRow } from '../../language/traces.js';
import { pack } from '../../load/packed.js';
import { type CaseResult, type RowResult, type RunResult, attemptsIn, isFault } from '../../run/results.js';
import { Html, markup } from '../escaping.js';
import { fullName, notesOn } from '../wording.js';

/** No text in the data can end its element. */
function dataElement(data: unknown, id?: string): Html {
  const json = new Html(JSON.stringify(data).replaceAll('<', '\\u003c'));
  return markup`<script type="application/json"${id !== undefined && markup` id="${id}"`}>${json}</script>`;
}

function viewedRow(row: RowResult): ViewedRow {
  const [command = '', target = '', value = ''] = [row.command, row.target, row.value].map(printable);
  return { line: row.line, status: row.status, command, target, value, notes: notesOn(row).map(printable) };
}

/** Makes the rows of a case that has a trace open the viewer. */
export function withTrace(result: CaseResult, table: Html): Html {
  const { trace, rows } = result;
  if (!trace) return table;
  const viewed: ViewedCase = {
    name: printable(fullName(result)),
    rows: pack(JSON.stringify(rows.map(viewedRow))),
    trace,
  };
  const button = markup`<button type="button" data-row="${Math.max(rows.findIndex(isFault), 0)}">Open the trace</button>`;
  return markup`<div class="traced">${dataElement(viewed)}<p class="aside">${button}or click a row, to see the page as it was.</p>${table}</div>`;
}

/** What the viewer adds to a report. It is empty for a run with no traces. */
export function viewerParts({ suites, traceFiles = {} }: RunResult): { style: string; scripts: string[]; data?: Html } {
  if (!attemptsIn(suites).some(({ trace }) => trace)) return { style: '', scripts: [] };
  return { style: asset('viewer.css'), scripts: [asset('viewer.js')], data: dataElement(traceFiles, 'trace-files') };
}
