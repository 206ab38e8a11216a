import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInCatalogue } from '../../../language/catalogue/index.js';
import { Archive } from '../../../load/archive.js';
import { literal, step } from '../../form/build.js';
import { mapExpressions, mapParts } from '../../form/walk.js';
import { Migration } from '../../migration.js';
import { Names } from '../../source.js';
import { lower } from '../index.js';
import { shareRepeatedRows } from './repeated-rows.js';

function testCase(name, written) {
  const file = `${name}.html`;
  const rows = written.map((cells, index) => {
    const [command, target = '', value = ''] = cells.split(' | ');
    return { command, target, value, file, line: index + 1 };
  });
  return { name, file, line: 1, path: [], dialect: 'classic', rows };
}

function lowered(suites, variables = {}) {
  const source = {
    suites: suites.map((cases, index) => ({ name: `Suite ${index}`, file: 'suite.html', cases })),
    ...{ extensions: [], catalogue: builtInCatalogue(), archive: new Archive(), mapUrl: {}, environmentVariables: [] },
  };
  return lower({ ...source, variables }, new Migration(), { lacks: {}, changes: {} });
}

describe('a password', () => {
  test.for([
    [['type | password | Tr0ub4dor', 'verifyValue | password | Tr0ub4dor', 'type | again | Tr0ub4dor']],
    [['sendKeys | password | Tr0ub4dor${KEY_ENTER}']],
    [['type | dom=document.forms[0].password | Tr0ub4dor']],
    [['store | Tr0ub4dor | key', 'store | ${key} | copy', 'type | password | ${copy}']],
    [['function | signIn', 'type | password | ${key}', 'endFunction', 'call | signIn | key = "Tr0ub4dor"']],
    [['store | Tr0ub4dor | key', 'store | ${key}! | longer', 'type | password | ${longer}']],
    [
      [
        'type | password | Tr0ub4dor',
        'open | /?p=Tr0ub4dor',
        "click | //a[@title='Tr0ub4dor']",
        'getEval | f("Tr0ub4dor")',
      ],
    ],
    [['type | password | Tr0ub4dor', 'frob | Tr0ub4dor']],
    [['type | password | ${given}'], { given: 'Tr0ub4dor' }],
  ])('leaves the code of %j', async ([rows, variables]) => {
    const { secrets, ...rest } = await lowered([[testCase('a', rows)]], variables);
    expect(secrets).toEqual({ PASSWORD: 'Tr0ub4dor' });
    expect(JSON.stringify(rest)).not.toContain('Tr0ub4dor');
  });

  test('that is a plain word stays where it is something else', async () => {
    const { suites } = await lowered([[testCase('a', ['type | user | password', 'type | password | password'])]]);
    const [user, password] = suites[0].tests[0].body.map(({ call }) => call.args);
    expect([user[1], password[0].query.text, password[1].operation]).toEqual([
      literal('password'),
      literal('password'),
      'secret',
    ]);
  });
});

test('a case is written once, even if only one of its suites reads its variables', async () => {
  const shared = testCase('shared', ['storeTitle | title', 'echo | ${title}']);
  const { suites, routines } = await lowered([[shared], [shared, testCase('reader', ['echo | ${title}'])]]);
  expect(routines.map(({ name }) => name)).toEqual(['shared steps']);
  for (const { tests } of suites)
    expect(tests[0].body).toEqual([{ kind: 'invoke', routine: 'shared steps', args: [] }]);
});

describe('repeated rows', () => {
  test('become one named step, with a parameter for what differs', async () => {
    const rows = (user) => [
      'open | /',
      `type | id=user | ${user}`,
      'type | id=password | x',
      'clickAndWait | go',
      `assertTitle | ${user}`,
    ];
    const { routines, suites } = await lowered([['ann', 'bob', 'cy'].map((user) => testCase(user, rows(user)))]);
    expect(routines).toMatchObject([{ name: 'sign in', parameters: [{ name: 'user' }], body: { length: 4 } }]);
    const origin = { file: 'bob.html', line: 1, lastLine: 4 };
    expect(suites[0].tests[1].body).toMatchObject([
      { kind: 'invoke', args: [literal('bob')], origin },
      { kind: 'check' },
    ]);
  });

  test('do the same in the same order, once they are written out again', () => {
    const field = (id) => ({ kind: 'locator', query: { by: 'id', text: literal(id) } });
    const statement = fc.oneof(
      fc.constant(step('click', field('go'))),
      fc
        .tuple(fc.constantFrom('a', 'b'), fc.constantFrom('x', 'y'))
        .map(([id, text]) => step('setValue', field(id), text)),
    );
    let shared = 0;
    const bodies = fc.array(fc.array(statement, { maxLength: 25, size: 'max' }), { maxLength: 8, size: 'max' });
    const isSame = (given) => {
      const holders = given.map((body) => ({ body }));
      const routines = shareRepeatedRows(holders, new Names());
      const writtenOut = (one) => {
        if (one.kind !== 'invoke') return one;
        const { parameters, body } = routines.find(({ name }) => name === one.routine);
        const filled = (part) => (part.kind === 'local' ? one.args[parameters.indexOf(part)] : mapParts(part, filled));
        return body.map((inner) => mapExpressions(inner, filled));
      };
      shared += routines.length;
      expect(holders.map(({ body }) => body.flatMap(writtenOut))).toEqual(given);
    };
    fc.assert(fc.property(bodies, isSame), { seed: 1 });
    expect(shared).toBeGreaterThan(50);
  });
});
