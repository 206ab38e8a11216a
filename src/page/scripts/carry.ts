import type { Carried, Member } from '../../language/values.js';
import { type Members, classOf, dictionary, isNative, ownKeys } from '../built-ins.js';
import { documentId } from '../loading.js';

/** A value that refers to the whole application must not hold up every row. */
const MAX_NODES = 200_000;
const MAX_DEPTH = 60;

/** What every document makes for itself: the script API, and the functions that extensions define. */
const pathsOfLoaded = new WeakMap<object, string>();
export const loadedByPath = dictionary<object>();
/** Stand-ins for what an earlier page took with it. */
export const standIns = new WeakMap<object, Carried>();

const handles = new WeakMap<object, string>();
/** This page's own objects that variables have held. */
export const heldByHandle = dictionary<object>();
let handleCount = 0;

function handleOf(value: object): string {
  const handle = handles.get(value) ?? `${documentId}/${++handleCount}`;
  handles.set(value, handle);
  heldByHandle[handle] = value;
  return handle;
}

export function noteLoaded(value: object, path: string): void {
  if (pathsOfLoaded.has(value)) return;
  pathsOfLoaded.set(value, path);
  loadedByPath[path] = value;
}

export function isLoaded(value: object): boolean {
  return pathsOfLoaded.has(value);
}

export function isReference(value: unknown): value is Members {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

export function carry(value: unknown): Carried {
  return new Carrier().carry(value);
}

class Carrier {
  private readonly ancestors: unknown[] = [];
  private nodes = 0;

  carry(value: unknown): Carried {
    if (value === undefined) return { type: 'undefined' };
    if (typeof value === 'bigint') return { type: 'bigint', text: String(value) };
    if (typeof value === 'number') return isFinite(value) ? value : { type: 'number', text: String(value) };
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (!isReference(value)) return { type: 'opaque', text: String(value) };
    const level = this.ancestors.lastIndexOf(value);
    if (level >= 0) return { type: 'cycle', up: this.ancestors.length - level };
    if (++this.nodes > MAX_NODES || this.ancestors.length > MAX_DEPTH) return { type: 'opaque', text: '[too large]' };
    this.ancestors.push(value);
    try {
      return standIns.get(value) ?? this.reference(value);
    } catch {
      return { type: 'opaque', text: '[object]' };
    } finally {
      this.ancestors.pop();
    }
  }

  private reference(value: Members): Carried {
    const path = pathsOfLoaded.get(value);
    if (path !== undefined) return { type: 'loaded', path, members: path[0] === '#' ? this.members(value) : [] };
    const kind = classOf(value);
    const raw: unknown = value;
    if (kind === 'String' || kind === 'Number' || kind === 'Boolean') return this.carry(value.valueOf());
    if (kind === 'Date') return { type: 'date', text: String((raw as Date).getTime()) };
    if (kind === 'RegExp') return { type: 'regexp', source: (raw as RegExp).source, flags: (raw as RegExp).flags };
    if (kind === 'Array' || kind === 'Set' || kind === 'Map') {
      const items = [...(raw as Iterable<unknown>)].map((item) => this.carry(item));
      if (kind !== 'Array') return { type: kind === 'Set' ? 'set' : 'map', items };
      // Old scripts use arrays as dictionaries.
      const members = this.members(value, (key) => !/^\d+$/.test(key));
      return { type: 'array', items, members: members.length > 0 ? members : undefined };
    }
    if (typeof raw === 'function' && !isNative(raw)) {
      return { type: 'function', source: Function.prototype.toString.call(raw), members: this.members(value) };
    }
    // A jQuery object holds elements, and is of no use without its page.
    if (kind !== 'Object' || 'jquery' in value) return { type: 'opaque', text: String(raw), handle: handleOf(value) };
    const prototype = Object.getPrototypeOf(value) as Members | null;
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
    const instanceOf = isPlain ? undefined : (pathsOfLoaded.get(value.constructor) ?? value.constructor.name);
    return { type: 'object', members: this.members(value), instanceOf };
  }

  private members(owner: Members, isWanted: (key: string) => boolean = () => true): Member[] {
    const keys = ownKeys(owner).filter(isWanted);
    const { prototype } = owner;
    if (typeof owner === 'function' && isReference(prototype) && ownKeys(prototype).length > 0) keys.push('prototype');
    return keys.map((key) => [key, this.carry(owner[key])]);
  }
}
