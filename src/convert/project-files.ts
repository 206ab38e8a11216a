// The files that a converted project has in any language.
import { asset } from '../assets.js';
import type { Program } from './form/tree.js';
import type { Output } from './migration.js';

export function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** The settings, the data, the extensions and, if it is needed, the engine. */
export function projectFiles({ files, settings }: Program, needsEngine: boolean): Output {
  const output: Output = new Map([...files, ['settings.json', json(settings)]]);
  const readsScripts = settings.extensions.length > 0 || settings.addsScripts;
  if (needsEngine) output.set('engine/selenium.js', asset('selenium.js'));
  if (needsEngine && readsScripts) output.set('engine/selenium-scripts.js', asset('selenium-scripts.js'));
  return output;
}

export const OBSERVED_NOTE =
  'Where the observed run saw that a user could act, the test acts as a user. Such a step waits for its element, and fails if the element becomes hidden or its locator finds a second one.';
