import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInCatalogue } from '../language/catalogue/index.js';
import { readTests } from '../load/readers/index.js';
import { caseMarkup } from './html.js';

const pieces = fc.constantFrom(
  'a',
  ' ',
  '  ',
  '\n',
  '\t',
  '<',
  '>',
  '&',
  '"',
  '&amp;',
  '<br />',
  '</td>',
  '-->',
  '|',
  'é',
  '😀',
  '${x}',
  '\\',
  '</datalist></td><td>',
);
const text = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join('').trim());
const comment = fc.string({ minLength: 1 }).map((written) => written.replace(/--!?>/g, '').trim());

test('a written case loads as the same model', () => {
  const row = fc.record(
    {
      command: fc.constantFrom(...builtInCatalogue().spellings),
      target: text,
      value: text,
      comments: fc.array(comment, { minLength: 1, maxLength: 2 }),
    },
    { requiredKeys: ['command', 'target', 'value'] },
  );
  const testCase = fc.record({
    name: fc.constantFrom('Sign in', 'a < b & "c"', 'open'),
    baseUrl: fc.constantFrom('http://example.com/?a=1&copy=2'),
    dialect: fc.constantFrom('classic', 'katalon', 'side'),
    rows: fc.array(row, { minLength: 1 }),
  });
  const property = fc.property(testCase, (written) => {
    expect(readTests(caseMarkup(written), 't.html', builtInCatalogue()).test).toMatchObject(
      JSON.parse(JSON.stringify(written)),
    );
  });
  fc.assert(property, { seed: 20040101, numRuns: 300 });
});
