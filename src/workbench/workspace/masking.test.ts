import { expect, test } from 'vitest';
import { formatCells } from '../../language/model.js';
import { parseRow } from '../../language/row-text.js';
import { Secrets } from '../../run/evidence/secrets.js';
import { Masking } from './masking.js';

function maskingOf(text, { variables = [], record = [] } = {}) {
  const rows = text.split('; ').map(parseRow);
  const archive = { revision: () => 1, rows: () => rows, cases: () => [{ record }], variables: () => variables };
  const masking = new Masking(new Secrets(), archive);
  masking.catchUp();
  return { masking, shown: rows.map((row) => formatCells(masking.maskRow(row))).join('; ') };
}

test.for([
  ['type | id=pwd | otter; assertTextNotPresent | otter', 'type | id=pwd | ***; assertTextNotPresent | ***'],
  ['sendKeys | id=pwd | otter${KEY_ENTER}', 'sendKeys | id=pwd | ***${KEY_ENTER}'],
  ['type | id=pwd | otter${n}; store | 1 | n', 'type | id=pwd | ***${n}; store | 1 | n'],
  [
    'store | otter | a; store | ${a} | b; type | id=pwd | ${b}',
    'store | *** | a; store | ${a} | b; type | id=pwd | ${b}',
  ],
  ["storeEval | 'otter' | a; type | id=pwd | ${a}", 'storeEval | *** | a; type | id=pwd | ${a}'],
  [
    'include | in.html | user=ann, a=otter; type | id=pwd | ${a}',
    'include | in.html | user=ann, a=***; type | id=pwd | ${a}',
  ],
  ['call | signIn | a = "otter"; type | id=pwd | ${a}', 'call | signIn | a = "***"; type | id=pwd | ${a}'],
  [
    'store | otter | newPassword; store | Too short | passwordError',
    'store | *** | newPassword; store | Too short | passwordError',
  ],
  ['type | id=pwd | otter${n}; echo | otter', 'type | id=pwd | ***${n}; echo | ***'],
  ['open | http://ann:otter@localhost/', 'open | http://***@localhost/'],
  [
    'store | password | password; type | id=password | ${password}',
    'store | *** | password; type | id=password | ${password}',
  ],
])('%s', ([rows, shown]) => {
  expect(maskingOf(rows).shown).toBe(shown);
});

test('a variable or a record holds a password by its use, or by its name', () => {
  const given = {
    variables: [
      ['a', 'otter'],
      ['dbPassword', 'heron'],
      ['user', 'ann'],
    ],
    record: [['a', 'whale']],
  };
  expect(maskingOf('type | id=pwd | ${a}', given).masking.mask('otter heron whale ann')).toBe('*** *** *** ann');
});
