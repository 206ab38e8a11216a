import { locatorsIn } from '../../../language/catalogue/cells.js';
import { describeParameter } from '../../../language/catalogue/parameters.js';
import type { CommandDeclaration, Invocation } from '../../../language/catalogue/types.js';
import { parseAttributeLocator, parseOptionLocator } from '../../../language/locators.js';
import { addressPattern, parseNear } from '../../../language/patterns.js';
import { readBaseline } from '../../../language/settings.js';
import { NotConvertible } from '../../migration.js';
import { type Text, quote } from '../code.js';
import { allMatches, element } from '../locators.js';
import { literalOf, regExpFor } from '../patterns.js';
import type { Writer } from '../writer.js';
import { type Accessor, accessors } from './accessors.js';

const OPTION_PROPERTIES: Record<string, string> = { label: 'text', value: 'value', index: 'index', id: 'id' };

export function optionProperty(strategy: string): string {
  if (!Object.hasOwn(OPTION_PROPERTIES, strategy))
    throw new NotConvertible(`There is no option locator type ${strategy}=`);
  return `'${OPTION_PROPERTIES[strategy]}'`;
}

function expectOf({ isStrict }: Writer, { form }: Invocation): string {
  return form === 'verify' && !isStrict ? 'expect.soft' : 'expect';
}

/** The value to look at and the matcher, for an accessor that has no assertion of its own. */
function comparison(
  { kind, negated }: Invocation,
  read: string,
  { isText, mayBeAbsent }: Accessor,
  expected: Text,
): [actual: string, matcher: string] {
  if (kind === 'boolean') return [read, `toBe(${!negated})`];
  const near = parseNear(expected.plain);
  const not = negated ? 'not.' : '';
  if (near)
    return [
      `Math.abs(numberIn(${read}) - ${near.value})`,
      `${negated ? 'toBeGreaterThan' : 'toBeLessThanOrEqual'}(${near.tolerance})`,
    ];
  const literal = literalOf(expected.plain);
  if (mayBeAbsent)
    return [
      read,
      literal === undefined
        ? `${not}toEqual(expect.stringMatching(${regExpFor(expected)}))`
        : `${not}toBe(${quote(literal)})`,
    ];
  return [
    isText ? read : `asText(${read})`,
    literal === undefined ? `${not}toMatch(${regExpFor(expected)})` : `${not}toBe(${quote(literal)})`,
  ];
}

/** Selenium Core passes the negated form of such a check where it cannot find the element. */
function readsAnElement(declaration: CommandDeclaration | undefined): boolean {
  const [first] = declaration?.parameters ?? [];
  const hasElement = first !== undefined && describeParameter(first).locatorIn !== undefined;
  return hasElement && !declaration?.traits.looksFor;
}

/** Like `comparison`, for a negated check that holds wherever its element cannot be read. */
function lenientComparison(
  writer: Writer,
  invocation: Invocation,
  accessor: Accessor,
  [target, value, expected]: [Text, Text, Text],
): [actual: string, matcher: string] {
  const [locator = ''] = writer.command ? locatorsIn(writer.command, { target: target.plain, value: value.plain }) : [];
  const found = element(writer, target, locator);
  writer.foundLocator = locator;
  try {
    const read = accessor.read(writer, target, value);
    if (found === 'element' || parseNear(expected.plain)) return comparison(invocation, read, accessor, expected);
    const isBoolean = invocation.kind === 'boolean';
    const helper = (isBoolean || accessor.isText) && /^await (\w+)\(element\)$/.exec(read)?.[1];
    const reader = helper || `async (element) => ${isBoolean || accessor.isText ? read : `asText(${read})`}`;
    const actual = `await ifReadable(${found}, ${reader})`;
    return isBoolean
      ? [actual, 'toBeFalsy()']
      : comparison(invocation, actual, { ...accessor, mayBeAbsent: true }, expected);
  } finally {
    writer.foundLocator = undefined;
  }
}

/** `BASE_URL` moves the pages, and a pattern may still name the host that they were on. */
function onHostOf(pattern: Text, accessor: Accessor, { project }: Writer): Accessor {
  const literally = pattern.plain.replaceAll('\\', '');
  const origin = project.ownOrigins.find((own) => literally.includes(new URL(own).host));
  if (origin === undefined) return accessor;
  return { isText: true, read: (...cells) => `onOldHost(${accessor.read(...cells)}, ${quote(origin)})` };
}

