import { BrowserLost, BrowserStalled, driverMessage } from '../browser/errors.js';
import { recover } from '../browser/windows.js';
import { type Command, builtInCatalogue, isFromExtension, methodName } from '../language/catalogue/index.js';
import { CommandError, InputError, Timeout } from '../language/errors.js';
import type { Cells, Row } from '../language/model.js';
import { cellScript, referencedVariables } from '../language/variables.js';
import { type Outcome, isSuccess, lastCell, outcomeOfError } from '../language/verdict.js';
import { REDRAW, type StepResult } from '../page/messages.js';
import { hostCommands } from './commands/index.js';
import type { Context, Remarks } from './context.js';
import { runOnHost } from './host-rows.js';
import { PageFault } from './page-calls.js';
import { pause } from './pauses.js';
import { type Plan, planCommand } from './planning.js';

export const MAX_BATCH = 100;

export interface Executed {
  row: Row;
  /** With variables and scripts filled in. */
  cells: Cells;
  outcome: Outcome & Remarks;
  milliseconds: number;
  value?: StepResult['value'];
}

interface Prepared {
  row: Row;
  cells: Cells;
  command: Command;
  plan: Plan;
}

/** Runs rows that steer nothing, as many at a time as is safe. */
export class Executor {
  constructor(private readonly context: Context) {}

  /** Runs the first row, and perhaps some after it. Only the last result can be other than a success. */
  async run(rows: Row[]): Promise<Executed[]> {
    const { context } = this;
    const [row] = rows;
    if (!row) return [];
    const done: Executed[] = [];
    let running: Omit<Executed, 'outcome'> = { row, cells: row, milliseconds: 0 };
    let startedAt = performance.now();
    context.row = row;
    context.remarks = {};
    const elapsed = (): number => running.milliseconds + performance.now() - startedAt;
    try {
      const first = await this.#prepareFirst(row);
      running.cells = first.cells;
      const batch = this.#isForHost(first.command) ? [first] : [first, ...this.#prepareMore(first, rows.slice(1))];
      const results = await this.#start(batch);
      const [last, result] = [batch[results.length - 1] ?? first, results.at(-1) as StepResult];
      done.push(...this.#collect(batch, results.slice(0, -1)));
      // The last row may not be over: it can have left work to the host, or a load to wait for.
      running = { row: last.row, cells: last.cells, milliseconds: done.length > 0 ? result.milliseconds : elapsed() };
      startedAt = performance.now();
      context.row = last.row;
      const finished = await this.#finish(last, result);
      const [executed] = this.#collect([last], [finished]) as [Executed];
      const checks = isSuccess(finished.outcome) ? this.#checksAfterLoad(rows.slice(results.length)) : [];
      const checked = isSuccess(finished.outcome) ? await context.loads.finish(checks.map(({ plan }) => plan)) : [];
      done.push({ ...executed, outcome: { ...executed.outcome, ...context.remarks }, milliseconds: elapsed() });
      done.push(...this.#collect(checks, checked));
    } catch (error) {
      done.push({
        ...running,
        outcome: { ...context.remarks, ...(await this.outcomeOf(error)) },
        milliseconds: elapsed(),
      });
    }
    context.loads.expected = undefined;
    return done;
  }

  /** Fills in a row's variables and scripts. */
  async resolve({ command, target, value }: Cells): Promise<Cells> {
    const { suite, page, dialect } = this.context;
    if (!suite.hasLoadedExtensions && suite.extensions.length > 0) await page.ask('loadExtensions');
    suite.hasLoadedExtensions = true;
    const isScripted = this.#resolvesInPage({ command, target, value });
    if (isScripted) [target, value] = await page.ask('resolveCells', target, value);
    const fill = (cell: string): string =>
      isScripted && dialect === 'classic' ? cell : suite.substitute(cell, dialect !== 'classic');
    return { command, target: fill(target), value: fill(value) };
  }

  /** Turns what went wrong into a row's outcome. What ends the whole case ends it with this row. */
  async outcomeOf(error: unknown): Promise<Outcome> {
    const { browser, signal, timeout } = this.context;
    if (signal.aborted) return outcomeOfError(signal.reason);
    if (error instanceof PageFault) return error.outcome;
    if (error instanceof InputError && error.location) {
      return { status: 'error', message: `${error.location.file}:${error.location.line}: ${error.message}` };
    }
    if (error instanceof BrowserStalled) {
      if (await recover(browser)) return outcomeOfError(new Timeout(timeout));
      return outcomeOfError(browser.lose('The page stopped responding. A script in it may be in an endless loop'));
    }
    const isOurs = error instanceof CommandError || error instanceof InputError || error instanceof BrowserLost;
    return isOurs ? outcomeOfError(error) : { status: 'error', message: driverMessage(error) };
  }

  #resolvesInPage({ target, value }: Cells): boolean {
    const { scriptMethods, scriptsMaySetVariablesLater } = this.context.suite;
    if (cellScript(target) !== undefined || cellScript(value) !== undefined) return true;
    if ('preprocessParameter' in scriptMethods || 'replaceVariables' in scriptMethods) return target + value !== '';
    return scriptsMaySetVariablesLater && (target + value).includes('${');
  }

  #isForHost({ declaration }: Command): boolean {
    return !isFromExtension(declaration) && methodName(declaration) in hostCommands;
  }

