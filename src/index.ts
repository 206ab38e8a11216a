import type { Suite } from './language/model.js';
import { Archive } from './load/archive.js';
import { catalogueWith, loadExtensions } from './load/extensions.js';
import type { RunOptions } from './run/options.js';
import type { RunResult } from './run/results.js';
import { runSuites } from './run/run.js';

export { BrowserStartError } from './browser/errors.js';
export type { BrowserName, BrowserOptions } from './browser/options.js';
export type { Dialect } from './language/dialects/index.js';
export { InputError } from './language/errors.js';
export type { Problem, Row, SourceLocation, Suite, TestCase } from './language/model.js';
export type { RunOptions, SessionOptions } from './run/options.js';
export type { Progress, Reporter, SuiteSummary } from './run/reporter.js';
export type { CaseResult, CaseStatus, RowResult, RowStatus, RunResult, SuiteResult, Totals } from './run/results.js';
export { CommandFailure, type Session, startSession } from './run/session.js';

/**
 * Finds the suites in files, folders and globs. Rejects with an `InputError` for a path that does not exist.
 *
 * @example
 * const suites = await load(['tests/'], { extensions: ['tests/user-extensions.js'] });
 */
export async function load(
  paths: string[],
  options: Pick<RunOptions, 'extensions' | 'encoding'> = {},
): Promise<Suite[]> {
  const { extensions, encoding } = options;
  return new Archive(catalogueWith(await loadExtensions(extensions, encoding)), encoding).load(paths);
}

/**
 * Runs suites in a browser. A case that fails is in the result, and rejects nothing.
 *
 * @example
 * const result = await run(suites, {
 *   baseUrl: 'http://localhost:3000',
 *   reporters: [{ onCaseEnd: ({ name, status }) => console.log(status, name) }],
 * });
 */
export function run(suites: Suite[], options: RunOptions = {}): Promise<RunResult> {
  return runSuites(suites, options);
}