function check(writer: Writer, invocation: Invocation, target: Text, value: Text): string {
  const { name, form, kind, negated, arity, traits } = invocation;
  const declared = accessors[name];
  if (!declared) throw new NotConvertible('This accessor has no translation to Playwright');
  const last = arity === 0 && target.plain !== '' ? target : value;
  const accessor = traits.compares === 'address' ? onHostOf(last, declared, writer) : declared;
  if (form === 'get')
    return `void (${accessor.read(writer, target, value)});`.replace(/^void \((await \w+\([^]*\))\);$/, '$1;');
  if (form === 'store') return writer.store(last, accessor.read(writer, target, value));

  const expected = traits.compares === 'address' ? { ...last, plain: addressPattern(last.plain) } : last;
  const expect = expectOf(writer, invocation);
  const hasOwnTime = writer.rules.waiting.hasTimeInCell && kind === 'boolean' && /^\d+$/.test(value.plain);
  const timeout = form === 'waitFor' ? `{ timeout: ${hasOwnTime ? Number(value.plain) : writer.place.timeout} }` : '';
  const isStrict = traits.strict ?? writer.rules.checks.areStrict;
  const isLenient = negated && !isStrict && readsAnElement(writer.command?.declaration);
  if (isLenient || (negated && form !== 'waitFor')) {
    const [actual, matcher] = isLenient
      ? lenientComparison(writer, invocation, accessor, [target, value, expected])
      : comparison(invocation, accessor.read(writer, target, value), accessor, expected);
    if (form === 'waitFor') return `await expect.poll(async () => ${actual}, ${timeout}).${matcher};`;
    // Tried again and again, a negated check would pass as soon as the page had moved on.
    return `${expect}(${actual}).${matcher};`;
  }
  // Playwright's own `not.toBeAttached()` would not see what is still in a frame.
  const own = negated || parseNear(expected.plain) ? undefined : accessor.assertion?.(writer, target, expected);
  if (own) {
    const [subject, matcher] = own;
    const withTimeout =
      timeout === '' ? matcher : `${matcher.slice(0, -1)}${/^\w+\(\)$/.test(matcher) ? '' : ', '}${timeout})`;
    return `await ${expect}(${subject}).${withTimeout};`;
  }
  const [actual, matcher] = comparison(invocation, accessor.read(writer, target, value), accessor, expected);
  if (form === 'waitFor') return `await expect(async () => expect(${actual}).${matcher}).toPass(${timeout});`;
  return accessor.hasEffect
    ? `${expect}(${actual}).${matcher};`
    : `await ${expect}.poll(async () => ${actual}).${matcher};`;
}

function screenshot(writer: Writer, invocation: Invocation, target: Text, value: Text): string {
  const { name, tolerance } = readBaseline(writer.fixed(target));
  writer.project.resources.addBaseline(target.plain, writer.row.file, 'screenshots');
  writer.change('Playwright takes its own screenshots, so a baseline may need `--update-snapshots`');
  const options = [value.plain === '' && 'fullPage: true', tolerance > 0 && `maxDiffPixelRatio: ${tolerance}`]
    .filter(Boolean)
    .join(', ');
  const subject = value.plain === '' ? writer.page : element(writer, value);
  return `await ${expectOf(writer, invocation)}(${subject}).toHaveScreenshot(${quote(`${name.replace(/.*[\\/]/, '')}.png`)}${options && `, { ${options} }`});`;
}

function selected(writer: Writer, invocation: Invocation, target: Text, value: Text): string {
  const { strategy, query } = parseOptionLocator(value.plain);
  const actual = `(await selectedOf(${element(writer, target)}, ${optionProperty(strategy)}))[0]`;
  return `await ${expectOf(writer, invocation)}.poll(async () => ${actual}).toMatch(${regExpFor(value, 'value', query)});`;
}

const ASSERTIONS: Record<string, typeof check> = { Screenshot: screenshot, Selected: selected };

/** The code for any form of an accessor or assertion. */
export function checkCode(writer: Writer, invocation: Invocation, target: Text, value: Text): string {
  const assertion = ASSERTIONS[invocation.name];
  if (assertion) return assertion(writer, invocation, target, value);
  const { takesAll } = invocation.traits;
  if (!takesAll || !target.plain.startsWith('all=')) return check(writer, invocation, target, value);
  if (invocation.form === 'store')
    throw new NotConvertible('Storing all matches has no one-line form. Use allTextContents() or evaluateAll()');
  const locator = takesAll === 'attributeLocator' ? parseAttributeLocator(target.plain).locator : target.plain;
  writer.isOverAll = true;
  try {
    return `for (const element of await everyOne(${allMatches(writer, target, locator.slice(4))})) { ${check(writer, invocation, target, value)} }`;
  } finally {
    writer.isOverAll = false;
  }
}
