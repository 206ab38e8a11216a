// The variables that an extension's functions have closed over. `language/instrument.ts` puts in the calls.
import { withoutHooks } from '../../language/hook-marks.js';
import { type Members, dictionary, ownKeys } from '../built-ins.js';

/** The variables of one call of a function. */
export interface Scope {
  outer?: Scope;
  variables: Members;
}

type Variable = [name: string, read: () => unknown, write: (value: unknown) => void];

const scopes = new WeakMap<object, Scope>();
let enteredOnce: Scope[] = [];

/** A constant cannot be set, nor read before its line has run. */
function quietly(work: () => unknown): unknown {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function enter(outer: Scope | undefined, reachable: Variable[], runsOnce: boolean): Scope {
  const scope = { outer, variables: dictionary<unknown>() };
  for (const [name, read, write] of reachable) {
    const set = (value: unknown): unknown => quietly(() => write(value));
    Object.defineProperty(scope.variables, name, { get: () => quietly(read), set, enumerable: true });
  }
  if (runsOnce) enteredOnce.push(scope);
  return scope;
}

export function keep<Value>(closure: Value, scope: Scope | undefined, name = ''): Value {
  if (typeof closure !== 'function' || !scope || scopes.has(closure)) return closure;
  scopes.set(closure, scope);
  if (closure.name === '') Object.defineProperty(closure, 'name', { value: name });
  return closure;
}

function keepMethods(owner: Members, scope: Scope): Members {
  for (const name of ownKeys(owner)) {
    const { value, get, set } = Object.getOwnPropertyDescriptor(owner, name) as Members;
    for (const method of [value, get, set])
      if (typeof method === 'function' && !('prototype' in method)) keep(method, scope);
  }
  return owner;
}

export const closureHooks = {
  __enter: enter,
  __keep: keep,
  __keepMethods: keepMethods,
  __replace: (_: unknown, other: unknown) => other,
};

const plainToString = Function.prototype.toString;

/** With its hooks in it. */
export function sourceOf(closure: unknown): string {
  return plainToString.call(closure);
}

function toStringWithoutHooks(this: unknown): string {
  return withoutHooks(sourceOf(this));
}

/** Extensions turn a function into text to run it in the application, which has no hooks. */
export function hideHooks(): void {
  if (Function.prototype.toString === plainToString) Function.prototype.toString = toStringWithoutHooks;
}

export function stopHidingHooks(): void {
  if (Function.prototype.toString === toStringWithoutHooks) Function.prototype.toString = plainToString;
}

/** The scopes that a function sees, outermost first. */
export function scopesOf(closure: object): Scope[] {
  const chain: Scope[] = [];
  for (let scope = scopes.get(closure); scope; scope = scope.outer) chain.unshift(scope);
  return chain;
}

/** Those of the functions that a file has wrapped itself in, since the last look. */
export function takeOuterScopes(): Scope[] {
  const taken = enteredOnce;
  enteredOnce = [];
  return taken;
}
