import path from 'node:path';
import { CommandError } from '../../language/errors.js';
import { isFile, readBytes, resolveLink, statOf } from '../../load/files.js';
import { LIMITS } from '../../load/limits.js';
import type { DroppedFile } from '../../page/messages.js';
import type { CaseState } from '../state/case-state.js';
import type { Tools } from './types.js';

/** An upload's path is often that of the author's machine, so a file of the same name beside the test will do. */
function findUpload({ row, remarks }: CaseState, written: string): string {
  const besideTest = resolveLink(written.replace(/.*[\\/]/, ''), row.file);
  const found = [resolveLink(written, row.file), written].find(isFile);
  if (found !== undefined) return path.resolve(found);
  if (!isFile(besideTest))
    throw new CommandError(`There is no file ${written} to upload, nor one of that name beside the test`);
  remarks.warning = `There is no file ${written}, so ${besideTest} was uploaded`;
  return path.resolve(besideTest);
}

/** The whole paths of the files that the running row names. */
export function findUploads({ running, bounds }: Tools<'running' | 'bounds'>, written: string[]): string[] {
  return written.map((file) => bounds.admit(findUpload(running, file)));
}

/** @param hasOtherWay The files will reach the page anyway, so those that are too large to send along are no error. */
export async function readForDropping(files: string[], hasOtherWay: boolean): Promise<DroppedFile[]> {
  const { lookup } = await import('mrmime');
  if (hasOtherWay && files.some((file) => (statOf(file)?.size ?? 0) > LIMITS.fileBytes)) return [];
  return files.map((file) => ({
    name: path.basename(file),
    type: lookup(file) ?? '',
    base64: readBytes(file).toString('base64'),
  }));
}
