// Expressions as Python.
import { commandOf, fixedText, readingOf, typeOf } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Call, Expression, Locator } from '../form/tree.js';
import { type Identifiers, identifierOf } from '../identifiers.js';
import { browserCall } from '../webdriver/calls.js';
import { type Maker, byOf } from '../webdriver/locators.js';
import { formatString, quote } from './code.js';

export interface Place {
  /** The names that the module must import, and the fixtures that the test must ask for. */
  uses: Set<string>;
  identifiers: Identifiers;
}

/** How tightly each binds. */
export const LEVELS = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, atom: 7 };

const STRATEGIES: Partial<Record<Maker, string>> = {
  id: 'ID',
  name: 'NAME',
  css: 'CSS_SELECTOR',
  xpath: 'XPATH',
  linkText: 'LINK_TEXT',
};

/** The helpers that are no method of `browser`, by their module. */
export const HELPERS = {
  project: ['read_json', 'secret'],
  values: 'Label button by_id_or_name by_label by_test_id having_text link matches now'.split(' '),
};

export function use(place: Place, name: string): string {
  place.uses.add(name);
  return name;
}

function locator(place: Place, given: Locator): string {
  const [maker, ...texts] = byOf(given);
  const text = texts.map((one) => print(place, one)).join(', ');
  const strategy = STRATEGIES[maker];
  return strategy
    ? `(${use(place, 'By')}.${strategy}, ${text})`
    : `${use(place, identifierOf(maker, 'snake'))}(${text})`;
}

type OwnCall = (args: string[], place: Place, call: Call) => string;

/** The operations that are not a method of `browser`, or a helper, of the same name. */
const OWN_CALLS: Partial<Record<Operation, OwnCall>> = {
  shownText: ([element], place) => `${use(place, 'browser')}.find(${element}).text`,
  print: ([text]) => `print(${text})`,
  sleep: ([time], place, { args: [given] }) =>
    `${use(place, 'time')}.sleep(${given?.kind === 'literal' ? Number(given.value) / 1000 : `${given?.kind === 'operation' ? `(${time})` : time} / 1000`})`,
  parseJson: ([text], place) => `${use(place, 'json')}.loads(${text})`,
  readRecords: ([file], place) => `${use(place, 'read_json')}(${file})`,
  randomBelow: ([limit], place) => `${use(place, 'random')}.randrange(${limit})`,
};

function callOf(place: Place, call: Call): string {
  const args = call.args.map((argument) => print(place, argument));
  const name = identifierOf(call.operation, 'snake');
  const own = OWN_CALLS[call.operation];
  if (own) return own(args, place, call);
  const code = browserCall(call.operation, args, (word) => identifierOf(word, 'snake'));
  return Object.values(HELPERS).flat().includes(name)
    ? `${use(place, name)}(${args.join(', ')})`
    : `${use(place, 'browser')}.${code}`;
}

function joined(place: Place, parts: Expression[]): [string, number] {
  const isNameable = (part: Expression): boolean =>
    part.kind === 'literal' || (part.kind === 'local' && part.type !== 'boolean');
  if (parts.length > 1 && parts.every(isNameable))
    return [formatString(parts.map((part) => fixedText(part) ?? [print(place, part)])), LEVELS.atom];
  const texts = parts.map((part) => {
    if (typeOf(part) === 'text') return print(place, part, LEVELS.sum);
    return `${typeOf(part) === 'integer' ? 'str' : `${use(place, 'browser')}.as_text`}(${print(place, part)})`;
  });
  return [texts.join(' + '), texts.length > 1 ? LEVELS.sum : LEVELS.atom];
}

function atom(place: Place, expression: Expression): string {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      return typeof value === 'string'
        ? quote(value)
        : ({ true: 'True', false: 'False', null: 'None' }[String(value)] ?? String(value));
    }
    case 'variable':
      return atom(place, readingOf(expression));
    case 'local':
      return place.identifiers.of(expression.name);
    case 'list':
      return `[${expression.items.map((item) => print(place, item)).join(', ')}]`;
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

function withLevel(place: Place, expression: Expression): [string, number] {
  if (expression.kind === 'text') return joined(place, expression.parts);
  if (expression.kind === 'not') return [`not ${print(place, expression.operand, LEVELS.sum)}`, LEVELS.not];
  if (expression.kind !== 'operation') return [atom(place, expression), LEVELS.atom];
  const { operator, left, right } = expression;
  const level =
    { or: LEVELS.or, and: LEVELS.and, '+': LEVELS.sum, '-': LEVELS.sum, '*': LEVELS.product }[operator as string] ??
    LEVELS.comparison;
  // Python would chain two comparisons.
  const leftLevel = level === LEVELS.comparison ? level + 1 : level;
  return [`${print(place, left, leftLevel)} ${operator} ${print(place, right, level + 1)}`, level];
}

/** @param level What binds less tightly than this goes in brackets. */
export function print(place: Place, expression: Expression, level = 0): string {
  const [code, own] = withLevel(place, expression);
  return own < level ? `(${code})` : code;
}