  async #prepareFirst(row: Row): Promise<Prepared> {
    const { context } = this;
    const { suite } = context;
    await pause(context, suite.speed);
    const cells = await this.resolve(row);
    const command = suite.catalogue.find(row.command);
    if (!command) {
      context.remarks.hints = [suite.catalogue.suggest(row.command)];
      throw new CommandError(`Unknown command: '${row.command}'`);
    }
    context.loads.noteRow(command.declaration.name);
    const plan = planCommand(context, command, cells);
    if (plan.runsScripts && /storedVars/.test(cells.target) && /function|=>/.test(cells.target))
      suite.scriptsMaySetVariablesLater = true;
    return { row, cells, command, plan };
  }

  /** The rows that can go to the page in the same call as the one before them. */
  #prepareMore(previous: Prepared | undefined, rows: Row[]): Prepared[] {
    const { suite, dialect } = this.context;
    const batch: Prepared[] = [];
    const storedInBatch = new Set<string>();
    for (const row of suite.speed > 0 ? [] : rows) {
      const before = batch.at(-1) ?? previous;
      if (before?.plan.step.effect === 'immediate' || before?.command.invocation.andWait) break;
      if (before?.command.invocation.form === 'store') storedInBatch.add(variableOf(before));
      const command = suite.catalogue.find(row.command);
      if (!command || this.#isForHost(command) || this.#resolvesInPage(row)) break;
      if (storedInBatch.size > 0 && referencedVariables(row.target + row.value).length > 0) break;
      const [target = '', value = ''] = [row.target, row.value].map((cell) =>
        suite.substitute(cell, dialect !== 'classic'),
      );
      const cells = { command: row.command, target, value };
      const plan = planCommand(this.context, command, cells);
      if (plan.runsScripts) break;
      batch.push({ row, cells, command, plan });
    }
    return batch;
  }

  #checksAfterLoad(rows: Row[]): Prepared[] {
    if (!this.context.loads.expected) return [];
    const prepared = this.#prepareMore(undefined, rows.slice(0, MAX_BATCH / 4));
    const firstAction = prepared.findIndex(({ plan }) => plan.step.effect !== 'check');
    return firstAction < 0 ? prepared : prepared.slice(0, firstAction);
  }

  async #start(batch: Prepared[]): Promise<StepResult[]> {
    const [{ command, cells }] = batch as [Prepared];
    if (this.#isForHost(command)) return [{ ...(await runOnHost(this.context, command, cells)), milliseconds: 0 }];
    return this.context.page.run(batch.map(({ plan }) => plan));
  }

  async #finish({ command, plan }: Prepared, started: StepResult): Promise<StepResult> {
    const { context } = this;
    let result = started;
    for (;;) {
      for (const cells of isSuccess(result.outcome) ? (result.deferred ?? []) : []) await this.#runDeferred(cells);
      if (!result.unfinished) break;
      await context.loads.finish();
      await context.sleep(2);
      [result = result] = await context.page.run([
        { ...plan, step: { ...plan.step, resume: true, mayLoad: false }, patience: 0 },
      ]);
    }
    const { andWait, name } = command.invocation;
    if (andWait && isSuccess(result.outcome) && !name.startsWith('waitFor'))
      context.loads.expectSinceLastAction(context.timeout);
    return { ...result, outcome: { log: started.outcome.log, ...result.outcome } };
  }

  async #runDeferred({ command, target, value }: Cells): Promise<void> {
    const { context } = this;
    await context.loads.finish();
    if (command === 'goto') return void (context.requestedLabel = target);
    if (command === REDRAW) return context.awaitRedraw();
    const declaration = builtInCatalogue().find(command)?.declaration;
    await hostCommands[declaration ? methodName(declaration) : '']?.(context, target, value);
  }

  #collect(batch: Prepared[], results: StepResult[]): Executed[] {
    return results.map(({ outcome, milliseconds, value }, index) => {
      const prepared = batch[index] as Prepared;
      const { row, cells, command } = prepared;
      if (command.invocation.form === 'store' && value !== undefined)
        this.context.suite.variables.set(variableOf(prepared), value);
      if (!this.context.loads.expected) this.context.loads.noteRow(command.declaration.name);
      return { row, cells, outcome, milliseconds, value };
    });
  }
}

function variableOf({ command, cells }: Prepared): string {
  return lastCell(command.invocation, cells.target, cells.value);
}
