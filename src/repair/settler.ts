import { type RowId, idOf } from '../language/ids.js';
import type { Row } from '../language/model.js';
import { GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { takeAnswer } from './answer-checks.js';
import { askAbout, putQuestion } from './asking.js';
import type { Break, Choice } from './breaks/break.js';
import type { RepairContext } from './context.js';
import type { Draft } from './drafts.js';
import { adapted } from './precedents.js';
import type { Scene } from './replies.js';

/** Where the case stands: before a row, or after its failure. */
type Standing = Position & { row: Row };

/**
 * How far a break is taken.
 * - `ask`: a person is asked if need be, and with no answer the question is left open.
 * - `offer`: a person may step in. Otherwise there is no question.
 * - `list`: nobody is asked, and the question is left open.
 * - `reuse`: only an answer from elsewhere serves.
 */
export type Effort = 'ask' | 'offer' | 'list' | 'reuse';

/** Mends a break, and says how the case goes on: by an earlier answer, by a sure proposal, or by asking. */
export class Settler {
  /** The new rows whose work has been done already, by the row that they replace or by a person. */
  readonly done = new Set<RowId>();

  constructor(private readonly context: RepairContext) {}

  /** Gives nothing if the break is still there. */
  async settle(broken: Break, standing: Standing, effort: Effort = 'ask'): Promise<Order | undefined> {
    const { session } = this.context;
    if (session.kept.has(broken.row)) return undefined;
    const order = (await this.#reuse(broken, standing)) ?? this.#mendUnasked(broken, standing);
    if (order || effort === 'reuse') return order;
    if (effort === 'list') return void session.list(broken);
    const choice = await (effort === 'ask' ? askAbout : putQuestion)(session, broken, this.#sceneOf(broken));
    if (!choice) return undefined;
    const precedent = {
      key: broken.key,
      from: session.drafts.cellsOf(broken.row),
      to: choice.rows,
      reason: choice.reason,
    };
    const isRecorded = (choice.done ?? 0) > 0;
    const reason = choice.reason ?? (isRecorded ? 'You recorded it' : 'You chose it');
    const draft = takeAnswer(session, broken, choice.rows, { reason, precedent, picture: choice.picture });
    if (!draft) return this.settle(broken, standing, effort);
    if (isRecorded) session.leaveUnproven(broken.row, 'What you did here was recorded, and not replayed');
    return this.#orderAfter(draft, broken, choice, standing);
  }

  async #reuse(broken: Break, standing: Standing): Promise<Order | undefined> {
    const { session, scout } = this.context;
    const { tried } = session.historyOf(broken.row);
    for (const precedent of session.precedents.about(broken).filter((one) => !tried.has(one))) {
      const rows = adapted(precedent, session.drafts.cellsOf(broken.row));
      if (!rows || !(await (broken.suits ? broken.suits(rows) : scout.canStart(rows)))) continue;
      const reason = precedent.reason ?? 'It is your answer to the same break in another row';
      const draft = takeAnswer(session, broken, rows, { reason, precedent });
      if (draft) return this.#orderAfter(draft, broken, { rows }, standing);
    }
    return undefined;
  }

  #mendUnasked(broken: Break, standing: Standing): Order | undefined {
    const { session, trial } = this.context;
    const { row, key, proposals } = broken;
    const [best] = proposals;
    const { tried } = session.historyOf(row);
    if (!best?.isSure || tried.has(key)) return undefined;
    tried.add(key);
    const draft = session.edit(row, best.rows, { by: 'repair', key, reason: best.reason, picture: best.picture });
    if (!draft) return undefined;
    session.mended.set(draft, broken);
    trial.add(draft);
    return this.#orderAfter(draft, broken, best, standing);
  }

  #orderAfter(draft: Draft, broken: Break, { rows, done: given }: Choice, standing: Standing): Order {
    const { session } = this.context;
    const done = given ?? (broken.done ? broken.done(rows) : 0);
    const [first] = draft.ids;
    if (first === undefined && broken.row === standing.row) return { type: 'skip' };
    const isAtHand = standing.rows().some((row) => idOf(row) === first);
    if (done === undefined || first === undefined || !isAtHand) {
      session.uncheckedAnswers.delete(draft);
      session.leaveUnproven(broken.row, 'This row had already acted');
      return GO_ON;
    }
    for (const id of draft.ids.slice(0, done)) this.done.add(id);
    return { type: 'jump', to: first };
  }

  #sceneOf(broken: Break): Scene {
    const { session, parts, inspector, scout } = this.context;
    const { row, pointAt } = broken;
    const choiceAt = async (locator: string): Promise<Choice | undefined> => {
      await inspector.count(locator);
      const { held } = await inspector.look('all');
      const rows = held === undefined ? undefined : await pointAt?.(held);
      return rows && { rows };
    };
    return {
      parts,
      row,
      previous: scout.lastAction,
      pointAt: pointAt && choiceAt,
      withRecorded: async (rows) =>
        broken.withRecorded?.(rows) ?? { rows: [...rows, session.drafts.cellsOf(row)], done: rows.length },
    };
  }
}
