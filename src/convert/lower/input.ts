// Actions on elements.
import { traitsOf } from '../../language/catalogue/index.js';
import { javaKey } from '../../language/keys.js';
import { OPTION_STRATEGIES, parseOptionLocator } from '../../language/locators.js';
import type { Row } from '../../language/model.js';
import { plainTextOf } from '../../language/patterns.js';
import { readChord } from '../../language/settings.js';
import { call, fixedText, list, literal } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Expression, Locator } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { cell, fixed, isFilledByEngine, value, withVariables } from './cells.js';
import { type RowContext, callsRoutine } from './context.js';
import { engineCall } from './engine-calls.js';
import { elementOf, locatorOf } from './locators.js';
import { actsAsUser, focusMovesOn, handlingOf, observedLocator } from './observed.js';

/** Gives the calls of a row, or nothing where the engine must run it. */
export type Action = (context: RowContext) => Expression | Expression[] | undefined;

function holdsModifier({ command }: Row): boolean {
  return traitsOf(command).changesModifier === true;
}

/** The row's locator, where no modifier key may be down: only the engine knows of those. */
function plainLocator(context: RowContext): Locator | undefined {
  const { project, structure, isRoutine } = context;
  const mayHoldHere = (row: Row): boolean => holdsModifier(row) || callsRoutine(row);
  const mayBeDown = project.hasRow(holdsModifier) && (isRoutine || structure.rows.some(mayHoldHere));
  const locator = mayBeDown ? undefined : locatorOf(context, context.row.target);
  return locator && observedLocator(context, locator);
}

function element(context: RowContext): Expression {
  const found = elementOf(context, context.row.target);
  return found.kind === 'locator' ? observedLocator(context, found) : found;
}

function typedText(context: RowContext): Expression {
  const typed = value(context);
  for (const file of fixedText(typed)?.split('\n') ?? []) context.project.addUpload(file, context.row);
  return typed;
}

function click(context: RowContext): Expression | undefined {
  const locator = plainLocator(context);
  return locator && call(actsAsUser(context, 'click') ? 'userClick' : 'click', locator);
}

function type(context: RowContext): Expression | undefined {
  const [locator, typed, handling] = [plainLocator(context), typedText(context), handlingOf(context)];
  if (!locator) return undefined;
  const known = fixedText(typed);
  const fits = handling?.maxLength === undefined || (known !== undefined && known.length <= handling.maxLength);
  const hasKeys = /[\ue000-\ue05d]/.test(known ?? '');
  const isPlain = handling?.takesTyping && fits && !hasKeys && focusMovesOn(context);
  if (isPlain && actsAsUser(context, 'type')) return call('fill', locator, typed);
  // Only the engine knows the named keys.
  return hasKeys && context.rules.input.typesByKeys ? undefined : call('setValue', locator, typed);
}

function setChecked(isChecked: boolean): Action {
  return (context) => {
    const locator = plainLocator(context);
    // The classic command sent no click, so a real one may do more than the test did.
    const wasClick = context.rules.input.click === 'sequence';
    return locator && call(wasClick && actsAsUser(context, 'check') ? 'userCheck' : 'setChecked', locator, isChecked);
  };
}

/** An option by a property that it has exactly. */
function optionOf(context: RowContext): [property: string, wanted: Expression] | undefined {
  const { strategy, query, ignoresSpacing } = parseOptionLocator(context.row.value);
  if (ignoresSpacing || isFilledByEngine(context, context.row.value)) return undefined;
  if (!['label', 'value', 'index'].includes(strategy)) return undefined;
  if (strategy === 'index') return /^\d+$/.test(query) ? [strategy, literal(String(Number(query)))] : undefined;
  // A variable may hold wildcards, or the start of another kind of option locator.
  const isExact = !query.includes('${') || query.startsWith('exact:');
  const plain = isExact ? plainTextOf(query) : undefined;
  return plain === undefined ? undefined : [strategy, withVariables(context, plain)];
}

