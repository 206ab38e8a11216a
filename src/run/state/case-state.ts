import type { Row, TestCase } from '../../language/model.js';
import type { Outcome } from '../../language/verdict.js';
import type { RowResult } from '../results.js';

/** What a command adds to its row's result. */
export type Remarks = Pick<Outcome, 'log' | 'warning' | 'hints' | 'actedOn'> &
  Pick<RowResult, 'pictures' | 'wasCutShort'>;

/** Where a case has got to, and what its rows have left for later ones. */
export class CaseState {
  /** The row that is running, for the files that it names. */
  row: Row;
  remarks: Remarks = {};
  /** A row is running whose failure no `catch` and no expectation would take. */
  isFailureFinal = false;
  /** What concerns the case as a whole. */
  readonly warnings: string[] = [];
  /** Where a script of the running row has asked to jump. */
  requestedLabel?: string;
  /** The windows that were open as the case began, where those do not count among its numbered popups. */
  earlierWindows: string[] = [];
  /** Windows that `PopUpHandle` has given. */
  readonly knownPopUps = new Set<string>();
  /** The `expectFailure` row that has run, and its reason. */
  expectedFailure?: { row: Row; reason: string };

  constructor(readonly test: TestCase) {
    this.row = { command: '', target: '', value: '', file: test.file, line: test.line };
  }

  startRow(row: Row): void {
    this.row = row;
    this.remarks = {};
  }
}
