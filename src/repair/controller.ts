import { waitsOnlyForPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import { idOf } from '../language/ids.js';
import type { Row } from '../language/model.js';
import { type Outcome, isSuccess } from '../language/verdict.js';
import { QuietWatch } from '../run/calls/quiet-watch.js';
import type { CaseParts } from '../run/case/parts.js';
import { type Controller, GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { PageInspector } from '../run/observing/page-inspector.js';
import { type RowResult, isFault } from '../run/results.js';
import { noteRowOfAnswers } from './answer-checks.js';
import { unreadBreak } from './breaks/dialogs.js';
import type { RepairContext } from './context.js';
import { MatchChecker } from './match-checker.js';
import { Mender } from './mender.js';
import { Scout } from './scout.js';
import { Searcher } from './searcher.js';
import type { RepairSession } from './session.js';
import { Settler } from './settler.js';
import { Trial } from './trial.js';
import { isPositive, keysOf } from './twin-rows.js';
import { mendTwin } from './twins.js';

/** Mends the rows of one case as it runs. A row runs again only if it has not acted, or its action came to nothing. */
export class RepairController implements Controller {
  readonly #context: RepairContext;
  readonly #settler: Settler;
  readonly #matchChecker: MatchChecker;
  /** It has no command if it steers the case, or if that is unknown. */
  #running?: { row: Row; command?: Command };
  #outcome?: Outcome;

  constructor(session: RepairSession, parts: CaseParts) {
    const inspector = new PageInspector(parts);
    this.#context = {
      session,
      parts,
      inspector,
      quietWatch: new QuietWatch(parts),
      searcher: new Searcher(session, parts, inspector),
      scout: new Scout(session, parts, inspector),
      trial: new Trial(session),
    };
    this.#settler = new Settler(this.#context);
    this.#matchChecker = new MatchChecker(this.#context, this.#settler);
    parts.clock.signal.addEventListener('abort', () => this.#context.trial.withdrawUnrun());
  }

  isWaitInVain(millisecondsLeft: number): Promise<boolean> | boolean {
    const declaration = this.#running?.command?.declaration;
    return (
      declaration !== undefined && waitsOnlyForPage(declaration) && this.#context.quietWatch.isQuiet(millisecondsLeft)
    );
  }

  async beforeRow(position: Position & { row: Row }): Promise<Order> {
    const { session, inspector, quietWatch, parts, scout } = this.#context;
    const { row } = position;
    const command = inspector.commandOf(row);
    this.#running = { row, command };
    session.historyOf(row).hasRun = true;
    if (this.#settler.done.delete(idOf(row))) {
      noteRowOfAnswers(session, row);
      scout.noteRun(row);
      return { type: 'skip', isDone: true };
    }
    quietWatch.startRow();
    if (!command || parts.running.expectedFailure) return GO_ON;
    mendTwin(session, row);
    const order = session.drafts.canEdit(row) ? await this.#matchChecker.inspect(position, command) : GO_ON;
    if (order === GO_ON) await scout.beforeRow(row);
    quietWatch.startRow();
    return order;
  }

  afterRow(result: RowResult, outcome: Outcome): void {
    const { session, trial, quietWatch, scout } = this.#context;
    this.#outcome = outcome;
    if (quietWatch.hasGivenUp && result.ends === 'timeout')
      result.message = 'The page is quiet, so the wait was given up';
    if (!this.#running) return;
    const { row, command } = this.#running;
    noteRowOfAnswers(session, row, { command, result, outcome });
    if (!command) return;
    const hasActed = command.invocation.andWait && result.ends === 'timeout' && result.missing === undefined;
    if (hasActed || isSuccess(outcome)) scout.noteRun(row);
    if (!isSuccess(outcome)) return;
    session.historyOf(row).hasPassed = true;
    trial.notePassed(row, command);
    if (isPositive(row) && session.drafts.canEdit(row))
      for (const key of keysOf(session.drafts.cellsOf(row))) session.working.add(key);
  }

  async atEnd(position: Position): Promise<Order> {
    const { session, parts } = this.#context;
    const row = position.rows().at(-1);
    const mayAsk = row !== undefined && session.drafts.canEdit(row) && !parts.journal.rows.some(isFault);
    const broken = mayAsk && !parts.running.expectedFailure ? unreadBreak(this.#context, row) : undefined;
    return (broken && (await this.#settler.settle(broken, { ...position, row: broken.row }))) ?? GO_ON;
  }

  async afterFailure(position: Position & { row: Row }, result: RowResult): Promise<Order> {
    const { parts, trial } = this.#context;
    // A case that is marked as failing is meant to.
    if (parts.running.expectedFailure) return GO_ON;
    const [command, outcome] = [this.#running?.command, this.#outcome];
    const failure = command && outcome && { position, row: position.row, command, result, outcome };
    const mender = failure && new Mender(this.#context, this.#settler, this.#matchChecker, failure);
    const order = (await mender?.mend()) ?? GO_ON;
    if (order === GO_ON) trial.noteFailure(result);
    return order;
  }
}
