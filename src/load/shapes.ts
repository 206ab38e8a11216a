import { isRecord } from '../language/values.js';

/** A value's type: a name, the pattern of a string, a list of one shape, or an object whose `?` members may be missing. */
export type Shape = 'string' | 'number' | RegExp | [Shape] | { [member: string]: Shape };

/** Members that are all texts, from their names with spaces between. */
export function texts(names: string): Record<string, Shape> {
  return Object.fromEntries(names.split(' ').map((name) => [name, 'string']));
}

/** Gives the path of the first member that is not of its shape. */
export function misfit(value: unknown, shape: Shape, at: string): string | undefined {
  if (typeof shape === 'string') return typeof value === shape ? undefined : at;
  if (shape instanceof RegExp) return typeof value === 'string' && shape.test(value) ? undefined : at;
  if (Array.isArray(shape))
    return Array.isArray(value)
      ? value.map((item, index) => misfit(item, shape[0], `${at}[${index}]`)).find(Boolean)
      : at;
  if (!isRecord(value)) return at;
  for (const [key, memberShape] of Object.entries(shape)) {
    const name = key.replace('?', '');
    const fault =
      key !== name && value[name] === undefined ? undefined : misfit(value[name], memberShape, `${at}.${name}`);
    if (fault) return fault;
  }
  return undefined;
}
