// Each page loads the extensions again. What they make there takes the place of what they made on the page before.
import { type Members, classOf, ownKeys } from '../built-ins.js';
import { isBuiltInPrototype, isLoaded, isReference, noteLoaded } from './carry.js';
import { type Scope, scopesOf, takeOuterScopes } from './closures.js';
import { hasHandle, setHandle } from './handles.js';

const MAX_DEPTH = 12;

/** The variables of the functions that ran as the extensions loaded. */
export const closures: Members = {};

type Place = [path: string, owner: Members, depth: number];

/**
 * Names each function, object and scope that an extension has made by the place where it first stands.
 * @param roots Where scripts can leave something, each with its name.
 */
export function nameWhatWasLoaded(extension: number, roots: [name: string, owner: Members][]): void {
  const places = roots.map(([name, owner]): Place => [`#${extension}.${name}`, owner, 0]);
  const seen = new Set<object>();
  let scopeCount = 0;

  function addScope(scope: Scope): void {
    if (hasHandle(scope)) return;
    const path = `#${extension}.scope${++scopeCount}`;
    setHandle(scope, path);
    for (const name of ownKeys(scope.variables)) {
      const variable = Object.getOwnPropertyDescriptor(scope.variables, name);
      Object.defineProperty(closures, `${path}.${name}`, { ...variable, configurable: true });
    }
    places.push([path, { ...scope.variables }, 0]);
  }

  function giveName(value: object, path: string): void {
    if (typeof value !== 'function') return void setHandle(value, path);
    noteLoaded(value, path);
    scopesOf(value).forEach(addScope);
  }

  function add(value: unknown, path: string, depth: number): void {
    if (!isReference(value) || isLoaded(value) || !/^(Function|AsyncFunction|Object|Array)$/.test(classOf(value)))
      return;
    if (seen.has(value) || isBuiltInPrototype(value)) return;
    seen.add(value);
    // What has a handle already may be an earlier row's work, which loading will not make again.
    if (!hasHandle(value)) giveName(value, path);
    if (depth < MAX_DEPTH) places.push([path, value, depth + 1]);
  }

  takeOuterScopes().forEach(addScope);
  for (const [path, owner, depth] of places) {
    const names = typeof owner === 'function' ? [...ownKeys(owner), 'prototype'] : ownKeys(owner);
    for (const name of names) {
      const { value, get, set } = (Object.getOwnPropertyDescriptor(owner, name) ?? {}) as Members;
      add(value, `${path}.${name}`, depth);
      if (owner === closures) continue;
      add(get, `${path}.${name}.get`, depth);
      add(set, `${path}.${name}.set`, depth);
    }
  }
}
