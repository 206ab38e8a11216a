import path from 'node:path';
import { readBaseline } from '../language/settings.js';
import { isFile, readBytes, resolveLink } from '../load/files.js';
import type { Output } from './migration.js';
import { Names } from './source.js';

/** Copies the files that rows name into the output, so that it stands alone. */
export class Resources {
  readonly #names = new Names();
  readonly #copies = new Map<string, string>();

  constructor(
    private readonly output: Output,
    private readonly folder: string,
  ) {}

  /** Gives the copy's path within the output. The file keeps its name, which an application may show. */
  add(link: string, fromFile: string, folder = this.folder): string {
    const file = resolveLink(link, fromFile);
    const name = path.basename(file);
    const copy =
      this.#copies.get(file) ??
      this.#names.take(path.posix.join(folder, name), (number) => path.posix.join(folder, String(number), name));
    this.output.set(copy, readBytes(file));
    this.#copies.set(file, copy);
    return copy;
  }

  /** Gives nothing where the text names no file in or below the test's own folder, or beside it. */
  addUpload(text: string, fromFile: string, folder = this.folder): string | undefined {
    if (!/\.\w{1,5}$/.test(text) || text.includes('\n') || text.length > 500) return undefined;
    const isRelative = !/^([a-z]+:|[\\/~])/i.test(text);
    const link = [...(isRelative ? [text] : []), text.replace(/.*[\\/]/, '')].find((candidate) =>
      isFile(resolveLink(candidate, fromFile)),
    );
    return link === undefined ? undefined : this.add(link, fromFile, folder);
  }

  addBaseline(cell: string, fromFile: string, folder: string): void {
    const link = `screenshots/${readBaseline(cell).name}.png`;
    if (isFile(resolveLink(link, fromFile))) this.add(link, fromFile, folder);
  }
}
