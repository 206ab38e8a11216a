import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { Dialect } from '../../language/dialects/index.js';
import type { Row } from '../../language/model.js';
import { analyseExtension } from '../../language/scripts.js';
import { Archive } from '../../load/archive.js';
import { call, literal, text, variable } from '../form/build.js';
import type { Limits } from '../form/operations.js';
import type { Check, Expression, Kind, Program, Query, Statement } from '../form/tree.js';
import { expressionsIn, rewrite, routinesCalledBy, statementsIn } from '../form/walk.js';
import { Migration } from '../migration.js';
import type { Source } from '../source.js';
import { lower } from './index.js';

interface Options extends Partial<Source> {
  dialect?: Dialect;
  limits?: Partial<Limits>;
}

/** Lowers one case, whose rows are written as `command | target | value`. */
async function lowered(written: string[], { dialect = 'classic', limits, ...options }: Options = {}) {
  const file = 'case.html';
  const rows = written.map((cells, index): Row => {
    const [command = '', target = '', value = ''] = cells.split(' | ');
    return { command, target, value, file, line: index + 1 };
  });
  const source: Source = {
    suites: [{ name: 'Suite', file, cases: [{ name: 'Case', file, line: 1, path: [], dialect, rows }] }],
    extensions: [],
    catalogue: builtInCatalogue(),
    archive: new Archive(),
    mapUrl: {},
    variables: {},
    environmentVariables: [],
    ...options,
  };
  const migration = new Migration();
  const program = await lower(source, migration, { lacks: {}, changes: {}, ...limits });
  const body = rewrite(program.suites[0]!.tests[0]!.body, (statement) => ({ ...statement, origin: undefined }));
  const reached = [body, ...routinesCalledBy(body, program.routines).map((routine) => routine.body)].flat();
  return { program, migration, body, hasGaps: statementsIn(reached).some(({ kind }) => kind === 'notConverted') };
}

describe('a locator', () => {
  /** Gives nothing where the locator is left to Selenium's engine. */
  async function queryOf(locator: string, options?: Options): Promise<Query | undefined> {
    const { body, hasGaps } = await lowered([`click | ${locator}`], options);
    expect(hasGaps).toBe(false);
    return expressionsIn(body).find((part) => part.kind === 'locator')?.query;
  }

  test.for<[string, Query['by'], string]>([
    ['id=save', 'id', 'save'],
    ['id=form:save.1', 'id', 'form:save.1'],
    ['name=q', 'name', 'q'],
    ['save', 'idOrName', 'save'],
    ['identifier=save', 'idOrName', 'save'],
    ['testid=save', 'testId', 'save'],
    ['link=Sign in', 'link', 'Sign in'],
    ['link=Sign*', 'link', 'Sign*'],
    ['link=exact:Sign in', 'link', 'Sign in'],
    ['css=ul > li.done:not(.old):nth-child(2)', 'css', 'ul > li.done:not(.old):nth-child(2)'],
    ['css=a[title="b:eq(1) != c"]', 'css', 'a[title="b:eq(1) != c"]'],
    ['css=input[name=user[0]]', 'css', 'input[name="user[0]"]'],
    ["//a[@id='x']", 'xpath', "//a[@id='x']"],
    ["//a[text()='Go']", 'xpath', "//a[text()='Go']"],
    ['//a[@href]', 'xpath', '//a[@href]'],
    ['xpath=(//td)[2]', 'xpath', '(//td)[2]'],
    ['//table/tr/', 'xpath', '//table/tr'],
  ])('%s becomes a plain query', async ([locator, by, query]) => {
    expect(await queryOf(locator)).toEqual({ by, text: literal(query) });
  });

  test.for(['css=td.name:contains("Ann B")', "css=td.name:contains('Ann B')", 'css=td.name:contains(Ann B)'])(
    '%s becomes a query with a filter',
    async (locator) =>
      expect(await queryOf(locator)).toEqual({ by: 'css', text: literal('td.name'), containing: 'Ann B' }),
  );

  test.for([
    'css=li:eq(2)',
    'css=li:first',
    'css=li:visible',
    'css=li:not(:first)',
    'css=a[rel!=next]',
    'css=#1st',
    'css=td:contains(Ann) + td',
    'css=th, td:contains(Ann)',
    'css=input:contains(Save)',
    '//a/@href',
    '//td/text()',
    '//td/text()[2]',
    '//x:div',
    'link=regexp:^Sign',
    'link=exact:What?',
    'name=size value=M',
    'document.forms[0].elements[1]',
    'dom=document.body',
    '${where}',
    'css=${selector}',
    'javascript{"id=" + 1}',
  ])('%s is left to the engine, since a library would read it otherwise', async (locator) => {
    expect(await queryOf(locator)).toBeUndefined();
  });

  test('one that is left to the engine reaches it as it was written', async () => {
    expect(expressionsIn((await lowered(['click | css=li:eq(2)'])).body)).toContainEqual(literal('css=li:eq(2)'));
  });

  test('a variable stays in its place in the query', async () => {
    expect(await queryOf('id=row-${n}')).toEqual({ by: 'id', text: text('row-', variable('n')) });
    expect(await queryOf("//a[.='${n}']")).toEqual({ by: 'xpath', text: text("//a[.='", variable('n'), "']") });
    expect(await queryOf('css=li:nth-child(${n})')).toEqual({
      by: 'css',
      text: text('li:nth-child(', variable('n'), ')'),
    });
  });

  test('a link of a .side test goes by the text that is shown', async () => {
    expect(await queryOf('linkText=Sign*', { dialect: 'side' })).toEqual({ by: 'shownLink', text: literal('Sign*') });
  });

  test('a strategy that an extension redefines is left to the engine, and no other', async () => {
    const extensions = [analyseExtension('PageBot.prototype.locateElementById = function () {};', 'e.js')];
    expect(await queryOf('id=save', { extensions })).toBeUndefined();
    expect(await queryOf('name=save', { extensions })).toMatchObject({ by: 'name' });
  });
});

