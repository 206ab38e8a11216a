import path from 'node:path';
import { DEFAULTS } from '../run/options.js';
import type { Output, Sources } from '../save/guard.js';
import type { Inputs } from './inputs.js';
import type { Flags } from './options.js';

export function reportOutput(option: string, file: string | undefined): Output {
  return { option, file, replaces: ['report'] };
}

export function reportOutputs({ junit, html, json }: Flags): Output[] {
  return [reportOutput('--junit', junit), reportOutput('--html', html), reportOutput('--json', json)];
}

export function lastFailedFile({ output = DEFAULTS.output }: Flags): string {
  return path.join(output, 'last-failed.json');
}

/** The files that the options of a run name for writing. */
export function runOutputs(flags: Flags): Output[] {
  const observations: Output = { option: '--observe', file: flags.observe, replaces: ['observations'] };
  return [...reportOutputs(flags), { ...observations, updates: flags.observed }];
}

/** All that a command reads: what its options name, and its tests. */
export function sourcesOf(flags: Flags, inputs?: Inputs): Sources {
  const { config, data, observed, capabilities, browserPath, driverPath, extensions = [], reporter = [] } = flags;
  const named = [config, flags.javaConfig, data, observed, capabilities, browserPath, driverPath];
  const cases = inputs?.suites.flatMap((suite) => suite.cases) ?? [];
  // This also reads the files that are only included.
  const rows = inputs?.archive.withIncluded(cases.flatMap((test) => test.rows));
  return {
    files: [...named, ...extensions, ...reporter, ...(inputs?.archive.testFiles ?? [])],
    rows,
  };
}
