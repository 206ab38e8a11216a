import { readProjectFile, settings } from './settings';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** A value that JSON lacks, such as a date, comes from a script with its text. */
function stringOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => stringOf(item ?? '')).join(',');
  return isRecord(value) && '$text' in value ? String(value.$text) : String(value);
}

/** The variables that outlive one test, or that scripts in the page use. */
export class Variables {
  values = new Map<string, unknown>();
  readonly #saved: [string, unknown][][] = [];

  /** A variable as text. One that is not set reads as `${name}`, as in Selenium. */
  get(name: string): string {
    const hasMembers = Object.values(settings.rules).some(({ variables }) => variables.haveMembers);
    const [root, ...members] = hasMembers && !this.values.has(name) ? name.split(/[.[\]]+/).filter(Boolean) : [name];
    let value = this.values.get(root);
    for (const member of members) value = isRecord(value) && Object.hasOwn(value, member) ? value[member] : undefined;
    return value === undefined ? `\${${name}}` : stringOf(value);
  }

  value(name: string): unknown {
    if (!this.values.has(name)) throw new Error(`The variable ${name} is not set`);
    return this.values.get(name);
  }

  set(name: string, value: unknown): void {
    this.values.set(name, value ?? null);
  }

  setAll(record: unknown): void {
    for (const [name, value] of Object.entries(record ?? {})) this.set(name, value);
  }

  append(name: string, item: string): void {
    this.set(name, [...itemsOf(this.values.get(name) ?? []), item]);
  }

  keepError(error: unknown): void {
    this.set('_error', { name: 'Error', message: error instanceof Error ? error.message : String(error) });
  }

  /** These variables get their values back at the next `restore`. */
  save(...names: string[]): void {
    this.#saved.push(names.map((name) => [name, this.values.get(name)]));
  }

  restore(): void {
    for (const [name, value] of this.#saved.pop() ?? []) {
      if (value === undefined) this.values.delete(name);
      else this.values.set(name, value);
    }
  }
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

export function readRecords(file: string): unknown[] {
  return itemsOf(JSON.parse(readProjectFile(file)));
}
