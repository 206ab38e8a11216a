import { InputError, messageOf } from '../../language/errors.js';
import { type Cells, formatCells } from '../../language/model.js';
import { shorten } from '../../language/text.js';
import { oneLine } from '../../report/escaping.js';
import { colorsFor, faultLines } from '../../report/terminal.js';
import { place } from '../../report/wording.js';
import { type RowResult, isFault } from '../../run/results.js';
import type { Pause, RowView, SavedFile, Workbench } from '../../workbench/api.js';

const colors = colorsFor(process.stdout);

/** What the debugger prints. No password gets through. */
export class Screen {
  constructor(private readonly workbench: Pick<Workbench, 'mask'>) {}

  say(...lines: string[]): void {
    console.log(this.workbench.mask(lines.join('\n')));
  }

  hint(line: string): void {
    this.say(colors.dim(line));
  }

  /** Masking comes first, because a cut could leave half of a password. */
  short(text: string, length: number): string {
    return oneLine(shorten(this.workbench.mask(text), length));
  }

  showError(error: unknown): void {
    const location = error instanceof InputError && error.location ? `${place(error.location)}: ` : '';
    this.say(colors.red(oneLine(location + messageOf(error))));
  }

  showResult(result: RowResult): void {
    const paint = isFault(result) ? colors.red : colors.green;
    const remarks = [result.log, result.warning].filter((text) => text !== undefined).map(oneLine);
    const details = [...(isFault(result) ? faultLines(result, colors) : []), ...remarks];
    this.say(`${paint(result.status)}  ${this.#cells(result, 200)}`, ...details.map((line) => `  ${line}`));
  }

  #cells(cells: Cells, length: number): string {
    return this.short(formatCells(cells), length);
  }

  #listingLine(row: RowView, isPresent: boolean): string {
    const marks = `${row.hasBreakpoint ? colors.red('●') : ' '}${isPresent ? '▶' : ' '}`;
    const paint = isPresent ? colors.bold : colors.dim;
    const note = row.isUnsaved ? colors.yellow('  (not saved)') : '';
    return `${marks} ${paint(`${String(row.line).padStart(4)}  ${this.#cells(row, 150)}`)}${note}`;
  }

  /** @param above How many rows to show before the present one. */
  showRows({ rows, present, caseName, problem }: Pause, above = 3, below = 3): void {
    const index = present ? rows.findIndex(({ id }) => id === present.id) : rows.length;
    const shown = rows.slice(Math.max(index - above, 0), index + below + 1);
    const lines = shown.map((row) => this.#listingLine(row, row.id === present?.id));
    if (!present) lines.push(' ▶  end');
    if (problem) lines.push(colors.yellow(oneLine(`Line ${problem.line}: ${problem.message} yet`)));
    console.log(['', colors.dim(oneLine(`${caseName}  ${(present ?? rows[0])?.file ?? ''}`)), ...lines].join('\n'));
  }

  showLocators(locators: string[]): void {
    if (locators.length === 0) this.say('No locator of ours finds this node again.');
    else this.say(...locators.map((locator) => `  ${oneLine(locator)}`));
  }

  showSaved(files: SavedFile[]): void {
    if (files.length === 0) this.say('There is nothing to save.');
    for (const { file, lines, refusal } of files) {
      if (refusal === undefined) this.say(oneLine(`Saved ${file}${lines.length > 0 ? `:${lines.join(', ')}` : ''}.`));
      else this.say(colors.red(oneLine(`${file}: ${refusal}.`)));
    }
  }
}
