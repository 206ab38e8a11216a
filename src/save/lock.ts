import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../language/errors.js';
import { reasonOf, statOf } from '../load/files.js';
import { isStream, targetOf } from './atomic.js';

const RETRY_MILLISECONDS = 20;
/** No update takes this long, so the holder of such a lock has been killed. */
const STALE_MILLISECONDS = 30_000;

/** Making a folder is atomic on network drives too. */
function tryToLock(lock: string, file: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw new InputError(`Cannot write ${file}: ${reasonOf(error)}`);
  }
}

/** Reads and rewrites a file that other processes share, one process at a time. */
export async function whileLocked(file: string, update: () => void): Promise<void> {
  if (isStream(file)) return update();
  const target = targetOf(file);
  const lock = path.join(path.dirname(target), `.${path.basename(target)}.lock`);
  // The clock of a shared drive may differ from this machine's, so a lock's age is the time that it has been watched.
  let watched: { madeAt?: number; since: number } = { since: Date.now() };
  while (!tryToLock(lock, file)) {
    const madeAt = statOf(lock)?.mtimeMs;
    if (madeAt !== watched.madeAt) watched = { madeAt, since: Date.now() };
    if (Date.now() - watched.since > STALE_MILLISECONDS) rmSync(lock, { recursive: true, force: true });
    await sleep(RETRY_MILLISECONDS);
  }
  try {
    update();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}
