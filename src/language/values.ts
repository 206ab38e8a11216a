/** A script's value in a form that outlives the page. Values with one `handle` are one object. */
export type Carried =
  | string
  | number
  | boolean
  | null
  | { type: 'undefined' }
  | { type: 'number' | 'bigint' | 'date'; text: string }
  | { type: 'regexp'; source: string; flags: string }
  | { type: 'array' | 'set' | 'map'; items: Carried[]; members?: Member[]; handle?: string }
  | { type: 'object'; members: Member[]; instanceOf?: string; handle?: string }
  | { type: 'function'; source: string; members: Member[]; scopes?: CarriedScope[]; handle?: string }
  | { type: 'accessor'; get: Carried; set: Carried }
  | CarriedNode
  | { type: 'nodes'; text: string; items: Carried[] }
  /** A function that loading the extensions makes again, closure and all. */
  | { type: 'loaded'; path: string; members: Member[] }
  /** The object this many levels above. */
  | { type: 'cycle'; up: number }
  /** An element, a window or the like, which only its own page knows by the `handle`. */
  | { type: 'opaque'; text: string; handle?: string };

/** The variables that a function has closed over. They are left out where they are known already. */
export interface CarriedScope {
  handle: string;
  members?: Member[];
}

/** A document that a script has parsed, or a part of one. */
export interface CarriedNode {
  type: 'node';
  text: string;
  document: { handle: string; source?: string; isHtml: boolean };
  /** The position among all elements of the node itself, or of the element that has this attribute or child. */
  element?: number;
  attribute?: string;
  child?: number;
}

export type Member = [name: string, value: Carried];

/** Carries data read from JSON or CSV. */
export function carryData(data: unknown): Carried {
  if (data === null || typeof data === 'string' || typeof data === 'number' || typeof data === 'boolean') return data;
  if (Array.isArray(data)) return { type: 'array', items: data.map(carryData) };
  if (typeof data !== 'object') return { type: 'undefined' };
  return { type: 'object', members: Object.entries(data).map(([name, value]) => [name, carryData(value)]) };
}

/** The plain data in a carried value. Anything else gives its text. */
export function dataOf(value: Carried): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value.type === 'undefined') return undefined;
  if (value.type === 'array') return value.items.map(dataOf);
  if (value.type === 'object') return objectOf(value.members);
  return textOf(value);
}

/** What `String()` gives for the value in the page. */
export function textOf(value: Carried): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value.type === 'undefined') return 'undefined';
  if (value.type === 'date') return String(new Date(Number(value.text)));
  if (value.type === 'regexp') return `/${value.source}/${value.flags}`;
  if (value.type === 'array') return value.items.map((item) => (item === null ? '' : textOf(item))).join(',');
  if (value.type === 'function') return value.source;
  return 'text' in value ? value.text : '[object Object]';
}

/** What `${name}` gives for a value. */
export function cellTextOf(value: Carried, objectsAreJson: boolean): string {
  const isObject = typeof value === 'object' && (value?.type === 'array' || value?.type === 'object');
  return objectsAreJson && isObject ? JSON.stringify(dataOf(value)) : textOf(value);
}

/** The plain object that some members make, such as those of one record of a data file. */
export function objectOf(members: Member[]): Record<string, unknown> {
  return Object.fromEntries(members.map(([name, value]) => [name, dataOf(value)]));
}

/** Whether parsed JSON is an object with named members. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function withoutUndefined<Result extends object>(result: Result): Result {
  return Object.fromEntries(Object.entries(result).filter(([, value]) => value !== undefined)) as Result;
}
