import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparable, contains, escapeRegExp, literalPattern, matches } from './patterns.js';

const SEEDED = { seed: 20040101, numRuns: 500 };
const over = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 8 });

/** The plain, slow reading of a glob. */
function fits(glob, text) {
  if (glob === '') return text === '';
  if (glob[0] === '*') return fits(glob.slice(1), text) || (text !== '' && fits(glob, text.slice(1)));
  return text !== '' && (glob[0] === '?' || glob[0] === text[0]) && fits(glob.slice(1), text.slice(1));
}

test('a glob matches as its plain reading does', () => {
  const agrees = (glob, text) =>
    matches(glob, text) === fits(glob, text) && contains(glob, text) === fits(`*${glob}*`, text);
  fc.assert(fc.property(over('a.*?\n\\('), over('a.*\n\\('), agrees), { ...SEEDED, numRuns: 5000 });
});

test('a literal pattern matches its text and no other', () => {
  const text = fc.oneof(fc.string(), over('ab*?[]'), fc.constantFrom('regexp:a', 'exact:a', 'near:1±1'));
  fc.assert(
    fc.property(
      text,
      text,
      (one, other) => matches(literalPattern(one), one) && matches(literalPattern(one), other) === (one === other),
    ),
    SEEDED,
  );
});

test('an escaped regular expression finds its text', () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), (part, rest) => matches(`regexp:${escapeRegExp(part)}`, rest + part + rest)),
    SEEDED,
  );
});

test('different lists never compare as one', () => {
  const list = fc.array(over('a,\\'), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      list,
      list,
      (one, other) => (comparable(one) === comparable(other)) === (JSON.stringify(one) === JSON.stringify(other)),
    ),
    SEEDED,
  );
});

test('a glob with many stars does not backtrack for ever', () => {
  expect(matches(`${'*a'.repeat(40)}b`, 'a'.repeat(5000))).toBe(false);
});

test.for([
  ['near:100±2', '$101.50', true],
  ['near:1000+/-0', '1,000 items', true],
  ['near:-5+-1', '-5.5px', true],
  ['near:100±2', '102.1', false],
  ['near:0±1', '', false],
  ['near:1±1', '1 of 2', false],
])('%s against %j is %s', ([pattern, text, expected]) => {
  expect(matches(pattern, text)).toBe(expected);
});
