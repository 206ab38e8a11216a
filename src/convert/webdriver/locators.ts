// The neutral form's locators, as WebDriver has them.
import { cssAttribute } from '../../language/locators.js';
import { fixedText, literal } from '../form/build.js';
import type { Expression, Locator } from '../form/tree.js';

/** One of WebDriver's own strategies, or a helper that makes a locator. */
export type Maker =
  'id' | 'name' | 'css' | 'xpath' | 'linkText' | 'link' | 'button' | 'byLabel' | 'byIdOrName' | 'bySelenium';

/** @param isForUser The first match that a user sees is taken, so a hidden twin does no harm. */
export function byOf(locator: Locator, isForUser: boolean): [Maker, Expression] {
  const { query, otherwise, forEngine } = locator;
  switch (query.by) {
    case 'id':
    case 'name':
      // Some bindings put the text into a selector as it is.
      return /["'\\\p{C}]|^$/u.test(fixedText(query.text) ?? 'x') ? ['bySelenium', forEngine] : [query.by, query.text];
    case 'xpath':
    case 'link':
      return [query.by, query.text];
    case 'shownLink':
      return ['linkText', query.text];
    case 'idOrName':
      return ['byIdOrName', query.text];
    case 'css':
      return query.containing ? ['bySelenium', forEngine] : ['css', query.text];
    case 'testId': {
      const id = fixedText(query.text);
      return id === undefined ? ['bySelenium', forEngine] : ['css', literal(cssAttribute('data-testid', id))];
    }
    case 'label':
      return ['byLabel', literal(query.label)];
    default: {
      const isNamed = query.by === 'role' && isForUser && !/[*?]/.test(query.name);
      if (isNamed && (query.role === 'link' || query.role === 'button')) return [query.role, literal(query.name)];
      return otherwise ? byOf(otherwise, isForUser) : ['bySelenium', forEngine];
    }
  }
}
