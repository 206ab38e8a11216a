import { createHash } from 'node:crypto';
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

/** All that the viewer needs of a case. An element with `data-trace` and this id opens it. */
export function traceData(result: CaseResult, id?: string): Html | undefined {
  const { trace, rows } = result;
  if (!trace) return undefined;
  const viewed: ViewedCase = {
    name: printable(fullName(result)),
    rows: pack(JSON.stringify(rows.map(viewedRow))),
    trace,
  };
  return dataElement(viewed, id);
}

/** Makes the rows of a case that has a trace open the viewer. */
export function withTrace(result: CaseResult, table: Html): Html {
  if (!result.trace) return table;
  const button = markup`<button type="button" data-row="${Math.max(result.rows.findIndex(isFault), 0)}">Open the trace</button>`;
  return markup`<div class="traced">${traceData(result)}<p class="aside">${button}or click a row, to see the page as it was.</p>${table}</div>`;
}

/** Lets a page run these scripts and no other. Snapshots inherit it, so nothing in them can reach a server either. */
export function policyFor(scripts: string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return `default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src ${hashes.join(' ') || "'none'"}`;
}

export function scriptElements(scripts: string[]): Html[] {
  return scripts.map((script) => markup`<script>${new Html(script)}</script>`);
}

/** What the viewer adds to a report. It is empty for a run with no traces. */
export function viewerParts({ suites, traceFiles = {} }: RunResult): { style: string; scripts: string[]; data?: Html } {
  if (!attemptsIn(suites).some(({ trace }) => trace)) return { style: '', scripts: [] };
  return { style: asset('viewer.css'), scripts: [asset('viewer.js')], data: dataElement(traceFiles, 'trace-files') };
}
