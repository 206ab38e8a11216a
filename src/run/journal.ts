import { snapshot } from '../browser/capture.js';
import { seemsToTypePassword } from '../language/locators.js';
import type { Row } from '../language/model.js';
import { shorten } from '../language/text.js';
import { isSuccess } from '../language/verdict.js';
import { safeFileName } from '../save/folder.js';
import type { Context } from './context.js';
import type { Executed } from './executor.js';
import { hintsFor } from './hints.js';
import type { Evidence, RowResult } from './results.js';

/** Past this, only the rows that fail are kept, so that a long loop does not fill the memory. */
const MAX_KEPT_ROWS = 20_000;
const MAX_TEXT = 20_000;
/** A case whose every `verify` fails shows the same page each time. */
const MAX_SNAPSHOTS = 3;

const MAX_HINTED = 20;

function withoutUndefined<Result extends object>(result: Result): Result {
  return Object.fromEntries(Object.entries(result).filter(([, value]) => value !== undefined)) as Result;
}

/** The results of one case's rows, with what the page showed at its failures. */
export class Journal {
  readonly rows: RowResult[] = [];
  /** How many successful rows were not kept. */
  omitted = 0;
  /** A person ended the case early. */
  isStopped = false;
  #snapshots = 0;
  #hinted = 0;

  constructor(
    private readonly context: Context,
    readonly announce: (row: Row) => void,
  ) {}

  async add({ row, cells, outcome, milliseconds }: Executed, via: RowResult['via'] = []): Promise<RowResult> {
    const { secrets } = this.context.environment;
    const { command, target, value, file, line, comments } = row;
    const { status, ends, warning, hints, pictures } = outcome;
    // Cutting a text could leave half of a password, which could not be masked later.
    const [message, expected, actual, log] = [outcome.message, outcome.expected, outcome.actual, outcome.log].map(
      (text) => (text !== undefined && text.length > MAX_TEXT ? shorten(secrets.mask(text), MAX_TEXT) : text),
    );
    const result: RowResult = withoutUndefined({
      ...{ command, target, value, file, line, status, milliseconds: Math.round(milliseconds) },
      resolved:
        cells.target !== target || cells.value !== value ? { target: cells.target, value: cells.value } : undefined,
      ...{ message, expected, actual, ends, log, warning, hints, pictures, comments: comments?.slice() },
      via: via.length > 0 ? via : undefined,
    });
    if (!isSuccess(outcome)) {
      if (seemsToTypePassword(command, cells.target)) secrets.add(cells.value);
      if (outcome.missing !== undefined) await this.#addHints(result, outcome.missing, row);
      await this.#examine(result, ends !== undefined || status === 'error');
    }
    if (this.rows.length < MAX_KEPT_ROWS || (!isSuccess(outcome) && this.rows.length < 2 * MAX_KEPT_ROWS))
      this.rows.push(result);
    else if (isSuccess(outcome)) this.omitted++;
    else this.rows[this.rows.length - 1] = result;
    return result;
  }

  addUnreached(rows: Row[]): void {
    const { suite, environment } = this.context;
    for (const { command, target, value, file, line, comments } of rows) {
      if (seemsToTypePassword(command, target) && !value.includes('${')) environment.secrets.add(value);
      else if (seemsToTypePassword(command, target) && suite.substitute(value) !== value)
        environment.secrets.add(suite.substitute(value));
      this.rows.push(
        withoutUndefined({
          command,
          target,
          value,
          file,
          line,
          status: 'skipped',
          milliseconds: 0,
          comments: comments?.slice(),
        }),
      );
    }
  }

  forget(result: RowResult): void {
    this.rows.splice(this.rows.lastIndexOf(result), 1);
  }

  async #addHints(result: RowResult, locator: string, { alternatives }: Row): Promise<void> {
    if (++this.#hinted > MAX_HINTED) return;
    const hints = await hintsFor(this.context, locator, alternatives);
    if (hints.length > 0) result.hints = [...(result.hints ?? []), ...hints];
  }

  async #examine(result: RowResult, endsCase: boolean): Promise<void> {
    const { browser, signal, environment } = this.context;
    if (browser.isLost || signal.aborted || environment.options.output === undefined) return;
    if (++this.#snapshots <= MAX_SNAPSHOTS || (endsCase && this.#snapshots <= 10 * MAX_SNAPSHOTS))
      result.evidence = await this.#saveSnapshot(result);
  }

  async #saveSnapshot({ line }: RowResult): Promise<Evidence> {
    const { browser, test, environment } = this.context;
    const { output, secrets } = environment;
    const { url, source, picture, consoleErrors } = await snapshot(browser);
    const name = `failures/${output.unusedName(`${safeFileName(test.name).slice(0, 40)}-line-${line}`)}`;
    const evidence: Evidence = { url, consoleErrors: consoleErrors?.length ? consoleErrors : undefined };
    try {
      if (picture) evidence.screenshot = output.write(`${name}.png`, picture);
      if (source !== undefined) evidence.pageSource = output.write(`${name}.html`, secrets.mask(source));
    } catch {
      // The failure matters more than its picture.
    }
    return withoutUndefined(evidence);
  }
}
