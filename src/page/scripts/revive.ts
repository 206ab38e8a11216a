import { Unsupported } from '../../language/errors.js';
import type { Carried, Member } from '../../language/values.js';
import { type Members, classOf, ownKeys } from '../built-ins.js';
import { heldByHandle, isLoaded, isReference, loadedByPath, standIns } from './carry.js';
import { evaluate, scriptGlobals } from './scope.js';

/**
 * Makes a carried value live again. Where the document already has an object in that place, the object is brought up
 * to date rather than replaced, because an extension's closures may refer to it.
 */
export function revive(carried: Carried, existing: unknown, ancestors: unknown[] = []): unknown {
  if (typeof carried !== 'object' || carried === null) return carried;
  const reusable = <Kind>(kind: string): Kind | undefined =>
    isReference(existing) && !standIns.has(existing) && !isLoaded(existing) && classOf(existing) === kind
      ? (existing as Kind)
      : undefined;
  const fill = (owner: object, members: Member[] = []): object => {
    const slots = owner as Members;
    for (const [name, member] of members) Reflect.set(owner, name, revive(member, slots[name], [...ancestors, owner]));
    return owner;
  };

  if (carried.type === 'undefined') return undefined;
  if (carried.type === 'number') return Number(carried.text);
  if (carried.type === 'bigint') return BigInt(carried.text);
  if (carried.type === 'date') return new Date(Number(carried.text));
  if (carried.type === 'regexp') return new RegExp(carried.source, carried.flags);
  if (carried.type === 'cycle') return ancestors[ancestors.length - carried.up];
  if (carried.type === 'loaded') return fill(loadedByPath[carried.path] ?? standIn(carried), carried.members);
  if (carried.type === 'function') return fill(compile(carried), carried.members);
  if (carried.type === 'object') {
    const object = reusable<Members>('Object') ?? instantiate(carried.instanceOf);
    for (const name of ownKeys(object)) if (!carried.members.some(([kept]) => kept === name)) delete object[name];
    return fill(object, carried.members);
  }
  const held = carried.type === 'opaque' && heldByHandle[carried.handle ?? ''];
  if (held) return held;
  if (!('items' in carried)) return isReference(existing) && !standIns.has(existing) ? existing : standIn(carried);
  const array = reusable<unknown[]>('Array') ?? [];
  array.length = carried.items.length;
  carried.items.forEach((item, index) => (array[index] = revive(item, array[index], [...ancestors, array])));
  if (carried.type === 'array') return fill(array, carried.members);
  return carried.type === 'set' ? new Set(array) : new Map(array as [unknown, unknown][]);
}

function instantiate(className: string | undefined): Members {
  const maker = className === undefined ? undefined : (loadedByPath[className] ?? scriptGlobals[className]);
  return typeof maker === 'function' ? (Object.create(maker.prototype as object) as Members) : {};
}

function compile(carried: Carried & { source: string }): object {
  try {
    return evaluate(`(${carried.source})`) as object;
  } catch {
    // A method such as `next() { … }` parses only inside an object.
    const holder = evaluate(`({${carried.source}})`) as Members;
    return holder[ownKeys(holder)[0] ?? ''] as object;
  }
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
