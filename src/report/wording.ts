import { traitsOf } from '../language/catalogue/index.js';
import { type SourceLocation, formatCells } from '../language/model.js';
import { plural } from '../language/text.js';
import {
  type CaseReference,
  type CaseResult,
  type Cause,
  type Consequence,
  type RowResult,
  type Totals,
  isFault,
} from '../run/results.js';
import { type Stretch, differenceOf } from './difference.js';

export function place({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function fullName({ path, name }: Pick<CaseResult, 'path' | 'name'>): string {
  return [...path, name].join(' › ');
}

export function totalsLine({ passed, failed, errors, skipped, flaky }: Totals): string {
  const rest = [errors > 0 && plural(errors, 'error'), skipped > 0 && `${skipped} skipped`];
  return [`${passed} passed${flaky > 0 ? ` (${flaky} flaky)` : ''}`, `${failed} failed`, ...rest]
    .filter(Boolean)
    .join(', ');
}

/** Selenium Core's message for a boolean check is just `true` or `false`, and its others repeat expected and actual. */
export function messageAddsSomething({ message = '', expected }: RowResult): boolean {
  return message !== '' && !(expected !== undefined && /^(true$|false$|Actual value ')/.test(message));
}

/** What a check for text says in place of `expected: true, actual: false`. */
export function absenceOfText({ command, expected, closest }: RowResult): string | undefined {
  if (traitsOf(command).looksFor !== 'text' || expected === undefined || closest) return undefined;
  return expected === 'true' ? 'The page does not have this text' : 'The page has this text';
}

/** One line for a place where nothing else of the row shows. */
export function headline(row: RowResult): string {
  const { message = '', expected, actual, ends, instead: [happening] = [] } = row;
  if (ends === 'timeout' && happening) return `${message}. ${happening.text}`;
  return /^(true|false)$/.test(message) ? `${formatCells(row)}: expected ${expected}, and found ${actual}` : message;
}

export function viaLine({ command, ...location }: NonNullable<RowResult['via']>[number]): string {
  const verbs: Record<string, string> = { include: 'included from', call: 'called from', rollup: 'in the rollup at' };
  return `${verbs[command] ?? command} ${place(location)}`;
}

/** The wanted text and the closest on the page, with what differs in brackets. */
export function closestLines({ expected, found }: NonNullable<RowResult['closest']>): [string, string] {
  const marked = (stretches: Stretch[]): string =>
    stretches.map(({ text, differs }) => (differs ? `[${text}]` : text)).join('');
  const [wanted, closest] = differenceOf(expected, found);
  return [marked(wanted), marked(closest)];
}

function comparisonLines({ closest, expected, actual }: RowResult): string[] {
  if (!closest) return expected === undefined ? [] : [`expected: ${expected}`, `actual:   ${actual}`];
  const [wanted, found] = closestLines(closest);
  return [`expected: ${wanted}`, `closest:  ${found}`];
}

export function consequenceLine({ name, evidence }: Consequence): string {
  return `This follows from the failure of ${name}. ${evidence}`;
}

export function followersByEvidence({ followers }: Cause): [evidence: string, cases: CaseReference[]][] {
  const groups = new Map<string, CaseReference[]>();
  for (const follower of followers) groups.set(follower.evidence, [...(groups.get(follower.evidence) ?? []), follower]);
  return [...groups];
}

export function sizeOfCause({ cases, followers }: Cause): string {
  return plural(cases.length + followers.length, 'case');
}

/** All that there is to say of a row besides its cells, in plain lines. */
export function notesOn(row: RowResult): string[] {
  const absence = absenceOfText(row);
  return [
    row.resolved && `Ran as ${formatCells({ command: row.command, ...row.resolved })}`,
    messageAddsSomething(row) ? row.message : undefined,
    ...(absence === undefined ? comparisonLines(row) : [absence]),
    ...(row.hints ?? []),
    row.log,
    row.warning,
    ...(row.via ?? []).map(viaLine),
  ].filter((note) => note !== undefined);
}

/** A failed row in plain lines, for formats that have no layout of their own. */
export function describeFault(row: RowResult): string[] {
  return [
    `${place(row)}: ${formatCells(row)}`,
    ...(row.resolved ? [`ran as: ${formatCells({ command: row.command, ...row.resolved })}`] : []),
    row.message ?? '',
    ...comparisonLines(row),
    ...(row.hints ?? []),
    ...(row.via ?? []).map(viaLine),
  ];
}

export function faultsOf({ rows }: CaseResult): RowResult[] {
  return rows.filter(isFault);
}
