import path from 'node:path';
import { structuredPatch } from 'diff';
import type { FileChange } from '../../documents/document.js';

const CONTEXT_LINES = 3;

function unified(name: string, before: string, after: string): string {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: CONTEXT_LINES });
  // A tab ends a name that has a space in it.
  const end = name.includes(' ') ? '\t' : '';
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- a/${name}${end}`, `+++ b/${name}${end}`, ...body, ''].join('\n');
}

/** The working directory or, since `git apply` takes no path that leaves its own, the folder that holds all the files. */
export function patchRoot(files: FileChange[]): string {
  const holdsAll = (folder: string): boolean =>
    files.every(
      ({ file }) =>
        !path.relative(folder, file).startsWith(`..${path.sep}`) && !path.isAbsolute(path.relative(folder, file)),
    );
  let root = holdsAll('.') ? path.resolve('.') : path.resolve(path.dirname(files[0]?.file ?? '.'));
  while (!holdsAll(root) && path.dirname(root) !== root) root = path.dirname(root);
  return root;
}

function nameOf(file: string, root: string): string {
  return path.relative(root, file).split(path.sep).join('/');
}

/** For reading: in UTF-8, whatever the files are in. */
export function diffText(files: FileChange[]): string {
  const root = patchRoot(files);
  const lines = (text: string): string => text.replace(/\r\n?/g, '\n');
  return files
    .map(({ file, before, after }) => unified(nameOf(file, root), lines(before.text), lines(after.text)))
    .join('');
}

/** For `git apply`: the very bytes of each line. */
export function patchBytes(files: FileChange[]): Buffer {
  const root = patchRoot(files);
  const parts = files.map(({ file, before, after }) =>
    unified(
      Buffer.from(nameOf(file, root)).toString('latin1'),
      before.bytes.toString('latin1'),
      after.bytes.toString('latin1'),
    ),
  );
  return Buffer.from(parts.join(''), 'latin1');
}
