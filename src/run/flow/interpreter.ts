import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { Block, Structure } from '../../language/blocks.js';
import { CommandError } from '../../language/errors.js';
import type { Cells, Row } from '../../language/model.js';
import { compileRegExp, parsePattern } from '../../language/patterns.js';
import { type Outcome, isSuccess } from '../../language/verdict.js';
import type { Context } from '../context.js';
import { Executor, MAX_BATCH } from '../executor.js';
import type { Journal } from '../journal.js';
import { failsOnPageErrors, withPageErrors } from '../page-errors.js';
import type { RowResult } from '../results.js';
import { branchCommands } from './branches.js';
import { callCommands } from './calls.js';
import { exceptionCommands, isGuarded, unwind } from './exceptions.js';
import { type Expectation, applyExpectation, expectationKind } from './expectations.js';
import type { FlowCommands, Frame, Transfer } from './frame.js';
import { loopCommands } from './loops.js';

const flowCommands: FlowCommands = { ...branchCommands, ...loopCommands, ...callCommands, ...exceptionCommands };

const MAX_ROUNDS = 100_000;
/** What these rows hold is read when it is needed, or not at all. */
const UNRESOLVED = /^(label|breakpoint|else|catch|finally|try|do|function|script|end\w+)$/;

/** Lets a person take over between rows. It may move the frame's position. */
export interface Stepper {
  beforeRow(frame: Frame, context: Context): Promise<'run' | 'stop'>;
  afterRow(result: RowResult, context: Context): void;
  /** `again` forgets the failure and `keep` does not. Both go on from the frame's position. */
  afterFailure(frame: Frame, context: Context, result: RowResult): Promise<'accept' | 'again' | 'keep' | 'stop'>;
  /** The case has run its last row. Moving the position back goes on with it. */
  atEnd(frame: Frame, context: Context): Promise<void>;
}

/** Walks through a case's rows: flow control here, and the rest through the executor. */
export class Interpreter {
  readonly #executor: Executor;
  readonly #frames: Frame[] = [];
  #expectation?: Expectation & { result: RowResult };
  #rounds = 0;

  constructor(
    private readonly context: Context,
    private readonly journal: Journal,
    private readonly stepper?: Stepper,
  ) {
    this.#executor = new Executor(context);
  }

  async run(structure: Structure): Promise<void> {
    await this.#runFrame({ structure, position: 0, start: 0, end: structure.rows.length, scopes: [], via: [] });
    const unmet = this.#expectation;
    if (unmet)
      Object.assign(unmet.result, {
        status: 'failed',
        message: `Expected ${unmet.kind} did not occur: no row follows.`,
      });
  }

