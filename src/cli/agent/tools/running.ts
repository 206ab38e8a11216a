import { z } from 'zod';
import { InputError } from '../../../language/errors.js';
import type { Answer, QuestionView } from '../../../workbench/workspace-api.js';
import { MIN_REASON } from '../../../workbench/workspace/review.js';
import type { AgentSession } from '../session.js';
import { follow } from '../stops.js';
import {
  ABOUT_ROWS,
  ACTS,
  caseName,
  cellsIn,
  from,
  idIn,
  oneOf,
  reason,
  row,
  rowId,
  tool,
  waitSeconds,
} from '../tool.js';

function knownRow({ calls }: AgentSession, text: string): number {
  if (calls.rowWith(idIn(text))) return idIn(text);
  throw new InputError(`There is no row ${text}. read_case gives the ids of a case's rows`);
}

export const run = tool({
  name: 'run',
  description: `Runs cases in a new browser, with the drafts. It acts on the real application. Modes:
- "plain" (default): to the end, and lists the failures. Only this proves a pass, and only for a case that ran with those before it in its suite.
- "repair": mends what it is sure of, and stops at every other failure with a question, candidates and an outline of the page. One answer also serves later rows with the same break, so give it all the cases. The quickest way to mend.
- "debug": pauses at each failure, with an outline of the page. You can edit any row there, and resume.
While it is stopped, look, find and try_row work on the live page. Cancelling the call ends the run.`,
  input: z.strictObject({
    cases: z
      .array(caseName)
      .min(1)
      .optional()
      .describe('Numbers or names of cases or suites (default: all). They run in the order of the archive.'),
    mode: z.enum(['plain', 'repair', 'debug']).optional(),
    pause_before: rowId
      .optional()
      .describe('A row to pause before once, to see the page there. It implies mode "debug".'),
    isolate: z.boolean().optional().describe('Give each case a clean browser and its own variables, in this run.'),
    wait_seconds: waitSeconds,
  }),
  example: { cases: ['Sign in'], mode: 'repair' },
  annotations: ACTS,
  use(session, given, call) {
    const { calls, workspace } = session;
    const { pause_before: pauseBefore, mode = pauseBefore ? 'debug' : session.defaults.mode } = given;
    if (workspace.activity)
      throw new InputError('A run is under way. Call resume to see where it is, or with "action": "stop"');
    if (pauseBefore && mode !== 'debug') throw new InputError('pause_before needs "mode": "debug"');
    const named = given.cases?.flatMap((name) => session.casesNamed(name));
    const caseIds = session.cases.filter((one) => named?.includes(one) ?? true).map(({ id }) => id);
    if (caseIds.length === 0) throw new InputError(`No Selenese case was found in ${workspace.state.paths.join(', ')}`);
    const breakpoints = pauseBefore ? [knownRow(session, pauseBefore)] : [];
    for (const id of [...workspace.state.marks.breakpoints, ...breakpoints]) calls.toggleBreakpoint(id);
    calls.configure({ isolate: given.isolate ?? session.defaults.isolate, pausesAtFailures: mode === 'debug' });
    if (mode === 'repair') calls.repair(caseIds);
    else calls.run(caseIds);
    [session.caseIds, session.lastOutline] = [caseIds, undefined];
    return follow(session, call, given.wait_seconds);
  },
});

export const resume = tool({
  name: 'resume',
  description:
    'Goes on with a paused run, or waits for one that is still running, or repeats the open question or the last result. "stop" ends the run and keeps the drafts.',
  input: z.strictObject({
    action: z
      .enum(['continue', 'step', 'stop'])
      .optional()
      .describe('"step" runs one row, or the failed one again. Default: "continue".'),
    row: rowId.optional().describe('In a paused case, go on from this row.'),
    from,
    wait_seconds: waitSeconds,
  }),
  example: { action: 'continue' },
  annotations: ACTS,
  async use(session, { action = 'continue', row, from, wait_seconds: seconds }, call) {
    const { calls, workspace } = session;
    const isPaused = workspace.activity?.phase === 'paused';
    if (!isPaused && (row || action === 'step'))
      throw new InputError('"row" and "step" need a run that is paused in mode "debug"');
    // Rows that were put before it would bring the run to the same pause again.
    const { activity, marks } = workspace.state;
    if (isPaused && !activity?.hasFailed) marks.breakpoints.forEach((id) => calls.toggleBreakpoint(id));
    if (row) calls.toggleStartPoint(knownRow(session, row));
    if (action === 'stop') await calls.stop();
    else if (isPaused) await calls.resume(action);
    return follow(session, call, seconds, from);
  },
});