describe('a check', () => {
  async function checkOf(row: string, options?: Options): Promise<Check | undefined> {
    return statementsIn((await lowered([row], options)).body).find((statement) => statement.kind === 'check');
  }

  test.for<[string, Check['mode'], boolean]>([
    ['assertTitle', 'hard', false],
    ['verifyTitle', 'soft', false],
    ['waitForTitle', 'wait', false],
    ['assertNotTitle', 'hard', true],
    ['verifyNotTitle', 'soft', true],
    ['waitForNotTitle', 'wait', true],
  ])('%s is %s', async ([command, mode, isNegated]) => {
    const claim = { actual: call('titleOf'), relation: 'equals', expected: literal('Shop') };
    expect(await checkOf(`${command} | Shop`)).toMatchObject({ ...claim, mode, isNegated });
  });

  test.for<[string, Partial<Check>]>([
    ['verifyTitle | exact:What?', { relation: 'equals', expected: literal('What?') }],
    ['verifyTitle | exact:${name}', { relation: 'equals', expected: variable('name') }],
    ['verifyTitle | ${name}', { relation: 'matches', expected: call('pattern', variable('name')) }],
    ['verifyTextPresent | Saved', { actual: call('pageText'), relation: 'contains', expected: literal('Saved') }],
    ['verifyCssCount | css=li | 3', { relation: 'equals', expected: literal(3) }],
    ['verifyElementNotPresent | id=a', { relation: 'equals', expected: literal(true), isNegated: true }],
  ])('%s keeps its meaning', async ([row, meaning]) => expect(await checkOf(row)).toMatchObject(meaning));

  test.for<[string, string[], string[]]>([
    ['verifyTitle | Order *', ['Order 12', 'Order a\nb'], ['My Order 12']],
    ['verifyTitle | 1.?', ['1.5'], ['125', '1.50']],
    ['verifyTitle | regexp:\\d+ items', ['Has 12 items now'], ['12 ITEMS']],
    ['verifyTitle | regexpi:^shop$', ['SHOP'], ['Shops']],
    ['verifyTextPresent | Order * sent', ['Your Order 12 sent today'], ['Order 12']],
  ])('%s accepts %j, and refuses %j', async ([row, accepted, refused]) => {
    const { relation, expected } = (await checkOf(row))!;
    if (expected.kind !== 'regexp') return expect.unreachable(`It expects a ${expected.kind}`);
    const fitting = [...accepted, ...refused].filter((one) => new RegExp(expected.source, expected.flags).test(one));
    expect([relation, fitting]).toEqual(['matches', accepted]);
  });

  test('an attribute is split from its locator at the last @', async () => {
    const link = { query: { by: 'xpath', text: literal("//a[@id='x']") } };
    expect((await checkOf("verifyAttribute | //a[@id='x']@href | /next"))?.actual).toMatchObject({
      operation: 'attributeOf',
      args: [link, literal('href')],
    });
  });

  test('a missing element satisfies a negated check and is waited for, but fails a plain check', async () => {
    const rows = ['verifyNotText', 'waitForText', 'verifyText'].map((command) => checkOf(`${command} | id=a | b`));
    expect((await Promise.all(rows)).map((check) => check?.isLenient)).toEqual([true, true, false]);
  });

  test('a .side test reads the text that is shown, and needs its element even when negated', async () => {
    expect((await checkOf('verifyText | id=a | b'))?.actual).toMatchObject({ operation: 'textOf' });
    expect(await checkOf('verifyNotText | id=a | b', { dialect: 'side' })).toMatchObject({
      actual: { operation: 'shownText' },
      isLenient: false,
    });
  });

  test('a verify inside try throws, so that catch takes it', async () => {
    const { body } = await lowered(['try', 'verifyTitle | a', 'catch', 'verifyTitle | b', 'endTry']);
    expect(body).toMatchObject([{ kind: 'try', body: [{ mode: 'hard' }], handler: [{ mode: 'soft' }] }]);
  });
});

