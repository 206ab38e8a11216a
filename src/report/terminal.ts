import picocolors from 'picocolors';
import { formatCells } from '../language/model.js';
import { plural, shorten } from '../language/text.js';
import type { Progress, Reporter, SuiteSummary } from '../run/reporter.js';
import {
  type CaseReference,
  type CaseResult,
  type Cause,
  type RowResult,
  type RunResult,
  isFault,
  isFlaky,
} from '../run/results.js';
import { adviceAfter } from './advice.js';
import { oneLine } from './escaping.js';
import {
  absenceOfText,
  closestLines,
  duration,
  faultsOf,
  followersByEvidence,
  fullName,
  headline,
  messageAddsSomething,
  place,
  sizeOfCause,
  totalsLine,
  viaLine,
} from './wording.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

const MAX_VALUE = 600;
const MAX_LINES_PER_CASE = 60;
const MAX_VIA = 8;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = '\r\x1b[K';

/** A terminal that takes colours and a line that is redrawn. */
export function isFancy(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isFancy(stream));
}

function shown(text: string): string {
  return oneLine(shorten(text, MAX_VALUE));
}

/** Quotes a value whose ends would not show. */
function value(text = ''): string {
  return text === '' || text !== text.trim() ? `'${shown(text)}'` : shown(text);
}

function comparisonLines(row: RowResult, { red, green }: Colors): string[] {
  const absence = absenceOfText(row);
  if (absence !== undefined) return [red(absence)];
  if (row.expected === undefined) return [];
  const [expected, actual] = row.closest ? closestLines(row.closest) : [row.expected, row.actual];
  return [`expected: ${green(value(expected))}`, `${row.closest ? 'closest:' : 'actual: '}  ${red(value(actual))}`];
}

function causeLines(cause: Cause, { bold, dim }: Colors): string[] {
  const listed = ({ name, ...location }: CaseReference): string =>
    `    ${oneLine(name)}  ${dim(oneLine(place(location)))}`;
  const followers = followersByEvidence(cause).flatMap(([evidence, cases]) => [
    dim(`    ${cases.length === 1 ? 'This follows' : 'These follow'} from it. ${shown(evidence)}:`),
    ...cases.map((follower) => `  ${listed(follower)}`),
  ]);
  return [
    `  ${bold(shown(cause.summary))}  ${dim(`(${sizeOfCause(cause)})`)}`,
    ...cause.cases.map(listed),
    ...followers,
  ];
}

/** What went wrong in a row, without its place. */
export function faultLines(row: RowResult, colors: Colors): string[] {
  const { red, dim, cyan } = colors;
  const { resolved, hints = [], via = [], evidence, pictures } = row;
  const files = { screenshot: evidence?.screenshot, actual: pictures?.actual, difference: pictures?.difference };
  return [
    ...(resolved ? [dim(`ran as: ${shown(formatCells({ command: row.command, ...resolved }))}`)] : []),
    ...(messageAddsSomething(row) ? [red(shown(row.message ?? ''))] : []),
    ...comparisonLines(row, colors),
    ...hints.map((hint) => cyan(shown(hint))),
    ...via.slice(0, MAX_VIA).map((step) => dim(oneLine(viaLine(step)))),
    ...(via.length > MAX_VIA ? [dim(`and ${via.length - MAX_VIA} more`)] : []),
    ...Object.entries(files).flatMap(([name, file]) => (file === undefined ? [] : dim(`${name}: ${oneLine(file)}`))),
  ];
}

