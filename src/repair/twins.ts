// Keeps negated checks able to fail, once their locator or text has been mended in another row.
import type { Row } from '../language/model.js';
import { askAbout } from './asking.js';
import type { Break } from './breaks/break.js';
import { type Draft, joinReasons } from './drafts.js';
import type { Precedent } from './precedents.js';
import type { RepairSession } from './session.js';
import { isPositive, isTwinOf, mendedTwin, staleKeyOf } from './twin-rows.js';

const REASON = 'It is the negated twin of a row that you have answered, and could not fail as it was';

function isUntouchedTwin({ drafts, kept }: RepairSession, row: Row): boolean {
  return !isPositive(row) && drafts.canEdit(row) && drafts.draftsOf(row).length === 0 && !kept.has(row);
}

/** Gives a twin the answer that its positive row has had, unless the old text still holds somewhere. */
export function mendTwin(session: RepairSession, row: Row): Draft | undefined {
  if (!isUntouchedTwin(session, row)) return undefined;
  for (const precedent of session.precedents.standing) {
    const mended = mendedTwin(precedent, session.drafts.cellsOf(row));
    if (!mended || session.working.has(staleKeyOf(precedent))) continue;
    const reason =
      precedent.reason === undefined ? REASON : joinReasons([precedent.reason, 'This row is the negated twin']);
    const draft = session.edit(row, [mended], { by: 'answer', reason, key: staleKeyOf(precedent) });
    if (draft) session.twins.set(draft, precedent);
    return draft;
  }
  return undefined;
}

function breakOfTwin(session: RepairSession, row: Row, repair: Precedent, reason: string): Break {
  const mended = mendedTwin(repair, session.drafts.cellsOf(row));
  const key = staleKeyOf(repair);
  const state = session.working.has(key) ? 'was mended in another row, so this check may' : 'is stale, so this check';
  return {
    row,
    key: `twin ${key}`,
    kind: 'expectation',
    cell: 'target',
    problem: `${repair.from.target} ${state} ${session.working.has(key) ? 'be unable to' : 'cannot'} fail`,
    proposals: mended ? [{ rows: [mended], reason }] : [],
  };
}

/** A repair that was made unasked, or that has no text for the twin, or that not every row needed, gets a question. */
async function askAboutTwin(session: RepairSession, row: Row, repairs: Map<Precedent, string>): Promise<boolean> {
  const cells = session.drafts.cellsOf(row);
  const [repair, reason = ''] = [...repairs].find(([one]) => isTwinOf(staleKeyOf(one), cells)) ?? [];
  const broken = repair && breakOfTwin(session, row, repair, reason);
  const choice = broken && (await askAbout(session, broken));
  if (!choice) return false;
  return session.edit(row, choice.rows, { by: 'answer', reason: choice.reason ?? 'You chose it' }) !== undefined;
}

/** Those that have put another locator or text in a row's place, each with the reason that it gives a twin. */
function repairsIn({ drafts, precedents }: RepairSession): Map<Precedent, string> {
  const unasked = drafts.all.filter(({ by, cell }) => by === 'repair' && cell !== 'row');
  const ofDraft = ({ key, row, group }: Draft): [Precedent, string] => [
    { key, from: drafts.savedCellsOf(row), to: group.map(({ cells }) => cells) },
    `It took the place of that locator at ${row.file}:${row.line}`,
  ];
  const answered = precedents.standing.filter(
    ({ from, to }) => !to.some(({ target }) => target === from.target) || to.length === 1,
  );
  return new Map([
    ...unasked.map(ofDraft),
    ...answered.map((one): [Precedent, string] => [one, 'It is your answer in the other row']),
  ]);
}

/** For the end of a run, when it is known which answers have worked. */
export async function settleTwins(session: RepairSession): Promise<void> {
  const { drafts, precedents } = session;
  for (const [draft, precedent] of session.twins) {
    if (precedents.standing.includes(precedent) && !session.working.has(staleKeyOf(precedent))) continue;
    drafts.withdraw(draft);
    session.isUnproven = true;
  }
  const repairs = repairsIn(session);
  if (repairs.size === 0) return;
  for (const row of drafts.files.flatMap((file) => drafts.rowsOf(file))) {
    if (!isUntouchedTwin(session, row)) continue;
    const isChanged = mendTwin(session, row) !== undefined || (await askAboutTwin(session, row, repairs));
    if (isChanged && session.historyOf(row).hasRun) session.leaveUnproven(row, 'This check was changed after it ran');
  }
}
