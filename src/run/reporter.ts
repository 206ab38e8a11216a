import type { SourceLocation } from '../language/model.js';
import type { CaseResult, RowResult, RunResult, SuiteResult } from './results.js';

export interface SuiteSummary {
  name: string;
  file: string;
  caseCount: number;
}

export interface Progress extends SourceLocation {
  caseName: string;
  command: string;
}

/**
 * Listens to a run. Events come in the order of the suites, however many browsers run them. A case's rows are
 * reported when it ends, because only then is it known which of their texts are passwords.
 */
export interface Reporter {
  onRunStart?(suites: SuiteSummary[]): void;
  /** Live, and in any order: a row is about to run. Rows that run in one go with it are not announced. */
  onProgress?(progress: Progress): void;
  onSuiteStart?(suite: SuiteSummary): void;
  onRowEnd?(row: RowResult, testCase: CaseResult): void;
  onCaseEnd?(testCase: CaseResult, suite: SuiteSummary): void;
  onSuiteEnd?(suite: SuiteResult): void;
  onRunEnd?(run: RunResult): void | Promise<void>;
}
