import { readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../language/errors.js';
import { displayPath, readHead, reasonOf, statOf } from './files.js';

export interface Candidate {
  file: string;
  /** The user named this very file, so it is an error if it holds no test. */
  isNamed: boolean;
}

const SKIPPED_FOLDERS = /^(node_modules|bower_components|CVS|__MACOSX|selenese-results|\..+)$/;
const BACKUP_FILES =
  /(~|\.(bak|backup|orig|old|save|swp|tmp|rej|patch|diff|svn-base)\d*)$|\.(bak|orig)\.\w+$|^(\.|#.*#$)/i;
const BACKUP_FOLDERS = /(^|\/)_?(backups?|bak|old)\//i;

const byName = new Intl.Collator('en', { numeric: true }).compare;

function walk(folder: string, visited: Set<string>, found: string[]): string[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return found;
  visited.add(real);
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new InputError(`Cannot search ${displayPath(folder)}: ${reasonOf(error)}`);
  }
  for (const entry of entries.sort((a, b) => byName(a.name, b.name))) {
    const file = path.join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(file) : entry;
    if (kind?.isDirectory() && !SKIPPED_FOLDERS.test(entry.name)) walk(file, visited, found);
    else if (kind?.isFile() && !BACKUP_FILES.test(entry.name)) found.push(file);
  }
  return found;
}

function searchFolder(folder: string): string[] {
  const files = walk(folder, new Set(), []);
  const isInBackup = (file: string): boolean =>
    BACKUP_FOLDERS.test(path.relative(folder, file).split(path.sep).join('/'));
  // A folder named "backup" may also hold the tests of a backup feature. Only copies are left out.
  const originals = new Set(files.filter((file) => !isInBackup(file)).map((file) => path.basename(file)));
  return files.filter((file) => !isInBackup(file) || !originals.has(path.basename(file)));
}

async function expand(pattern: string): Promise<string[]> {
  const { glob, hasMagic } = await import('glob');
  const options = { windowsPathsNoEscape: true, magicalBraces: true };
  if (!hasMagic(pattern, options)) throw new InputError(`There is no file or folder named ${pattern}`);
  const matches = await glob(pattern, {
    ...options,
    ignore: pattern.includes('node_modules') ? [] : '**/node_modules/**',
  });
  if (matches.length === 0) throw new InputError(`Nothing matches ${pattern}`);
  return matches.sort(byName).flatMap((match) => {
    if (statOf(match)?.isDirectory()) return searchFolder(match);
    return BACKUP_FILES.test(path.basename(match)) ? [] : [match];
  });
}

/** The files behind the paths, folders and globs that the user gave, in a steady order. */
export async function findCandidates(paths: string[]): Promise<Candidate[]> {
  const candidates = new Map<string, Candidate>();
  for (const given of paths) {
    const stats = statOf(given);
    const isNamed = stats !== undefined && !stats.isDirectory();
    const files = isNamed ? [given] : stats ? searchFolder(given) : await expand(given);
    for (const file of files.map(displayPath))
      candidates.set(file, { file, isNamed: isNamed || candidates.get(file)?.isNamed === true });
  }
  return [...candidates.values()];
}

/** Whether the start of a file that could not be read whole shows that it was meant as a test. */
export function beginsLikeTest(file: string): boolean {
  const head = readHead(file);
  if (head === '') return /\.(x?html?|sel|side|krecorder)$/i.test(file);
  const signs =
    /selenium\.base|suiteTable|<td>\s*(open|click\w*|(assert|verify|waitFor)[A-Z]\w+)\s*<\/td>|"commands"\s*:/;
  return /\.(sel|side|krecorder)$/i.test(file) || signs.test(head);
}