  get #isOver(): boolean {
    return this.context.signal.aborted || this.context.browser.isLost || this.#rounds > MAX_ROUNDS;
  }

  async #runFrame(frame: Frame): Promise<Transfer | undefined> {
    this.#frames.push(frame);
    let leaving: Transfer | undefined;
    while (!leaving && frame.position < frame.end) {
      const transfer =
        (await this.stepper?.beforeRow(frame, this.context)) === 'stop' ? this.#stop() : await this.#advance(frame);
      if (transfer)
        leaving = this.#isOver && transfer.type === 'failure' ? transfer : await unwind(this.context, frame, transfer);
      if (!leaving && frame.position >= frame.end && this.#frames.length === 1)
        await this.stepper?.atEnd(frame, this.context);
    }
    for (const scope of frame.scopes.reverse()) scope.leave?.();
    this.#frames.pop();
    if (leaving && this.#frames.length === 0) this.journal.addUnreached(frame.structure.rows.slice(frame.position + 1));
    return leaving;
  }

  #stop(): Transfer {
    this.journal.isStopped = true;
    return { type: 'exit' };
  }

  #advance(frame: Frame): Promise<Transfer | undefined> {
    const { rows, flow } = frame.structure;
    const row = rows[frame.position];
    if (!row || frame.position >= frame.end) return Promise.resolve(undefined);
    this.journal.announce(row);
    const name = flow[frame.position];
    if (name !== undefined) return this.#steer(frame, row, name);
    return expectationKind(row.command) ? this.#expect(frame, row) : this.#execute(frame);
  }

  #straightRows({ structure: { rows, flow }, position, end }: Frame): Row[] {
    const isAlone = this.stepper !== undefined || this.#expectation !== undefined || failsOnPageErrors(this.context);
    const straight = rows.slice(position, Math.min(end, position + (isAlone ? 1 : MAX_BATCH)));
    const next = straight.findIndex(
      (row, index) => flow[position + index] !== undefined || expectationKind(row.command),
    );
    return next < 0 ? straight : straight.slice(0, next);
  }

  async #execute(frame: Frame): Promise<Transfer | undefined> {
    for (const executed of await this.#executor.run(this.#straightRows(frame))) {
      const expectation = this.#isOver ? undefined : this.#expectation;
      this.#expectation = undefined;
      const judged = await withPageErrors(this.context, executed.outcome);
      const outcome = expectation ? applyExpectation(expectation, judged) : judged;
      const result = await this.journal.add({ ...executed, outcome }, frame.via);
      this.stepper?.afterRow(result, this.context);
      if (!isSuccess(outcome)) return this.#fail(frame, result);
      frame.position++;
    }
    const { requestedLabel: label } = this.context;
    this.context.requestedLabel = undefined;
    if (label === undefined) return undefined;
    return this.#steer(
      frame,
      { ...(frame.structure.rows[--frame.position] as Row), command: 'goto', target: label, value: '' },
      'goto',
    );
  }

  async #fail(frame: Frame, result: RowResult): Promise<Transfer | undefined> {
    const isCatchable = this.#frames.some(isGuarded);
    const choice =
      isCatchable || this.#isOver ? 'accept' : await this.stepper?.afterFailure(frame, this.context, result);
    if (choice === 'stop') return this.#stop();
    if (choice === 'keep') return undefined;
    if (choice === 'again') return void this.journal.forget(result);
    if (result.status === 'error' || result.ends !== undefined || isCatchable) return { type: 'failure', result };
    frame.position++;
    return undefined;
  }

  async #expect(frame: Frame, row: Row): Promise<Transfer | undefined> {
    let cells: Cells = row;
    let outcome: Outcome = { status: 'passed' };
    try {
      cells = await this.#executor.resolve(row);
      if (/^regex/.test(cells.target)) compileRegExp(parsePattern(cells.target));
    } catch (error) {
      outcome = await this.#executor.outcomeOf(error);
    }
    const result = await this.journal.add({ row, cells, outcome, milliseconds: 0 }, frame.via);
    if (!isSuccess(outcome)) return this.#fail(frame, result);
    this.#expectation = { kind: expectationKind(row.command) ?? 'error', pattern: cells.target, result };
    frame.position++;
    return undefined;
  }

  async #steer(frame: Frame, row: Row, name: string): Promise<Transfer | undefined> {
    const { context, journal } = this;
    const startedAt = performance.now();
    let cells: Cells = row;
    let isRecorded = false;
    const record = (outcome: Outcome): Promise<RowResult> => {
      isRecorded = true;
      return journal.add(
        { row, cells, outcome: { ...context.remarks, ...outcome }, milliseconds: performance.now() - startedAt },
        frame.via,
      );
    };
    const enter = async (
      structure: Structure,
      start = 0,
      end = structure.rows.length,
    ): Promise<Transfer | undefined> => {
      await record({ status: 'done' });
      const via = [{ command: name, file: row.file, line: row.line }, ...frame.via];
      return this.#runFrame({ structure, position: start, start, end, scopes: [], via });
    };
    try {
      context.row = row;
      context.remarks = {};
      context.signal.throwIfAborted();
      const isPassedOver = UNRESOLVED.test(name) || (name === 'elseIf' && !frame.isSeekingBranch);
      if (!isPassedOver) cells = await this.#executor.resolve(row);
      const block = frame.structure.blocks.get(frame.position) as Block;
      const transfer = await flowCommands[name]?.({ ...cells, context, frame, block, enter });
      if (transfer?.type === 'jump' && transfer.to <= frame.position) await this.#countRound();
      if (!isRecorded) await record({ status: 'done' });
      if (!transfer) frame.position++;
      return transfer;
    } catch (error) {
      const outcome = await this.#executor.outcomeOf(error);
      const expectation = this.#isOver ? undefined : this.#expectation;
      this.#expectation = undefined;
      const result = await record(expectation ? applyExpectation(expectation, outcome) : outcome);
      if (result.status !== 'passed') return this.#fail(frame, result);
      frame.position++;
      return undefined;
    }
  }

  async #countRound(): Promise<void> {
    if (++this.#rounds > MAX_ROUNDS) {
      throw new CommandError(
        `The case has looped ${MAX_ROUNDS.toLocaleString('en-US')} times, so this loop seems endless`,
      );
    }
    // A loop that never touches the browser would keep signals and timers from being heard.
    if (this.#rounds % 100 === 0) await yieldToEvents();
  }
}
