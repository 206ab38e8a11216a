// Variables as plain JSON. A value that JSON lacks, such as a date, goes in a wrapper with its text.
import { type Carried, type Member, textOf } from '../../language/values.js';

/** Other languages would spell it in their own way, or could not read it. */
function isOddNumber(value: Carried): boolean {
  return (
    typeof value === 'number' && value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) > Number.MAX_SAFE_INTEGER)
  );
}

function isPlain(value: Carried): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (value.type === 'array') return !value.members?.length && value.items.every(isPlain);
  return value.type === 'object' && !value.instanceOf && value.members.every(([, member]) => isPlain(member));
}

export function toData(value: Carried): unknown {
  if (isOddNumber(value)) return toData({ type: 'number', text: String(value) });
  if (typeof value !== 'object' || value === null) return value;
  if (value.type === 'array' && !value.members?.length) return value.items.map(toData);
  if (value.type === 'object' && isPlain(value)) return membersToData(value.members);
  return { $kept: value, $text: textOf(value) };
}

export function membersToData(members: Member[]): Record<string, unknown> {
  return Object.fromEntries(members.map(([name, value]) => [name, toData(value)]));
}

function fromData(data: unknown): Carried {
  if (typeof data !== 'object' || data === null) return data as Carried;
  if (Array.isArray(data)) return { type: 'array', items: data.map(fromData) };
  return '$kept' in data ? (data.$kept as Carried) : { type: 'object', members: membersFromData(data) };
}

export function membersFromData(data: object): Member[] {
  return Object.entries(data).map(([name, value]) => [name, fromData(value)]);
}
