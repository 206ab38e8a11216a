import { existsSync } from 'node:fs';
import path from 'node:path';
import { isRecord } from '../language/values.js';
import { displayPath } from '../load/files.js';
import { type Shape, misfit, texts } from '../load/shapes.js';
import { type StoredFormat, readStored } from '../load/stored.js';
import type { RunResult } from '../run/results.js';
import { summarize } from '../run/summary.js';

const MAX_REPORT_BYTES = 500 * 1024 * 1024;

const PLACE = { file: 'string', line: 'number' } as const;
const PROBLEM = { ...PLACE, message: 'string' } as const;

const PACKED = /^[\w+/=]*$/;

const ROW: Shape = {
  ...{ ...PLACE, milliseconds: 'number', status: /^(done|passed|failed|error|skipped)$/ },
  ...texts('command target value message? expected? actual? ends? log? warning? missing?'),
  ...{
    'hints?': ['string'],
    'similar?': ['string'],
    'instead?': [texts('kind text')],
    'complaints?': ['string'],
    'closest?': texts('expected found'),
    'wrongPage?': texts('kind text'),
    'suspect?': PLACE,
    'comments?': ['string'],
    'via?': [{ ...PLACE, command: 'string' }],
    'resolved?': texts('target value'),
  },
  'evidence?': { ...texts('url? screenshot? pageSource?'), 'consoleErrors?': ['string'] },
  'pictures?': texts('expected? actual difference?'),
};
const ATTEMPT: Record<string, Shape> = {
  ...{ ...PLACE, name: 'string', path: ['string'], milliseconds: 'number', status: /^(passed|failed|error|skipped)$/ },
  ...{ rows: [ROW], 'problem?': PROBLEM, 'warnings?': [PROBLEM], 'expectedFailure?': 'string' },
  'follows?': { ...PLACE, ...texts('name kind evidence') },
  'trace?': { version: 'number', data: PACKED },
};
const TIMING: Record<string, Shape> = { startedAt: /^\d{4}-\d\d-\d\dT/, milliseconds: 'number' };
const RUN: Shape = {
  ...{ ...TIMING, 'browser?': 'string', 'millisecondsSaved?': 'number' },
  suites: [{ ...TIMING, ...texts('name file'), cases: [{ ...ATTEMPT, 'earlierAttempts?': [ATTEMPT] }] }],
};

export function jsonReport(run: RunResult): string {
  return `${JSON.stringify(run, undefined, 1)}\n`;
}

/** A shard's files are often copied, together with its report, into a folder of their own. */
function relocate(files: Record<string, unknown>, names: string[], report: string): void {
  for (const name of names) {
    const file = files[name];
    if (typeof file !== 'string') continue;
    const parts = file.split('/');
    const candidates = parts.slice(0, -1).map((_, start) => path.join(path.dirname(report), ...parts.slice(start)));
    const found = candidates.find((candidate) => existsSync(candidate));
    if (found !== undefined) files[name] = displayPath(found);
  }
}

function misfitOfFiles(files: unknown = {}): string | undefined {
  return misfit(isRecord(files) && Object.values(files), [PACKED], 'report.traceFiles');
}

const REPORT: StoredFormat = {
  version: 1,
  noun: 'report',
  description: "a report from 'selenese run --json'",
  maxBytes: MAX_REPORT_BYTES,
  misfitIn: (data) => misfit(data, RUN, 'report') ?? misfitOfFiles(data.traceFiles),
};

export function readJsonReport(file: string): RunResult {
  const run = readStored<RunResult>(file, REPORT);
  for (const { evidence = {}, pictures = {} } of run.suites.flatMap(({ cases }) => cases).flatMap(({ rows }) => rows)) {
    relocate(evidence as Record<string, unknown>, ['screenshot', 'pageSource'], file);
    relocate(pictures, ['expected', 'actual', 'difference'], file);
  }
  return run;
}

/** Shards run side by side, so the time is that from the first start to the last end. */
export function mergeRuns(runs: RunResult[]): RunResult {
  const start = Math.min(...runs.map(({ startedAt }) => Date.parse(startedAt) || 0));
  const end = Math.max(...runs.map(({ startedAt, milliseconds }) => (Date.parse(startedAt) || 0) + milliseconds));
  const savings = runs.flatMap(({ millisecondsSaved }) => millisecondsSaved ?? []);
  const files = runs.flatMap(({ traceFiles = {} }) => Object.entries(traceFiles));
  return summarize({
    ...(runs.some(({ interrupted }) => interrupted) && { interrupted: true }),
    browser: [...new Set(runs.flatMap(({ browser }) => browser ?? []))].join(', ') || undefined,
    startedAt: new Date(start).toISOString(),
    milliseconds: end - start,
    ...(savings.length > 0 && { millisecondsSaved: savings.reduce((sum, saved) => sum + saved) }),
    ...(runs.some(({ hasShortenedWaits }) => hasShortenedWaits) && { hasShortenedWaits: true }),
    suites: runs.flatMap(({ suites }) => suites),
    traceFiles: files.length > 0 ? Object.fromEntries(files) : undefined,
  });
}
