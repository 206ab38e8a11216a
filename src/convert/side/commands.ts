import { isFromExtension, traitsOf } from '../../language/catalogue/index.js';
import type { CommandDeclaration, Invocation } from '../../language/catalogue/types.js';
import { parseAttributeLocator, parseOptionLocator, xpathString } from '../../language/locators.js';
import type { Row } from '../../language/model.js';
import { addressPattern, parseNear, plainTextOf } from '../../language/patterns.js';
import { parseKeywords } from '../../language/text.js';
import { mapUrl } from '../../language/urls.js';
import { cellScript } from '../../language/variables.js';
import { lastCell } from '../../language/verdict.js';
import { NotConvertible } from '../migration.js';
import { type SideContext, type SideRow, patternTest, sideExpression, sideLocator } from './context.js';

type Translation = (context: SideContext, row: Row) => SideRow | SideRow[];

const side = (command: string, target = '', value = ''): SideRow => ({ command, target, value });
const script = (expression: string, variable = ''): SideRow => side('executeScript', `return ${expression}`, variable);

function refuse(reason = '.side has nothing like this command'): never {
  throw new NotConvertible(reason);
}

function each(names: string, translation: (name: string) => Translation): Record<string, Translation> {
  return Object.fromEntries(names.split(' ').map((name) => [name, translation(name)]));
}

/** The cell in which each command of today's IDE names the variable that it sets. */
const VARIABLE_CELLS: Partial<Record<string, 'target' | 'value'>> = {
  store: 'value',
  storeJson: 'value',
  storeText: 'value',
  storeValue: 'value',
  storeAttribute: 'value',
  storeWindowHandle: 'target',
  executeScript: 'value',
  executeAsyncScript: 'value',
  forEach: 'value',
};

function variableSetBy(row: SideRow): string | undefined {
  const cell = VARIABLE_CELLS[row.command];
  return cell && row[cell];
}

function condition({ rows }: SideContext, expression: string): string {
  return sideExpression(expression, (name) => rows.some((row) => variableSetBy(row) === name));
}

function lastAction({ rows }: SideContext): SideRow | undefined {
  return rows.findLast(({ command }) => traitsOf(command).activates);
}

/** Today's IDE knows a popup only by the handle that it took from the command that opened it. */
function handleOf(context: SideContext, locator: string): string {
  const name = `window_${locator.replace(/^(name|title)=/, '').replace(/\W/g, '_')}`;
  const opener = lastAction(context);
  if (context.windows.has(name) && opener?.windowHandleName !== undefined) return name;
  if (!opener || opener.opensWindow)
    return opener?.windowHandleName ?? refuse('No command before this one can have opened the window');
  if (context.windows.size === 0)
    context.rows.splice(context.rows.indexOf(opener), 0, side('storeWindowHandle', 'mainWindow'));
  Object.assign(opener, { opensWindow: true, windowHandleName: name, windowTimeout: 10_000 });
  context.windows.add(name);
  context.changes.push('The window is taken to be the one that the last click opened');
  return name;
}

const selectPopUp: Translation = (context, { target }) =>
  side('selectWindow', target.startsWith('handle=') ? target : `handle=\${${handleOf(context, target)}}`);

const selectWindow: Translation = (context, row) => {
  if (row.target !== '' && row.target !== 'null') return selectPopUp(context, row);
  return context.windows.size > 0 ? side('selectWindow', 'handle=${mainWindow}') : side('selectFrame', 'relative=top');
};

/** The runner counts options from 1, and compares a label with its spaces as they are in the markup. */
function sideOption({ rules }: SideContext, locator: string): string {
  const { strategy, query, ignoresSpacing } = parseOptionLocator(locator);
  const text = plainTextOf(query) ?? refuse('.side has no patterns');
  const isAsWritten = rules.engine === 'driver';
  if (strategy === 'index' && !isAsWritten)
    return /^\d+$/.test(text) ? `index=${Number(text) + 1}` : refuse('This cell must not depend on a variable');
  return strategy === 'label' && (ignoresSpacing || !isAsWritten)
    ? `label=mostly-equals:${text}`
    : `${strategy}=${text}`;
}

