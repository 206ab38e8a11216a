import { waitsOnlyForPage } from '../language/catalogue/cells.js';
import type { Command } from '../language/catalogue/types.js';
import type { Row } from '../language/model.js';
import { type Outcome, isSuccess } from '../language/verdict.js';
import { QuietWatch } from '../run/calls/quiet-watch.js';
import type { CaseParts } from '../run/case/parts.js';
import { tellsOfTrouble } from '../run/causes/complaints.js';
import { AGAIN, type Controller, GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { PageInspector } from '../run/observing/page-inspector.js';
import type { RowResult } from '../run/results.js';
import { noteRowOfAnswers } from './answer-checks.js';
import { Breaks } from './breaks.js';
import { askAboutExpectation } from './expectations.js';
import { MatchChecker } from './match-checker.js';
import { Searcher } from './searcher.js';
import type { RepairSession } from './session.js';
import { Trial } from './trial.js';
import type { Failure, RepairContext } from './context.js';

/** Mends the rows of one case as it runs. A row runs again only if it has not acted. */
export class RepairController implements Controller {
  readonly #context: RepairContext;
  readonly #matchChecker: MatchChecker;
  #running?: { row: Row; command: Command };
  #lacksOption = false;
  /** The row that has just been given a second run, because its element came late. */
  #late?: Row;

  constructor(session: RepairSession, parts: CaseParts) {
    const inspector = new PageInspector(parts);
    const quietWatch = new QuietWatch(parts);
    this.#context = {
      session,
      parts,
      inspector,
      quietWatch,
      searcher: new Searcher(session, parts, inspector),
      trial: new Trial(session),
    };
    this.#matchChecker = new MatchChecker(this.#context);
    parts.clock.signal.addEventListener('abort', () => this.#context.trial.withdrawUnrun());
  }

  isWaitInVain(millisecondsLeft: number): Promise<boolean> | boolean {
    const declaration = this.#running?.command.declaration;
    return (
      declaration !== undefined && waitsOnlyForPage(declaration) && this.#context.quietWatch.isQuiet(millisecondsLeft)
    );
  }

  async beforeRow(position: Position & { row: Row }): Promise<Order> {
    const { inspector, quietWatch, parts } = this.#context;
    const command = inspector.commandOf(position.row);
    this.#running = command && { row: position.row, command };
    quietWatch.startRow();
    if (!this.#running || parts.running.expectedFailure) return GO_ON;
    const order = await this.#matchChecker.inspect(position, this.#running.row, this.#running.command);
    quietWatch.startRow();
    return order;
  }

  afterRow(result: RowResult, outcome: Outcome): void {
    const { session, trial, quietWatch } = this.#context;
    this.#lacksOption = outcome.lacksOption === true;
    if (quietWatch.hasGivenUp && result.ends === 'timeout')
      result.message = 'The page is quiet, so the wait was given up';
    if (!this.#running) return;
    noteRowOfAnswers(session, this.#running.row, this.#running.command, result, outcome);
    if (!isSuccess(outcome)) return;
    this.#late = undefined;
    session.historyOf(this.#running.row).hasPassed = true;
    trial.notePassed(this.#running.row, this.#running.command);
  }

  async afterFailure(position: Position, result: RowResult): Promise<Order> {
    const { parts, trial } = this.#context;
    // A case that is marked as failing is meant to.
    if (parts.running.expectedFailure) return GO_ON;
    const order = this.#running ? await this.#mend({ position, result, ...this.#running }) : GO_ON;
    if (order === GO_ON) trial.noteFailure(result);
    return order;
  }

  async #mend(failure: Failure): Promise<Order> {
    const { session, trial } = this.#context;
    const { row, result } = failure;
    const { missing, wrongPage, complaints, closest } = result;
    if (missing !== undefined && (await this.#hasComeLate(failure, missing))) return AGAIN;
    const breaks = new Breaks(this.#context);
    if (wrongPage && !(wrongPage.kind === 'sign-in' && breaks.wasObservedSigningIn(failure))) return GO_ON;

    const edit = (['target', 'value'] as const)
      .flatMap((cell) => session.editOf(row, cell) ?? [])
      .find(({ by }) => by !== 'answer');
    if (edit && session.historyOf(row).hasPassed && missing !== undefined) {
      trial.withdraw(edit, row, 'It did not suit a later pass of the row');
      return GO_ON;
    }
    const isBreak = missing !== undefined || this.#lacksOption;
    let order: Order = GO_ON;
    if (missing !== undefined) order = await breaks.mendLocator(failure, missing);
    else if (isBreak) order = await breaks.mendOption(failure);
    if (order !== GO_ON) return order;

    const suspect = closest ? undefined : this.#matchChecker.suspectOf(result);
    const lateAnswer = suspect && (await session.ask(suspect));
    if (lateAnswer) {
      session.uncheckedAnswers.delete(lateAnswer);
      session.remark(lateAnswer, 'This row had already acted, so its new locator is yet to be run');
    }
    // A text that the application has refused to show is not up for a change.
    const isRefused =
      complaints?.some(tellsOfTrouble) === true &&
      (closest === undefined || !complaints.some((complaint) => complaint.includes(closest.found)));
    return isBreak || isRefused || edit ? GO_ON : askAboutExpectation(this.#context, failure);
  }

  async #hasComeLate({ row, command, result }: Failure, missing: string): Promise<boolean> {
    const { session, inspector, quietWatch, parts } = this.#context;
    const hasWaited = result.ends === 'timeout' || parts.clock.implicitWait > 0;
    // A script may have done something before it missed its element, and must not do that twice.
    const isOwnLocator = inspector.sitesIn(row, command).some(({ filled }) => filled === missing);
    if (hasWaited || !isOwnLocator || this.#late === row) return false;
    if (!(await quietWatch.waitWhileBusy(async () => (await inspector.count(missing)) > 0))) return false;
    this.#late = row;
    session.isUnproven = true;
    session.remark(
      row,
      `${missing} has not changed, but it comes late, so a run fails here. Put waitForElementPresent before this row, or run with --implicit-wait`,
    );
    return true;
  }
}