/** A line for each case, the details of what failed, and a summary. */
export class TerminalReporter implements Reporter {
  readonly #colors: Colors;
  #total = 0;
  #finished = 0;
  #indent = '';
  #pendingHeading?: SuiteSummary;
  #progress?: Progress;
  #redrawing?: NodeJS.Timeout;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly options: { verbose?: boolean; live?: boolean } = {},
  ) {
    this.#colors = colorsFor(stream);
  }

  #print(lines: string[]): void {
    this.stream.write(`${this.#redrawing ? CLEAR_LINE : ''}${lines.join('\n')}\n`);
  }

  #redraw(): void {
    if (!this.#progress) return;
    const { caseName, line, command } = this.#progress;
    const text = oneLine(`[${this.#finished + 1}/${this.#total}] ${caseName}, line ${line}: ${command}`);
    // A character outside Latin script may take two columns, and a line that wraps cannot be redrawn.
    const room = (this.stream.columns || 80) - 1 - text.replace(/[ -\u052f]/g, '').length;
    this.stream.write(CLEAR_LINE + this.#colors.dim(shorten(text, Math.max(room, 10))));
  }

  onRunStart(suites: SuiteSummary[]): void {
    this.#total = suites.reduce((sum, { caseCount }) => sum + caseCount, 0);
    if (this.options.live && isFancy(this.stream))
      this.#redrawing = setInterval(() => this.#redraw(), REDRAW_MILLISECONDS).unref();
  }

  onProgress(progress: Progress): void {
    this.#progress = progress;
  }

  onSuiteStart(suite: SuiteSummary): void {
    this.#pendingHeading = suite;
  }

  #heading(result: CaseResult): string[] {
    const suite = this.#pendingHeading;
    this.#pendingHeading = undefined;
    if (!suite) return [];
    const isLoneCase = suite.caseCount === 1 && suite.file === result.file;
    const gap = this.#finished > 0 && (!isLoneCase || this.#indent !== '') ? [''] : [];
    this.#indent = isLoneCase ? '' : '  ';
    return isLoneCase
      ? gap
      : [...gap, `${this.#colors.bold(oneLine(suite.name))}  ${this.#colors.dim(oneLine(suite.file))}`];
  }

  onCaseEnd(result: CaseResult): void {
    const { green, red, yellow, dim } = this.#colors;
    const heading = this.#heading(result);
    this.#finished++;
    const labels = { passed: green('PASS '), failed: red('FAIL '), error: red('ERROR'), skipped: yellow('SKIP ') };
    const time = result.rows.length > 0 ? `  ${dim(duration(result.milliseconds))}` : '';
    const title = `${isFlaky(result) ? yellow('FLAKY') : labels[result.status]} ${oneLine(fullName(result))}${time}`;
    const details = this.#details(result).map((line) => `      ${line}`);
    this.#print([...heading, ...[title, ...details].map((line) => this.#indent + line)]);
  }

  #details(result: CaseResult): string[] {
    const { red, yellow, dim } = this.#colors;
    const { problem, warnings = [], earlierAttempts = [], expectedFailure, status } = result;
    const lines = warnings.map((warning) => yellow(`${oneLine(place(warning))}: warning: ${shown(warning.message)}`));
    for (const [index, attempt] of earlierAttempts.entries()) {
      const [fault] = faultsOf(attempt);
      const reason = fault ? `${place(fault)}: ${headline(fault)}` : attempt.problem?.message;
      lines.push(yellow(`Attempt ${index + 1} did not pass: ${shown(reason ?? '')}`));
    }
    if (expectedFailure !== undefined)
      lines.push(yellow(`Failed as expected${expectedFailure && `: ${shown(expectedFailure)}`}`));
    const isQuiet = expectedFailure !== undefined && !this.options.verbose;
    const blocks = isQuiet
      ? []
      : result.rows.map((row) => ({ row, text: this.#rowLines(row) })).filter(({ text }) => text.length > 0);
    let left = 0;
    for (const [index, { row, text }] of blocks.entries()) {
      const isKept = this.options.verbose || lines.length < MAX_LINES_PER_CASE || index === blocks.length - 1;
      if (isKept || (isFault(row) && lines.length < 3 * MAX_LINES_PER_CASE)) lines.push(...text);
      else left++;
    }
    if (left > 0) lines.push(dim(`${plural(left, 'more row')} had something to say. --verbose shows them all.`));
    if (problem)
      lines.push(
        status === 'skipped'
          ? dim(shown(problem.message))
          : red(`${oneLine(place(problem))}: ${shown(problem.message)}`),
      );
    return lines;
  }

  #rowLines(row: RowResult): string[] {
    const { bold, green, yellow, dim } = this.#colors;
    const cells = shown(formatCells(row));
    const lines: string[] = [];
    if (isFault(row))
      lines.push(`${oneLine(place(row))}  ${bold(cells)}`, ...faultLines(row, this.#colors).map((line) => `  ${line}`));
    else if (this.options.verbose) {
      const status = (row.status === 'passed' ? green : dim)(row.status.padEnd(7));
      lines.push(
        `${status} ${dim(String(row.line).padStart(4))}  ${cells}`,
        ...(row.message ? [dim(`  ${shown(row.message)}`)] : []),
      );
    }
    if (row.log !== undefined) lines.push(...row.log.split('\n').map((line) => `${dim('│')} ${shown(line)}`));
    if (row.warning !== undefined) lines.push(yellow(`${oneLine(place(row))}: warning: ${shown(row.warning)}`));
    return lines;
  }

  onRunEnd(run: RunResult): void {
    const { green, red, yellow, cyan, bold, dim } = this.#colors;
    const { causes = [], totals } = run;
    const recap = causes.flatMap((cause) => causeLines(cause, this.#colors));
    // After a short run with one failure, that is still on the screen.
    const needsRecap = causes.length > 0 && (totals.cases > 5 || totals.failed + totals.errors > 1);
    const saved =
      run.millisecondsSaved === undefined ? '' : `; shortened pauses saved ${duration(run.millisecondsSaved)}`;
    this.#print([
      '',
      ...(needsRecap ? [`Did not pass, for ${plural(causes.length, 'cause')}:`, ...recap, ''] : []),
      ...adviceAfter(run).map((advice) => cyan(shown(advice))),
      ...(run.interrupted ? [yellow('The run was interrupted.')] : []),
      `${bold((run.passed ? green : red)(totalsLine(run.totals)))} ${dim(`(${duration(run.milliseconds)}${saved})`)}`,
    ]);
    clearInterval(this.#redrawing);
    this.#redrawing = undefined;
  }
}
