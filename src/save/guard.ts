import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import type { Row } from '../language/model.js';
import { BASELINE_FOLDER } from '../language/settings.js';
import { CONTENTS, type Contents, contentsOf } from '../load/contents.js';
import { isFile, statOf } from '../load/files.js';
import { checkWritable, isStream } from './atomic.js';

/** A file that a command is going to write. */
export interface Output {
  /** What names it, such as `--json`. */
  option: string;
  file: string | undefined;
  /** What it may hold already. `anything` is for a user who has said so. */
  replaces: Contents[] | 'anything';
  /** An input that it brings up to date, and may therefore be. */
  updates?: string;
}

/** What a command reads. */
export interface Sources {
  files: (string | undefined)[];
  /** They may name more files: data, uploads and pages. */
  rows?: Row[];
}

/** One name for a file, through links of either kind, and whether it exists yet or not. */
function identityOf(file: string): string {
  const stats = statOf(file);
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  const folder = path.dirname(path.resolve(file));
  return folder === path.resolve(file) ? folder : `${identityOf(folder)}/${path.basename(file)}`;
}

function isWithin(folder: string, file: string): boolean {
  if (!existsSync(folder) || !existsSync(file)) return false;
  const relative = path.relative(realpathSync(folder), realpathSync(file));
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function rowThatNames(file: string, rows: Row[]): Row | undefined {
  const name = path.basename(file).toLowerCase();
  const namesIt = (cell: string): boolean =>
    cell
      .toLowerCase()
      .split(/\s*[\\/,?#\n]\s*/)
      .includes(name);
  return rows.find(({ target, value }) => namesIt(target) || namesIt(value));
}

/** Why a file that exists must stay as it is, in words that follow its name. */
function reasonToKeep(file: string, { replaces }: Output, { rows = [] }: Sources): string | undefined {
  if (replaces === 'anything') return undefined;
  const contents = contentsOf(file);
  if (contents === 'answers' && replaces.includes('questions'))
    return `holds ${CONTENTS.answers} (--answers ${file} uses them)`;
  if (contents !== undefined) return replaces.includes(contents) ? undefined : `holds ${CONTENTS[contents]}`;
  const row = statOf(file)?.size ? rowThatNames(file, rows) : undefined;
  return row && `is used by ${row.file}:${row.line}`;
}

/**
 * Throws an `InputError` unless all the outputs can be written, and none would cost the user a file.
 * `--html a.html b.html` is an easy slip.
 */
export function guardOutputs(outputs: Output[], sources: Sources): void {
  const named = outputs.flatMap(({ file, ...output }) => (file === undefined ? [] : { ...output, file }));
  if (named.length === 0) return;
  const inputs = new Set(sources.files.flatMap((file) => (file === undefined ? [] : identityOf(file))));
  const writers = new Map<string, string>();
  for (const output of named.filter(({ file }) => !isStream(file))) {
    const { option, file, updates } = output;
    const identity = identityOf(file);
    const other = writers.get(identity);
    if (other !== undefined)
      throw new InputError(`${other} and ${option} both name ${file}. Give each a file of its own`);
    writers.set(identity, option);

    const isUpdate = updates !== undefined && identityOf(updates) === identity;
    if (isUpdate || !isFile(file)) continue;
    const reason = reasonToKeep(file, output, sources) ?? (inputs.has(identity) && 'is read by this command');
    if (reason)
      throw new InputError(`${file} ${reason}, so ${option} must not overwrite it. Give it another name`, {
        file,
        line: 1,
      });
  }
  for (const { file } of named) checkWritable(file);
}

/**
 * For the folder where a run saves screenshots, downloads and copies of data. Where that also holds inputs, as with
 * `--output .`, this tells which files are the user's own. Only a picture that is no baseline is surely not.
 */
export function filesToKeepIn(folder: string, inputs: string[]): (file: string) => boolean {
  return (file) => {
    const home = path.dirname(file);
    const isOurOwnFolder = /^(failures|downloads)$/.test(path.relative(folder, home));
    const held = inputs.filter((input) => isWithin(isOurOwnFolder ? home : folder, input));
    const contents = contentsOf(file);
    if (held.length === 0) return contents === 'tests';
    const isBaseline = held.some((test) => isWithin(path.join(path.dirname(test), BASELINE_FOLDER), file));
    return isBaseline || contents !== 'picture';
  };
}
