import type { ElementDescription } from '../../language/descriptions.js';
import type { LocatorClues } from './clues.js';
import { ROLE_OF_WORD } from './vocabulary.js';
import { allWords } from './words.js';

/** The role that a tag, a type, or a word such as `btn` in an id tells of. */
export function roleWantedBy({ tag, type, clues }: LocatorClues['own']): string | undefined {
  const byType =
    type &&
    (/^(submit|button|reset|image)$/.test(type) ? 'button' : /^(checkbox|radio)$/.test(type) ? type : 'textbox');
  const byTag = { a: 'link', button: 'button', select: 'combobox', textarea: 'textbox' }[tag ?? ''];
  const handles = clues.filter(({ source }) => /^(id|name|identifier)$/.test(source));
  const byWord = handles
    .flatMap(({ text }) => allWords(text, 'handle'))
    .map((word) => (word === 'select' ? undefined : ROLE_OF_WORD.get(word)))
    .find(Boolean);
  return byType || (byTag ?? byWord);
}

/**
 * Links and buttons turn into each other. But a form's button and a menu's link often have one caption, and are two things.
 * @param sendsFields It is in a form that has something to fill in.
 */
export function mayHaveBecome(role: string, description: ElementDescription, sendsFields: boolean): boolean {
  const { role: now, isPressable, attributes } = description;
  if (!isPressable || now === 'checkbox' || now === 'radio') return false;
  if (role === 'link') return now !== 'button' || !sendsFields || attributes.type === 'button';
  const looksLikeButton = /btn|button/i.test(attributes.class ?? '');
  return role === 'button' && (now !== 'link' || looksLikeButton);
}
