import { existsSync } from 'node:fs';
import path from 'node:path';
import { closest } from 'fastest-levenshtein';
import { InputError, messageOf } from '../language/errors.js';
import { lineAt } from '../language/text.js';
import { isRecord } from '../language/values.js';
import { displayPath, readText } from '../load/files.js';
import { parseJson } from '../load/json.js';
import { ALL_OPTIONS, type Flags, type OptionDeclaration, keyOf } from './options.js';

const DEFAULT_FILE = 'selenese.config.json';

const PATHS: OptionDeclaration = { flags: '--paths <path>', help: '', isPath: true, repeats: true };
const DECLARATIONS = new Map([...ALL_OPTIONS, PATHS].map((declaration) => [keyOf(declaration.flags), declaration]));

function readValue(key: string, value: unknown, declaration: OptionDeclaration, folder: string): unknown {
  if (!declaration.flags.includes('<')) {
    if (typeof value !== 'boolean') throw new Error('Expected true or false.');
    return value;
  }
  const readOne = (item: unknown): unknown => {
    if (typeof item !== 'string' && typeof item !== 'number')
      throw new Error(`Expected ${declaration.repeats ? 'a list of texts' : 'a text or a number'}.`);
    const parsed = declaration.parse?.(String(item)) ?? item;
    if ((typeof item === 'number' && typeof parsed !== 'number') || (!declaration.parse && typeof item === 'number'))
      throw new Error('Expected a text.');
    const file = path.resolve(folder, String(item));
    // A program may be named as on PATH, and a reporter as a package.
    const mayBeName = /^(browserPath|driverPath|reporter|capabilities)$/.test(key);
    return (mayBeName ? existsSync(file) : declaration.isPath) ? displayPath(file) : parsed;
  };
  if (key === 'capabilities' && isRecord(value)) return JSON.stringify(value);
  if (key === 'mapUrl' && isRecord(value))
    return Object.entries(value).map(([old, replacement]) => readOne(`${old}=${String(replacement)}`));
  return declaration.repeats ? [value].flat().map(readOne) : readOne(value);
}

function readSettings(file: string): Flags {
  const text = readText(file);
  const data = parseJson(text, file);
  if (!isRecord(data))
    throw new InputError('Expected an object, such as {"baseUrl": "http://localhost:3000"}', { file, line: 1 });
  const settings: Record<string, unknown> = {};
  for (const [written, value] of Object.entries(data)) {
    const location = { file, line: lineAt(text, Math.max(text.indexOf(`"${written}"`), 0)) };
    const key = keyOf(written);
    const declaration = DECLARATIONS.get(key);
    if (written === '$schema') continue;
    if (!declaration)
      throw new InputError(
        `There is no setting '${written}'. Did you mean '${closest(key, [...DECLARATIONS.keys()])}'?`,
        location,
      );
    try {
      if (key === 'var' && isRecord(value)) settings.variables = value;
      else settings[key] = readValue(key, value, declaration, path.dirname(file));
    } catch (error) {
      throw new InputError(`The setting '${written}' is not valid. ${messageOf(error)}`, location);
    }
  }
  return settings;
}

/** Puts the settings file under the flags. Variables and URL mappings add up; any other flag replaces its setting. */
export function withSettings(flags: Flags, paths: string[] = []): Flags & { paths: string[] } {
  const file = flags.config ?? (existsSync(DEFAULT_FILE) ? DEFAULT_FILE : undefined);
  const settings = file === undefined ? {} : readSettings(file);
  return {
    ...settings,
    ...flags,
    config: file,
    paths: paths.length > 0 ? paths : (settings.paths ?? []),
    var: [...(settings.var ?? []), ...(flags.var ?? [])],
    variables: { ...settings.variables, ...flags.variables },
    mapUrl: [...(settings.mapUrl ?? []), ...(flags.mapUrl ?? [])],
  };
}
