import { InputError } from '../../language/errors.js';
import { readBytes } from '../../load/files.js';
import { writeAtomically } from '../../save/atomic.js';
import type { ChangedFile } from '../drafts.js';
import type { RepairSession } from '../session.js';

function write({ file, before, after }: ChangedFile): void {
  if (!readBytes(file).equals(before.bytes))
    throw new InputError('The file changed on disk during the run, so its edits were not written');
  writeAtomically(file, after.bytes);
}

/** Gives how many were written. */
export function writeFiles(files: ChangedFile[], session: RepairSession): number {
  let written = 0;
  for (const changed of files) {
    try {
      write(changed);
      written++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      session.remark({ file: changed.file, line: 1 }, error.message);
      session.isUnproven = true;
    }
  }
  return written;
}
