import type { Cells } from '../language/model.js';
import { filledIn } from './blanks.js';
import type { Break, Choice, Proposal } from './breaks/break.js';
import type { Question } from './findings.js';
import { opened } from './questions.js';
import type { Reply, Scene } from './replies.js';
import { areSameRows, countDone } from './rows.js';
import type { RepairSession } from './session.js';

type Offer = Pick<Break, 'cell'> & { proposals: Partial<Proposal>[] };

/** The rows that a reply puts in the place of the broken one. */
export function choiceIn(reply: Reply, { proposals, cell = 'target' }: Offer, own: Cells): Choice & Partial<Proposal> {
  if ('rows' in reply) return reply;
  if ('isRight' in reply) return { rows: [own] };
  if ('text' in reply) return { rows: [{ ...own, [cell]: reply.text }] };
  const { rows = [own], blanks = [], picture } = proposals[reply.candidate] ?? {};
  return { rows: filledIn(rows, blanks, reply.values ?? []), picture };
}

/** Asks a person, if there is one who has not already passed over this break. */
export async function putQuestion(
  session: RepairSession,
  broken: Break,
  page?: Scene,
): Promise<(Choice & Partial<Proposal>) | undefined> {
  const { ask } = session.options;
  const { row, key, cell, proposals } = broken;
  const signature = JSON.stringify([key, proposals[0]?.rows.map(({ target }) => target)]);
  if (!ask || session.skipped.has(signature)) return undefined;
  const [question] = session.writer.questionsAbout([opened(broken, session.drafts)]);
  const own = session.drafts.cellsOf(row);
  const reply = await ask({ question: question as Question, row, own, cell, page });
  const choice = reply && choiceIn(reply, broken, own);
  if (choice && !areSameRows(choice.rows, [own]))
    return { ...choice, reason: reply.reason, done: countDone(choice.rows, reply.tried ?? [], own) || choice.done };
  if (choice) session.kept.add(row);
  session.skipped.add(signature);
  return undefined;
}

/** The same, and with no answer the question is left open. */
export async function askAbout(session: RepairSession, broken: Break, page?: Scene): ReturnType<typeof putQuestion> {
  const choice = await putQuestion(session, broken, page);
  if (!choice && !session.kept.has(broken.row)) session.list(broken);
  return choice;
}
