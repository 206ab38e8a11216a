// Old libraries replace `Promise`, `Array.from`, `Object.keys` and `JSON`, and add `toJSON` to arrays and strings.

export type Members = Record<string, unknown>;

export const NativePromise = (async () => {})().constructor as PromiseConstructor;

export function toArray<Item>(items: ArrayLike<Item>): Item[] {
  // `slice` is several times slower on the DOM's live collections.
  const array: Item[] = [];
  for (let index = 0, { length } = items; index < length; index++) array[index] = items[index] as Item;
  return array;
}

export function ownKeys(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter((key) => Object.prototype.propertyIsEnumerable.call(owner, key));
}

export function hasOwn(owner: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(owner, key);
}

export function dictionary<Value>(): Record<string, Value> {
  return Object.create(null) as Record<string, Value>;
}

/** `Date`, `Array`, `HTMLDivElement` and so on, whichever frame made the value. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isNative(value: unknown): boolean {
  return typeof value === 'function' && /\[native code\]\s*\}$/.test(Function.prototype.toString.call(value));
}

export function toJson(value: unknown): string {
  if (typeof value === 'string') {
    const escape = (character: string): string => `\\u${(0x10000 + character.charCodeAt(0)).toString(16).slice(1)}`;
    return `"${value.replace(/[^ !#-[\]-~]/g, escape)}"`;
  }
  if (typeof value === 'boolean' || (typeof value === 'number' && isFinite(value))) return String(value);
  if (typeof value !== 'object' || value === null) return 'null';
  if (Array.isArray(value)) return `[${value.map((item) => toJson(item)).join(',')}]`;
  const members = value as Members;
  const defined = ownKeys(members).filter((key) => members[key] !== undefined);
  return `{${defined.map((key) => `${toJson(key)}:${toJson(members[key])}`).join(',')}}`;
}
