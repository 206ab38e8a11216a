import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { displayPath, isFolder } from './files.js';

/** Which files tests and their rows may name. */
export interface Bounds {
  /** As they were given and as they really are, each with a separator at its end. Left out if there are no bounds. */
  folders?: string[];
  /** Gives the file back, or throws an `InputError`. */
  admit(file: string): string;
}

export const NO_BOUNDS: Bounds = { admit: (file) => file };

/** Where a path leads, through any links, even if its last parts are not there yet. */
function realPathOf(file: string): string {
  const whole = path.resolve(file);
  if (existsSync(whole) || path.dirname(whole) === whole) return realpathSync.native(whole);
  return path.join(realPathOf(path.dirname(whole)), path.basename(whole));
}

/** A folder itself, that of a file, or the deepest one that a glob starts with. */
export function folderOf(given: string): string {
  return isFolder(given) || path.dirname(given) === given ? given : folderOf(path.dirname(given));
}

/** Admits what lies in some folders. */
export function boundsOf(folders: string[]): Bounds {
  const roots = folders.map((folder) => path.join(realPathOf(folder), path.sep));
  return {
    folders: [...folders.map((folder) => path.join(path.resolve(folder), path.sep)), ...roots],
    admit(file) {
      const real = path.join(realPathOf(file), path.sep);
      if (roots.some((root) => real.startsWith(root))) return file;
      const folder = displayPath(path.dirname(real));
      throw new InputError(`${displayPath(file)} is outside the paths that were given. Start again with ${folder} too`);
    },
  };
}
