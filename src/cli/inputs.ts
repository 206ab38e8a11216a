import { InputError, NothingToRun } from '../language/errors.js';
import type { Extension, Suite } from '../language/model.js';
import { Archive } from '../load/archive.js';
import { catalogueWith, loadExtensions } from '../load/extensions.js';
import { grep, shard, withData } from '../load/selection.js';
import { withWarnings } from '../load/warnings.js';
import type { Flags } from './options.js';

export interface Inputs {
  suites: Suite[];
  extensions: Extension[];
  archive: Archive;
}

/** The names of the variables that flags and settings give. */
export function variablesGiven(flags: Flags): string[] {
  return [...Object.keys(flags.variables ?? {}), ...(flags.var ?? []).map((pair) => pair.replace(/=[^]*/, ''))];
}

export function pathsIn({ paths = [] }: Flags): string[] {
  if (paths.length > 0) return paths;
  throw new InputError("Name the files, folders or globs that hold the tests. 'selenese --help' says more.");
}

/** What the paths and the flags select. Rejects if that is nothing. */
export async function selectIn({ archive, extensions }: Omit<Inputs, 'suites'>, flags: Flags): Promise<Suite[]> {
  const paths = pathsIn(flags);
  let suites = (await archive.load(paths)).filter(({ cases }) => cases.length > 0);
  if (suites.length === 0) throw new NothingToRun(`No Selenese case was found in ${paths.join(', ')}`);
  if (flags.grep !== undefined) suites = grep(suites, flags.grep);
  if (suites.length === 0) throw new NothingToRun(`No case's name matches --grep ${flags.grep}`);
  if (flags.data !== undefined) suites = await withData(suites, flags.data, archive, variablesGiven(flags));
  const warnings = extensions.flatMap(({ warning }) => warning ?? []);
  return withWarnings(suites, warnings);
}

export async function loadInputs(flags: Flags): Promise<Inputs> {
  pathsIn(flags);
  const extensions = await loadExtensions(flags.extensions, flags.encoding);
  const archive = new Archive(catalogueWith(extensions), flags.encoding);
  return { suites: await selectIn({ archive, extensions }, flags), extensions, archive };
}

/** The part that `--shard` names, or else all. */
export function ownShard(suites: Suite[], flags: Flags): Suite[] {
  if (flags.shard === undefined) return suites;
  const [index = 1, count = 1] = flags.shard.split('/').map(Number);
  return shard(suites, index, count, flags.isolate);
}
