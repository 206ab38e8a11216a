import { glob } from 'glob';
import { existsSync } from 'node:fs';
import { mergeRuns, readJsonReport } from '../report/json.js';
import { guardOutputs } from '../save/guard.js';
import type { Flags } from './options.js';
import { reportOutputs, sourcesOf } from './outputs.js';
import { reportersFor } from './reporters.js';

async function expand(pattern: string): Promise<string[]> {
  const matches = existsSync(pattern) ? [] : (await glob(pattern, { nodir: true, windowsPathsNoEscape: true })).sort();
  return matches.length > 0 ? matches : [pattern];
}

/** Merges JSON reports, and plays them to the reporters as one run. */
export async function reportCommand(patterns: string[], flags: Flags): Promise<number> {
  const files = new Set((await Promise.all(patterns.map(expand))).flat());
  guardOutputs(reportOutputs(flags), { files: [...files, ...sourcesOf(flags).files] });
  const run = mergeRuns([...files].map(readJsonReport));
  const summaries = run.suites.map(({ name, file, cases }) => ({ name, file, caseCount: cases.length }));
  for (const reporter of await reportersFor(flags, false)) {
    const events: unknown[] = [reporter.onRunStart?.(summaries)];
    for (const [index, suite] of run.suites.entries()) {
      const summary = summaries[index] as (typeof summaries)[number];
      events.push(reporter.onSuiteStart?.(summary));
      for (const result of suite.cases) {
        for (const row of reporter.onRowEnd ? result.rows : []) events.push(reporter.onRowEnd?.(row, result));
        events.push(reporter.onCaseEnd?.(result, summary));
      }
      events.push(reporter.onSuiteEnd?.(suite));
    }
    await Promise.all([...events, reporter.onRunEnd?.(run)]);
  }
  return run.passed ? 0 : 1;
}
