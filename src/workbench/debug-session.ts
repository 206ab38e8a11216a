import type { Editor } from '../documents/editor.js';
import { type RowId, idOf } from '../language/ids.js';
import type { Row } from '../language/model.js';
import type { CaseParts } from '../run/case/parts.js';
import type { RowEnd, RowListener, RowStart } from '../run/events.js';
import { AGAIN, type Controller, GO_ON, type Order, type Position } from '../run/flow/controller.js';
import { type RowResult, isFault } from '../run/results.js';
import type { DebugClient, DebugOptions } from './api.js';
import { PausedCase, type Resumption, rowAtLine } from './pause.js';

const STOP: Order = { type: 'stop' };

/** What a window adds. It may change `runTo` while the run goes on. */
export interface Steering {
  startAt?: RowId;
  /** A breakpoint that holds once. */
  runTo?: RowId | 'end';
  /** A failure pauses only a run that is stepping, or on its way to a row. */
  passesFailures?(): boolean;
  heedsBreakRows?: boolean;
}

/** Decides where a run pauses, and turns what the client does there into an order. */
export class DebugSession implements Controller, RowListener {
  /** Aborts when the client ends the run. */
  readonly quitting = new AbortController();
  /** Those of the case that runs. */
  parts?: CaseParts;
  /** The latest pause. */
  pause?: PausedCase;
  #isStepping: boolean;
  #hasBegun = false;
  #lastRun?: RowId;
  /** The client has just said to run this row, so the run does not pause before it. */
  #resumedAt?: RowId | 'end';

  constructor(
    private readonly editor: Editor,
    private readonly breakpoints: Set<RowId>,
    private readonly options: DebugOptions,
    private readonly client: DebugClient,
    private readonly steering: Steering = {},
  ) {
    this.#isStepping = !options.onlyAtFailures;
  }

  startCase(parts: CaseParts): Controller {
    this.parts = parts;
    return this;
  }

  interrupt(): void {
    this.#isStepping = true;
  }

  onRowStart({ id }: RowStart): void {
    this.#lastRun = id;
  }

  onRowEnd({ result }: RowEnd): void {
    if (this.#isStepping && !isFault(result)) this.client.onStep(result);
  }

  async beforeRow(position: Position & { row: Row }): Promise<Order> {
    const start = this.#hasBegun ? undefined : this.#begin(position);
    if (start !== undefined) return { type: 'jump', to: start };
    const id = idOf(position.row);
    const isResumed = this.#resumedAt === id;
    this.#resumedAt = undefined;
    const hasArrived = !isResumed && this.#arrivesAt(id);
    if (isResumed || !(hasArrived || this.#isStepping || this.#isAtBreakpoint(position))) return GO_ON;
    const { how, at } = await this.#pause(position);
    if (how === 'quit') return STOP;
    return at === id ? GO_ON : this.#resumeAt(at, { type: 'jump', to: at });
  }

  async afterFailure(position: Position & { row: Row }, failure: RowResult): Promise<Order> {
    const { passesFailures, runTo } = this.steering;
    if (passesFailures?.() && !this.#isStepping && runTo === undefined) return GO_ON;
    const { how, at, isMended } = await this.#pause(position, failure);
    if (how === 'quit') return STOP;
    if (at !== idOf(position.row)) return this.#resumeAt(at, { type: 'jump', to: at });
    return how === 'continue' && !isMended ? GO_ON : this.#resumeAt(at, AGAIN);
  }

  async atEnd(position: Position): Promise<Order> {
    const { onlyAtFailures } = this.options;
    const hasArrived = this.#arrivesAt('end');
    if (onlyAtFailures && !this.#isStepping && !hasArrived) return GO_ON;
    const { how, at } = await this.#pause(position);
    if (how !== 'quit' && at !== 'end') return this.#resumeAt(at, { type: 'jump', to: at });
    // The debugger starts each case with a pause.
    this.#isStepping ||= !onlyAtFailures;
    return GO_ON;
  }

  /** Gives the row to start from, if that is not the first. */
  #begin(position: Position): RowId | undefined {
    const { from, breakAt = [] } = this.options;
    this.#hasBegun = true;
    for (const line of breakAt) this.breakpoints.add(idOf(rowAtLine(position.rows(), line)));
    return from === undefined ? this.steering.startAt : idOf(rowAtLine(position.rows(), from));
  }

  #isAtBreakpoint({ row, isBreakpointRow }: Position & { row: Row }): boolean {
    const heedsBreakRows = this.steering.heedsBreakRows ?? !this.options.onlyAtFailures;
    return (isBreakpointRow && heedsBreakRows) || this.breakpoints.has(idOf(row));
  }

  #arrivesAt(place: RowId | 'end'): boolean {
    const hasArrived = this.steering.runTo === place;
    if (hasArrived) this.steering.runTo = undefined;
    return hasArrived;
  }

  #resumeAt(at: RowId | 'end', order: Order): Order {
    this.#resumedAt = at;
    return order;
  }

  async #pause(position: Position, failure?: RowResult): Promise<Resumption> {
    const { editor, breakpoints } = this;
    const parts = this.parts as CaseParts;
    const pause = new PausedCase({ parts, editor, breakpoints, position, failure, lastRun: this.#lastRun });
    this.pause = pause;
    const [resumption] = await Promise.all([pause.resumed, this.client.onPause(pause)]);
    this.#isStepping = resumption.how === 'step';
    if (resumption.how === 'quit') this.quitting.abort();
    return resumption;
  }
}
