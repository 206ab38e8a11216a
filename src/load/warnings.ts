import type { Problem, Suite } from '../language/model.js';

/** For what concerns the whole run. It is said once, with the first case. */
export function withWarnings(suites: Suite[], warnings: Problem[]): Suite[] {
  const first = suites.find(({ cases }) => cases.length > 0);
  const [test, ...laterCases] = first?.cases ?? [];
  if (!test || warnings.length === 0) return suites;
  const cases = [{ ...test, warnings: [...warnings, ...(test.warnings ?? [])] }, ...laterCases];
  return suites.map((suite) => (suite === first ? { ...suite, cases } : suite));
}
