// Waits for a run to stop or end, and words where it stands.
import { setTimeout as sleep } from 'node:timers/promises';
import { traitsOf } from '../../language/catalogue/index.js';
import { InputError } from '../../language/errors.js';
import { MASK } from '../../language/urls.js';
import type { Activity, CandidateView, QuestionView, RowLine, Spot } from '../../workbench/workspace-api.js';
import { briefOutline } from './outline.js';
import type { AgentSession } from './session.js';
import { ANSWER_BYTES, cut, fitting, fromPage, paged, sizeOf } from './text.js';
import { hasFailed, outcomeItems } from './verdicts.js';

const LOOK_MILLISECONDS = 25;
const PROGRESS_MILLISECONDS = 2000;
const ROWS_ROUND = { before: 2, after: 3 };
const ROW_BYTES = 200;
const CANDIDATES_BYTES = 1800;
const MIN_OUTLINE_BYTES = 1200;
const USED_UP = 'This row has used up its dialog, so an edit of it can pass only in the next run.';
/** Many clients give up on a call after a minute, whatever its progress. */
export const DEFAULT_WAIT_SECONDS = 45;

/** One call of a tool. */
export interface Call {
  /** Aborts if the client cancels it. */
  signal: AbortSignal;
  report(progress: number, total: number, message: string): void;
}

function caseNameOf(session: AgentSession, { caseId = 0, total }: Activity): string {
  const name = session.cases.find(({ id }) => id === caseId)?.name;
  return name === undefined
    ? 'the start'
    : `#${caseId} ${name} (case ${session.caseIds.indexOf(caseId) + 1} of ${total})`;
}

function rowsRound(session: AgentSession, { caseId, before }: Spot): string[] {
  if (!session.cases.some(({ id }) => id === caseId)) return [];
  const rows = session.calls.sheetOf(caseId).lines.filter((line): line is RowLine => 'id' in line);
  const at = before === undefined ? rows.length : rows.findIndex(({ id }) => id === before);
  const near = rows.slice(Math.max(at - ROWS_ROUND.before, 0), at + ROWS_ROUND.after + 1);
  return near.map((row) =>
    cut(row.id === before ? `→ ${session.rowText(row.id)}` : `  r${row.id} ${session.cellsText(row)}`, ROW_BYTES),
  );
}

function candidateLines(session: AgentSession, { rows, reason, warning, blanks }: CandidateView, at: number): string[] {
  const isBlank = (index: number): boolean => blanks.some(({ row }) => row === index);
  const texts = rows.map((row, index) =>
    isBlank(index) ? `${session.cellsText({ ...row, value: '' })} | (value)` : session.cellsText(row),
  );
  const wanted = blanks.map(({ field, options }) => field + (options ? ` (one of ${options.join(', ')})` : ''));
  return [
    `Candidate ${at + 1}${warning === undefined ? ':' : `. ${warning} It needs a reason.`}`,
    ...(texts.length > 0 ? texts : ['(delete the row)']).map((text) => fromPage(`  ${text}`)),
    fromPage(session.workspace.masking.mask(`  Why: ${reason}`), 250),
    ...(wanted.length > 0 ? [fromPage(session.workspace.masking.mask(`  "values" for: ${wanted.join('; ')}`))] : []),
  ];
}

function questionLines(session: AgentSession, question: QuestionView, activity: Activity): string[] {
  const { id, problem, candidates, reach, others, hasPage } = question;
  const offered = fitting(
    candidates.map((candidate, at) => candidateLines(session, candidate, at)),
    CANDIDATES_BYTES,
  );
  return [
    hasPage ? `Question ${id}, in ${caseNameOf(session, activity)}:` : `Question ${id}, after the last case:`,
    ...rowsRound(session, question),
    fromPage(session.workspace.masking.mask(problem), 700),
    ...(candidates.length === 0 ? ['There is no candidate.'] : []),
    ...offered.flat(),
    ...(offered.length < candidates.length ? ['… and less likely ones. find gives the locator of any element.'] : []),
    reach,
    ...(others.length > 0 ? [cut(`The others: ${others.join(', ')}`, ROW_BYTES)] : []),
    `Call answer with "question": ${id}, or application_is_wrong.`,
  ];
}

