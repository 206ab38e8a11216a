import { CommandError, OptionNotFound, RowFault } from '../../language/errors.js';
import { parseOptionLocator } from '../../language/locators.js';
import { matches } from '../../language/patterns.js';
import { toArray } from '../built-ins.js';

export function optionsOf(element: Element): HTMLOptionElement[] {
  if (!('options' in element)) throw new CommandError('Specified element is not a Select (has no options)');
  return toArray((element as HTMLSelectElement).options);
}

/** What an option locator's strategy compares. */
export function optionProperty(strategy: string, option: HTMLOptionElement): string {
  if (strategy === 'label') return option.text;
  if (strategy === 'value' || strategy === 'id' || strategy === 'index') return String(option[strategy]);
  throw new RowFault(`Unknown option locator type: ${strategy}`);
}

export function findOption(select: Element, locator: string): HTMLOptionElement {
  const options = optionsOf(select);
  const { strategy, query } = parseOptionLocator(String(locator));
  if (strategy === 'index') {
    if (!(Number(query) >= 0)) throw new RowFault(`Illegal Index: ${query}`);
    const option = options[Number(query)];
    if (!option) throw new OptionNotFound(`Index out of range.  Only ${options.length} options available`);
    return option;
  }
  const fitting = (read: (text: string) => string): HTMLOptionElement | undefined =>
    options.filter((option) => matches(query, read(optionProperty(strategy, option))))[0];
  // A cell cannot hold the no-break spaces that indent a label.
  const option = fitting((text) => text) ?? fitting((text) => text.replace(/\u00a0/g, ' ').trim());
  if (!option) throw new OptionNotFound(`Option with ${strategy} '${query}' not found`);
  return option;
}
