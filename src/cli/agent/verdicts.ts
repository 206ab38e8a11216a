// Words how cases and runs have ended.
import { plural } from '../../language/text.js';
import type { CaseId, Outcome, Pass, State } from '../../workbench/workspace-api.js';
import type { AgentSession, ListedCase } from './session.js';
import { ANSWER_BYTES, cut, fitting, fromPage, sizeOf } from './text.js';

const MAX_NOTE = 320;
const MAX_FAILURES = 4;
/** These say no more than the row and its failure do. */
const PLAIN_NOTE = /^(Ran as |(expected|actual): +(true|false)$)/;

export function hasFailed({ status }: { status: string }): boolean {
  return status === 'failed' || status === 'error';
}

export function caseLine({ id, name, isBroken }: ListedCase, { verdicts, faults }: State): string {
  const { status = isBroken ? 'unreadable' : 'not run', caveat } = verdicts[id] ?? {};
  const doubt = caveat === undefined ? '' : status === 'passed' ? `, NOT PROVEN (${caveat})` : ` (${caveat})`;
  const blame = faults.some(({ caseId }) => caseId === id) ? '; you said that the application is wrong' : '';
  return `#${id} ${name}: ${status}${doubt}${blame}`;
}

function passText(session: AgentSession, pass: Pass): string {
  const isKnown = pass.id !== undefined && session.calls.rowWith(pass.id);
  return isKnown ? session.rowText(pass.id ?? 0) : `${pass.place} ${session.cellsText(pass)}`;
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

function repairLines({ edits = 0, questions, remarks }: Outcome): string[] {
  const findings = [...questions, ...remarks].map(({ place, before, text }) =>
    fromPage(`${before ? `r${before} ` : ''}${place} ${text}`, MAX_NOTE),
  );
  const shown = fitting(findings, ANSWER_BYTES / 3);
  return [
    `It made ${plural(edits, 'draft edit')}, and left ${plural(questions.length, 'question')} open. Only a run in mode "plain" proves a pass.`,
    ...shown,
    ...(shown.length < findings.length ? [`… and ${findings.length - shown.length} more of these.`] : []),
  ];
}

export function outcomeLines(session: AgentSession, outcome: Outcome): string[] {
  const { state } = session.workspace;
  const runnable = state.groups.flatMap(({ kind, cases }) => (kind === 'included' ? [] : cases));
  const ran = runnable.filter(({ id }) => session.caseIds.includes(id));
  const judged = ran.filter(({ id }) => outcome.judged.includes(id));
  const red = judged.filter(({ id }) => hasFailed(state.verdicts[id] ?? { status: '' }));
  const unproven = judged.filter(({ id }) => state.verdicts[id]?.status === 'passed' && state.verdicts[id].caveat);
  const conditions = [
    ran.length < runnable.length && `${ran.length} of ${runnable.length} cases`,
    state.settings.isolate && 'each case in a clean browser',
    state.edits.count > 0 && `with ${plural(state.edits.count, 'unsaved draft')}`,
  ].filter(Boolean);
  const head = [
    `The ${outcome.isRepair ? 'repair' : 'run'} ${outcome.wasStopped ? 'was stopped' : 'has ended'}: ${outcome.totals}${conditions.length > 0 ? ` (${conditions.join('; ')})` : ''}.`,
    ...(unproven.length > 0
      ? [`NOT PROVEN: ${unproven.length} of those that passed. A run of whole suites in mode "plain" proves them.`]
      : []),
    ...(state.notice?.isProblem ? [state.notice.text] : []),
    ...(outcome.isRepair ? repairLines(outcome) : []),
  ];
  const lines = [...head];
  for (const [at, listed] of red.entries()) {
    const more = [caseLine(listed, state), ...failureLines(session, listed.id)];
    if (sizeOf([...lines, ...more]) > ANSWER_BYTES)
      return [...lines, `… and ${red.length - at} more: list_cases with "failed": true lists them.`];
    lines.push(...more);
  }
  return lines;
}
