import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { Block } from '../../language/blocks.js';
import { builtInCatalogue, flowCommandOf, traitsOf } from '../../language/catalogue/index.js';
import type { CommandDeclaration } from '../../language/catalogue/types.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import { CommandError } from '../../language/errors.js';
import { idOf, withId } from '../../language/ids.js';
import { answersAhead, mayRaiseDialog } from '../../language/later-answers.js';
import type { Cells, Row } from '../../language/model.js';
import { type Outcome, isSuccess } from '../../language/verdict.js';
import type { Archive } from '../../load/archive.js';
import type { Tools } from '../commands/types.js';
import type { RowEvents } from '../events.js';
import type { PageErrorWatch } from '../evidence/page-errors.js';
import type { RowResult } from '../results.js';
import type { CellFiller } from '../rows/cells.js';
import type { Executor } from '../rows/executor.js';
import type { Journal } from '../rows/journal.js';
import { type Executed, outcomeOfMishap } from '../rows/outcomes.js';
import { branchCommands } from './branches.js';
import { callCommands } from './calls.js';
import { type Controller, GO_ON, type Order, type Position } from './controller.js';
import { exceptionCommands, isGuarded, unwind } from './exceptions.js';
import { type Expectation, applyExpectation, checkPattern } from '../../language/expectations.js';
import type { Expressions } from './expressions.js';
import type { FlowCommands, FlowRow, FlowTools, Frame, Transfer } from './frame.js';
import { loopCommands } from './loops.js';
import { followEdits, frameOf, jumpTo, positionOf } from './position.js';
import { RetriedFailures } from './retried.js';
import type { RowList } from './row-list.js';

const flowCommands: FlowCommands = { ...branchCommands, ...loopCommands, ...callCommands, ...exceptionCommands };

const MAX_ROUNDS = 100_000;
/** How many rows go to the page in one call. It grows while whole batches run, since rows sent in vain cost time. */
const BATCH = { first: 100, most: 400 };
const STEPS_BETWEEN_YIELDS = 200;

export interface InterpreterParts extends Tools<'browser' | 'page' | 'clock' | 'suite' | 'running' | 'data'> {
  rules: DialectRules;
  archive: Archive;
  filler: CellFiller;
  expressions: Expressions;
  executor: Executor;
  pageErrors: PageErrorWatch;
  journal: Journal;
}

/** What a row leads to: a way out of the straight run of rows, or nothing. */
type Next = Promise<Transfer | undefined>;

/** Walks through a case's rows: flow control here, and the rest through the executor. */
export class Interpreter {
  readonly #tools: FlowTools;
  readonly #frames: Frame[] = [];
  readonly #retried = new RetriedFailures();
  #expectation?: Expectation & { result: RowResult };
  #rounds = 0;
  #steps = 0;
  #batchSize = BATCH.first;

  constructor(
    private readonly parts: InterpreterParts,
    private readonly events: RowEvents,
    private readonly controller?: Controller,
  ) {
    const { page, expressions, archive, suite, data, rules } = parts;
    this.#tools = { page, expressions, archive, data, rules, variables: suite.variables, functions: suite.functions };
  }

  async run(list: RowList): Promise<void> {
    await this.#runFrame(frameOf(list, []));
    this.parts.journal.rows.push(...this.#retried.standing);
    const unmet = this.#expectation;
    if (!unmet) return;
    unmet.result.status = 'failed';
    unmet.result.message = `Expected ${unmet.kind} did not occur: no row follows.`;
  }

  /** No `catch`, expectation or person can take a failure any more. */
  get #isOver(): boolean {
    return this.parts.clock.isOver || this.#rounds > MAX_ROUNDS;
  }

