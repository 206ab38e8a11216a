// The files that a converted project has in any language.
import { asset } from '../assets.js';
import type { Settings } from './form/settings.js';
import type { Program } from './form/tree.js';
import type { Output } from './migration.js';
import { TYPESCRIPT, pruned } from './pruning.js';

export function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** What the archive's dialects do, for the helpers' `with` lines: each rule that holds, by its name or its value. */
export function rulesThatHold({ rules }: Settings): string[] {
  const groups = Object.values(rules).flatMap((own) => Object.values(own) as object[]);
  const entries = groups.flatMap((group) => Object.entries(group) as [string, unknown][]);
  return entries.flatMap(([name, value]) => (value === true ? [name] : typeof value === 'string' ? [value] : []));
}

/** The helpers name the runtime's functions, and its locator strategies, in quotes. */
function runtimeFor(helpers: string, settings: Settings): string | undefined {
  const quoted = [...helpers.matchAll(/["'](\w+)["']/g)].map(([, word = '']) => word);
  const calls = helpers.matchAll(
    /\b(?:act|read|ask|readElement|inPage)\b[^"'\n]*["'](\w+)|return (answer|describeWindow)\(/g,
  );
  const wanted = [...calls].map(([, step, inScript]) => step ?? inScript ?? '');
  const sources = { runtime: asset('converted/runtime.js') };
  return pruned(sources, TYPESCRIPT, wanted, [...quoted, ...rulesThatHold(settings)]).get('runtime');
}

/** A WebDriver project's helpers, by their files. They keep only the errands that the runtime then sends them on. */
export function withErrands(
  prune: (errands: string[]) => Map<string, string>,
  settings: Settings,
): Map<string, string> {
  const runtime = runtimeFor([...prune([]).values()].join('\n'), settings) ?? '';
  return prune([...runtime.matchAll(/\berrand\('(\w+)'/g)].map(([, name = '']) => name));
}

/** Only what some code reads, with a line for each group of rules. */
function settingsFile(settings: Settings, code: string, hasEngine: boolean): string {
  const isRead = ([name]: [string, unknown]): boolean => new RegExp(`[."]${name}\\b`).test(code);
  const line = ([name, value]: [string, unknown]): string =>
    `${JSON.stringify(name)}: ${JSON.stringify(value, undefined, 1).replace(/\n */g, ' ')}`;
  const braced = (lines: string[]): string => `{\n${lines.join(',\n').replace(/^/gm, '  ')}\n}`;
  const { rules, ...others } = settings;
  const dialects = Object.entries(rules).map(([name, own]) => {
    const groups = Object.entries(own).filter((group) => hasEngine || new RegExp(`rules\\W+${group[0]}\\b`).test(code));
    return `"${name}": ${braced(groups.map(line))}`;
  });
  return `${braced([...Object.entries(others).filter(isRead).map(line), `"rules": ${braced(dialects)}`])}\n`;
}

/**
 * The settings, the secrets, the data, the extensions, and as much of the runtime and the engine as the helpers call.
 * @param helpers All their code.
 */
export function projectFiles({ files, settings, secrets }: Program, helpers: string, ignored: string[]): Output {
  const runtime = runtimeFor(helpers, settings);
  const hasEngine = `${helpers}${runtime}`.includes('seleniumEngine');
  const output: Output = new Map(files);
  output.set('settings.json', settingsFile(settings, helpers + (runtime ?? ''), hasEngine));
  output.set('.gitignore', [...ignored, 'secrets.json', ''].join('\n'));
  if (runtime !== undefined) output.set('runtime.js', runtime);
  if (Object.keys(secrets).length > 0) output.set('secrets.json', json(secrets));
  for (const file of hasEngine ? settings.engine : []) output.set(file, asset(file.replace('engine/', '')));
  return output;
}
