import { type RowId, idOf } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import { place } from '../../report/wording.js';
import type { Fault, Spot } from '../workspace-api.js';
import type { Cases } from './cases.js';
import { wordingOfRow } from './wording.js';

/** The rows that have been called right, though they fail. */
export class Faults {
  readonly #byRow = new Map<RowId, { fault: Fault; wording: string; line: number }>();

  get all(): Fault[] {
    return [...this.#byRow.values()].map(({ fault }) => fault);
  }

  has(id: RowId): boolean {
    return this.#byRow.has(id);
  }

  note(row: Row, spot: Spot, { problem, reason }: { problem?: string; reason?: string }): void {
    const wording = wordingOfRow(row);
    const fault = { ...spot, place: place(row), text: problem ? `${wording}: ${problem}` : wording, reason };
    this.#byRow.set(idOf(row), { fault, wording, line: row.line });
  }

  forget(id: RowId): void {
    this.#byRow.delete(id);
  }

  /** The rows of a file that has been read again have new ids. Each fault goes to the nearest row that reads the same. */
  followReload(cases: Cases): void {
    for (const [id, { fault, wording, line }] of [...this.#byRow]) {
      if (cases.spotOf(id)) continue;
      const alike = cases.find(fault.caseId)?.test.rows.filter((row) => wordingOfRow(row) === wording) ?? [];
      const [row] = alike.toSorted((one, other) => Math.abs(one.line - line) - Math.abs(other.line - line));
      if (!row) continue;
      this.#byRow.delete(id);
      this.#byRow.set(idOf(row), {
        fault: { ...fault, before: idOf(row), place: place(row) },
        wording,
        line: row.line,
      });
    }
  }
}