test('AndWait makes its action a step that must load a page', async () => {
  const { body } = await lowered(['click | id=a', 'clickAndWait | id=b']);
  expect(body).toMatchObject([
    { kind: 'step', call: { operation: 'click' } },
    { kind: 'loading', call: { operation: 'click' } },
  ]);
});

describe('what cannot be converted', () => {
  test.for<[string, string[], string]>([
    ['an unknown command', ['echo | a', 'clik | id=a'], 'clik'],
    ['a block with no end', ['echo | a', 'if | true'], 'endIf'],
    ['a jump to no label', ['echo | a', 'goto | nowhere'], 'nowhere'],
    ['a call of no function', ['echo | a', 'call | nobody'], 'nobody'],
  ])('%s fails the test, and is left for a person', async ([, rows, word]) => {
    const { body, hasGaps, migration } = await lowered(rows);
    expect(body).toContainEqual(
      expect.objectContaining({ kind: 'notConverted', reason: expect.stringContaining(word) }),
    );
    expect([hasGaps, migration.left.at(-1)?.line]).toEqual([true, 2]);
  });

  test('a gap in a function is a gap of the test only if that calls it', async () => {
    const defined = ['function | f', 'clik | id=a', 'endFunction', 'echo | a'];
    expect([(await lowered(defined)).hasGaps, (await lowered([...defined, 'call | f'])).hasGaps]).toEqual([
      false,
      true,
    ]);
  });

  test('what a target lacks is left, and what it does differently is reported', async () => {
    const limits = { lacks: { goBack: 'No history' }, changes: { print: 'It goes to the log' } };
    const { migration } = await lowered(['open | /', 'echo | a', 'goBack'], { limits });
    expect(migration.left).toMatchObject([{ line: 3, left: 'No history' }]);
    expect(migration.byChange).toContainEqual(['It goes to the log', [expect.objectContaining({ line: 2 })]]);
  });
});

test('a variable from the environment is never written out', async () => {
  const options = { variables: { user: 'ann', password: 'hunter2' }, environmentVariables: ['password'] };
  const { program } = await lowered(['type | id=a | ${password}'], options);
  expect([program.settings.variables, program.settings.secretVariables]).toEqual([
    { user: 'ann' },
    { password: 'password' },
  ]);
  expect(JSON.stringify(program)).not.toContain('hunter2');
});

/** How a statement ends early. */
type Jump = Kind<'break' | 'continue' | 'return'> | undefined;

class ThrownByForm extends Error {}

const MAX_STATEMENTS = 20_000;

/** Runs a form that needs no browser, so that tests judge what it does and leave its shape free. */
class Interpreter {
  readonly printed: string[] = [];
  readonly #variables: Record<string, unknown>;
  #locals = new Map<string, unknown>();
  #count = 0;

  constructor(
    private readonly program: Program,
    globals: object,
  ) {
    this.#variables = createContext({ ...globals });
    this.#variables.storedVars = this.#variables;
  }

  #call(operation: string, [first, second]: unknown[]): unknown {
    const script = (source: unknown): unknown => runInContext(String(source), this.#variables);
    const operations: Record<string, () => unknown> = {
      print: () => this.printed.push(String(first)),
      holds: () => Boolean(script(first)),
      compute: () => script(first),
      evaluate: () => script(first),
      runFunction: () => script(`(function () { ${first} }).apply(null, ${JSON.stringify(second)})`),
      isTruthy: () => Boolean(first),
      asText: () => String(first),
      asNumber: () => Number(first),
      itemsOf: () => first,
      refuseUnreadDialog: () => undefined,
    };
    return (operations[operation] ?? expect.unreachable(`${operation} needs a browser`))();
  }

