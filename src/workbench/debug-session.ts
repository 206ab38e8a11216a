import type { Row, Suite } from '../language/model.js';
import { Edits } from './edits.js';
import { Prompt } from './prompt.js';

export interface DebuggerOptions {
  /** Stops only at failures, as `run --pause-on-error` does. */
  onlyAtFailures?: boolean;
  from?: number;
  breakAt?: number[];
  encoding?: string;
}

/** The run, while it waits at the prompt. */
interface Halt {
  /** Gives the words that a line may go on with, and the part of the line that they replace. */
  complete(line: string): [candidates: string[], typed: string];
}

/** What the debugger keeps from one case to the next. */
export class DebugSession {
  readonly prompt = new Prompt((line) => this.halt?.complete(line) ?? [[], line]);
  readonly edits: Edits;
  readonly breakpoints = new Set<Row>();
  readonly allRows: Row[];
  halt?: Halt;
  isStepping: boolean;
  hasBegun = false;
  wasInterrupted = false;
  /** The person has just said to run the next row, so the run does not stop before it. */
  skipsNextHalt = false;
  lastRun?: Row;

  /** @param endRun Skips all that is left. */
  constructor(
    suites: Suite[],
    readonly options: DebuggerOptions,
    readonly endRun: () => void,
  ) {
    this.edits = new Edits(options.encoding);
    this.allRows = suites.flatMap(({ cases }) => cases.flatMap(({ rows }) => rows));
    this.isStepping = !options.onlyAtFailures;
    this.prompt.onInterrupt = () => this.#interrupt();
  }

  /** The first Ctrl-C halts the run at its next row. If that never comes, a second one ends the process. */
  #interrupt(): void {
    if (this.wasInterrupted && !this.halt) process.kill(process.pid, 'SIGINT');
    this.isStepping = true;
    this.wasInterrupted = true;
  }
}
