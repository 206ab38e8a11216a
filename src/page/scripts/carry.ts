import type { Carried, CarriedScope, Member } from '../../language/values.js';
import { type Members, classOf, dictionary, isNative, ownKeys } from '../built-ins.js';
import { type Scope, scopesOf, sourceOf } from './closures.js';
import { handleOf, isMadeByLoading } from './handles.js';
import { NodeCarrier, parsedNodesIn } from './parsed-documents.js';

/** A value that refers to the whole application must not hold up every row. */
const MAX_NODES = 200_000;
const MAX_DEPTH = 60;

/** What every document makes for itself: the script API, and the functions that extensions define. */
const pathsOfLoaded = new WeakMap<object, string>();
export const loadedByPath = dictionary<object>();
/** Stand-ins for what an earlier page took with it. */
export const standIns = new WeakMap<object, Carried>();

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

/** Such as `Array.prototype`, whose members may be the application's. */
export function isBuiltInPrototype(value: object): boolean {
  const maker: unknown = Object.getOwnPropertyDescriptor(value, 'constructor')?.value;
  return isNative(maker) && (maker as Members).prototype === value;
}

/** What `instantiate` needs to give an object its methods back. */
function originOf(value: Members): string | undefined {
  const prototype = Object.getPrototypeOf(value) as Members | null;
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return undefined;
  if (isMadeByLoading(prototype)) return handleOf(prototype);
  return pathsOfLoaded.get(value.constructor) ?? value.constructor.name;
}

export function carry(value: unknown): Carried {
  return new Carrier().carry(value);
}

class Carrier {
  private readonly ancestors: unknown[] = [];
  private readonly scopes = new Set<Scope>();
  private readonly parsed = new NodeCarrier();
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
    const nodes = parsedNodesIn(value);
    if (nodes) return { type: 'nodes', text: '[object NodeList]', items: nodes.map((node) => this.carry(node)) };
    if (isBuiltInPrototype(value)) return { type: 'opaque', text: '[object]' };
    if (kind === 'Array' || kind === 'Set' || kind === 'Map') {
      const items = [...(raw as Iterable<unknown>)].map((item) => this.carry(item));
      if (kind !== 'Array') return { type: kind === 'Set' ? 'set' : 'map', items };
      // Old scripts use arrays as dictionaries.
      const members = this.members(value, (key) => !/^\d+$/.test(key));
      return { type: 'array', items, members: members.length > 0 ? members : undefined, handle: handleOf(value) };
    }
    if (typeof raw === 'function' && !isNative(raw)) {
      const source = sourceOf(raw);
      const scopes = scopesOf(raw).map((scope) => this.scope(scope));
      return { type: 'function', source, scopes, members: this.members(value), handle: handleOf(value) };
    }
    const node = this.parsed.carry(value);
    if (node) return node;
    // A jQuery object holds elements, and is of no use without its page.
    if (kind !== 'Object' || 'jquery' in value) return { type: 'opaque', text: String(raw), handle: handleOf(value) };
    return { type: 'object', members: this.members(value), instanceOf: originOf(value), handle: handleOf(value) };
  }

  /** The variables of a scope that loading makes are carried by themselves. */
  private scope(scope: Scope): CarriedScope {
    const isKnown = isMadeByLoading(scope) || this.scopes.has(scope);
    this.scopes.add(scope);
    return { handle: handleOf(scope), members: isKnown ? undefined : this.members(scope.variables) };
  }

  private members(owner: Members, isWanted: (key: string) => boolean = () => true): Member[] {
    const keys = ownKeys(owner).filter(isWanted);
    const { prototype } = owner;
    if (typeof owner === 'function' && isReference(prototype) && ownKeys(prototype).length > 0) keys.push('prototype');
    return keys.map((key) => [key, this.member(owner, key)]);
  }

  /** Calling an extension's getter may change something, as one that gives the next record does. */
  private member(owner: Members, key: string): Carried {
    const { get, set } = (Object.getOwnPropertyDescriptor(owner, key) ?? {}) as Members;
    const isOfExtension = typeof get === 'function' && (isLoaded(get) || scopesOf(get).length > 0);
    return isOfExtension ? { type: 'accessor', get: this.carry(get), set: this.carry(set) } : this.carry(owner[key]);
  }
}