  #valueOf(expression: Expression): unknown {
    const valuesOf = (parts: Expression[]): unknown[] => parts.map((part) => this.#valueOf(part));
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'local':
        return this.#locals.get(expression.name);
      case 'variable': {
        const value = this.#variables[expression.name];
        return expression.as === 'value' ? value : String(value ?? `\${${expression.name}}`);
      }
      case 'text':
        return valuesOf(expression.parts).join('');
      case 'list':
        return valuesOf(expression.items);
      case 'not':
        return !this.#valueOf(expression.operand);
      case 'call':
        return this.#call(expression.operation, valuesOf(expression.args));
      case 'operation': {
        const { operator, left, right } = expression;
        if (operator === 'and') return this.#valueOf(left) && this.#valueOf(right);
        if (operator === 'or') return this.#valueOf(left) || this.#valueOf(right);
        const sides = valuesOf([left, right]).map((side) => JSON.stringify(side));
        return runInContext(sides.join(` ${operator} `), this.#variables);
      }
      default:
        return expect.unreachable(`A ${expression.kind} needs a browser`);
    }
  }

  #loop({ label, body }: { label: string; body: Statement[] }, startsRound: (round: number) => unknown): Jump {
    for (let round = 0; startsRound(round); round++) {
      const jump = this.run(body);
      if (jump && (jump.kind === 'return' || jump.label !== label)) return jump;
      if (jump?.kind === 'break') break;
    }
  }

  #attempt({ body, handler, cleanup = [] }: Kind<'try'>): Jump {
    try {
      return this.run(body);
    } catch (error) {
      if (!handler || !(error instanceof ThrownByForm)) throw error;
      return this.run(handler);
    } finally {
      this.run(cleanup);
    }
  }

  #runOne(statement: Statement): Jump {
    if (++this.#count > MAX_STATEMENTS) expect.unreachable('It never ends');
    switch (statement.kind) {
      case 'step':
        return void this.#valueOf(statement.call);
      case 'assign': {
        const value = this.#valueOf(statement.value);
        if (statement.to.kind === 'local') this.#locals.set(statement.to.name, value);
        else this.#variables[statement.to.name] = value;
        return;
      }
      case 'if':
        return this.run(this.#valueOf(statement.condition) ? statement.body : statement.otherwise);
      case 'block':
        return this.#loop(statement, (round) => round === 0);
      case 'while':
        return this.#loop(statement, () => this.#valueOf(statement.condition));
      case 'repeat': {
        const count = Number(this.#valueOf(statement.count));
        return this.#loop(statement, (round) => round < count);
      }
      case 'forEach': {
        const items = this.#valueOf(statement.items) as unknown[];
        return this.#loop(
          statement,
          (round) => round < items.length && this.#locals.set(statement.item.name, items[round]),
        );
      }
      case 'scope': {
        const before = Object.fromEntries(statement.names.map((name) => [name, this.#variables[name]]));
        const jump = this.run(statement.body);
        Object.assign(this.#variables, before);
        return jump;
      }
      case 'invoke': {
        const callers = this.#locals;
        this.#locals = new Map();
        this.run(this.program.routines.find(({ name }) => name === statement.routine)!.body);
        this.#locals = callers;
        return;
      }
      case 'try':
        return this.#attempt(statement);
      case 'throw':
        throw new ThrownByForm(String(this.#valueOf(statement.message)));
      case 'break':
      case 'continue':
      case 'return':
        return statement;
      default:
        return expect.unreachable(`It has a ${statement.kind}`);
    }
  }

  run(body: Statement[]): Jump {
    for (const statement of body) {
      const jump = this.#runOne(statement);
      if (jump) return jump;
    }
  }
}

/** What the lowered rows echo. Their scripts can call `globals`. */
async function echoesOf(rows: string[], options?: Options, globals: object = {}): Promise<string> {
  const { program, body } = await lowered(rows, options);
  const interpreter = new Interpreter(program, globals);
  expect(interpreter.run(body)?.kind ?? 'return').toBe('return');
  return interpreter.printed.join(' ');
}

/** Rows with ` / ` between them. */
const rowsOf = (written: string): string[] => written.split(' / ');

describe('blocks', () => {
  test.for([
    ['1', 'one end'],
    ['2', 'two end'],
    ['3', 'many end'],
  ])('a branch takes the first arm that holds, for %s', async ([n, echoes]) => {
    const arms = 'if | n == 1 / echo | one / elseIf | n < 3 / echo | two / else / echo | many / endIf';
    expect(await echoesOf(rowsOf(`storeEval | ${n} | n / ${arms} / echo | end`))).toBe(echoes);
  });

  test.for([
    ['storeEval | 0 | i / while | i < 3 / echo | ${i} / storeEval | ${i} + 1 | i / endWhile', '0 1 2'],
    ['while | false / echo | never / endWhile / echo | end', 'end'],
    ['for | i = 0; i < 4; i++ / continue | i == 1 / break | i == 3 / echo | ${i} / endFor', '0 2'],
    [
      'for | i = 0; i < 2; i++ / for | j = 0; j < 9; j++ / break | j > i / echo | ${i}${j} / endFor / endFor',
      '00 10 11',
    ],
    ['store | old | i / for | i = 0; i < 1; i++ / echo | ${i} / endFor / echo | ${i}', '0 old'],
    ['foreach | x | "a", "b" / echo | ${_i}${x} / endForeach', '0a 1b'],
    ['foreach | x | ["a", "b"] / echo | ${x} / endForeach', 'a b'],
    ['try / throw | "no" / echo | never / catch / echo | caught / finally / echo | last / endTry', 'caught last'],
    ['try / echo | fine / catch / echo | never / finally / echo | last / endTry', 'fine last'],
    ['function | f / echo | ${a} / endFunction / store | 1 | a / call | f | a = 2 / echo | ${a}', '2 1'],
    ['function | f / return | n * 2 / echo | never / endFunction / call | f | n = 4 / echo | ${_result}', '8'],
    ['function | f / echo | ${a}${b} / endFunction / store | 1 | a / store | 2 | b / call | f | a = b, b = a', '21'],
    ['function | f / exitTest / endFunction / echo | first / call | f / echo | never', 'first'],
  ])('%s echoes %s', async ([rows = '', echoes]) => expect(await echoesOf(rowsOf(rows))).toBe(echoes));

  test.for([
    ['times | 3 / echo | a / endTimes', 'a a a'],
    ['do / echo | once / repeatIf | false', 'once'],
  ])('in a .side test, %s echoes %s', async ([rows = '', echoes]) => {
    expect(await echoesOf(rowsOf(rows), { dialect: 'side' })).toBe(echoes);
  });

  test('a loop of a .side test fails at its limit', async () => {
    const endless = echoesOf(rowsOf('while | true | 5 / echo | a / endWhile'), { dialect: 'side' });
    await expect(endless).rejects.toThrow('limit of 5 rounds');
  });
});

describe('jumps', () => {
  test.for([
    ['goto | end / echo | never / label | end / echo | a', 'a'],
    ['storeEval | 0 | i / label | top / echo | ${i} / storeEval | ${i} + 1 | i / gotoIf | ${i} < 3 | top', '0 1 2'],
    ['skipNext | 2 / echo | a / echo | b / echo | c', 'c'],
    ['store | 1 | n / skipNext | ${n} / echo | a / echo | b', 'b'],
    ['store | b | to / goto | ${to} / label | a / echo | a / label | b / echo | b', 'b'],
    ['if | true / goto | out / echo | never / endIf / echo | never / label | out / echo | a', 'a'],
  ])('%s echoes %s', async ([rows = '', echoes]) => expect(await echoesOf(rowsOf(rows))).toBe(echoes));

  test('a jump to a label that is computed, and is not there, fails', async () => {
    await expect(echoesOf(rowsOf('store | b | to / goto | ${to} / label | a'))).rejects.toThrow('no way to b');
  });

  test('a jump back becomes a plain loop, with no counter of parts', async () => {
    const { body } = await lowered(rowsOf('label | top / echo | a / gotoIf | more() | top'));
    expect(body.map(({ kind }) => kind)).toEqual(['while']);
  });

  test('any tangle of jumps runs its rows in the same order', async () => {
    const PARTS = 6;
    const destinations = fc.array(fc.option(fc.nat(PARTS - 1)), { minLength: PARTS, maxLength: PARTS });
    // Once the answers have run out no jump is taken, so every case ends.
    const property = fc.asyncProperty(
      destinations,
      fc.array(fc.boolean(), { maxLength: 12 }),
      async (jumps, answers) => {
        const rows = jumps.flatMap((to, part) => [
          `label | part${part}`,
          `echo | ${part}`,
          ...(to === null ? [] : [`gotoIf | answer() | part${to}`]),
        ]);
        const [forRows, forForm] = [[...answers], [...answers]];
        const order: number[] = [];
        for (let part = 0; part < PARTS;) {
          order.push(part);
          const to = jumps[part] ?? null;
          part = to !== null && forRows.shift() ? to : part + 1;
        }
        expect(await echoesOf(rows, {}, { answer: () => forForm.shift() })).toBe(order.join(' '));
      },
    );
    await fc.assert(property, { seed: 20040101, numRuns: 200 });
  });
});
