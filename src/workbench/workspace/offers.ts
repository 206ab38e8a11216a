// The rows that a person may want for an element that they have pointed at.
import { type Format, patternCell, textCell } from '../../documents/spelling.js';
import { literalPattern } from '../../language/patterns.js';
import { shorten } from '../../language/text.js';
import { MASK } from '../../language/urls.js';
import { rowOf } from '../../repair/rows.js';
import type { Offer, PointedElement } from '../workspace-api.js';

const MAX_TEXT = 300;
const MAX_OPTIONS = 30;

function actionsFor({ locator, sort, options, value }: PointedElement, format: Format): Omit<Offer, 'isCheck'>[] {
  const click = { label: 'Click', row: rowOf('click', locator) };
  const hover = { label: 'Hold the pointer over it', row: rowOf('mouseOver', locator) };
  if (sort === 'toggle') return [click];
  if (sort === 'list')
    return options.slice(0, MAX_OPTIONS).map((option) => ({
      label: `Select “${option}”`,
      row: rowOf('select', locator, textCell(patternCell(`label=${literalPattern(option)}`, format), format)),
    }));
  if (sort !== 'other') {
    const typing = {
      label: 'Type…',
      row: rowOf('type', locator, sort === 'field' ? value : ''),
      needsValue: true as const,
    };
    return [typing, { label: 'Press Enter', row: rowOf('sendKeys', locator, '${KEY_ENTER}') }, click];
  }
  const loading = { label: 'Click, and wait for the next page', row: rowOf('clickAndWait', locator) };
  return format.rules.waiting.forLoadsUnasked
    ? [click, hover]
    : [click, { ...loading, isOnlyForSnapshot: true }, hover];
}

function checksFor(element: PointedElement, format: Format): Omit<Offer, 'isCheck'>[] {
  const { locator, locatorForText, sort, text, value, isChecked, pageTitle } = element;
  const about = (label: string, content: string, command: string, target?: string): Omit<Offer, 'isCheck'>[] => {
    // A snapshot has lost its passwords, and a check of the mask would never hold.
    if (content.length > MAX_TEXT || content.includes(MASK)) return [];
    const pattern = textCell(patternCell(literalPattern(content), format), format);
    const row = target === undefined ? rowOf(command, pattern) : rowOf(command, target, pattern);
    return [{ label: `${label} “${shorten(content, 30)}”`, row }];
  };
  const hasText = sort === 'other' && text !== '';
  const ticking = {
    label: `It is ${isChecked ? '' : 'not '}ticked`,
    row: rowOf(`assert${isChecked ? '' : 'Not'}Checked`, locator),
  };
  return [
    ...(hasText && locatorForText ? about('Its text is', text, 'assertText', locatorForText) : []),
    ...(hasText && format.hasPatterns ? about('The page says', text, 'assertTextPresent') : []),
    ...(sort === 'field' ? about('It holds', value, 'assertValue', locator) : []),
    ...(sort === 'list' ? about('It shows', value, 'assertSelectedLabel', locator) : []),
    ...(sort === 'toggle' ? [ticking] : []),
    { label: 'It is there', row: rowOf('assertElementPresent', locator) },
    {
      label: 'Wait until it is there',
      row: rowOf('waitForElementPresent', locator, format.rules.waiting.hasTimeInCell ? '30000' : ''),
    },
    ...(pageTitle === '' ? [] : about('The title is', pageTitle, 'assertTitle')),
  ];
}

export function offersFor(element: PointedElement, format: Format): Offer[] {
  return [
    ...checksFor(element, format).map((offer) => ({ ...offer, isCheck: true })),
    ...actionsFor(element, format).map((offer) => ({ ...offer, isCheck: false })),
  ];
}
