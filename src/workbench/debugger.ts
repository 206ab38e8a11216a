import { useTool } from '../browser/tools.js';
import { flowName } from '../language/blocks.js';
import { InputError, messageOf } from '../language/errors.js';
import { seemsToTypePassword } from '../language/locators.js';
import { type Row, type Suite, formatCells } from '../language/model.js';
import { shorten } from '../language/text.js';
import { textOf } from '../language/values.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor, faultLines } from '../report/terminal.js';
import { place } from '../report/wording.js';
import type { Context } from '../run/context.js';
import { type Executed, Executor } from '../run/executor.js';
import type { Frame } from '../run/flow/frame.js';
import type { Stepper } from '../run/flow/interpreter.js';
import { Journal } from '../run/journal.js';
import { type RowResult, isFault } from '../run/results.js';
import { benchCommands, parseRow, rowAt } from './bench-commands.js';
import { Edits } from './edits.js';
import { Prompt } from './prompt.js';

/** The run, halted at a row. */
export interface Stop {
  bench: Debugger;
  frame: Frame;
  context: Context;
  /** The present row. Throws at the end of the case. */
  row(): Row;
  say(...lines: string[]): void;
  showRows(around?: number): void;
}

export interface DebuggerOptions {
  /** Stops only at failures, as `run --pause-on-error` does. */
  onlyAtFailures?: boolean;
  from?: number;
  breakAt?: number[];
}

const colors = colorsFor(process.stdout);

export class Debugger implements Stepper {
  readonly prompt = new Prompt((line) => this.#complete(line));
  readonly edits = new Edits();
  readonly breakpoints = new Set<Row>();
  readonly allRows: Row[];
  isStepping: boolean;
  wasInterrupted = false;
  lastRun?: Row;
  #stop?: Stop;
  /** The person has just said to run the next row, so the run does not stop before it. */
  #isCleared = false;
  #hasBegun = false;

  constructor(
    suites: Suite[],
    private readonly options: DebuggerOptions,
    private readonly endRun: () => void,
  ) {
    this.allRows = suites.flatMap(({ cases }) => cases.flatMap(({ rows }) => rows));
    this.isStepping = !options.onlyAtFailures;
    this.prompt.onInterrupt = () => {
      if (this.wasInterrupted && !this.#stop) process.kill(process.pid, 'SIGINT');
      this.isStepping = this.wasInterrupted = true;
    };
  }

  async beforeRow(frame: Frame, context: Context): Promise<'run' | 'stop'> {
    if (!this.#hasBegun) this.#begin(frame);
    const row = frame.structure.rows[frame.position];
    const isBreakpoint = !this.options.onlyAtFailures && frame.structure.flow[frame.position] === 'breakpoint';
    const halts =
      !this.#isCleared && (this.isStepping || isBreakpoint || (row !== undefined && this.breakpoints.has(row)));
    this.#isCleared = false;
    if (halts && (await this.#converse(frame, context)) === 'quit') return 'stop';
    this.lastRun = frame.structure.rows[frame.position] ?? this.lastRun;
    return 'run';
  }

  afterRow(result: RowResult, context: Context): void {
    if (this.isStepping && !isFault(result)) this.#showResult(result, context);
  }

  async afterFailure(frame: Frame, context: Context, result: RowResult): Promise<'accept' | 'again' | 'keep' | 'stop'> {
    this.#showResult(result, context);
    const [position, cells] = [frame.position, formatCells(result)];
    this.#say(
      context,
      colors.dim("'step' tries this row again, and 'continue' accepts the failure. 'help' lists the rest."),
    );
    if ((await this.#converse(frame, context)) === 'quit') return 'stop';
    const row = frame.structure.rows[position];
    if (!this.isStepping && frame.position === position && row && formatCells(row) === cells) return 'accept';
    this.#isCleared = true;
    // A row that is passed over has still failed.
    return frame.position > position ? 'keep' : 'again';
  }

  async atEnd(frame: Frame, context: Context): Promise<void> {
    if (this.options.onlyAtFailures && !this.isStepping && this.edits.count === 0) return;
    this.#say(context, colors.dim("The case has ended. 'continue' goes on, and 'from LINE' goes back."));
    if ((await this.#converse(frame, context)) === 'go') this.#isCleared = frame.position < frame.end;
    if (!this.options.onlyAtFailures && frame.position >= frame.end) this.isStepping = true;
  }

  #begin(frame: Frame): void {
    const { from, breakAt = [], onlyAtFailures } = this.options;
    this.#hasBegun = true;
    for (const line of breakAt) this.breakpoints.add(frame.structure.rows[rowAt({ frame }, String(line))] as Row);
    if (from !== undefined) frame.position = rowAt({ frame }, String(from));
    if (!onlyAtFailures) console.log(colors.dim("Enter runs a row, 'continue' runs on, and 'help' lists the rest."));
  }

  #say({ environment }: Context, ...lines: string[]): void {
    console.log(environment.secrets.mask(lines.join('\n')));
  }

  #showResult(result: RowResult, context: Context): void {
    const paint = isFault(result) ? colors.red : colors.green;
    const details = [
      ...(isFault(result) ? faultLines(result, colors) : []),
      ...[result.log, result.warning].flatMap((text) => (text === undefined ? [] : oneLine(text))),
    ];
    this.#say(
      context,
      `${paint(result.status)}  ${oneLine(shorten(formatCells(result), 200))}`,
      ...details.map((line) => `  ${line}`),
    );
  }

  #showRows({ frame, context }: Pick<Stop, 'frame' | 'context'>, around = 3): void {
    const { position, start, end, structure } = frame;
    const first = Math.max(start, position - around);
    const lines = structure.rows.slice(first, Math.min(end, position + around + 1)).map((row, offset) => {
      const isPresent = first + offset === position;
      const marks = `${this.breakpoints.has(row) ? colors.red('●') : ' '}${isPresent ? '▶' : ' '}`;
      const text = `${String(row.line).padStart(4)}  ${oneLine(shorten(context.environment.secrets.mask(formatCells(row)), 150))}`;
      return `${marks} ${isPresent ? colors.bold(text) : colors.dim(text)}${this.edits.has(row) ? colors.yellow('  (not saved)') : ''}`;
    });
    const file = (structure.rows[position] ?? structure.rows[start])?.file ?? '';
    console.log(
      [
        '',
        colors.dim(oneLine(`${context.test.name}  ${file}`)),
        ...lines,
        ...(position >= end ? [' ▶  end'] : []),
      ].join('\n'),
    );
  }

  async #converse(frame: Frame, context: Context): Promise<'go' | 'quit'> {
    const row = (): Row => {
      if (frame.position >= frame.end)
        throw new InputError("The case has ended, so there is no present row. 'from LINE' goes back.");
      return frame.structure.rows[frame.position] as Row;
    };
    const stop: Stop = {
      bench: this,
      frame,
      context,
      row,
      say: (...lines) => this.#say(context, ...lines),
      showRows: (around) => this.#showRows(stop, around),
    };
    const cancel = (): void => this.prompt.cancel();
    context.signal.addEventListener('abort', cancel);
    for (const { command, target, value } of frame.structure.rows) {
      if (seemsToTypePassword(command, target) && !value.includes('${')) context.environment.secrets.add(value);
    }
    this.#stop = stop;
    this.isStepping = true;
    stop.showRows();
    let outcome: 'go' | 'quit' | void = undefined;
    while (!outcome) {
      const line = context.signal.aborted ? undefined : await this.prompt.ask('selenese> ');
      outcome = await this.#obey(stop, line?.trim() ?? 'quit').catch((error: unknown) => {
        const location = error instanceof InputError && error.location ? `${place(error.location)}: ` : '';
        stop.say(colors.red(oneLine(location + messageOf(error))));
      });
    }
    context.signal.removeEventListener('abort', cancel);
    this.#stop = undefined;
    this.wasInterrupted = false;
    await useTool(context.browser, 'clear').catch(() => {});
    if (outcome === 'quit') this.endRun();
    return outcome;
  }

