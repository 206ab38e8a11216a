import { readFileSync, statSync } from 'node:fs';
import { formatCells } from '../../language/model.js';
import { type CaseResult, type Evidence, type RowResult, isFault, isFlaky } from '../../run/results.js';
import { type Stretch, differenceOf } from '../difference.js';
import { type Html, markup } from '../escaping.js';
import {
  absenceOfText,
  consequenceLine,
  duration,
  fullName,
  messageAddsSomething,
  place,
  viaLine,
} from '../wording.js';
import { withTrace } from './trace.js';

const PNG_SIGNATURE = '89504e470d0a1a0a';
const MAX_PICTURE_BYTES = 20 * 1024 * 1024;

export function statusOf(result: CaseResult): string {
  return isFlaky(result) ? 'flaky' : result.status;
}

function readPicture(file: string): Buffer | undefined {
  try {
    const stats = statSync(file);
    const bytes = stats.isFile() && stats.size <= MAX_PICTURE_BYTES ? readFileSync(file) : undefined;
    return bytes?.toString('hex', 0, 8) === PNG_SIGNATURE ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function figure(caption: string, file: string | undefined): Html | undefined {
  if (file === undefined) return undefined;
  const bytes = readPicture(file);
  const picture = bytes
    ? markup`<img alt="${caption}" src="data:image/png;base64,${bytes.toString('base64')}">`
    : markup`<p>${file} is missing.</p>`;
  return markup`<figure>${picture}<figcaption>${caption}</figcaption></figure>`;
}

/** Marks the part of `text` that `other` lacks, where the two are alike enough for that to help. */
function withDifference(text: string, other: string): Html {
  const [own, others] = [[...text], [...other]];
  const limit = Math.min(own.length, others.length);
  let start = 0;
  while (start < limit && own[start] === others[start]) start++;
  let end = 0;
  while (start + end < limit && own.at(-1 - end) === others.at(-1 - end)) end++;
  if (text === '') return markup`<i>empty</i>`;
  if (start + end < Math.max(own.length, others.length) / 3) return markup`${text}`;
  const part = (from: number, to?: number): string => own.slice(from, to).join('');
  return markup`${part(0, start)}<mark>${part(start, own.length - end)}</mark>${part(own.length - end)}`;
}

function comparison(row: RowResult): Html | false {
  const { expected, actual = '', closest } = row;
  const pair = (wanted: Html | Html[], name: string, found: Html | Html[]): Html =>
    markup`<dl><dt>Expected</dt><dd class="expected">${wanted}</dd><dt>${name}</dt><dd class="actual">${found}</dd></dl>`;
  const marked = ({ text, differs }: Stretch): Html => (differs ? markup`<mark>${text}</mark>` : markup`${text}`);
  const absence = absenceOfText(row);
  if (absence !== undefined) return markup`<p class="message">${absence}</p>`;
  if (!closest)
    return expected !== undefined && pair(withDifference(expected, actual), 'Actual', withDifference(actual, expected));
  const [wanted, found] = differenceOf(closest.expected, closest.found);
  return pair(wanted.map(marked), 'Closest', found.map(marked));
}

function evidenceOf({ url, screenshot, pageSource, consoleErrors }: Evidence): Html {
  const errors =
    consoleErrors &&
    markup`<p class="label">Console errors</p><ul class="console">${consoleErrors.map((error) => markup`<li>${error}</li>`)}</ul>`;
  const source = pageSource !== undefined && markup`<p class="aside">The page's source is in ${pageSource}</p>`;
  return markup`${errors}<div class="pictures">${figure(`The page at the failure${url ? `: ${url}` : ''}`, screenshot)}</div>${source}`;
}

function details(row: RowResult): Html[] {
  const { resolved, log, warning, hints = [], via = [], pictures, evidence } = row;
  const fault = isFault(row);
  return [
    messageAddsSomething(row) && markup`<p class="${fault ? 'message' : 'aside'}">${row.message}</p>`,
    fault &&
      resolved &&
      markup`<p class="aside">Ran as <code>${formatCells({ command: row.command, ...resolved })}</code></p>`,
    comparison(row),
    log !== undefined && markup`<p class="log">${log}</p>`,
    warning !== undefined && markup`<p class="warning">${warning}</p>`,
    ...hints.map((hint) => markup`<p class="hint">${hint}</p>`),
    fault && markup`<p class="aside">${[place(row), ...via.map(viaLine)].join(', ')}</p>`,
    pictures &&
      markup`<div class="pictures">${figure('Expected', pictures.expected)}${figure('Actual', pictures.actual)}${figure('Difference', pictures.difference)}</div>`,
    evidence && evidenceOf(pictures ? { ...evidence, screenshot: undefined } : evidence),
  ].filter((part) => typeof part === 'object');
}

/** @param index Given where the row opens a trace. */
function tableRows(row: RowResult, index?: number): Html {
  const { status, line, command, target, value, comments = [], via } = row;
  const more = details(row);
  return markup`${comments.map((comment) => markup`<tr class="comment"><td></td><td colspan="4">${comment}</td></tr>`)}<tr class="${status}${via && ' nested'}" title="${status}"${index !== undefined && markup` data-row="${index}"`}><td>${line}</td><td>${command}</td><td>${target}</td><td>${value}</td><td>${status !== 'skipped' && duration(row.milliseconds)}</td></tr>${more.length > 0 && markup`<tr class="more ${status}"><td></td><td colspan="4">${more}</td></tr>`}\n`;
}

function body(result: CaseResult): Html {
  const { rows, problem, warnings = [], expectedFailure, status, trace, follows } = result;
  const lines = rows.map((row, index) => tableRows(row, trace && index));
  const head = markup`<thead><tr><th>Line</th><th>Command</th><th>Target</th><th>Value</th><th>Time</th></tr></thead>`;
  return markup`${problem && markup`<p class="${status === 'skipped' ? 'aside' : 'message'}">${place(problem)}: ${problem.message}</p>`}
${follows && markup`<p class="hint">${consequenceLine(follows)}</p>`}
${expectedFailure !== undefined && markup`<p class="warning">Failed as expected${expectedFailure && `: ${expectedFailure}`}</p>`}
${warnings.map((warning) => markup`<p class="warning">${place(warning)}: ${warning.message}</p>`)}
${rows.length > 0 && withTrace(result, markup`<table>${head}<tbody>${lines}</tbody></table>`)}`;
}

export function caseSection(id: string, result: CaseResult): Html {
  const status = statusOf(result);
  const attempts = (result.earlierAttempts ?? []).map(
    (attempt, index) =>
      markup`<details class="attempt"><summary>Attempt ${index + 1} did not pass</summary>${body(attempt)}</details>`,
  );
  return markup`<details class="case" id="${id}" data-status="${status}" ${isFault(result) && 'open'}>
<summary><span class="badge ${status}">${status}</span><h3>${fullName(result)}</h3><small>${result.file}</small><time>${duration(result.milliseconds)}</time></summary>
${attempts}${body(result)}</details>\n`;
}
