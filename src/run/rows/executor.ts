import { isFromExtension } from '../../language/catalogue/index.js';
import { waitsForPage } from '../../language/catalogue/traits.js';
import { CommandError, RowFault, UNKNOWN_COMMAND } from '../../language/errors.js';
import type { Row } from '../../language/model.js';
import type { Member } from '../../language/values.js';
import { isSuccess, lastCell } from '../../language/verdict.js';
import type { StepResult } from '../../page/messages.js';
import type { Tools } from '../commands/types.js';
import type { CellFiller } from './cells.js';
import type { Fallback } from './fallback.js';
import type { HostRows } from './host-rows.js';
import { type Executed, outcomeOfMishap } from './outcomes.js';
import type { PlannedRow, Planner } from './planning.js';

const MAX_CHECKS_WITH_LOAD = 25;
const MILLISECONDS_BETWEEN_TRIES = 100;

interface ExecutorParts extends Tools<
  'browser' | 'page' | 'loads' | 'clock' | 'pauses' | 'suite' | 'running' | 'downloads'
> {
  filler: CellFiller;
  fallback: Fallback;
  planner: Planner;
  host: HostRows;
  triesPerRow: number;
}

/** The row that is to blame if something goes wrong now, and since when it has been running. */
type InProgress = Pick<Executed, 'row' | 'cells'> & { startedAt: number };

/** Such a script may hand the page a callback that sets a variable long after its row. */
function mayLeaveCallback(script: string): boolean {
  return script.includes('storedVars') && /function|=>/.test(script);
}

/** Runs the rows that are not flow control, as many at a time as is safe. */
export class Executor {
  constructor(private readonly parts: ExecutorParts) {}

  /** Runs the first row, and perhaps some after it. Only the last result can be other than a success. */
  async run(rows: [Row, ...Row[]]): Promise<Executed[]> {
    const { clock, triesPerRow } = this.parts;
    const done = await this.#runWithFallback(rows);
    for (let tries = 1; tries < triesPerRow && !clock.isOver && this.#mayTryAgain(done.at(-1)); tries++) {
      const { row } = done.pop() as Executed;
      await clock.sleep(MILLISECONDS_BETWEEN_TRIES).catch(() => {});
      done.push(...(await this.#runWithFallback([row])));
    }
    return done;
  }

  /** A row that has missed its element has done nothing, so it can run again with another of its locators. */
  async #runWithFallback(rows: [Row, ...Row[]]): Promise<Executed[]> {
    const { fallback, suite, clock } = this.parts;
    const done = await this.#runOnce(rows);
    const { row, cells, outcome, milliseconds } = done.at(-1) as Executed;
    const command = outcome.missing === undefined ? undefined : suite.scripts.catalogue.find(cells.command);
    const site = command && fallback.siteIn(row, command);
    if (!site || site.locator !== outcome.missing || clock.isOver) return done;

    const startedAt = performance.now() - milliseconds;
    const timeLeft = isSuccess(outcome) ? 0 : clock.implicitWait - milliseconds;
    const found = await fallback.find(row, site, timeLeft).catch(() => undefined);
    const [again] = found ? await this.#runOnce([{ ...row, target: found.target, alternatives: undefined }]) : [];
    const last = again ?? { cells, outcome };
    const warning = [found?.warning, last.outcome.warning].filter(Boolean).join('. ') || undefined;
    const executed = {
      ...last,
      row,
      outcome: { ...last.outcome, warning },
      milliseconds: performance.now() - startedAt,
    };
    return done.with(-1, executed);
  }

  /** An action that found its element has happened, and a dialog that was read is gone. */
  #mayTryAgain(last: Executed | undefined): boolean {
    if (!last || isSuccess(last.outcome)) return false;
    const declaration = this.parts.suite.scripts.catalogue.find(last.cells.command)?.declaration;
    if (!declaration || declaration.traits.readsDialogs === 'takes') return false;
    if (declaration.kind !== 'action') return true;
    return last.outcome.missing !== undefined && !isFromExtension(declaration) && !declaration.traits.runsScript;
  }