const ACTIONS: Record<string, Translation> = {
  ...each(
    'click clickAt doubleClick doubleClickAt mouseDown mouseDownAt mouseMoveAt mouseOut mouseOver mouseUp mouseUpAt check uncheck type sendKeys editContent',
    (name) =>
      (_, { target, value }) =>
        side(name, sideLocator(target), value),
  ),
  ...each(
    'select addSelection removeSelection',
    (name) =>
      (context, { target, value }) =>
        side(name, sideLocator(target), sideOption(context, value)),
  ),
  ...each(
    'acceptAlert acceptConfirmation dismissConfirmation dismissPrompt answerPrompt',
    (name) =>
      (_, { target }) =>
        side(name, target),
  ),
  upload: (_, { target, value }) => side('sendKeys', sideLocator(target), value),
  setText: (_, { target, value }) => side('type', sideLocator(target), value),
  dragAndDropToObjectByJqueryUI: (_, { target, value }) =>
    side('dragAndDropToObject', sideLocator(target), sideLocator(value)),
  ...each(
    'echo store storeJson setSpeed setWindowSize close',
    (name) =>
      (_, { target, value }) =>
        side(name, target, value),
  ),
  ...each(
    'executeScript executeAsyncScript',
    (name) =>
      (_, { target, value }) =>
        side(name, target.replace(/storedVars\["(\w+)"\]/g, '${$1}'), value),
  ),
  ...each(
    'waitForPageToLoad setBrowserLogLevel allowNativeXpath useXpathLibrary ignoreAttributesWithoutValue',
    () => () => [],
  ),
  open(context, { target }) {
    const mapped = mapUrl(target, context.source.mapUrl);
    return side(
      'open',
      context.baseUrl !== undefined && !mapped.includes('${') && URL.canParse(mapped, context.baseUrl)
        ? new URL(mapped, context.baseUrl).href
        : mapped || '/',
    );
  },
  pause: (_, { target, value }) => side('pause', target || value),
  setContext: (_, { target }) => side('echo', target),
  runScript: (_, { target }) =>
    target.includes('${')
      ? refuse('A variable in this script would not be filled in as text')
      : side('runScript', target),
  refresh: () => side('runScript', 'location.reload()'),
  goBack: () => side('runScript', 'history.back()'),
  goForward: () => side('runScript', 'history.forward()'),
  hover: (_, { target }) => side('mouseOver', sideLocator(target)),
  dragAndDropToObject: (_, { target, value }) => side('dragAndDropToObject', sideLocator(target), sideLocator(value)),
  selectFrame: (_, { target }) =>
    side('selectFrame', /^(index|relative)=/.test(target) ? target.replace('=up', '=parent') : sideLocator(target)),
  selectWindow,
  selectPopUp,
  deselectPopUp: selectWindow,
  waitForPopUp: (context, { target }) => (handleOf(context, target), []),
  chooseCancelOnNextConfirmation: (context) => ((context.cancelsConfirmation = true), []),
  chooseOkOnNextConfirmation: (context) => ((context.cancelsConfirmation = false), []),
  answerOnNextPrompt: (context, { target }) => ((context.promptAnswer = target), []),
};

const FLOW: Record<string, Translation> = {
  ...each(
    'if elseIf while repeatIf',
    (name) =>
      (context, { target, value }) =>
        side(name, condition(context, target), value),
  ),
  ...each('endIf endWhile endForeach endFor endTimes', () => () => side('end')),
  ...each('else do', (name) => () => side(name)),
  breakpoint: () => [],
  times: (_, { target, value }) => side('times', target, value),
  foreach(context, { target, value }) {
    const list = `list_${target}`;
    return [script(`[${condition(context, `[${value}]`).slice(1, -1)}].flat()`, list), side('forEach', list, target)];
  },
  for(_, { target }) {
    const [, name, from, to] =
      /^(\w+) *= *(\d+); *\1 *< *(\d+); *\1\+\+$/.exec(target) ??
      refuse('Only a loop such as i = 0; i < 3; i++ converts');
    return [
      script(`Array.from({ length: ${Number(to) - Number(from)} }, (_, n) => n + ${Number(from)})`, `list_${name}`),
      side('forEach', `list_${name}`, name),
    ];
  },
  include: (context, row) => [
    ...parseKeywords(row.value).map(([name, value]) => side('store', value, name)),
    side('run', context.include(row)),
  ],
};

