import type { StoredDescription } from '../../language/descriptions.js';
import { neighbouringLabel, testIdOf, withoutBadge } from './facets.js';
import { type Comparison, type Register, compare, isSame, likeness, wordsOf } from './words.js';

/** Something in which an element of today can agree with an observed one. */
export interface Property {
  /** As a reason names it. */
  name: string;
  of(description: StoredDescription): string | undefined;
  weight: number;
  /** `plain` is the same or not, as an address is. */
  register: Register | 'plain';
  /** It names the element, where the others only say where it stood. */
  isOwn?: true;
}

function own(
  name: string,
  weight: number,
  register: Property['register'],
  of: Property['of'] = ({ attributes }) => attributes[name],
): Property {
  return { name, weight, register, of, isOwn: true };
}

function around(
  name: string,
  weight: number,
  of: Property['of'],
  register: Property['register'] = 'caption',
): Property {
  return { name, weight, register, of };
}

function captionOf(description: StoredDescription): string | undefined {
  const caption = description.name ?? neighbouringLabel(description);
  return caption && withoutBadge(caption);
}

export const HANDLES = [own('id', 3, 'handle'), own('name', 3, 'handle'), own('test id', 3, 'handle', testIdOf)];
export const CAPTION = own('text', 3, 'caption', captionOf);
export const ADDRESS = own('address', 2.5, 'plain', ({ attributes: { href = '' } }) =>
  /^(#?|javascript:(void.*|;))$/.test(href) ? undefined : href,
);
export const ROW = around('row', 3, ({ neighbours }) => neighbours.row);
export const COLUMN = around('column', 2, ({ neighbours }) => neighbours.column);
export const BEFORE = around('text before it', 1.2, ({ neighbours }) => neighbours.before);
export const AFTER = around('text after it', 0.8, ({ neighbours }) => neighbours.after);
export const HEADING = around('heading', 1, ({ neighbours }) => neighbours.heading);
export const CONTAINER = around('container', 1, ({ place }) => place.within?.[0], 'handle');
export const PATH = around('place', 1, ({ place }) => place.path, 'plain');
export const CLASS = around('class', 0.8, ({ attributes }) => attributes.class, 'handle');
export const TYPE = around('type', 0.7, ({ tag, attributes }) => attributes.type ?? tag, 'plain');

export const PROPERTIES: Property[] = [
  ...HANDLES,
  CAPTION,
  ADDRESS,
  own('value', 2, 'plain', ({ role, attributes }) => (role === 'button' ? undefined : attributes.value)),
  own('placeholder', 1.5, 'caption'),
  own('title', 1.5, 'caption'),
  own('src', 1.5, 'plain'),
  ...[ROW, COLUMN, BEFORE, AFTER, HEADING, CONTAINER, PATH, CLASS, TYPE],
];

/** The same words, however they are written. */
export const SAME = 0.95;

/** @param today Where to look in the description of today, if not at the same property. */
export function comparisonOf(
  property: Property,
  was: StoredDescription,
  is: StoredDescription,
  today = property,
): Comparison | undefined {
  const [old, now] = [property.of(was), today.of(is)];
  const register = property.register === 'plain' ? 'handle' : property.register;
  return old === undefined || now === undefined ? undefined : compare(wordsOf(old, register), wordsOf(now, register));
}

/** A handle may have moved, as from an id to a test id, so it is compared with each. */
export function comparisonsOf(property: Property, was: StoredDescription, is: StoredDescription): Comparison[] {
  return (HANDLES.includes(property) ? HANDLES : [property]).flatMap(
    (today) => comparisonOf(property, was, is, today) ?? [],
  );
}

/** From 0 to 1. */
export function agreement(property: Property, was: StoredDescription, is: StoredDescription): number {
  const old = property.of(was);
  if (old === undefined) return 0;
  if (old === property.of(is)) return 1;
  if (property === PATH) return 0.6 * likeness(compare(old.split('/'), (PATH.of(is) ?? '').split('/')));
  const comparisons = comparisonsOf(property, was, is);
  if (property.register === 'plain') return property === ADDRESS ? 0.75 * Math.max(0, ...comparisons.map(likeness)) : 0;
  return Math.max(0, ...comparisons.map((one) => (isSame(one) ? SAME : 0.75 * likeness(one))));
}

export function similarity(properties: Property[], was: StoredDescription, is: StoredDescription): number {
  const total = properties.reduce((sum, { weight }) => sum + weight, 0);
  return properties.reduce((sum, property) => sum + (property.weight * agreement(property, was, is)) / total, 0);
}
