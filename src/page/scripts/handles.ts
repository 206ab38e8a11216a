// Names for objects, so that two variables that hold one object still do so on the next page.
import { dictionary } from '../built-ins.js';
import { documentId } from '../loading.js';

const handles = new WeakMap<object, string>();
const byHandle = dictionary<object>();
let count = 0;

export function hasHandle(value: object): boolean {
  return handles.has(value);
}

export function setHandle<Value extends object>(value: Value, handle: string | undefined): Value {
  if (handle === undefined) return value;
  handles.set(value, handle);
  byHandle[handle] = value;
  return value;
}

export function handleOf(value: object): string {
  if (!handles.has(value)) setHandle(value, `${documentId}/${++count}`);
  return handles.get(value) as string;
}

export function heldBy<Value extends object>(handle: string | undefined): Value | undefined {
  return handle === undefined ? undefined : (byHandle[handle] as Value | undefined);
}

/** What loading the extensions makes has the same handle on every page: the place where it first stood. */
export function isMadeByLoading(value: object): boolean {
  return handles.get(value)?.[0] === '#';
}
