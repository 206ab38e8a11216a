import { expect, test } from 'vitest';
import { explainAbsence, explainMismatch } from './look-alikes.js';

test.for([
  ['10 €', '10\u00a0€', 'after "10": the page has a no-break space (U+00A0), and the row has a plain space (U+0020)'],
  [
    "It's",
    'It’s',
    `after "It": the page has ’, a curly apostrophe (U+2019), and the row has ', a straight apostrophe (U+0027)`,
  ],
  [
    'Cart',
    'Сart',
    'at the start: the page has С, a Cyrillic letter (U+0421), and the row has C, a Latin letter (U+0043)',
  ],
  ['Basket', 'Bas\u00adket', 'after "Bas": the page has a soft hyphen (U+00AD) there, and the row has not'],
  ['exact:a  b', 'a b', 'after "a ": the row has a plain space (U+0020) there, and the page has not'],
  [
    'Café',
    'Cafe\u0301',
    'after "Caf": the page has e\u0301, a letter and a separate accent (U+0065 U+0301), and the row has é, a Latin letter (U+00E9)',
  ],
  [
    '*1 - 5*',
    'Rows 1 – 5 of 9',
    'after "1 ": the page has –, an en dash (U+2013), and the row has -, a hyphen (U+002D)',
  ],
])('%s against %s', ([pattern, value, difference]) => {
  expect(explainMismatch(pattern, value)).toBe(`The texts look alike, and differ ${difference}`);
});

test.for([
  ['Cart', 'cart'],
  ['Cafe', 'Café'],
  ['10 €', '11\u00a0€'],
  ['regexp:a b', 'a\u00a0b'],
  ['not a b', 'a b'],
])('%s and %s differ in plain sight', ([pattern, value]) => {
  expect(explainMismatch(pattern, value)).toBeUndefined();
});

test('a text is looked for anywhere in a page, and every part of it must seem to be there', () => {
  expect(explainAbsence("G'day", 'Welcome… G’day, Ann')).toContain('after "G": the page has ’');
  expect(explainAbsence("G'day*Bob", 'Welcome… G’day, Ann')).toBeUndefined();
});
