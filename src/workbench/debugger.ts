import { useTool } from '../browser/tools.js';
import { roleAt } from '../language/blocks.js';
import { seemsToTypePassword } from '../language/catalogue/cells.js';
import { flowCommandOf } from '../language/catalogue/index.js';
import { InputError, messageOf } from '../language/errors.js';
import { type Row, formatCells } from '../language/model.js';
import { shorten } from '../language/text.js';
import { textOf } from '../language/values.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor, faultLines } from '../report/terminal.js';
import { place } from '../report/wording.js';
import type { Frame } from '../run/flow/frame.js';
import type { AfterFailure, Stepper } from '../run/flow/stepper.js';
import { type RowResult, isFault } from '../run/results.js';
import { benchCommands, parseRow } from './bench-commands.js';
import type { DebugSession } from './debug-session.js';
import { type DebuggedCase, type Stop, rowAt } from './stop.js';

const colors = colorsFor(process.stdout);

/** Halts one case where the person wants, and talks with them there. */
export class Debugger implements Stepper {
  constructor(
    private readonly session: DebugSession,
    private readonly parts: DebuggedCase,
  ) {}

  async beforeRow(frame: Frame): Promise<'run' | 'stop'> {
    const { session } = this;
    if (!session.hasBegun) this.#begin(frame);
    const halts = !session.skipsNextHalt && (session.isStepping || this.#isAtBreakpoint(frame));
    session.skipsNextHalt = false;
    if (halts && (await this.#converse(frame)) === 'quit') return 'stop';
    session.lastRun = frame.structure.rows[frame.position] ?? session.lastRun;
    return 'run';
  }

  afterRow(result: RowResult): void {
    if (this.session.isStepping && !isFault(result)) this.#showResult(result);
  }

  async afterFailure(frame: Frame, result: RowResult): Promise<AfterFailure> {
    const { session } = this;
    const failedAt = frame.position;
    this.#showResult(result);
    this.#say(colors.dim("'step' tries this row again, and 'continue' accepts the failure. 'help' lists the rest."));
    if ((await this.#converse(frame)) === 'quit') return 'stop';
    const row = frame.structure.rows[failedAt];
    const isUntouched = frame.position === failedAt && row !== undefined && formatCells(row) === formatCells(result);
    if (isUntouched && !session.isStepping) return 'accept';
    session.skipsNextHalt = true;
    // A row that is passed over has still failed.
    return frame.position > failedAt ? 'keep' : 'again';
  }

  async atEnd(frame: Frame): Promise<void> {
    const { session } = this;
    const { onlyAtFailures } = session.options;
    if (onlyAtFailures && !session.isStepping && session.edits.count === 0) return;
    this.#say(colors.dim("The case has ended. 'continue' goes on, and 'from LINE' goes back."));
    if ((await this.#converse(frame)) === 'go') session.skipsNextHalt = frame.position < frame.end;
    if (!onlyAtFailures && frame.position >= frame.end) session.isStepping = true;
  }

  #begin(frame: Frame): void {
    const { session } = this;
    const { from, breakAt = [], onlyAtFailures } = session.options;
    session.hasBegun = true;
    for (const line of breakAt) session.breakpoints.add(frame.structure.rows[rowAt(frame, String(line))] as Row);
    if (from !== undefined) frame.position = rowAt(frame, String(from));
    if (!onlyAtFailures) console.log(colors.dim("Enter runs a row, 'continue' runs on, and 'help' lists the rest."));
  }

  #isAtBreakpoint({ structure, position }: Frame): boolean {
    const { options, breakpoints } = this.session;
    const isWritten = roleAt(structure, position) === 'breakpoint' && !options.onlyAtFailures;
    return isWritten || breakpoints.has(structure.rows[position] as Row);
  }

  #say(...lines: string[]): void {
    console.log(this.parts.secrets.mask(lines.join('\n')));
  }

  #showResult(result: RowResult): void {
    const paint = isFault(result) ? colors.red : colors.green;
    const remarks = [result.log, result.warning].filter((text) => text !== undefined).map(oneLine);
    const details = [...(isFault(result) ? faultLines(result, colors) : []), ...remarks];
    this.#say(
      `${paint(result.status)}  ${oneLine(shorten(formatCells(result), 200))}`,
      ...details.map((line) => `  ${line}`),
    );
  }

  #listingLine(row: Row, isPresent: boolean): string {
    const { breakpoints, edits } = this.session;
    const marks = `${breakpoints.has(row) ? colors.red('●') : ' '}${isPresent ? '▶' : ' '}`;
    const cells = oneLine(shorten(this.parts.secrets.mask(formatCells(row)), 150));
    const paint = isPresent ? colors.bold : colors.dim;
    const note = edits.has(row) ? colors.yellow('  (not saved)') : '';
    return `${marks} ${paint(`${String(row.line).padStart(4)}  ${cells}`)}${note}`;
  }

  #showRows({ position, start, end, structure: { rows } }: Frame, around = 3): void {
    const first = Math.max(start, position - around);
    const shown = rows.slice(first, Math.min(end, position + around + 1));
    const lines = shown.map((row, offset) => this.#listingLine(row, first + offset === position));
    if (position >= end) lines.push(' ▶  end');
    const file = (rows[position] ?? rows[start])?.file ?? '';
    const heading = colors.dim(oneLine(`${this.parts.running.test.name}  ${file}`));
    console.log(['', heading, ...lines].join('\n'));
  }

  #stopAt(frame: Frame): Stop {
    return {
      session: this.session,
      parts: this.parts,
      frame,
      row() {
        if (frame.position < frame.end) return frame.structure.rows[frame.position] as Row;
        throw new InputError("The case has ended, so there is no present row. 'from LINE' goes back.");
      },
      say: (...lines) => this.#say(...lines),
      showRows: (around) => this.#showRows(frame, around),
    };
  }

