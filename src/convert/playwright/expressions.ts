// Expressions as TypeScript. Each is in brackets where it could need them, and the formatter takes those away.
import { escapeRegExp } from '../../language/patterns.js';
import { commandOf, fixedText, readingOf, text as joined } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Call, Expression, Locator, Operator } from '../form/tree.js';
import type { Identifiers } from '../identifiers.js';
import { quote, templateText } from './code.js';

/** What one file of the project uses. */
export interface Usage {
  helpers: Set<string>;
  routines: Set<string>;
  usesExpect?: boolean;
}

/** Where an expression stands. */
export interface Place {
  usage: Usage;
  /** By name: whether it gives a promise. */
  helpers: Map<string, boolean>;
  identifiers: Identifiers;
  usesPage?: boolean;
  /** A frame or another window may be selected. */
  isElsewhere: boolean;
  /** Playwright's own actions may stand here: no later step asks what came of the last action. */
  mayBePlain: boolean;
}

/** Code, and whether it gives a promise. */
export type Printed = [code: string, isAsync: boolean];

const OPERATORS: Partial<Record<Operator, string>> = { '==': '===', '!=': '!==', and: '&&', or: '||' };

export function helper(place: Place, name: string): string {
  place.usage.helpers.add(name);
  return name;
}

export function page(place: Place): string {
  place.usesPage = true;
  return 'page';
}

function scope(place: Place): string {
  return place.isElsewhere ? `${helper(place, 'selected')}()` : page(place);
}