function select(context: RowContext): Expression | undefined {
  const [locator, option] = [plainLocator(context), optionOf(context)];
  // A real choice has other events: Playwright's sends `change` even for the option that is chosen already.
  return locator && option && call('choose', locator, ...option);
}

function submit(context: RowContext): Expression | undefined {
  const locator = plainLocator(context);
  return locator && call('submit', locator);
}

function drivenSelect(context: RowContext): Expression {
  const { strategy, query, ignoresSpacing } = parseOptionLocator(context.row.value);
  if (!OPTION_STRATEGIES.includes(strategy)) throw new NotConvertible(`Unknown option locator type: ${strategy}`);
  // WebDriver's runner counts from 1, and takes a label as the markup has it.
  const wanted =
    strategy === 'index'
      ? String(parseInt(fixed(context, query), 10) - 1)
      : withVariables(context, query.replace(/^exact:/, ''));
  const property = strategy === 'label' && !ignoresSpacing ? 'text' : strategy;
  return call('userChoose', elementOf(context, context.row.target), property, wanted);
}

function sendKeys(context: RowContext): Expression[] {
  // Keys are always keys here, whatever the dialect makes of them in other cells.
  const variables = { ...context.rules.variables, keysWorkAnywhere: true };
  const keys = call('sendKeys', element(context), typedText({ ...context, rules: { ...context.rules, variables } }));
  // These keys send `change` by themselves, and may take the field away.
  const leavesField = /\$\{KEY_(ENTER|TAB)\}/.test(context.row.value);
  if (!context.rules.input.keysEndWithChange || leavesField) return [keys];
  return [keys, engineCall(context, 'fireEvent', [cell(context, context.row.target), literal('change')])];
}

function nativeKey(...operations: Operation[]): Action {
  return (context) => {
    const key = javaKey(Number(fixed(context, context.row.target)));
    if (key === undefined) throw new NotConvertible(`'${context.row.target}' is not a key code that can be sent`);
    return operations.map((operation) => call(operation, key));
  };
}

function pressKey(context: RowContext): Expression[] {
  const { target, value: chord } = context.row;
  const press = call('pressKeys', list(readChord(fixed(context, chord || target))));
  return chord !== '' && target !== '' ? [engineCall(context, 'focus', [cell(context, target)]), press] : [press];
}

function upload(context: RowContext): Expression {
  if (context.row.target === '') throw new NotConvertible('A converted test cannot drop a file on the page');
  context.changes.push('The file is put in a file field, and is not dropped');
  const files = context.row.value.replace(/(?<=\.\w+)\s*,\s*/g, '\n');
  return call('upload', element(context), typedText({ ...context, row: { ...context.row, value: files } }));
}

function on(operation: Operation, ...more: boolean[]): Action {
  return (context) => call(operation, element(context), ...more);
}

/** The engine has none of these. */
export const realInput: Record<string, Action> = {
  sendKeys,
  pressKey,
  upload,
  attachFile: (context) => call('upload', element(context), typedText(context)),
  hover: on('hover'),
  keyDownNative: nativeKey('holdKey'),
  keyUpNative: nativeKey('releaseKey'),
  keyPressNative: nativeKey('holdKey', 'releaseKey'),
};

export const eventInput: Record<string, Action> = {
  click,
  type,
  select,
  submit,
  check: setChecked(true),
  uncheck: setChecked(false),
};

/** Where WebDriver acted, it did so as a user. */
export const drivenInput: Record<string, Action> = {
  click: on('userClick'),
  doubleClick: on('userDoubleClick'),
  type: (context) => call('retype', element(context), typedText(context)),
  select: drivenSelect,
  check: on('userCheck', true),
  uncheck: on('userCheck', false),
  mouseOver: on('hover'),
  mouseMove: on('hover'),
  mouseDown: on('pressMouse'),
  mouseUp: on('releaseMouse'),
  dragAndDropToObject: (context) => call('userDrag', element(context), elementOf(context, context.row.value)),
};
