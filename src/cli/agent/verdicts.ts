// Words how cases and runs have ended.
import { plural } from '../../language/text.js';
import type { CaseId, Fault, Outcome, Pass, State } from '../../workbench/workspace-api.js';
import { runnableIn } from './review.js';
import type { AgentSession, ListedCase } from './session.js';
import { type Item, cut, fromPage } from './text.js';

const MAX_NOTE = 320;
const MAX_FAILURES = 4;
/** These say no more than the row and its failure do. */
const PLAIN_NOTE = /^(Ran as |(expected|actual): +(true|false)$)/;

export function hasFailed(ending?: { status: string }): boolean {
  return ending?.status === 'failed' || ending?.status === 'error';
}

export function caseLine({ id, name, isBroken }: ListedCase, { verdicts, faults }: State): string {
  const { status = isBroken ? 'unreadable' : 'not run', caveat } = verdicts[id] ?? {};
  const doubt = caveat === undefined ? '' : status === 'passed' ? `, NOT PROVEN (${caveat})` : ` (${caveat})`;
  const blame = faults.some(({ caseId }) => caseId === id) ? '; you said that the application is wrong' : '';
  return `#${id} ${name}: ${status}${doubt}${blame}`;
}

function passText(session: AgentSession, pass: Pass): string {
  const row = pass.id === undefined ? undefined : session.calls.rowWith(pass.id);
  return row ? session.placedText(row, row.file) : `${pass.place} ${session.cellsText(pass)}`;
}

/** The rows that failed, and why the first did. */
export function failureLines(session: AgentSession, caseId: CaseId): string[] {
  const { passes = [], notes = [] } = session.calls.logOf(caseId) ?? {};
  const failures = passes.filter(hasFailed);
  const [first, ...others] = failures
    .slice(0, MAX_FAILURES)
    .map((pass) => `  ${cut(passText(session, pass), MAX_NOTE)}`);
  const all = failures[0]?.notes ?? [];
  const why = all.filter((note) => !PLAIN_NOTE.test(note)).join('. ') || all.join('. ');
  return [
    ...(first ? [first] : []),
    ...(why ? [fromPage(why, MAX_NOTE)] : []),
    ...others,
    ...(failures.length > MAX_FAILURES ? [`  … and ${failures.length - MAX_FAILURES} more: read_case has all.`] : []),
    ...notes.slice(0, 1).map((note) => fromPage(note, MAX_NOTE)),
  ];
}

/** @param faults The agent knows these already. */
function repairLines({ edits = 0, questions, remarks }: Outcome, faults: Fault[]): string[] {
  const news = remarks.filter(({ before }) => !faults.some((fault) => fault.before === before));
  return [
    `It made ${plural(edits, 'draft edit')}, and left ${plural(questions.length, 'question')} open.`,
    ...[...questions, ...news].map(({ place, before, text }) =>
      fromPage(`${before ? `r${before} ` : ''}${place} ${text}`, MAX_NOTE),
    ),
  ];
}

function headline({ caseIds }: AgentSession, state: State, { isRepair, wasStopped, totals }: Outcome): string {
  const runnable = runnableIn(state.groups);
  const ran = runnable.filter(({ id }) => caseIds.includes(id));
  const conditions = [
    ran.length < runnable.length && `${ran.length} of ${runnable.length} cases`,
    state.settings.isolate && 'each case in a clean browser',
    state.edits.count > 0 && `with ${plural(state.edits.count, 'unsaved draft')}`,
  ].filter(Boolean);
  const ending = `The ${isRepair ? 'repair' : 'run'} ${wasStopped ? 'was stopped' : 'has ended'}`;
  return `${ending}: ${totals}${conditions.length > 0 ? ` (${conditions.join('; ')})` : ''}.`;
}

export function outcomeItems(session: AgentSession, outcome: Outcome): Item[] {
  const { state } = session.workspace;
  const { verdicts, notice, faults } = state;
  const judged = session.cases.filter(({ id }) => outcome.judged.includes(id));
  const red = judged.filter(({ id }) => hasFailed(verdicts[id]));
  const unproven = judged.filter(({ id }) => verdicts[id]?.status === 'passed' && verdicts[id].caveat);
  const doubt = `NOT PROVEN: ${unproven.length} of those that passed. A run of whole suites in mode "plain" proves them.`;
  return [
    headline(session, state, outcome),
    ...(unproven.length > 0 ? [doubt] : []),
    ...(notice?.isProblem ? [notice.text] : []),
    ...(outcome.isRepair ? repairLines(outcome, faults) : []),
    ...red.map((listed) => [caseLine(listed, state), ...failureLines(session, listed.id)]),
  ];
}
