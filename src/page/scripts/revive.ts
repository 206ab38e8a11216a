import { Unsupported } from '../../language/errors.js';
import type { Carried, CarriedScope, Member } from '../../language/values.js';
import { type Members, classOf, dictionary, ownKeys } from '../built-ins.js';
import { isLoaded, isReference, loadedByPath, standIns } from './carry.js';
import { type Scope, keep } from './closures.js';
import { hasHandle, heldBy, setHandle } from './handles.js';
import { asNodeList, reviveNode } from './parsed-documents.js';
import { evaluate, evaluateWithin, scriptGlobals } from './scope.js';

type CarriedFunction = Extract<Carried, { type: 'function' }>;

/**
 * Makes a carried value live again. Where the document already has that object, the object is brought up to date
 * rather than replaced, because an extension's closures may refer to it.
 */
export function revive(carried: Carried, existing: unknown, ancestors: unknown[] = []): unknown {
  if (typeof carried !== 'object' || carried === null) return carried;
  const handle = 'handle' in carried ? carried.handle : undefined;
  const reusable = <Kind extends object>(kind: string): Kind | undefined => {
    const isFree =
      isReference(existing) && !standIns.has(existing) && !isLoaded(existing) && classOf(existing) === kind;
    return (
      heldBy<Kind>(handle) ??
      (isFree && (handle === undefined || !hasHandle(existing)) ? (existing as Kind) : undefined)
    );
  };
  const fill = (owner: object, members: Member[] = [], holder = owner): object => {
    const slots = owner as Members;
    const within = [...ancestors, holder];
    for (const [name, member] of members) {
      const isAccessor = isReference(member) && member.type === 'accessor';
      if (isAccessor) Reflect.defineProperty(owner, name, revive(member, undefined, within) as PropertyDescriptor);
      else Reflect.set(owner, name, revive(member, slots[name], within));
    }
    return owner;
  };

  if (carried.type === 'undefined') return undefined;
  if (carried.type === 'number') return Number(carried.text);
  if (carried.type === 'bigint') return BigInt(carried.text);
  if (carried.type === 'date') return new Date(Number(carried.text));
  if (carried.type === 'regexp') return new RegExp(carried.source, carried.flags);
  if (carried.type === 'cycle') return ancestors[ancestors.length - carried.up];
  if (carried.type === 'accessor') {
    const [get, set] = [carried.get, carried.set].map((half) => revive(half, undefined, ancestors));
    return { get, set, enumerable: true, configurable: true };
  }
  if (carried.type === 'node') return reviveNode(carried);
  if (carried.type === 'nodes') return asNodeList(carried.items.map((item) => revive(item, undefined) as Node));
  if (carried.type === 'loaded') return fill(loadedByPath[carried.path] ?? standIn(carried), carried.members);
  if (carried.type === 'function') {
    const scopes = scopesFor(carried.scopes ?? []);
    const closure = heldBy(handle) ?? setHandle(compile(carried, scopes), handle);
    scopes.forEach(({ variables }, depth) => fill(variables, carried.scopes?.[depth]?.members, closure));
    return fill(closure, carried.members);
  }
  if (carried.type === 'object') {
    const object = setHandle(reusable<Members>('Object') ?? instantiate(carried.instanceOf), handle);
    for (const name of ownKeys(object)) if (!carried.members.some(([kept]) => kept === name)) delete object[name];
    return fill(object, carried.members);
  }
  if (!('items' in carried))
    return heldBy(handle) ?? (isReference(existing) && !standIns.has(existing) ? existing : standIn(carried));
  const array = setHandle(reusable<unknown[]>('Array') ?? [], handle);
  array.length = carried.items.length;
  carried.items.forEach((item, index) => (array[index] = revive(item, array[index], [...ancestors, array])));
  if (carried.type === 'array') return fill(array, carried.members);
  return carried.type === 'set' ? new Set(array) : new Map(array as [unknown, unknown][]);
}

/** @param origin The handle of its prototype, or else the name of its class. */
function instantiate(origin: string | undefined): Members {
  const maker = origin === undefined ? undefined : (loadedByPath[origin] ?? scriptGlobals[origin]);
  const prototype = typeof maker === 'function' ? (maker.prototype as object) : heldBy(origin);
  return prototype ? (Object.create(prototype) as Members) : {};
}

/** The functions of one closure share its scope, so a scope is made only once. */
function scopesFor(carried: CarriedScope[]): Scope[] {
  let outer: Scope | undefined;
  return carried.map(
    ({ handle }) => (outer = heldBy<Scope>(handle) ?? setHandle({ outer, variables: dictionary() }, handle)),
  );
}

function compile({ source }: CarriedFunction, scopes: Scope[]): object {
  const run = (code: string): unknown => (scopes.length > 0 ? evaluateWithin(scopes, code) : evaluate(code));
  let closure: object;
  try {
    closure = run(`(${source})`) as object;
  } catch {
    // A method such as `next() { … }` parses only inside an object.
    const holder = run(`({${source}})`) as Members;
    closure = holder[ownKeys(holder)[0] ?? ''] as object;
  }
  return keep(closure, scopes[scopes.length - 1]);
}

/** Reads as the text that the value had. Any other use is an error, never a silent `undefined`. */
function standIn(carried: Carried & object): object {
  const text = 'text' in carried ? carried.text : '[object]';
  const proxy = new Proxy(
    {},
    {
      get(_, name) {
        if (name === Symbol.toPrimitive || name === 'toString') return () => text;
        if (typeof name === 'symbol') return undefined;
        throw new Unsupported(`The script uses ${text} from an earlier page or another frame. Find it again.`);
      },
    },
  );
  standIns.set(proxy, carried);
  return proxy;
}