/** The commands that put an accessor's value in a variable. */
const READERS: Record<string, (target: string, variable: string) => SideRow> = {
  Text: (target, variable) => side('storeText', sideLocator(target), variable),
  Value: (target, variable) => side('storeValue', sideLocator(target), variable),
  Table(target, variable) {
    const [, table = '', row, column] =
      /^(?:id=)?([\w-]+)\.(\d+)\.(\d+)$/.exec(target) ?? refuse('Only a table that is found by its id converts');
    return side(
      'storeText',
      `xpath=(//*[@id=${xpathString(table)}]/*/tr)[${Number(row) + 1}]/*[${Number(column) + 1}]`,
      variable,
    );
  },
  Attribute(target, variable) {
    const { locator, name } = parseAttributeLocator(target);
    return side('storeAttribute', `${sideLocator(locator)}@${name}`, variable);
  },
  Title: (_, variable) => script('document.title', variable),
  Location: (_, variable) => script('location.href', variable),
  BodyText: (_, variable) => script('document.body.textContent.replace(/[ \\u00a0]+/g, " ").trim()', variable),
  Eval: (target, variable) => script(sideExpression(target), variable),
  Expression: (target, variable) => side('store', target, variable),
  XpathCount: (target, variable) =>
    script(`document.evaluate(${fixed(target.replace(/^xpath=/, ''))}, document, null, 7).snapshotLength`, variable),
  CssCount: (target, variable) =>
    script(
      `document.querySelectorAll(${fixed(sideLocator(`css=${target.replace(/^css=/, '')}`).slice(4))}).length`,
      variable,
    ),
  WindowHandle: (_, variable) => side('storeWindowHandle', variable),
};

function fixed(text: string): string {
  return text.includes('${') ? refuse('This cell must not depend on a variable') : JSON.stringify(text);
}

/** The names that today's IDE has, plain and negated. */
const OWN_CHECKS: Record<string, [string, string?]> = {
  ElementPresent: ['ElementPresent', 'ElementNotPresent'],
  Checked: ['Checked', 'NotChecked'],
  Editable: ['Editable', 'NotEditable'],
  Text: ['Text', 'NotText'],
  Value: ['Value'],
  Title: ['Title'],
  SelectedValue: ['SelectedValue', 'NotSelectedValue'],
  SelectedLabel: ['SelectedLabel'],
};

/** For each accessor that takes a dialog: the row that closes it, which uses up the answer that was chosen. */
const DIALOG_ANSWERS: Record<string, (context: SideContext) => SideRow> = {
  Alert: () => side('acceptAlert'),
  Confirmation(context) {
    const answer = side(context.cancelsConfirmation ? 'dismissConfirmation' : 'acceptConfirmation');
    context.cancelsConfirmation = false;
    return answer;
  },
  Prompt(context) {
    const answer = side('answerPrompt', context.promptAnswer);
    context.promptAnswer = '';
    return answer;
  },
};

