import { existsSync, lstatSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { displayPath } from '../load/files.js';
import { moveFile, writeAtomically } from './atomic.js';

/** A name that every file system accepts, and that leads nowhere else. */
export function safeFileName(text: string): string {
  const name = text.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '');
  return [...name].slice(-60).join('') || 'unnamed';
}

/** A path from a test, such as `C:\shots\a.png` or `../a.png`, as a path that stays inside any folder. */
export function containedPath(written: string): string {
  const parts = written.replace(/^(file:\/*)?([a-z]:)?/i, '').split(/[\\/]+/);
  return path.join(...parts.filter((part) => /[^.\s]/.test(part)).map(safeFileName), '.');
}

/** A folder that tests write into, and never out of. */
export class Folder {
  readonly #taken = new Set<string>();
  readonly #places = new Map<string, string>();

  /** @param mustStay Tells the user's own files from those that an earlier run left. */
  constructor(
    readonly root: string,
    private readonly mustStay: (file: string) => boolean = () => false,
  ) {}

  /** A name that nothing in this run has had yet. */
  unusedName(name: string, ending = ''): string {
    let candidate = name + ending;
    for (let number = 2; this.#taken.has(candidate.toLowerCase()); number++) candidate = `${name}-${number}${ending}`;
    this.#taken.add(candidate.toLowerCase());
    return candidate;
  }

  /** Gives the file's path, as reports show it. */
  write(name: string, content: string | Uint8Array): string {
    const file = this.#placeFor(name);
    writeAtomically(file, content);
    return displayPath(file);
  }

  /** Moves a file in, however large it is. Gives its new path, as reports show it. */
  adopt(name: string, source: string): string {
    const file = this.#placeFor(name);
    moveFile(source, file);
    return displayPath(file);
  }

  #placeFor(name: string): string {
    let file = this.root;
    for (const part of containedPath(name).split(path.sep)) {
      file = path.join(file, part);
      if (existsSync(path.dirname(file)) && lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new InputError(`Cannot write ${name}: ${displayPath(file)} is a link that may lead out of ${this.root}`);
      }
    }
    return this.#beside(file);
  }

  /** The file itself or, if that must stay, a new one that stands for it during this run. */
  #beside(file: string): string {
    let free = this.#places.get(file);
    if (free !== undefined) return free;
    const { dir, name, ext } = path.parse(file);
    free = file;
    for (let number = 2; existsSync(free) && this.mustStay(free); number++)
      free = path.join(dir, `${name}-${number}${ext}`);
    this.#places.set(file, free);
    return free;
  }
}