  async #obey(stop: Stop, line: string): Promise<'go' | 'quit' | void> {
    const [, word = 'step', argument = ''] = /^(\S+)\s*(.*)$/.exec(line) ?? [];
    const [, own] = Object.entries(benchCommands).find(([name, { short }]) => word === name || word === short) ?? [];
    if (own && !argument.startsWith('|')) return own.run(stop, argument);

    const { context } = stop;
    const row = { ...context.row, ...parseRow(line), comments: undefined, alternatives: undefined };
    if (flowName(row.command))
      throw new InputError(`${row.command} steers a case, and cannot be tried alone. 'from LINE' moves to a row.`);
    const [executed] = (await new Executor(context).run([row])) as [Executed];
    this.#showResult(await new Journal(context, () => {}).add(executed), context);
    if (executed.value !== undefined) stop.say(`  ${oneLine(shorten(textOf(executed.value), 2000))}`);
  }

  #complete(line: string): [string[], string] {
    const { catalogue, variables } = this.#stop?.context.suite ?? {};
    const variable = /\$\{\w*$/.exec(line)?.[0];
    const typed = variable ?? /^(?:(?:replace|r)\s+)?(\w*)$/.exec(line)?.[1];
    if (typed === undefined) return [[], line];
    const words = [
      ...(typed === line ? Object.keys(benchCommands) : []),
      ...(typed === '' ? [] : (catalogue?.spellings ?? [])),
    ];
    const candidates = variable === undefined ? words : [...(variables?.keys() ?? [])].map((name) => `\${${name}}`);
    return [[...new Set(candidates)].filter((candidate) => candidate.startsWith(typed)), typed];
  }
}