function dialogCheck(context: SideContext, name: string, pattern: string): SideRow[] {
  // A dialog's question mark is seldom meant as a wildcard.
  const literal = plainTextOf(pattern) ?? (/^[^*[:]*$/.test(pattern) ? pattern : undefined);
  if (literal === undefined) context.changes.push(".side has no patterns, so the dialog's text is not checked");
  const checks = literal === undefined ? [] : [side(`assert${name}`, literal)];
  if (context.hasAnswerNext) return checks;
  context.changes.push('The dialog is answered with a command of Selenium IDE 4, which IDE 3 does not have');
  return [...checks, (DIALOG_ANSWERS[name] ?? refuse())(context)];
}

type Wait = (target: string, negated: boolean, literal?: string) => SideRow | undefined;

function waitForState(state: string, locatorOf = sideLocator): Wait {
  return (target, negated) => side(`waitForElement${negated ? 'Not' : ''}${state}`, locatorOf(target), '30000');
}

/** What today's IDE can wait for. */
const WAITS: Record<string, Wait> = {
  Text: (target, negated, literal) =>
    negated || literal === undefined ? undefined : side('waitForText', sideLocator(target), literal),
  TextPresent: waitForState('Present', textLocator),
  ElementPresent: waitForState('Present'),
  Visible: waitForState('Visible'),
  Editable: waitForState('Editable'),
};

/** Accessors that today's IDE has as a mark on the command before them, and not as a row. */
const MARKS: Record<string, (opener: SideRow, variable: string) => void> = {
  PopUpHandle: (opener, variable) =>
    void Object.assign(opener, { opensWindow: true, windowHandleName: variable, windowTimeout: 10_000 }),
};

function textLocator(pattern: string): string {
  return `xpath=//body[contains(normalize-space(.), ${xpathString(plainTextOf(pattern) ?? refuse('.side has no patterns'))})]`;
}

function check(context: SideContext, invocation: Invocation, { target, value }: Row): SideRow[] {
  const { name, form, negated, arity, kind, traits } = invocation;
  const last = lastCell(invocation, target, value);
  const reader = READERS[name];
  const mark = MARKS[name];
  if (mark) {
    mark(lastAction(context) ?? refuse(), last);
    return [];
  }
  const looksForText = traits.looksFor === 'text';
  if (form === 'store' || form === 'get') return [(reader ?? refuse())(target, form === 'store' ? last : 'actual')];
  if (traits.readsDialogs === 'takes' && !negated) return dialogCheck(context, name, last);
  const pattern = traits.compares === 'address' ? addressPattern(last) : last;
  if (parseNear(pattern)) refuse('.side cannot compare within a tolerance');
  const literal = plainTextOf(pattern);
  if (form === 'waitFor') return [WAITS[name]?.(target, negated, literal) ?? refuse('.side cannot wait for this')];
  if (looksForText && plainTextOf(target) !== undefined)
    return [side(`${form}Element${negated ? 'Not' : ''}Present`, textLocator(target))];
  const own = OWN_CHECKS[name]?.[Number(negated)];
  if (own && (kind === 'boolean' || literal !== undefined))
    return [
      arity === 0
        ? side(form + own, literal)
        : side(form + own, sideLocator(target), kind === 'boolean' ? '' : literal),
    ];
  const read = looksForText ? READERS.BodyText : reader;
  const fits = looksForText ? patternTest(target, true) : patternTest(pattern, false);
  return [(read ?? refuse())(target, 'actual'), script(fits, 'fits'), side(form, 'fits', String(!negated))];
}

/** The commands of today's IDE that say what a row says. Throws where there are none. */
export function translate(context: SideContext, written: Row, flow: CommandDeclaration | undefined): SideRow[] {
  const command = context.source.catalogue.find(written.command) ?? refuse(`There is no command ${written.command}`);
  if (isFromExtension(command.declaration) || written.filledByScript) refuse('An extension or a script defines this');
  const row = { ...written };
  const before = (['target', 'value'] as const).flatMap((cell) => {
    const source = cellScript(row[cell]);
    if (source !== undefined) row[cell] = `\${${cell}}`;
    return source === undefined ? [] : script(`String(${sideExpression(source)})`, cell);
  });
  const { name, kind } = command.declaration;
  if (kind !== 'action' && kind !== 'flow') return [...before, ...check(context, command.invocation, row)];
  return [...before, ...[((flow === undefined ? ACTIONS[name] : FLOW[flow.name]) ?? refuse())(context, row)].flat()];
}
