import type { StoredDescription, ElementDescription } from '../../language/descriptions.js';
import { withoutUndefined } from '../../language/values.js';

const NEIGHBOURS = 2;
const FOR_EACH_LIKENESS = 2;
const TELLING_ATTRIBUTES = /^(id|name|href|value|type|placeholder|title|data-.*)$/;

function wordsOf({ name = '', attributes }: StoredDescription): string[] {
  const text = `${name} ${attributes.id ?? ''} ${attributes.name ?? ''}`.replace(/([a-z])([A-Z])/g, '$1 $2');
  return text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
}

/** Enough of another element to know it again. */
export function briefOf({
  tag,
  role,
  name,
  attributes,
  neighbours,
  place,
  isHidden,
}: StoredDescription): StoredDescription {
  return withoutUndefined({
    tag,
    role,
    name,
    attributes: Object.fromEntries(Object.entries(attributes).filter(([key]) => TELLING_ATTRIBUTES.test(key))),
    neighbours: withoutUndefined({
      before: neighbours.before,
      row: neighbours.row,
      column: neighbours.column,
      after: neighbours.after,
      heading: neighbours.heading,
    }),
    place: withoutUndefined({ within: place.within?.slice(0, 1) }),
    isHidden,
  });
}

/** Its neighbours and look-alikes. If it goes, repair must not take one of them for it. */
export function othersLike(element: ElementDescription, descriptions: ElementDescription[]): ElementDescription[] {
  const distance = ({ index }: ElementDescription): number => Math.abs(index - element.index);
  const isOfItsSort = (other: ElementDescription): boolean =>
    element.isPressable ? other.isPressable : other.role === element.role || other.tag === element.tag;
  const kin = descriptions
    .filter((other) => other !== element && isOfItsSort(other))
    .sort((one, other) => distance(one) - distance(other));
  const words = wordsOf(element);
  const sharedWords = (other: ElementDescription): number =>
    new Set(wordsOf(other).filter((word) => words.includes(word))).size;
  const sharing = (value: (one: StoredDescription) => string | undefined): ElementDescription[] =>
    value(element) ? kin.filter((other) => value(other) === value(element)).slice(0, FOR_EACH_LIKENESS) : [];
  const sameRole = kin.filter(({ role }) => role === element.role);
  const chosen = new Set([
    ...sameRole.filter(({ index }) => index < element.index).slice(0, NEIGHBOURS),
    ...sameRole.filter(({ index }) => index > element.index).slice(0, NEIGHBOURS),
    ...sharing(({ name }) => name),
    // The same place in the rows above and below.
    ...sharing(({ place }) => place.path?.replace(/\b(tr|li|article)\[\d+\]/g, '$1')),
    ...Object.keys(element.attributes)
      .filter((key) => TELLING_ATTRIBUTES.test(key) && key !== 'type')
      .flatMap((key) => sharing(({ attributes }) => attributes[key])),
    ...kin
      .filter((other) => other.name !== element.name && sharedWords(other) > 0)
      .sort((one, other) => sharedWords(other) - sharedWords(one))
      .slice(0, 3),
  ]);
  return [...chosen].sort((one, other) => one.index - other.index);
}
