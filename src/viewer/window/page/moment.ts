// Which snapshot a tab shows: the page before or after the chosen row, or that of the case which runs.
import { useMemo, useRef } from 'preact/hooks';
import type { Snapshot, TraceFiles, TracedRow, WholeTrace } from '../../../language/traces.js';
import type { Spot } from '../../../workbench/workspace-api.js';
import { isFault } from '../../faults.js';
import { type OpenTrace, openTrace } from '../../opening.js';
import { useFetched } from '../hooks.js';
import { type OpenCase, isRow } from '../table/open-case.js';
import type { Shell, Side } from '../view.js';

const REST_MILLISECONDS = { running: 400, waiting: 30 };

/** Style sheets and pictures are the bulk of a trace, and most traces share them. */
const files: TraceFiles = {};

export interface Moment {
  side?: Side;
  sides: Side[];
  trace?: OpenTrace;
  snapshot?: Snapshot;
  traced?: TracedRow;
  /** The chosen row has not run, so this is the page after the last one above it that has. */
  standInLine?: number;
  /** A browser waits at this very page. */
  isAtHand: boolean;
  /** Where a row goes that is made from this page. */
  spot: Spot;
  variables: Map<string, string>;
}

function useTrace(
  subject: unknown,
  read: ((known: string[]) => Promise<WholeTrace | undefined>) | undefined,
  revision: number,
  rest: number,
): OpenTrace | undefined {
  const last = useRef<{ data?: string; trace?: OpenTrace }>({});
  const open = async (): Promise<OpenTrace | undefined> => {
    const whole = await read?.(Object.keys(files));
    Object.assign(files, whole?.files);
    // Drawing the same page again would lose a person's place in it.
    if (whole?.trace.data !== last.current.data)
      last.current = { data: whole?.trace.data, trace: whole && (await openTrace(whole.trace, files)) };
    return last.current.trace;
  };
  return useFetched(subject, read && open, [revision], rest);
}

function variablesAt({ log }: OpenCase, trace: OpenTrace | undefined, passCount: number): Map<string, string> {
  const changes = trace?.rows.slice(0, passCount).flatMap(({ variables = [] }) => variables) ?? [];
  return new Map([...(log?.variablesAtStart ?? []), ...changes]);
}

export function useMoment({ state, view, calls, isMenuOpen }: Shell, open: OpenCase): Moment {
  const { activity, revisions, question } = state;
  const { caseId = 0 } = view;
  const { lines, index, line, passIndexes, log } = open;
  const isLive =
    activity !== undefined && [activity.caseId, activity.at?.caseId].includes(caseId) && question?.hasPage !== false;
  const isWaiting = isLive && (activity.phase === 'paused' || activity.phase === 'asking');
  const rest = REST_MILLISECONDS[isWaiting ? 'waiting' : 'running'];
  const hasPast = caseId > 0 && (isWaiting || !isLive);
  const past = useTrace(caseId, hasPast ? (known) => calls.traceOf(caseId, known) : undefined, revisions.trace, rest);
  // The page must not change under an open menu.
  const live = useTrace(caseId, isLive && !isMenuOpen ? calls.livePage : undefined, revisions.page, rest);

  const ranAbove =
    open.passIndex === undefined
      ? lines
          .slice(0, index)
          .filter(isRow)
          .findLast(({ id }) => passIndexes.has(id))
      : undefined;
  const passIndex = open.passIndex ?? passIndexes.get(ranAbove?.id) ?? -1;
  const traced = hasPast ? past?.rows[passIndex] : undefined;
  const snapshots = {
    before: ranAbove ? traced?.after : traced?.before,
    after: ranAbove ? undefined : traced?.after,
    live: isLive ? live?.rows[0]?.after : undefined,
  };
  const sides = (['before', 'after', 'live'] as const).filter((side) => (side === 'live' ? isLive : snapshots[side]));
  const wantsLive =
    isLive && (!isWaiting || activity.recording !== undefined || activity.at?.before === open.spot.before);
  // A failure is best seen in what came of it, and any other row in what it acted on.
  const usual = wantsLive ? 'live' : isFault(log?.passes[passIndex]) ? 'after' : 'before';
  const side = [view.side, usual, 'live', ...sides].find((one): one is Side => sides.includes(one as Side));

  const passCount = passIndex + Number(side === 'after' || ranAbove !== undefined);
  const variables = useMemo(
    () => (side === 'live' ? new Map(log?.variablesNow) : variablesAt(open, past, Math.max(passCount, 0))),
    [side, log, past, passCount],
  );
  const below = isRow(line) && side === 'after' ? lines.slice(index + 1).find(isRow) : line;
  return {
    ...{ side, sides, variables },
    trace: side === 'live' ? live : past,
    snapshot: side && snapshots[side],
    traced: ranAbove ? undefined : traced,
    standInLine: side === 'before' ? ranAbove?.line : undefined,
    isAtHand: side === 'live' && isWaiting,
    spot: below === line ? open.spot : { caseId, before: isRow(below) ? below.id : undefined },
  };
}
