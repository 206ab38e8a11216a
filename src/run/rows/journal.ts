import { seemsToTypePassword } from '../../language/catalogue/cells.js';
import type { Row } from '../../language/model.js';
import { withoutUndefined } from '../../language/values.js';
import { isSuccess } from '../../language/verdict.js';
import type { Examiner } from '../evidence/examiner.js';
import type { Secrets } from '../evidence/secrets.js';
import { type RowResult, isFault } from '../results.js';
import type { Variables } from '../state/variables.js';
import type { Executed } from './outcomes.js';

/** Past this, only the rows that fail are kept, so that a long loop does not fill the memory. */
const MAX_KEPT_ROWS = 20_000;
const MAX_TEXT = 20_000;

function noteCutShort(result: RowResult): void {
  const note = `The wait was cut short after ${result.milliseconds}ms, because the page was quiet`;
  result.wasCutShort = true;
  if (result.ends === 'timeout') result.message = note;
  else result.hints = [note, ...(result.hints ?? [])];
}

/** The results of one case's rows. */
export class Journal {
  readonly rows: RowResult[] = [];
  /** How many successful rows were not kept. */
  omitted = 0;
  /** A person ended the case early. */
  isStopped = false;

  constructor(
    private readonly examiner: Examiner,
    private readonly secrets: Secrets,
    private readonly variables: Variables,
  ) {}

  async add(executed: Executed, via: RowResult['via'] = []): Promise<RowResult> {
    const result = await this.#describe(executed, via, this.examiner);
    this.#keep(result);
    return result;
  }

  /** The result of a row that a person has tried, and that is no part of the case. */
  describeAside(executed: Executed): Promise<RowResult> {
    return this.#describe(executed, [], this.examiner.aside());
  }

  async #describe(executed: Executed, via: NonNullable<RowResult['via']>, examiner: Examiner): Promise<RowResult> {
    const { row, cells, outcome, milliseconds } = executed;
    const { command, target, value, file, line } = row;
    const isResolved = cells.target !== target || cells.value !== value;
    const result: RowResult = withoutUndefined({
      command,
      target,
      value,
      file,
      line,
      status: outcome.status,
      milliseconds: Math.round(milliseconds),
      resolved: isResolved ? { target: cells.target, value: cells.value } : undefined,
      message: this.#shortened(outcome.message),
      expected: this.#shortened(outcome.expected),
      actual: this.#shortened(outcome.actual),
      ends: outcome.ends,
      log: this.#shortened(outcome.log),
      warning: outcome.warning,
      hints: outcome.hints,
      missing: isSuccess(outcome) ? undefined : outcome.missing,
      actedOn: outcome.actedOn,
      pictures: outcome.pictures,
      comments: row.comments?.slice(),
      via: via.length > 0 ? via : undefined,
    });
    if (isSuccess(outcome)) return result;
    if (outcome.wasCutShort) noteCutShort(result);
    if (seemsToTypePassword(cells)) this.secrets.add(cells.value);
    await examiner.examine(result, row, this.rows);
    return result;
  }

  addUnreached(rows: Row[]): void {
    for (const row of rows) {
      const { command, target, value, file, line } = row;
      if (seemsToTypePassword(row)) this.#hidePassword(value);
      const comments = row.comments?.slice();
      this.rows.push(
        withoutUndefined({ command, target, value, file, line, status: 'skipped', milliseconds: 0, comments }),
      );
    }
  }

  forget(result: RowResult): void {
    this.rows.splice(this.rows.lastIndexOf(result), 1);
  }

  #keep(result: RowResult): void {
    const limit = isFault(result) ? 2 * MAX_KEPT_ROWS : MAX_KEPT_ROWS;
    if (this.rows.length < limit) this.rows.push(result);
    else if (isFault(result)) this.rows[this.rows.length - 1] = result;
    else this.omitted++;
  }

  #shortened(text: string | undefined): string | undefined {
    return text && this.secrets.shorten(text, MAX_TEXT);
  }

  #hidePassword(cell: string): void {
    const text = this.variables.substitute(cell);
    const isUnsetVariable = text === cell && cell.includes('${');
    if (!isUnsetVariable) this.secrets.add(text);
  }
}
