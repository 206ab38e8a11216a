// Expressions as Java.
import { commandOf, readingOf, typeOf } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Call, Expression, Local, Locator } from '../form/tree.js';
import { browserCall } from '../webdriver/calls.js';
import { type Maker, byOf } from '../webdriver/locators.js';
import { enginePattern, translated } from '../webdriver/regexps.js';
import { quote } from './code.js';

export interface Place {
  /** The names that the file must import. */
  uses: Set<string>;
  nameOf(local: Local): string;
}

/** How tightly each binds. */
export const LEVELS = { or: 1, and: 2, equality: 3, order: 4, sum: 5, product: 6, not: 7, atom: 8 };

/** The static methods of the helpers, by their class. */
export const STATICS: Record<string, string[]> = {
  Locators: ['button', 'byIdOrName', 'byLabel', 'byTestId', 'havingText', 'link'],
  Project: ['parseJson', 'readRecords', 'secret'],
  TextPattern: ['containing', 'regex'],
};

const STRATEGIES: Partial<Record<Maker, string>> = {
  id: 'id',
  name: 'name',
  css: 'cssSelector',
  xpath: 'xpath',
  linkText: 'linkText',
};

export function use(place: Place, name: string): string {
  place.uses.add(name);
  return name;
}

function locator(place: Place, given: Locator): string {
  const [maker, ...texts] = byOf(given);
  const strategy = STRATEGIES[maker];
  return `${strategy ? `${use(place, 'By')}.${strategy}` : use(place, maker)}(${texts.map((text) => print(place, text)).join(', ')})`;
}

type OwnCall = (args: string[], place: Place, call: Call) => string;

/** The operations that are not a method of `browser`, or a static helper, of the same name. */
const OWN_CALLS: Partial<Record<Operation, OwnCall>> = {
  shownText: ([element]) => `browser.find(${element}).getText()`,
  print: ([text]) => `System.out.println(${text})`,
  expectFailure: ([reason]) => `expectFailure(${reason})`,
  now: () => 'System.currentTimeMillis()',
  randomBelow: ([limit], place) => `${use(place, 'ThreadLocalRandom')}.current().nextLong(${limit})`,
};

function callOf(place: Place, call: Call): string {
  const { operation } = call;
  const args = call.args.map((argument) => print(place, argument));
  const isStatic = Object.values(STATICS).some((names) => names.includes(operation));
  const usual = isStatic ? `${use(place, operation)}(${args.join(', ')})` : `browser.${browserCall(operation, args)}`;
  return OWN_CALLS[operation]?.(args, place, call) ?? usual;
}

function listOf(place: Place, items: Expression[]): string {
  const boxed = items.map((item) =>
    item.kind === 'literal' && typeof item.value === 'number' ? `${item.value}L` : print(place, item),
  );
  // `List.of` refuses null.
  const mayHoldNull = items.some((item) => typeOf(item) === 'unknown');
  return mayHoldNull
    ? `${use(place, 'Arrays')}.asList(new Object[] {${boxed.join(', ')}})`
    : `${use(place, 'List')}.of(${boxed.join(', ')})`;
}

function atom(place: Place, expression: Expression): string {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      return typeof value === 'string' ? quote(value) : `${value}${Math.abs(Number(value)) >= 2 ** 31 ? 'L' : ''}`;
    }
    case 'variable':
      return atom(place, readingOf(expression));
    case 'local':
      return place.nameOf(expression);
    case 'list':
      return listOf(place, expression.items);
    case 'regexp': {
      const own = translated(expression, '\\z');
      return own === undefined
        ? `browser.pattern(${quote(enginePattern(expression))})`
        : `${use(place, 'regex')}(${quote(own)})`;
    }
    case 'locator':
      return locator(place, expression);
    case 'call':
      return callOf(place, expression);
    case 'engine':
      return callOf(place, commandOf(expression));
    default:
      throw new TypeError(`A ${expression.kind} cannot stand here`);
  }
}

function joined(place: Place, parts: Expression[]): [string, number] {
  const texts = parts.map((part) => print(place, part, LEVELS.product));
  if (!parts.slice(0, 2).some((part) => typeOf(part) === 'text') && parts[0])
    texts[0] = `String.valueOf(${print(place, parts[0])})`;
  return [texts.join(' + '), texts.length > 1 ? LEVELS.sum : LEVELS.atom];
}

function withLevel(place: Place, expression: Expression): [string, number] {
  if (expression.kind === 'text') return joined(place, expression.parts);
  if (expression.kind === 'not') return [`!${print(place, expression.operand, LEVELS.not)}`, LEVELS.not];
  if (expression.kind !== 'operation') return [atom(place, expression), LEVELS.atom];
  const { operator, left, right } = expression;
  if (typeOf(left) === 'text')
    return [
      `${operator === '!=' ? '!' : ''}${print(place, left, LEVELS.atom)}.equals(${print(place, right)})`,
      LEVELS.not,
    ];
  const levels = {
    or: LEVELS.or,
    and: LEVELS.and,
    '==': LEVELS.equality,
    '!=': LEVELS.equality,
    '+': LEVELS.sum,
    '-': LEVELS.sum,
    '*': LEVELS.product,
  };
  const level = (levels as Record<string, number>)[operator] ?? LEVELS.order;
  // Two literals would be multiplied as `int`, which overflows.
  const first =
    left.kind === 'literal' && right.kind === 'literal' && level >= LEVELS.sum
      ? `${left.value}L`
      : print(place, left, level);
  return [
    `${first} ${{ or: '||', and: '&&' }[operator as string] ?? operator} ${print(place, right, level + 1)}`,
    level,
  ];
}

/** @param level What binds less tightly than this goes in brackets. */
export function print(place: Place, expression: Expression, level = 0): string {
  const [code, own] = withLevel(place, expression);
  return own < level ? `(${code})` : code;
}