  async #converse(frame: Frame): Promise<'go' | 'quit'> {
    const { session } = this;
    const { browser, clock, secrets } = this.parts;
    const stop = this.#stopAt(frame);
    const cancel = (): void => session.prompt.cancel();
    // The listing shows rows that have not run yet.
    for (const row of frame.structure.rows)
      if (seemsToTypePassword(row) && !row.value.includes('${')) secrets.add(row.value);
    clock.signal.addEventListener('abort', cancel);
    session.halt = { complete: (line) => this.#complete(line) };
    session.isStepping = true;
    stop.showRows();

    let outcome: 'go' | 'quit' | void = undefined;
    while (!outcome) {
      const line = clock.signal.aborted ? undefined : await session.prompt.ask('selenese> ');
      outcome = await this.#obey(stop, line?.trim() ?? 'quit').catch((error: unknown) => this.#showError(error));
    }

    clock.signal.removeEventListener('abort', cancel);
    session.halt = undefined;
    session.wasInterrupted = false;
    await useTool(browser, 'clear').catch(() => {});
    if (outcome === 'quit') session.endRun();
    return outcome;
  }

  #showError(error: unknown): void {
    const location = error instanceof InputError && error.location ? `${place(error.location)}: ` : '';
    this.#say(colors.red(oneLine(location + messageOf(error))));
  }

  async #obey(stop: Stop, line: string): Promise<'go' | 'quit' | void> {
    const [, word = 'step', argument = ''] = /^(\S+)\s*(.*)$/.exec(line) ?? [];
    const [, own] = Object.entries(benchCommands).find(([name, { short }]) => word === name || word === short) ?? [];
    const isRow = !own || argument.startsWith('|');
    return isRow ? this.#tryRow(line) : own.run(stop, argument);
  }

  /** The row runs on the page, and stays out of the case's results. */
  async #tryRow(line: string): Promise<void> {
    const { running, executor, journal } = this.parts;
    const row = { ...running.row, ...parseRow(line), comments: undefined, alternatives: undefined };
    if (flowCommandOf(row.command))
      throw new InputError(`${row.command} steers a case, and cannot be tried alone. 'from LINE' moves to a row.`);
    const executed = await executor.runAlone(row);
    this.#showResult(await journal.describeAside(executed));
    if (executed.value !== undefined) this.#say(`  ${oneLine(shorten(textOf(executed.value), 2000))}`);
  }

  #complete(line: string): [candidates: string[], typed: string] {
    const { scripts, variables } = this.parts.suite;
    const offer = (typed: string, words: string[]): [string[], string] => [
      [...new Set(words)].filter((word) => word.startsWith(typed)),
      typed,
    ];
    const variable = /\$\{\w*$/.exec(line)?.[0];
    if (variable !== undefined)
      return offer(
        variable,
        [...variables.keys()].map((name) => `\${${name}}`),
      );
    const command = /^(?:(?:replace|r)\s+)?(\w*)$/.exec(line)?.[1];
    if (command === undefined) return [[], line];
    const ownWords = command === line ? Object.keys(benchCommands) : [];
    return offer(command, command === '' ? ownWords : [...ownWords, ...scripts.catalogue.spellings]);
  }
}
