import { messageOf } from '../../language/errors.js';
import type { Carried, Member } from '../../language/values.js';
import { type Members, dictionary, ownKeys, toJson } from '../built-ins.js';
import { hideOn } from '../hidden.js';
import type { Call, ExtensionCode, Reply } from '../messages.js';
import { buildScriptApi, builtInMethods, builtInStatics, selenium, seleniumPrototype } from './api.js';
import { carry, isReference, noteLoaded } from './carry.js';
import { hideHooks, stopHidingHooks } from './closures.js';
import { JUMP_METHODS } from './host-methods.js';
import { lendMethods, takeMethodsBack } from './lent-methods.js';
import { closures, nameWhatWasLoaded } from './loaded.js';
import { builtInStrategies, patternStrategies, scriptedPatternKinds } from './pattern-matcher.js';
import { revive } from './revive.js';
import {
  engineGlobals,
  failedGlobals,
  loadingFailures,
  ownWindow,
  patchedBuiltIns,
  runExtension,
  scriptGlobals,
  storedVars,
} from './scope.js';
import { browserbot, builtInBotMethods, pageBotPrototype } from './strategies.js';
import { waiting } from './waits.js';

let extensionsLoaded = 0;
let isApiBuilt = false;
/** Each member as it last went to the host. One that comes back the same keeps its live value, elements and all. */
let lastExported = dictionary<string>();

/** Where scripts can leave something, each with the members that are there from the start. */
function roots(): Record<string, [owner: Members, builtIn?: Members]> {
  return {
    globals: [scriptGlobals],
    selenium: [selenium],
    statics: [engineGlobals.Selenium as Members, builtInStatics],
    botStatics: [engineGlobals.PageBot as Members],
    commands: [seleniumPrototype, builtInMethods],
    browserbot: [browserbot],
    locators: [pageBotPrototype, builtInBotMethods],
    patterns: [patternStrategies, builtInStrategies],
    closures: [closures],
    waiting: [waiting],
  };
}

export function extensionCount(): number {
  return extensionsLoaded;
}

/** The methods that scripts have given Selenium, each with its number of parameters. */
export function scriptedMethods(): Record<string, number> {
  const methods: Record<string, number> = {};
  for (const name of [...ownKeys(seleniumPrototype), ...ownKeys(selenium)]) {
    const method = selenium[name];
    if (typeof method === 'function' && method !== builtInMethods[name]) methods[name] = method.length;
  }
  return methods;
}

function prepareApi(): void {
  isApiBuilt = true;
  buildScriptApi();
  noteLoaded(window, 'window');
  noteLoaded(document, 'document');
  noteLoaded(ownWindow, 'ownWindow');
  const owners = { engineGlobals, builtInMethods, builtInBotMethods };
  for (const owner of ['engineGlobals', 'builtInMethods', 'builtInBotMethods'] as const) {
    for (const name of ownKeys(owners[owner])) {
      const value = owners[owner][name];
      if (isReference(value)) noteLoaded(value, `${owner}.${name}`);
    }
  }
}

function loadExtension({ file, prepared }: ExtensionCode): void {
  const number = extensionsLoaded++;
  runExtension(prepared, (error, line, names) => {
    loadingFailures.push(`${file}:${line}: ${messageOf(error)}`);
    for (const name of names) failedGlobals[name] = `${name} was not set at ${file}:${line}: ${messageOf(error)}`;
  });
  // A plug-in's own jumps need Selenium's window.
  for (const name of JUMP_METHODS) seleniumPrototype[name] = builtInMethods[name];
  const all = roots();
  nameWhatWasLoaded(
    number,
    ownKeys(all).map((root) => [root, all[root]?.[0] ?? {}]),
  );
}

function builtInPrototype(path: string): [prototype: Members, member: string] {
  const [className = '', , member = ''] = path.split('.');
  return [(window as unknown as Record<string, { prototype: Members }>)[className]?.prototype ?? {}, member];
}

function importMember(key: string, carried: Carried, owner: Members, name: string): void {
  if (lastExported[key] !== toJson(carried)) owner[name] = revive(carried, owner[name]);
}

export function importScriptState({ extensions, variables, kept }: NonNullable<Call['scripts']>): void {
  if (!isApiBuilt) prepareApi();
  lendMethods();
  if (extensionsLoaded + extensions.length > 0) hideHooks();
  // Loading an extension again must not undo what rows have done since. Loading a new one comes after those rows.
  const firstNew = Number(kept.filter(([key]) => key === 'extensions')[0]?.[1] ?? 0) - extensionsLoaded;
  extensions.slice(0, Math.max(firstNew, 0)).forEach(loadExtension);
  if (firstNew > 0) lastExported = dictionary();

  const all = roots();
  // Classes come before their instances.
  const isFunction = ([, value]: Member): boolean => isReference(value) && value.type === 'function';
  for (const [key, carried] of [...kept.filter(isFunction), ...kept.filter((member) => !isFunction(member))]) {
    const [, root = '', name = ''] = /^(\w+)\.([^]*)$/.exec(key) ?? [];
    const owner = all[root]?.[0];
    if (owner) importMember(key, carried, owner, name);
    else if (root === 'patches' && !patchedBuiltIns[name]) {
      patchedBuiltIns[name] = true;
      hideOn(...builtInPrototype(name), revive(carried, undefined));
    }
  }
  const isSet = dictionary<true>();
  for (const [name, carried] of variables) {
    isSet[name] = true;
    importMember(`variables.${name}`, carried, storedVars, name);
  }
  for (const name of ownKeys(storedVars)) {
    if (isSet[name]) continue;
    delete lastExported[`variables.${name}`];
    delete storedVars[name];
  }
  extensions.slice(Math.max(firstNew, 0)).forEach(loadExtension);
}

export function exportScriptState(): NonNullable<Reply['scripts']> {
  takeMethodsBack();
  stopHidingHooks();
  const exportMember = (key: string, value: unknown): Carried => {
    const carried = carry(value);
    lastExported[key] = toJson(carried);
    return carried;
  };
  const kept: Member[] = [['extensions', extensionsLoaded]];
  const all = roots();
  for (const root of ownKeys(all)) {
    const [owner = {}, builtIn = {}] = all[root] ?? [];
    for (const name of ownKeys(owner)) {
      if (name in builtIn && owner[name] === builtIn[name]) continue;
      kept.push([`${root}.${name}`, exportMember(`${root}.${name}`, owner[name])]);
    }
  }
  for (const path of ownKeys(patchedBuiltIns)) {
    const [prototype, member] = builtInPrototype(path);
    kept.push([`patches.${path}`, carry(prototype[member])]);
  }
  const variables = ownKeys(storedVars).map((name): Member => [
    name,
    exportMember(`variables.${name}`, storedVars[name]),
  ]);
  const changesLocators = ownKeys(builtInBotMethods).some((name) => browserbot[name] !== builtInBotMethods[name]);
  const added = [...ownKeys(pageBotPrototype), ...ownKeys(browserbot)].filter(
    (name) => /^locateElementBy/.test(name) && !(name in builtInBotMethods),
  );
  const strategies = added.map((name) => name.replace('locateElementBy', '').toLowerCase());
  return {
    variables,
    kept,
    methods: scriptedMethods(),
    strategies,
    changesLocators,
    patternKinds: scriptedPatternKinds(),
  };
}
