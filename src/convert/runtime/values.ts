// Variables and values, as Selenium had them.
import { session } from './given';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** A value that JSON lacks, such as a date, comes from a script with its text. */
function stringOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => stringOf(item ?? '')).join(',');
  return isRecord(value) && '$text' in value ? String(value.$text) : String(value);
}

/** As text. One that is not set reads as `${name}`. */
export function variable(name: string): string {
  const isPath = session.rules.variables.haveMembers && !Object.hasOwn(session.variables, name);
  let value: unknown = session.variables;
  for (const key of isPath ? name.split(/[.[\]]+/).filter(Boolean) : [name])
    value = isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value === undefined ? `\${${name}}` : stringOf(value);
}

export function variableValue(name: string): unknown {
  if (!Object.hasOwn(session.variables, name)) throw new Error(`The variable ${name} is not set`);
  return session.variables[name];
}

export function storeAll(record: unknown): void {
  session.variables = { ...session.variables, ...(record as object) };
}

export function store(name: string, value: unknown): void {
  storeAll({ [name]: value ?? null });
}

export function appendTo(name: string, item: string): void {
  store(name, [...itemsOf(session.variables[name] ?? []), item]);
}

/** These get their values back at the next `restoreVariables`. */
export function saveVariables(names: string[]): void {
  const values = Object.fromEntries(Object.entries(session.variables).filter(([name]) => names.includes(name)));
  session.saved.push({ names, values });
}

export function restoreVariables(): void {
  const { names = [], values = {} } = session.saved.pop() ?? {};
  for (const name of names) delete session.variables[name];
  storeAll(values);
}

/** A value as patterns see it. Lists join with commas. */
export function asText(value: unknown): string {
  return Array.isArray(value)
    ? value.map((item) => stringOf(item).replace(/[,\\]/g, '\\$&')).join(',')
    : stringOf(value);
}

export function asNumber(text: string): number {
  if (Number.isNaN(Number(text))) throw new Error(`'${text}' is not a number`);
  return Math.floor(Number(text));
}

export function isTruthy(value: unknown): boolean {
  return Boolean(value) && !(isRecord(value) && /^(undefined|NaN)$/.test(String(value.$text ?? '')));
}

export function itemsOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error(`${stringOf(value)} is not a list`);
  return value;
}