function attributeLocator(place: Place, name: string, value: Expression): string {
  const known = fixedText(value);
  if (known === undefined || /["\\\p{C}]/u.test(known))
    return `${helper(place, 'byAttribute')}(${scope(place)}, '${name}', ${print(place, value)})`;
  const selector = name === 'id' && /^[A-Za-z_][\w-]*$/.test(known) ? `#${known}` : `[${name}="${known}"]`;
  return `${scope(place)}.locator(${quote(selector)})`;
}

function locator(place: Place, { query }: Locator): string {
  switch (query.by) {
    case 'id':
    case 'name':
      return attributeLocator(place, query.by, query.text);
    case 'idOrName':
      return `${helper(place, 'byIdOrName')}(${scope(place)}, ${print(place, query.text)})`;
    case 'link':
    case 'shownLink':
      return `${helper(place, query.by)}(${scope(place)}, ${print(place, query.text)})`;
    case 'testId':
      return `${scope(place)}.getByTestId(${print(place, query.text)})`;
    case 'label':
      return `${scope(place)}.getByLabel(${quote(query.label)}, { exact: true })`;
    case 'role':
      if (query.isCaption)
        return `${helper(place, 'byCaption')}(${scope(place)}, ${quote(query.role)}, ${quote(query.name)})`;
      return `${scope(place)}.getByRole(${quote(query.role)}, { name: ${quote(query.name)}, exact: true })`;
    case 'row':
      return `${scope(place)}.getByRole('row').filter({ hasText: ${quote(query.caption)} }).getByRole(${quote(query.role)})`;
    case 'xpath':
      return `${scope(place)}.locator(${print(place, fixedText(query.text)?.startsWith('//') ? query.text : joined('xpath=', query.text))})`;
    case 'css': {
      const filter = query.containing
        ? `.filter({ hasText: ${String(new RegExp(escapeRegExp(query.containing)))} })`
        : '';
      return `${scope(place)}.locator(${print(place, query.text)})${filter}`;
    }
  }
}

type OwnCall = (args: string[], place: Place, call: Call) => Printed | undefined;

/** Playwright's own action, on an element that a run has seen. */
function plain(method: (args: string[]) => string): OwnCall {
  return ([element, ...args], place, call) => {
    const [seen] = call.args;
    if (seen?.kind !== 'locator' || !seen.takes || !place.mayBePlain) return undefined;
    return [`${element}${seen.takes === 'only' ? '' : '.first()'}.${method(args)}`, true];
  };
}

function onMainPage(method: (args: string[]) => string): OwnCall {
  return (args, place) =>
    place.isElsewhere || !place.mayBePlain ? undefined : [`${page(place)}.${method(args)}`, true];
}

function ofPage(method: (args: string[], place: Place) => string): OwnCall {
  return (args, place) => [
    `${place.isElsewhere ? `${scope(place)}.page()` : page(place)}.${method(args, place)}`,
    true,
  ];
}

/** The operations that are not a helper of the same name. */
const OWN_CALLS: Partial<Record<Operation, OwnCall>> = {
  open: onMainPage(([url]) => `goto(${url === '""' ? '"./"' : url})`),
  goBack: onMainPage(() => 'goBack()'),
  goForward: onMainPage(() => 'goForward()'),
  reload: onMainPage(() => 'reload()'),
  userClick: plain(() => 'click()'),
  fill: plain(([text]) => `fill(${text})`),
  userCheck: plain(([isChecked]) => (isChecked === 'true' ? 'check()' : 'uncheck()')),
  hover: plain(() => 'hover()'),
  sleep: ([time], place) => [`${page(place)}.waitForTimeout(${time})`, true],
  print: ([text]) => [`console.log(${text})`, false],
  saveScreenshot: ofPage(
    ([file, isWhole], place) =>
      `screenshot({ path: ${helper(place, 'test')}.info().outputPath(${file}), fullPage: ${isWhole} })`,
  ),
  compareScreenshot([element, file, tolerance], place) {
    place.usage.usesExpect = true;
    const subject = element === 'null' ? page(place) : `${element}.first()`;
    return [`expect(${subject}).toHaveScreenshot(${file}, { maxDiffPixelRatio: ${tolerance} })`, true];
  },
  blockRequests: ofPage(([url]) => `context().route(${url}, (route) => route.abort())`),
  stubRequests: ofPage(
    ([url, type, body]) => `context().route(${url}, (route) => route.fulfill({ contentType: ${type}, body: ${body} }))`,
  ),
  setGeolocation: ofPage(
    ([latitude, longitude]) => `context().setGeolocation({ latitude: ${latitude}, longitude: ${longitude} })`,
  ),
  grantPermissions: ofPage(([names]) => `context().grantPermissions(${names})`),
  denyPermissions: ofPage(() => 'context().clearPermissions()'),
  parseJson: ([text], _, { args: [json] }) => [
    jsonLiteral(json && fixedText(json)) ?? `(JSON.parse(${text}) as unknown)`,
    false,
  ],
  now: () => ['Date.now()', false],
  randomBelow: ([limit]) => [`Math.floor(Math.random() * ${limit})`, false],
};

function jsonLiteral(json: string | undefined): string | undefined {
  try {
    return json === undefined || json.includes('__proto__') ? undefined : `(${JSON.stringify(JSON.parse(json))})`;
  } catch {
    return undefined;
  }
}

function callOf(place: Place, call: Call): Printed {
  const args = call.args.map((argument) => print(place, argument));
  const own = OWN_CALLS[call.operation]?.(args, place, call);
  if (own) return own;
  const isAsync = place.helpers.get(call.operation);
  if (isAsync === undefined) throw new TypeError(`No helper does ${call.operation}`);
  return [`${helper(place, call.operation)}(${args.join(', ')})`, isAsync];
}

/** An expression without the `await` that it may need. */
export function unawaited(place: Place, expression: Expression): Printed {
  if (expression.kind === 'call') return callOf(place, expression);
  return expression.kind === 'engine' ? callOf(place, commandOf(expression)) : [print(place, expression), false];
}

function template(place: Place, parts: Expression[]): string {
  const [only] = parts;
  if (only && parts.length === 1) return `String(${print(place, only)})`;
  const pieces = parts.map((part) =>
    part.kind === 'literal' ? templateText(String(part.value)) : `\${${print(place, part)}}`,
  );
  return `\`${pieces.join('')}\``;
}

export function print(place: Place, expression: Expression): string {
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string'
        ? quote(expression.value)
        : `(${expression.value})`.replace(/^\((\w+)\)$/, '$1');
    case 'variable':
      return print(place, readingOf(expression));
    case 'local':
      return place.identifiers.of(expression.name);
    case 'text':
      return template(place, expression.parts);
    case 'list':
      return `[${expression.items.map((item) => print(place, item)).join(', ')}]`;
    case 'regexp':
      return `/${expression.source}/${expression.flags}`;
    case 'not':
      return `!${print(place, expression.operand)}`;
    case 'operation':
      return `(${print(place, expression.left)} ${OPERATORS[expression.operator] ?? expression.operator} ${print(place, expression.right)})`;
    case 'locator':
      return locator(place, expression);
    default: {
      const [code, isAsync] = unawaited(place, expression);
      return isAsync ? `(await ${code})` : code;
    }
  }
}
