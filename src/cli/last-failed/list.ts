// The file in which runs list the cases that did not pass.
import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../load/files.js';
import { type Shape, misfit, texts } from '../../load/shapes.js';
import { type StoredFormat, readStored } from '../../load/stored.js';
import { BAILED, INTERRUPTED } from '../../run/case/verdicts.js';
import { type CaseResult, type RunResult, isFault } from '../../run/results.js';
import { writeAtomically } from '../../save/atomic.js';
import { whileLocked } from '../../save/lock.js';

const LIST: Shape = { cases: [{ ...texts('suite file name'), path: ['string'] }] };
const FORMAT: StoredFormat = {
  version: 1,
  noun: 'list',
  description: 'a list of failed cases',
  misfitIn: (data) => misfit(data, LIST, 'list'),
};

/** In the file, `suite` and `file` are relative to its own folder. */
export interface ListedCase extends Pick<CaseResult, 'file' | 'name' | 'path'> {
  suite: string;
}

export function keyOf({ suite, file, path: nesting, name }: ListedCase): string {
  return JSON.stringify([path.resolve(suite), path.resolve(file), nesting, name]);
}

function withFiles({ suite, file, name, path: nesting }: ListedCase, change: (file: string) => string): ListedCase {
  return { suite: change(suite), file: change(file), path: nesting, name };
}

export function readList(file: string): ListedCase[] {
  const { cases } = readStored<{ cases: ListedCase[] }>(file, FORMAT);
  return cases.map((listed) => withFiles(listed, (other) => displayPath(path.resolve(path.dirname(file), other))));
}

/** A case that has no rows, or that its suite leaves out, would be skipped again. */
function isStillOwed(result: CaseResult): boolean {
  const reason = result.problem?.message ?? '';
  return isFault(result) || (result.status === 'skipped' && (reason === INTERRUPTED || reason === BAILED));
}

/**
 * Brings the list up to date for the cases of a run. Other cases stay as they are, so shards can share it.
 * @param gone Listed cases that their files no longer have.
 */
export async function updateList(file: string, { suites }: RunResult, gone: ListedCase[] = []): Promise<void> {
  const ran = suites.flatMap(({ file: suite, cases }) =>
    cases.map((result) => ({ result, listed: { ...result, suite } })),
  );
  const owed = ran.filter(({ result }) => isStillOwed(result)).map(({ listed }) => listed);
  mkdirSync(path.dirname(file), { recursive: true });
  await whileLocked(file, () => {
    const settled = new Set([...ran.map(({ listed }) => listed), ...gone].map(keyOf));
    const others = (existsSync(file) ? readList(file) : []).filter(
      (one) => !settled.has(keyOf(one)) && existsSync(one.suite),
    );
    const fromList = (other: string): string => path.relative(path.dirname(file), other).replaceAll(path.sep, '/');
    const cases = [...others, ...owed].map((listed) => withFiles(listed, fromList));
    writeAtomically(file, `${JSON.stringify({ version: FORMAT.version, cases }, undefined, 1)}\n`);
  });
}
