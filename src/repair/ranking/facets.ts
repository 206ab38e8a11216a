import type { StoredDescription } from '../../language/descriptions.js';
import { type Register, allWords } from './words.js';

/** One of the things that an element is known by. */
export interface Facet {
  /** As a reason names it: `id`, `text`, `label` and so on. */
  source: string;
  text: string;
  register: Register;
  /** How far it can be trusted to name the element, from 0 to 1. */
  weight: number;
}

export function testIdOf({ attributes }: StoredDescription): string | undefined {
  return Object.entries(attributes).find(([name]) => name.startsWith('data-'))?.[1];
}

/** The last part of an address, with its query. */
export function tailOf(address: string): string {
  return address.replace(/^[^?#]*\/(?=[^/?#])/, '');
}

/** A count, as in "Inbox (3)", comes and goes. */
export function withoutBadge(caption: string): string {
  return caption.replace(/(?<=\S)\s*[([]\d+[)\]]$/, '');
}

/** What stands for the label of a control that has none. */
export function neighbouringLabel({ role, label, neighbours }: StoredDescription): string | undefined {
  if (label !== undefined) return undefined;
  const { before, after, row } = neighbours;
  // The text next to it may be that of the next row.
  const isInRow = (text?: string): boolean => text !== undefined && (row?.split(' | ').includes(text) ?? true);
  if (role === 'checkbox' || role === 'radio') return [after, before].find(isInRow);
  return role === 'textbox' || role === 'combobox' ? [before].find(isInRow) : undefined;
}

export function facetsOf(description: StoredDescription, withOwnText: boolean): Facet[] {
  const { attributes, label, name, neighbours, role } = description;
  const isControl = /^(textbox|combobox|checkbox|radio)$/.test(role);
  const isToggle = role === 'checkbox' || role === 'radio';
  const facets: [source: string, text: string | undefined, register: Register, weight: number][] = [
    ['id', attributes.id, 'handle', 1],
    ['name', attributes.name, 'handle', 1],
    ['test id', testIdOf(description), 'handle', 1],
    ['text', withOwnText && !isControl ? name : undefined, 'caption', 1],
    ['label', label, 'caption', 1],
    ['placeholder', attributes.placeholder, 'caption', 0.92],
    ['title', attributes.title, 'caption', 0.92],
    ['alt', attributes.alt, 'caption', 0.95],
    ['value', isToggle ? attributes.value : undefined, 'handle', 0.92],
    ['neighbouring text', neighbouringLabel(description), 'caption', 0.9],
    ['row', role === 'link' || role === 'button' ? neighbours.row : undefined, 'caption', 0.7],
    ['address', attributes.href && tailOf(attributes.href), 'handle', 0.7],
    ['whole address', attributes.href, 'handle', 0],
    ['text before it', withOwnText || isControl ? undefined : neighbours.before, 'caption', 0.7],
    ['picture', attributes.src && tailOf(attributes.src).replace(/\.\w+$/, ''), 'handle', 0.7],
    ...(attributes.class?.split(/\s+/) ?? []).map((one): [string, string, Register, number] => [
      'class',
      one,
      'handle',
      0.8,
    ]),
  ];
  return facets.flatMap(([source, text, register, weight]) => (text ? { source, text, register, weight } : []));
}

/** The words of what an element stands in: its row, its heading and its containers. */
export function contextOf({
  neighbours: { row = '', heading = '' },
  place: { within = [] },
}: StoredDescription): string[] {
  return [...allWords(`${row} ${heading}`, 'caption'), ...within.flatMap((name) => allWords(name, 'handle'))];
}
