import { isFromExtension } from '../../language/catalogue/index.js';
import type { CommandDeclaration } from '../../language/catalogue/types.js';
import { parseOptionLocator } from '../../language/locators.js';
import { type Row, formatCells } from '../../language/model.js';
import { plainTextOf } from '../../language/patterns.js';
import { parseKeywords } from '../../language/text.js';
import { mapUrl } from '../../language/urls.js';
import { cellScript } from '../../language/variables.js';
import { check } from './checks.js';
import { type SideContext, sideExpression, sideLocator } from './context.js';
import { settingScript } from './in-page.js';
import { type SideRow, lastAction, refuse, script, side } from './rows.js';

type Translation = (context: SideContext, row: Row) => SideRow | SideRow[];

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

/** Today's IDE knows a popup only by the handle that it took from the command that opened it. */
function handleOf(context: SideContext, locator: string): string {
  const name = `window_${locator.replace(/^(name|title)=/, '').replace(/\W/g, '_')}`;
  const opener = lastAction(context.rows);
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
      ({ rules }, { target, value }) =>
        side(name, sideLocator(target, rules), value),
  ),
  ...each(
    'select addSelection removeSelection',
    (name) =>
      (context, { target, value }) =>
        side(name, sideLocator(target, context.rules), sideOption(context, value)),
  ),
  ...each(
    'acceptAlert acceptConfirmation dismissConfirmation dismissPrompt answerPrompt',
    (name) =>
      (_, { target }) =>
        side(name, target),
  ),
  upload: ({ rules }, { target, value }) =>
    target === ''
      ? refuse('.side cannot drop a file on the page')
      : side('sendKeys', sideLocator(target, rules), value),
  setText: ({ rules }, { target, value }) => side('type', sideLocator(target, rules), value),
  dragAndDropToObjectByJqueryUI: ({ rules }, { target, value }) =>
    side('dragAndDropToObject', sideLocator(target, rules), sideLocator(value, rules)),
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
    'waitForPageToLoad setBrowserLogLevel allowNativeXpath useXpathLibrary ignoreAttributesWithoutValue setImplicitWait',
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
  hover: ({ rules }, { target }) => side('mouseOver', sideLocator(target, rules)),
  dragAndDropToObject: ({ rules }, { target, value }) =>
    side('dragAndDropToObject', sideLocator(target, rules), sideLocator(value, rules)),
  selectFrame: ({ rules }, { target }) =>
    side(
      'selectFrame',
      /^(index|relative)=/.test(target) ? target.replace('=up', '=parent') : sideLocator(target, rules),
    ),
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
  const setting = context.rules.input.click === 'event' ? settingScript(name, row.target, row.value) : undefined;
  if (setting !== undefined)
    return [...before, { ...side('executeScript', setting), comment: formatCells(written), isAction: true }];
  if (command.declaration.traits.isPlainClick && context.rules.engine === 'page')
    context.changes.push('The click is a real one, so the page also hears the pointer come, press and take the focus');
  return [...before, ...[((flow === undefined ? ACTIONS[name] : FLOW[flow.name]) ?? refuse())(context, row)].flat()];
}
