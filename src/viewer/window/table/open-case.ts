// The case that a tab shows: its lines, its latest log, and which of them are chosen.
import { useMemo, useState } from 'preact/hooks';
import type { RowId } from '../../../language/ids.js';
import type { CaseLog, CommentLine, Pass, RowFinding, RowLine, Sheet, Spot } from '../../../workbench/workspace-api.js';
import { isFault } from '../../faults.js';
import type { Connection } from '../connection.js';
import { useFetched } from '../hooks.js';
import type { Shell } from '../view.js';

const LOG_REST_MILLISECONDS = 200;
const CHECK_REST_MILLISECONDS = 600;

/** The line after the last, at which rows are added. */
export const END = 'end';

export type Line = RowLine | CommentLine;
type Transform = (lines: Line[]) => Line[];

export interface OpenCase {
  sheet?: Sheet;
  lines: Line[];
  log?: CaseLog;
  findings: RowFinding[];
  /** Among the lines. It is their count at the end. */
  index: number;
  line?: Line;
  selected: Line[];
  /** Above the chosen line. */
  spot: Spot;
  /** For each row, the index of its first failure in the log, or else of its last pass. */
  passIndexes: Map<RowId | undefined, number>;
  /** The index of the pass that is shown. */
  passIndex?: number;
  /** Shows an edit at once. A large file takes a moment to be written and read back. */
  preview<Result>(transform: Transform, call: Promise<Result>): Promise<Result>;
}

export function isRow(line: Line | undefined): line is RowLine {
  return line !== undefined && 'id' in line;
}

export function keyOfRow(id: RowId | undefined): string {
  return id === undefined ? END : `row ${id}`;
}

export function keyOfLine(line: Line | undefined): string {
  return !line || isRow(line) ? keyOfRow(line?.id) : `comment ${line.before} ${line.index}`;
}

function passIndexesIn(passes: Pass[] = []): OpenCase['passIndexes'] {
  const indexes = new Map<RowId | undefined, number>();
  for (const [index, { id, via }] of passes.entries())
    for (const row of [id, via])
      if (row !== undefined && !isFault(passes[indexes.get(row) ?? -1])) indexes.set(row, index);
  return indexes;
}

interface Preview {
  caseId: unknown;
  transform: Transform;
  /** The revision that has it. */
  revision: number;
}

export function useOpenCase({ state, calls, view }: Shell, connection: Connection): OpenCase {
  const { caseId = 0 } = view;
  const { revisions } = state;
  const ifOpen = <Value>(read: () => Value): (() => Value) | undefined => (caseId > 0 ? read : undefined);
  const sheet = useFetched(
    caseId,
    ifOpen(() => calls.sheetOf(caseId)),
    [revisions.rows],
  );
  const log = useFetched(
    caseId,
    ifOpen(() => calls.logOf(caseId)),
    [revisions.log],
    LOG_REST_MILLISECONDS,
  );
  const readFindings = sheet && (() => calls.findingsOf(caseId));
  const findings = useFetched(caseId, readFindings, [sheet], CHECK_REST_MILLISECONDS) ?? [];

  const [previews, setPreviews] = useState<Preview[]>([]);
  const isAhead = (one: Preview): boolean => one.caseId === caseId && one.revision > (sheet?.revision ?? 0);
  const lines = useMemo(
    () => previews.filter(isAhead).reduce((all, { transform }) => transform(all), sheet?.lines ?? []),
    [sheet, previews],
  );
  const preview: OpenCase['preview'] = async (transform, call) => {
    const own: Preview = { caseId, transform, revision: Infinity };
    setPreviews((all) => [...all.filter(isAhead), own]);
    try {
      const result = await call;
      own.revision = connection.state?.revisions.rows ?? 0;
      return result;
    } catch (error) {
      own.revision = 0;
      throw error;
    } finally {
      setPreviews((all) => [...all]);
    }
  };

  const indexes = useMemo(() => new Map([...lines, undefined].map((line, at) => [keyOfLine(line), at])), [lines]);
  const passIndexes = useMemo(() => passIndexesIn(log?.passes), [log]);
  const firstFault = (): string | undefined => {
    const { id, via } = log?.passes.find(isFault) ?? {};
    return [id, via]
      .filter((one) => one !== undefined)
      .map(keyOfRow)
      .find((key) => indexes.has(key));
  };
  // Until a person chooses a line, a failed case shows its failure.
  const index = indexes.get(view.line ?? '') ?? indexes.get(firstFault() ?? '') ?? 0;
  const anchor = indexes.get(view.anchor ?? '') ?? index;
  const line = lines[index];
  return {
    ...{ sheet, lines, log, findings, index, line, passIndexes, preview },
    selected: lines.slice(Math.min(index, anchor), Math.max(index, anchor) + 1),
    spot: { caseId, before: isRow(line) ? line.id : line?.before },
    passIndex: view.pass ?? (isRow(line) ? passIndexes.get(line.id) : undefined),
  };
}
