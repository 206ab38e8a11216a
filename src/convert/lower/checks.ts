// The forms of an accessor: store, assert, verify and waitFor.
import { isFromExtension } from '../../language/catalogue/index.js';
import { parseAttributeLocator } from '../../language/locators.js';
import { addressPattern } from '../../language/patterns.js';
import { readBaseline } from '../../language/settings.js';
import { assign, call, fixedText, literal, step, text, typeOf } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Check, Expression, Locator, Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { cell, fixed, isFilledByEngine, target } from './cells.js';
import type { RowContext } from './context.js';
import { engineReading, engineRow, lastCellOf } from './engine-calls.js';
import { locatorOf } from './locators.js';
import { observedLocator, timeOfLeftOutPause } from './observed.js';
import { type Comparison, comparisonWith, needsEngine } from './patterns.js';
import { timeLimitOf, urlPattern } from './addresses.js';

/** Gives nothing where only the engine can read it. */
type Reading = (context: RowContext) => Expression | undefined;

function checkedLocator(context: RowContext, written: string, mayUseName: boolean): Locator | undefined {
  const locator = locatorOf(context, written);
  const { negated, form } = context.command.invocation;
  return locator && !negated && form !== 'waitFor' ? observedLocator(context, locator, written, mayUseName) : locator;
}

function ofElement(operation: Operation, ...more: string[]): Reading {
  return (context) => {
    const mayUseName = !['textOf', 'shownText', 'fieldValue'].includes(operation);
    const locator = checkedLocator(context, context.row.target, mayUseName);
    return locator && call(operation, locator, ...more);
  };
}

