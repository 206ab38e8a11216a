import { traitsOf } from '../language/catalogue/index.js';
import type { Row, TestCase } from '../language/model.js';
import { LIMITS } from './limits.js';

/** The rows that an `include` row brings in, or none if its file cannot be read. */
type RowsIncludedBy = (row: Row) => Row[];

export function includeRowsIn(rows: Row[]): Row[] {
  return rows.filter(({ command }) => traitsOf(command).role === 'include');
}

/** Files that each include the next one twice come to more rows than could ever run. This finds out by counting. */
export class IncludeLimit {
  readonly #counts = new Map<Row[], number>();

  constructor(private readonly rowsIncludedBy: RowsIncludedBy) {}

  #count(rows: Row[], depth: number): number {
    const known = this.#counts.get(rows);
    if (known !== undefined || depth > LIMITS.includeDepth) return known ?? 0;
    // A cycle adds nothing here, since the limit of depth ends it.
    this.#counts.set(rows, 0);
    const counts = includeRowsIn(rows).map((row) => 1 + this.#count(this.rowsIncludedBy(row), depth + 1));
    const count = counts.reduce((sum, one) => sum + one, 0);
    this.#counts.set(rows, count);
    return count;
  }

  /** Gives the case itself or, if it is past the limit, one that has only an error. */
  apply(test: TestCase): TestCase {
    const [first] = this.#count(test.rows, 0) > LIMITS.includesPerCase ? includeRowsIn(test.rows) : [];
    if (!first) return test;
    const message = `With those in the files that it includes, this case has more than the limit of ${LIMITS.includesPerCase.toLocaleString('en-US')} includes`;
    return { ...test, rows: [], error: { file: first.file, line: first.line, message } };
  }
}
