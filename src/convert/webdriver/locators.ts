// The neutral form's locators, as WebDriver has them.
import { literal } from '../form/build.js';
import type { Expression, Locator } from '../form/tree.js';

/** WebDriver's own strategies, and the helpers that make a locator. */
const MAKERS = {
  id: 'id',
  name: 'name',
  css: 'css',
  xpath: 'xpath',
  shownLink: 'linkText',
  link: 'link',
  idOrName: 'byIdOrName',
  testId: 'byTestId',
} as const;

export type Maker = (typeof MAKERS)[keyof typeof MAKERS] | 'button' | 'byLabel' | 'havingText';

export function byOf({ query, otherwise }: Locator): [Maker, ...Expression[]] {
  if (query.by === 'css' && query.containing) return ['havingText', query.text, literal(query.containing)];
  if ('text' in query) return [MAKERS[query.by], query.text];
  if (query.by === 'label') return ['byLabel', literal(query.label)];
  if (query.by === 'role' && query.role === 'button') return ['button', literal(query.name)];
  return byOf(otherwise as Locator);
}