function pauseLines(session: AgentSession, activity: Activity): string[] {
  const { caseId = 0, at = { caseId }, hasFailed: isAtFailure } = activity;
  const failure = isAtFailure ? session.calls.logOf(caseId)?.passes.findLast(hasFailed) : undefined;
  const where = failure ? 'at a failure' : at.before === undefined ? 'at the end' : 'before a row';
  return [
    `Paused ${where}, in ${caseNameOf(session, activity)}:`,
    ...rowsRound(session, at),
    ...fitting(failure?.notes.map((note) => fromPage(note)) ?? [], ANSWER_BYTES / 3),
    ...(failure?.status === 'failed' && traitsOf(failure.command).readsDialogs === 'takes' ? [USED_UP] : []),
    failure ? 'After an edit, resume runs the new rows. With none, the failure stands.' : 'resume goes on.',
  ];
}

async function stopLines(session: AgentSession, activity: Activity): Promise<string[]> {
  const { calls, workspace } = session;
  const { question } = workspace.state;
  // This comes first, since the page may hold passwords that the other lines must not show.
  workspace.masking.catchUp();
  const outline = question?.hasPage === false ? undefined : await calls.outline();
  const lines = question ? questionLines(session, question, activity) : pauseLines(session, activity);
  const row = calls.rowWith(activity.at?.before ?? 0);
  const about = row && workspace.masking.maskRow(row).target.replaceAll(MASK, '');
  const bytes = Math.max(ANSWER_BYTES - sizeOf(lines), MIN_OUTLINE_BYTES);
  const earlier = session.lastOutline;
  session.lastOutline = outline ?? earlier;
  return [...lines, ...(outline ? briefOutline(outline, bytes, { about, earlier }) : [])];
}

function isStopped(activity: Activity): boolean {
  return activity.phase === 'asking' || activity.phase === 'paused';
}

async function waitForStop(session: AgentSession, call: Call, seconds: number): Promise<void> {
  const { workspace, calls } = session;
  const deadline = Date.now() + seconds * 1000;
  let last = { done: -1, at: 0, beats: 0 };
  for (let activity; (activity = workspace.activity); await sleep(LOOK_MILLISECONDS)) {
    if (call.signal.aborted) return calls.stop();
    if (isStopped(activity) || Date.now() > deadline) return;
    const { done, total } = activity;
    if (done === last.done && Date.now() < last.at + PROGRESS_MILLISECONDS) continue;
    last = { done, at: Date.now(), beats: done === last.done ? last.beats + 1 : 0 };
    // The protocol wants a greater number each time, also within one long case.
    const progress = done + last.beats / (last.beats + 10);
    if (done < total) call.report(progress, total, `At ${caseNameOf(session, activity)}`);
  }
}

/** Follows the run that is under way, until it needs the agent, ends, or has had its time. */
export async function follow(
  session: AgentSession,
  call: Call,
  seconds = DEFAULT_WAIT_SECONDS,
  from?: number,
): Promise<string[]> {
  // A question that has just been answered is open until the run has had a turn.
  await sleep(0);
  await waitForStop(session, call, seconds);
  const { activity, outcome, notice } = session.workspace.state;
  if (activity && isStopped(activity)) return stopLines(session, activity);
  if (activity)
    return [`Still running, at ${caseNameOf(session, activity)}. Call resume to wait for it, or to stop it.`];
  if (!outcome) throw new InputError(notice?.isProblem ? notice.text : 'Nothing has run yet. Call run');
  return paged(outcomeItems(session, outcome), from, 'resume');
}