  async #runOnce([row, ...laterRows]: [Row, ...Row[]]): Promise<Executed[]> {
    const { running, loads } = this.parts;
    const done: Executed[] = [];
    let inProgress: InProgress = { row, cells: row, startedAt: performance.now() };
    running.startRow(row);
    try {
      const first = await this.#prepare(row);
      inProgress.cells = first.cells;
      const { batch, results } = await this.#start(first, laterRows);

      // The last row that ran may not be over: it can have left work to the host, or a load to wait for.
      const lastIndex = results.length - 1;
      const [last, lastResult] = [batch[lastIndex] ?? first, results[lastIndex] as StepResult];
      done.push(...this.#settleAll(batch, results.slice(0, lastIndex)));
      if (last !== first) inProgress = { ...last, startedAt: performance.now() - lastResult.milliseconds };
      running.row = last.row;
      // A load that never comes must not hide what was clicked.
      running.remarks.actedOn ??= lastResult.outcome.actedOn;
      done.push(...(await this.#complete(last, lastResult, laterRows.slice(lastIndex), inProgress)));
    } catch (error) {
      const outcome = { ...running.remarks, ...(await outcomeOfMishap(error, this.parts)) };
      const milliseconds = performance.now() - inProgress.startedAt;
      done.push({ row: inProgress.row, cells: inProgress.cells, outcome, milliseconds });
    }
    loads.expected = undefined;
    return done;
  }

  async runAlone(row: Row): Promise<Executed> {
    return (await this.run([row]))[0] as Executed;
  }

  async #prepare(row: Row): Promise<PlannedRow> {
    const { pauses, filler, planner, loads, running, suite } = this.parts;
    await pauses.pause(suite.speed);
    const cells = await filler.fill(row);
    const { catalogue } = suite.scripts;
    const command = catalogue.find(cells.command);
    if (!command) {
      running.remarks.hints = [catalogue.suggest(cells.command)];
      throw new CommandError(`${UNKNOWN_COMMAND}: '${cells.command}'`);
    }
    if (command.declaration.kind === 'flow' || command.declaration.traits.expectsNext)
      throw new RowFault(`${cells.command} steers the case, so a variable cannot name it`);
    loads.noteRow(command.declaration.traits);
    const planned = planner.plan(row, cells, command);
    if (planned.plan.runsScripts && mayLeaveCallback(cells.target)) suite.scripts.maySetVariablesLater = true;
    return planned;
  }

  /** Gives a result for each row of the batch that ran. */
  async #start(first: PlannedRow, laterRows: Row[]): Promise<{ batch: PlannedRow[]; results: StepResult[] }> {
    const { host, planner, page, downloads } = this.parts;
    const batch = first.onHost ? [first] : [first, ...planner.planFollowers(first, laterRows)];
    if (batch.some(({ plan }) => plan.step.mayLoad)) downloads.noteAction();
    if (first.onHost) {
      const { cells, onHost: perform, plan } = first;
      const result = await host.run({ invocation: plan.step.invocation, cells, perform, patience: plan.patience });
      return { batch, results: [{ ...result, milliseconds: 0 }] };
    }
    return { batch, results: await page.run(batch.map(({ plan }) => plan)) };
  }

  /** Brings a row to its end. If that takes a load, the checks after the row run as soon as the load is over. */
  async #complete(planned: PlannedRow, started: StepResult, laterRows: Row[], timing: InProgress): Promise<Executed[]> {
    const { loads, clock, running } = this.parts;
    const result = await this.#awaitEnd(planned, started);
    const { andWait, traits } = planned.command.invocation;
    const hasSucceeded = isSuccess(result.outcome);
    if (hasSucceeded && andWait && !waitsForPage(traits)) loads.expectSinceLastAction(clock.timeout);
    const executed = this.#settle(planned, result);

    const checks = hasSucceeded && loads.expected ? this.#leadingChecks(laterRows) : [];
    const checkResults = hasSucceeded ? await loads.finish(checks.map(({ plan }) => plan)) : [];
    const outcome = { log: started.outcome.log, ...result.outcome, ...running.remarks };
    const milliseconds = performance.now() - timing.startedAt;
    return [{ ...executed, outcome, milliseconds }, ...this.#settleAll(checks, checkResults)];
  }

  /** Does the step's errands, and keeps asking an action that has returned a function until that gives true. */
  async #awaitEnd({ plan }: PlannedRow, started: StepResult): Promise<StepResult> {
    const { page, host, loads, clock } = this.parts;
    const askAgain = { ...plan, step: { ...plan.step, resume: true, mayLoad: false }, patience: 0 };
    let result = started;
    for (;;) {
      const errands = isSuccess(result.outcome) ? (result.errands ?? []) : [];
      for (const errand of errands) {
        await loads.finish();
        await host.runErrand(errand);
      }
      if (!result.unfinished) return result;
      await loads.finish();
      await clock.sleep(2);
      result = (await page.run([askAgain]))[0] ?? result;
    }
  }

  #leadingChecks(rows: Row[]): PlannedRow[] {
    const planned = this.parts.planner.planFollowers(undefined, rows.slice(0, MAX_CHECKS_WITH_LOAD));
    const firstAction = planned.findIndex(({ plan }) => plan.step.effect !== 'check');
    return firstAction < 0 ? planned : planned.slice(0, firstAction);
  }

  #settleAll(batch: PlannedRow[], results: StepResult[]): Executed[] {
    return results.map((result, index) => this.#settle(batch[index] as PlannedRow, result));
  }

  /** Keeps what a row has stored. */
  #settle({ row, cells, command: { invocation } }: PlannedRow, { outcome, milliseconds, value }: StepResult): Executed {
    const { suite, loads } = this.parts;
    const isStored = invocation.form === 'store' && value !== undefined;
    const stored: Member | undefined = isStored ? [lastCell(invocation, cells.target, cells.value), value] : undefined;
    if (stored) suite.variables.set(...stored);
    if (!loads.expected) loads.noteRow(invocation.traits);
    return { row, cells, outcome, milliseconds, value, stored };
  }
}
