import { causesOf } from './causes/index.js';
import { type RunResult, totalsOf } from './results.js';

/** Adds the totals, the verdict and the causes. */
export function summarize(run: Omit<RunResult, 'version' | 'passed' | 'totals' | 'causes'>): RunResult {
  const { suites, ...facts } = run;
  const totals = totalsOf(suites.flatMap(({ cases }) => cases));
  const hasFault = totals.failed + totals.errors > 0;
  const passed = !hasFault && !run.interrupted;
  return { version: 1, passed, ...facts, totals, ...(hasFault && { causes: causesOf(suites) }), suites };
}