function ofAttribute(operation: Operation): Reading {
  return (context) => {
    const { locator: written, name } = parseAttributeLocator(context.row.target);
    // Selenium gives a style as the browser has read it, and not as it was written.
    if (isFilledByEngine(context, context.row.target) || /^style$|\$\{/.test(name)) return undefined;
    const locator = checkedLocator(context, written, true);
    return locator && call(operation, locator, name);
  };
}

function count(strategy: string): Reading {
  return (context) => {
    const written = context.row.target;
    const locator = locatorOf(context, written.startsWith(strategy) ? written : strategy + written);
    return locator && !isFilledByEngine(context, written) ? call('countOf', locator) : undefined;
  };
}

const isPresent: Reading = (context) => {
  const locator = locatorOf(context, context.row.target);
  return locator && call('isPresent', locator);
};

function asking(operation: Operation, ...args: string[]): Reading {
  return () => call(operation, ...args);
}

/** The engine has none of these. */
const HOST_READINGS: Record<string, Reading> = {
  AllWindowIds: asking('ofAllWindows', 'id'),
  AllWindowNames: asking('ofAllWindows', 'name'),
  AllWindowTitles: asking('ofAllWindows', 'title'),
  AttributeFromAllWindows: (context) => call('ofAllWindows', target(context)),
  WindowHandle: asking('windowHandle'),
  PopUpHandle: asking('popUpHandle'),
  DownloadName: asking('downloadName'),
  DownloadText: asking('downloadText'),
  RequestCount: (context) => call('requestCount', urlPattern(context, context.row.target)),
  ResponseHeader: (context) => call('responseHeader', target(context)),
};

const READINGS: Record<string, Reading> = {
  Title: asking('titleOf'),
  Location: asking('addressOf'),
  BodyText: asking('pageText'),
  Text: ofElement('textOf'),
  Value: ofElement('fieldValue'),
  Attribute: ofAttribute('attributeOf'),
  SelectedLabel: ofElement('selectedLabel'),
  Checked: ofElement('isChecked'),
  Visible: ofElement('isDisplayed'),
  ElementPresent: isPresent,
  XpathCount: count('xpath='),
  CssCount: count('css='),
  Alert: asking('takeDialog', 'alert'),
  Confirmation: asking('takeDialog', 'confirm'),
  Prompt: asking('takeDialog', 'prompt'),
  AlertPresent: asking('hasDialog', 'alert'),
  ConfirmationPresent: asking('hasDialog', 'confirm'),
  PromptPresent: asking('hasDialog', 'prompt'),
  Eval: (context) => call('evaluate', target(context)),
  Expression: target,
};

/** Where WebDriver read the page, it saw what a user sees. */
const DRIVEN_READINGS: Record<string, Reading> = {
  ...READINGS,
  Text: ofElement('shownText'),
  Value: ofElement('propertyOf', 'value'),
  SelectedValue: ofElement('propertyOf', 'value'),
  Attribute: ofAttribute('propertyOf'),
  Visible: ofElement('isShown'),
  ElementCount: count(''),
};

function readingOf(context: RowContext): Expression {
  const { declaration } = context.command;
  const readings = { ...(context.rules.engine === 'driver' ? DRIVEN_READINGS : READINGS), ...HOST_READINGS };
  const reading = isFromExtension(declaration) ? undefined : readings[declaration.name]?.(context);
  return reading ?? engineReading(context);
}

export function isReadByHost({ command: { declaration } }: RowContext): boolean {
  return !isFromExtension(declaration) && (declaration.name in HOST_READINGS || declaration.name in OWN_CHECKS);
}

type Claim = Comparison & Pick<Check, 'actual'>;

function addressClaim(context: RowContext, actual: Expression): Claim {
  const written = lastCellOf(context);
  const oldOrigin = context.project.ownOrigins.find((origin) => written.includes(new URL(origin).host));
  const address = oldOrigin === undefined ? actual : call('onOldHost', actual, oldOrigin);
  const isDynamic = isFilledByEngine(context, written) || written.startsWith('${');
  return { actual: address, ...comparisonWith(context, isDynamic ? written : addressPattern(written)) };
}

function claimOf(context: RowContext): Claim {
  const { declaration, invocation } = context.command;
  const { row } = context;
  if (invocation.traits.looksFor === 'text' && !isFromExtension(declaration))
    return { actual: call('pageText'), ...comparisonWith(context, row.target, false) };
  const actual = readingOf(context);
  const type = typeOf(actual);
  if (invocation.kind === 'boolean')
    return {
      actual: type === 'boolean' ? actual : call('isTruthy', actual),
      relation: 'equals',
      expected: literal(true),
    };
  if (invocation.traits.compares === 'address') return addressClaim(context, actual);
  const comparison = comparisonWith(context, lastCellOf(context));
  const expected = fixedText(comparison.expected) ?? '';
  if (type === 'integer' && /^(0|[1-9]\d{0,8})$/.test(expected))
    return { actual, relation: 'equals', expected: literal(Number(expected)) };
  return {
    actual: type === 'text' ? actual : type === 'integer' ? text(actual) : call('asText', actual),
    ...comparison,
  };
}

/** Whether the engine must judge the row, and not just read for it. */
function isJudgedByEngine(context: RowContext): boolean {
  const { row, command, needsMessages } = context;
  const { kind, traits } = command.invocation;
  if (isReadByHost(context)) return false;
  const pattern = kind === 'boolean' ? row.target : lastCellOf(context);
  const spansLines = traits.looksFor === 'text' && /\n|^regex.*\\n/.test(row.target);
  const isOfAll = row.target.startsWith('all=');
  return (
    needsMessages ||
    kind === 'assertion' ||
    traits.compares === 'style' ||
    isOfAll ||
    spansLines ||
    needsEngine(context, pattern)
  );
}

function store(context: RowContext): Statement {
  const name = fixedText(cell(context, lastCellOf(context)));
  const { traits } = context.command.invocation;
  const needsEngineRow = name === undefined || traits.looksFor === 'text' || context.needsMessages;
  if (needsEngineRow && !isReadByHost(context)) return engineRow(context);
  const reading = readingOf(context);
  return name === '' ? { kind: 'step', call: reading } : assign(fixed(context, lastCellOf(context)), reading);
}

function screenshot(context: RowContext): Statement {
  const { row, project, command } = context;
  if (command.invocation.negated) throw new NotConvertible('A screenshot can only be checked to be the same');
  const { target: baseline, value: element } = row;
  const { name, tolerance } = readBaseline(fixed(context, baseline));
  project.resources.addBaseline(baseline, row.file, 'screenshots');
  const locator = element === '' ? null : (locatorOf(context, element) ?? call('locate', cell(context, element)));
  return step('compareScreenshot', locator, `${name}.png`, tolerance);
}

const OWN_CHECKS: Record<string, (context: RowContext) => Statement> = { Screenshot: screenshot };

const NEVER_FAIL: Operation[] = ['isPresent', 'countOf', 'pageText', 'titleOf', 'addressOf', 'hasDialog'];

export function lowerAccessor(context: RowContext): Statement {
  const { row, rules, isGuarded, command } = context;
  const { form, negated, traits } = command.invocation;
  const ownCheck = OWN_CHECKS[command.declaration.name];
  if (ownCheck && isReadByHost(context)) return ownCheck(context);
  if (form === 'get') return { kind: 'step', call: readingOf(context) };
  if (form === 'store') return store(context);
  if (isJudgedByEngine(context)) return engineRow(context);

  const claim = claimOf(context);
  const pauseTime = form === 'waitFor' ? undefined : timeOfLeftOutPause(context);
  const isWait = form === 'waitFor' || pauseTime !== undefined;
  const isStrict = traits.strict ?? rules.checks.areStrict;
  const canFail = !(claim.actual.kind === 'call' && NEVER_FAIL.includes(claim.actual.operation));
  const hasTime = rules.waiting.hasTimeInCell && command.invocation.kind === 'boolean' && /^\d+$/.test(row.value);
  return {
    kind: 'check',
    ...claim,
    isNegated: negated,
    mode: isWait ? 'wait' : form === 'verify' && !isGuarded ? 'soft' : 'hard',
    timeout: isWait ? timeLimitOf(context, hasTime ? row.value : String(pauseTime ?? '')) : undefined,
    isLenient: canFail && (negated ? !isStrict : isWait),
  };
}
