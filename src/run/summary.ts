import { causesOf } from './causes/index.js';
import { type RunResult, totalsOf } from './results.js';

/** Adds the totals, the verdict and the causes. */
export function summarize(run: Omit<RunResult, 'version' | 'passed' | 'totals' | 'causes'>): RunResult {
  const { suites, traceFiles, ...facts } = run;
  const totals = totalsOf(suites.flatMap(({ cases }) => cases));
  const hasFault = totals.failed + totals.errors > 0;
  const passed = !hasFault && !run.interrupted;
  const causes = hasFault && { causes: causesOf(suites) };
  return { version: 1, passed, ...facts, totals, ...causes, suites, ...(traceFiles && { traceFiles }) };
}