  async #runFrame(frame: Frame): Next {
    const isOutermost = this.#frames.push(frame) === 1;
    let leaving: Transfer | undefined;
    try {
      while (!leaving && frame.position < frame.end) {
        const transfer = await this.#takeTurn(frame);
        if (transfer) leaving = await this.#follow(frame, transfer);
        if (isOutermost && !leaving && frame.position >= frame.end) await this.#offerToGoBack(frame);
      }
    } finally {
      for (const scope of frame.scopes.reverse()) scope.leave?.();
      this.#frames.pop();
    }
    if (isOutermost && leaving) this.parts.journal.addUnreached(frame.structure.rows.slice(frame.position + 1));
    return leaving;
  }

  /** Gives the transfer back if it goes on out of the frame. */
  async #follow(frame: Frame, transfer: Transfer): Next {
    return this.#isOver && transfer.type === 'failure' ? transfer : unwind(this.#tools, frame, transfer);
  }

  /** Runs the present row, unless the controller says otherwise. */
  async #takeTurn(frame: Frame): Next {
    if (!this.controller) return this.#advance(frame);
    const position = positionOf(frame) as Position & { row: Row };
    const order = await this.controller.beforeRow(position);
    if (order.type === 'stop')
      return order.refusal === undefined ? this.#stop() : this.#refuse(frame, position.row, order.refusal);
    const hasRow = followEdits(frame);
    if (order.type === 'jump') jumpTo(frame, order.to);
    else if (order.type !== 'skip') return this.#advance(frame);
    else if (hasRow) {
      if (order.isDone) await this.#recordSuccess(frame, position.row);
      frame.position++;
    }
    return undefined;
  }

  async #recordSuccess(frame: Frame, row: Row): Promise<void> {
    const isAction = builtInCatalogue().find(row.command)?.declaration.kind === 'action';
    await this.#recordUnrun(frame, {
      row,
      cells: row,
      outcome: { status: isAction ? 'done' : 'passed' },
      milliseconds: 0,
    });
  }

  async #offerToGoBack(frame: Frame): Promise<void> {
    const order = (await this.controller?.atEnd?.(positionOf(frame))) ?? GO_ON;
    if (order.type !== 'jump') return;
    followEdits(frame);
    jumpTo(frame, order.to);
  }

  async #refuse(frame: Frame, row: Row, message: string): Next {
    await this.#recordUnrun(frame, { row, cells: row, outcome: { status: 'error', message }, milliseconds: 0 });
    return { type: 'exit' };
  }

  /** For a result that the controller has decided on. */
  async #recordUnrun(frame: Frame, executed: Executed): Promise<void> {
    await this.events.start(executed.row);
    await this.#record(frame, executed);
  }

  async #record({ via }: Frame, executed: Executed): Promise<RowResult> {
    const result = await this.parts.journal.add(executed, via);
    this.#retried.noteRun(executed.row);
    await this.events.end(executed.row, result);
    return result;
  }

  #stop(): Transfer {
    this.parts.journal.isStopped = true;
    return { type: 'exit' };
  }

  async #advance(frame: Frame): Next {
    const row = frame.structure.rows[frame.position];
    if (!row || frame.position >= frame.end) return undefined;
    await this.events.start(row, { next: frame.structure.rows[frame.position + 1] });
    // Rows that never touch the browser would keep signals and timers from being heard.
    if (++this.#steps % STEPS_BETWEEN_YIELDS === 0) await yieldToEvents();
    const flowCommand = frame.structure.flow[frame.position];
    if (flowCommand) return this.#runFlowRow(frame, row, flowCommand);
    const { expectsNext } = traitsOf(row.command);
    return expectsNext ? this.#expect(frame, row, expectsNext) : this.#execute(frame, row);
  }

  /** The rows after the present one that need nothing of the interpreter. */
  #straightRowsAfter({ structure: { rows, flow }, position, end }: Frame): Row[] {
    const { pageErrors, rules } = this.parts;
    const isEachRowJudged = this.controller !== undefined || this.#expectation !== undefined || pageErrors.isOn;
    if (isEachRowJudged || !this.events.allowBatches || rules.dialogs.areAnsweredLater) return [];
    const next = position + 1;
    const candidates = rows.slice(next, Math.min(end, position + this.#batchSize));
    const steering = candidates.findIndex((row, offset) => flow[next + offset] ?? traitsOf(row.command).expectsNext);
    return steering < 0 ? candidates : candidates.slice(0, steering);
  }

  /** The rows after the present one as they are written, and then those after each row that led here. */
  *#rowsAhead(): Iterable<Cells> {
    for (const { structure, position, end } of this.#frames.toReversed()) {
      for (let index = position + 1; index < end; index++)
        yield this.parts.filler.fillVariables(structure.rows[index] as Row);
    }
  }

  async #execute(frame: Frame, row: Row): Next {
    const { executor, pageErrors, journal, browser, rules, clock, running } = this.parts;
    if (rules.dialogs.areAnsweredLater && mayRaiseDialog(row))
      browser.dialogs.state.planned = answersAhead(this.#rowsAhead());
    running.isFailureFinal = this.#expectation === undefined && !this.#frames.some(isGuarded);
    const batch = await executor.run([row, ...this.#straightRowsAfter(frame)]);
    running.isFailureFinal = false;
    this.#batchSize = batch.length === this.#batchSize ? BATCH.most : BATCH.first;
    clock.hasRowUsedItsWait = false;
    for (const [index, executed] of batch.entries()) {
      if (index > 0)
        await this.events.start(executed.row, { isBatched: true, next: frame.structure.rows[frame.position + 1] });
      const outcome = this.#againstExpectation(await pageErrors.judge(executed.outcome));
      const result = await journal.add({ ...executed, outcome }, frame.via);
      this.#retried.noteRun(executed.row);
      this.controller?.afterRow?.(result, outcome);
      await this.events.end(executed.row, result, executed.stored);
      if (!isSuccess(outcome)) return this.#fail(frame, result);
      frame.position++;
    }
    return this.#jumpForScript(frame);
  }

  /** A script that has asked for a jump gets a `goto` row in its own place. */
  async #jumpForScript(frame: Frame): Next {
    const { running } = this.parts;
    const label = running.requestedLabel;
    running.requestedLabel = undefined;
    if (label === undefined) return undefined;
    frame.position--;
    const row = frame.structure.rows[frame.position] as Row;
    const goto = withId(idOf(row), { ...row, command: 'goto', target: label, value: '' });
    await this.events.start(goto);
    return this.#runFlowRow(frame, goto, flowCommandOf(goto.command) as CommandDeclaration);
  }

  async #fail(frame: Frame, result: RowResult): Next {
    const isCatchable = this.#frames.some(isGuarded);
    const position = positionOf(frame) as Position & { row: Row };
    const mayAsk = !isCatchable && !this.#isOver;
    const order = (mayAsk ? await this.controller?.afterFailure(position, result) : undefined) ?? GO_ON;
    if (order.type === 'stop') return this.#stop();
    const hasRow = followEdits(frame);
    const endsCase = result.status === 'error' || result.ends !== undefined;
    if (order.type === 'go-on' && (endsCase || isCatchable)) return { type: 'failure', result };
    await this.#goOnAfter(frame, position.row, hasRow, result, order);
    return undefined;
  }

  /** @param hasRow The row that has failed has not been deleted since. */
  async #goOnAfter(frame: Frame, row: Row, hasRow: boolean, failure: RowResult, order: Order): Promise<void> {
    const failedAt = frame.position;
    if (order.type === 'jump') jumpTo(frame, order.to);
    else if (order.type !== 'again' && hasRow) frame.position++;

    const isPassedOver = hasRow && frame.position > failedAt;
    if (order.type === 'go-on' || isPassedOver) return;
    this.parts.journal.forget(failure);
    this.#retried.add(idOf(row), frame.list, failure);
  }

  async #expect(frame: Frame, row: Row, kind: Expectation['kind']): Next {
    let cells: Cells = row;
    let outcome: Outcome = { status: 'passed' };
    try {
      cells = await this.parts.filler.fill(row);
      checkPattern(cells.target);
    } catch (error) {
      outcome = await outcomeOfMishap(error, this.parts);
    }
    const result = await this.#record(frame, { row, cells, outcome, milliseconds: 0 });
    if (!isSuccess(outcome)) return this.#fail(frame, result);
    this.#expectation = { kind, pattern: cells.target, result };
    frame.position++;
    return undefined;
  }

  /** Uses up the expectation that the row before has set, if it has. */
  #againstExpectation(outcome: Outcome): Outcome {
    const expectation = this.#isOver ? undefined : this.#expectation;
    this.#expectation = undefined;
    return expectation ? applyExpectation(expectation, outcome) : outcome;
  }

  async #runFlowRow(frame: Frame, row: Row, { name, traits }: CommandDeclaration): Next {
    const { running, clock, filler, journal } = this.parts;
    const startedAt = performance.now();
    let cells: Cells = row;
    let isRecorded = false;
    const record = (outcome: Outcome): Promise<RowResult> => {
      isRecorded = true;
      const milliseconds = performance.now() - startedAt;
      return this.#record(frame, { row, cells, outcome: { ...running.remarks, ...outcome }, milliseconds });
    };
    let hasRow = true;
    // A row that runs other rows is recorded before them.
    const enter: FlowRow['enter'] = async (list, functionName) => {
      const inner = frameOf(list, [{ command: name, file: row.file, line: row.line }, ...frame.via], functionName);
      await record({ status: 'done' });
      const transfer = await this.#runFrame(inner);
      if (!journal.isStopped) hasRow = followEdits(frame);
      return transfer;
    };

    try {
      running.startRow(row);
      clock.signal.throwIfAborted();
      const isBranchPassedOver = traits.role === 'else-if' && !frame.isSeekingBranch;
      if (!traits.hasRawCells && !isBranchPassedOver) cells = await filler.fill(row);
      const block = frame.structure.blocks.get(frame.position) as Block;
      const transfer = await flowCommands[name]?.({ ...row, ...cells, ...this.#tools, frame, block, enter });
      if (transfer?.type === 'jump' && transfer.to <= frame.position) this.#countRound();
      if (!isRecorded) await record({ status: 'done' });
      if (!transfer && hasRow) frame.position++;
      return transfer;
    } catch (error) {
      const result = await record(this.#againstExpectation(await outcomeOfMishap(error, this.parts)));
      if (result.status !== 'passed') return this.#fail(frame, result);
      frame.position++;
      return undefined;
    }
  }

  #countRound(): void {
    if (++this.#rounds > MAX_ROUNDS) {
      const count = MAX_ROUNDS.toLocaleString('en-US');
      throw new CommandError(`The case has looped ${count} times, so this loop seems endless`);
    }
  }
}
