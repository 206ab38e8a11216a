import { randomUUID } from 'node:crypto';
import {
  type Stats,
  chmodSync,
  chownSync,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { reasonOf, statOf } from '../load/files.js';

/** Containers that share a folder may have the same process ids. */
function temporaryFor(file: string): string {
  return path.join(path.dirname(file), `.selenese-${randomUUID()}.tmp`);
}

/** Node's own recursive `mkdir` never returns for a path under `/proc`. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(path.dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another shard may have been quicker.
    if (!existsSync(folder)) throw error;
  }
}

/** Such as `/dev/stdout`, which can be written to but must not be replaced. */
export function isStream(file: string): boolean {
  const stats = statOf(file);
  return stats !== undefined && !stats.isDirectory() && (!stats.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(file));
}

function attempt(file: string, write: () => void): void {
  try {
    makeFolder(path.dirname(path.resolve(file)));
    if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    write();
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${reasonOf(error)}`);
  }
}

/** Where a symbolic link leads, even if nothing is there yet. */
export function targetOf(file: string): string {
  if (existsSync(file)) return realpathSync(file);
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(path.resolve(realpathSync(path.dirname(file)), readlinkSync(file))) : file;
}

/** Gives a new file an old one's owner and mode. Only root may give a file away. */
function canPassFor(temporary: string, old: Stats): boolean {
  try {
    const { uid, gid } = statSync(temporary);
    if (uid !== old.uid || gid !== old.gid) chownSync(temporary, old.uid, old.gid);
    chmodSync(temporary, old.mode);
    return true;
  } catch {
    return false;
  }
}

/**
 * A reader sees the old file or the whole new one, never a part. Where a new file could not keep the old one's owner
 * or its other names, the old one is written over instead, once a whole copy has shown that the disk has room.
 */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  attempt(file, () => {
    if (isStream(file)) return writeFileSync(file, content, { flag: 'a' });
    const target = targetOf(file);
    const [old, temporary] = [statOf(target), temporaryFor(target)];
    try {
      writeFileSync(temporary, content, { mode: old?.mode });
      if (!old || (old.nlink <= 1 && canPassFor(temporary, old))) return renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
    writeFileSync(target, content);
  });
}

/** It copies, since the two may be on different disks. */
export function moveFile(source: string, file: string): void {
  const temporary = temporaryFor(file);
  attempt(file, () => {
    try {
      copyFileSync(source, temporary);
      renameSync(temporary, file);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
  rmSync(source, { force: true });
}

/** Finds out now, rather than after a long run, that a file cannot be written. */
export function checkWritable(file: string): void {
  attempt(file, () => {
    if (isStream(file)) return;
    const temporary = temporaryFor(file);
    writeFileSync(temporary, '');
    rmSync(temporary);
  });
}
