import {
  copyFileSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { reasonOf } from '../load/files.js';

function temporaryFor(file: string): string {
  return path.join(path.dirname(file), `.selenese-${process.pid}.tmp`);
}

/** Node's own recursive `mkdir` never returns for a path under `/proc`. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(path.dirname(folder));
  mkdirSync(folder);
}

/** Such as `/dev/stdout`, which can be written to but must not be replaced. */
function isStream(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  return stats !== undefined && (!stats.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(file));
}

function attempt(file: string, write: () => void): void {
  try {
    makeFolder(path.dirname(path.resolve(file)));
    write();
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${reasonOf(error)}`);
  }
}

function replaceWhole(file: string, fill: (temporary: string) => void): void {
  const temporary = temporaryFor(file);
  try {
    fill(temporary);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** A reader sees the old file or the whole new one, never a part. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  attempt(file, () => {
    if (isStream(file)) return writeFileSync(file, content, { flag: 'a' });
    const target = existsSync(file) ? realpathSync(file) : file;
    const mode = statSync(target, { throwIfNoEntry: false })?.mode;
    replaceWhole(target, (temporary) => writeFileSync(temporary, content, { mode }));
  });
}

/** It copies, since the two may be on different disks. */
export function moveFile(source: string, file: string): void {
  attempt(file, () => replaceWhole(file, (temporary) => copyFileSync(source, temporary)));
  rmSync(source, { force: true });
}

/** Finds out now, rather than after a long run, that a file cannot be written. */
export function checkWritable(file: string): void {
  attempt(file, () => {
    if (isStream(file)) return;
    writeFileSync(temporaryFor(file), '');
    rmSync(temporaryFor(file));
  });
}