function openQuestion({ workspace }: AgentSession, id: number): QuestionView {
  const { question } = workspace.state;
  if (!question)
    throw new InputError('No question is open. A run in mode "repair" asks them, and edit changes rows at other times');
  if (question.id !== id) throw new InputError(`The open question is ${question.id}, and not ${id}. resume repeats it`);
  return question;
}

export const answer = tool({
  name: 'answer',
  description: `Answers the open question of a repair, which then goes on to its next stop. The edit is a draft, and is taken back if its rows do not work. Rows that you have just tried are not run twice. ${ABOUT_ROWS}`,
  input: z
    .strictObject({
      question: z.number().describe('Its number.'),
      candidate: z
        .number()
        .optional()
        .describe('Take this candidate. They are guesses: check that it does what the row meant.'),
      values: z.array(z.string()).optional().describe('One for each (value) in that candidate.'),
      rows: z
        .array(row)
        .optional()
        .describe('Or: the rows that take the place of the row marked →. Repeat that row to keep it. [] deletes it.'),
      skip: z.boolean().optional().describe('Or: leave it failing for now, as when the cause is in an earlier row.'),
      reason: reason
        .optional()
        .describe('Why, for the person who reviews. Required where a check is deleted, weakened or changed.'),
      wait_seconds: waitSeconds,
    })
    .refine(...oneOf('candidate', 'rows', 'skip')),
  example: { question: 1, rows: [{ command: 'click', target: 'e12' }], reason: 'The link is now a button' },
  annotations: ACTS,
  async use(session, given, call) {
    const { id, candidates } = openQuestion(session, given.question);
    const { candidate, values = [], rows } = given;
    if (candidate !== undefined && !candidates[candidate - 1])
      throw new InputError(
        `Question ${id} has ${candidates.length} candidates, counted from 1. Send one of those, or "rows"`,
      );
    let reply: Answer = 'skip';
    if (rows) reply = { rows: rows.map(cellsIn) };
    if (candidate !== undefined) reply = { candidate: candidate - 1, values };
    await session.calls.answer(id, reply, given.reason || undefined);
    return follow(session, call, given.wait_seconds);
  },
});

export const applicationIsWrong = tool({
  name: 'application_is_wrong',
  description:
    'Says that a row is right and the application is wrong, or has really changed its behaviour. Its case stays red, and diff lists it for a person. The row is locked against edits until you withdraw this, so mend anything else in it first. A run that is stopped at that row goes on.',
  input: z
    .strictObject({
      row: rowId.describe('The first row that fails because of it.'),
      reason: reason
        .min(MIN_REASON, 'needs a sentence')
        .optional()
        .describe('What the test expects, and what the application does instead.'),
      withdraw: z.boolean().optional().describe('Or: take back what you said of this row.'),
      wait_seconds: waitSeconds,
    })
    .refine(...oneOf('reason', 'withdraw')),
  example: { row: 'r57', reason: 'The total leaves out the delivery charge' },
  annotations: ACTS,
  async use(session, { row, reason, wait_seconds: seconds }, call) {
    const { calls, workspace } = session;
    if (reason === undefined) {
      if (!workspace.state.faults.some(({ before }) => before === idIn(row)))
        throw new InputError(`You have said nothing of ${row}. diff lists the rows where you have`);
      calls.forgetFault(idIn(row));
      return [`${row} can be edited again.`];
    }
    const id = knownRow(session, row);
    const { question, activity } = workspace.state;
    const noted = `Noted, and left as it is: ${session.rowText(id)}`;
    if (question?.before === id) await calls.answer(question.id, 'application-is-wrong', reason);
    else calls.noteFault(id, reason);
    const isPausedHere = activity?.hasFailed === true && activity.at?.before === id;
    if (isPausedHere) await calls.resume('continue');
    return isPausedHere || question?.before === id ? [noted, ...(await follow(session, call, seconds))] : [noted];
  },
});
