// Actions on pages, frames, windows, dialogs and the browser itself.
import { parseDevice } from '../../language/devices.js';
import { contentTypeOf, readCoordinates, readFlag, readHeader } from '../../language/settings.js';
import { readNames, readPositive, readSize } from '../../language/settings.js';
import { call, list } from '../form/build.js';
import type { Operation } from '../form/operations.js';
import type { Expression } from '../form/tree.js';
import { slug } from '../source.js';
import { addressOf, timeLimitOf, urlPattern } from './addresses.js';
import { cell, fixed, target, value, wholeNumber } from './cells.js';
import type { RowContext } from './context.js';
import { engineCall } from './engine-calls.js';
import type { Action } from './input.js';
import { elementOf } from './locators.js';
import { nextRowWaits } from './observed.js';

const UNNAMED_WINDOW = /^(null|name=null|)$/;

function just(operation: Operation, ...args: (boolean | null)[]): Action {
  return () => call(operation, ...args);
}

const nothing: Action = () => [];

/** The property that tells a window, and what it must be. */
function windowQuery(context: RowContext): [property: string, wanted: Expression | string] {
  const written = context.row.target;
  if (UNNAMED_WINDOW.test(written)) return ['newest', ''];
  if (written === '_blank') return ['unnamed', ''];
  const number = /^win_ser_(\d+)$/.exec(written)?.[1];
  if (number !== undefined && context.rules.windows.areNumberedByCase)
    context.changes.push('Popups that earlier tests have left open count among the numbered ones');
  if (number !== undefined) return ['number', number];
  const [, property = 'any', query = written] = /^(name|title|var|handle)=([^]*)$/.exec(written) ?? [];
  return [property === 'var' ? 'variable' : property, cell(context, query)];
}

function selectWindow(context: RowContext): Expression {
  const isMain = UNNAMED_WINDOW.test(context.row.target) || context.row.target === 'win_ser_local';
  return isMain ? call('selectMainWindow') : call('selectWindow', ...windowQuery(context));
}

function selectFrame(context: RowContext): Expression {
  const written = context.row.target;
  if (written.startsWith('relative=')) return call(written === 'relative=top' ? 'selectTopFrame' : 'selectParentFrame');
  if (written.startsWith('index=')) return call('selectFrameAt', wholeNumber(context, written.slice('index='.length)));
  return call('selectFrame', elementOf(context, written));
}

function pause(context: RowContext): Expression[] {
  const time = wholeNumber(context, context.row.target || context.row.value);
  if (time.kind !== 'literal' || (time.value !== 0 && !nextRowWaits(context))) return [call('sleep', time)];
  if (time.value !== 0) context.changes.push('The pause is left out, and the next row waits for what it was for');
  return [];
}

function screenshot(isWholePage: boolean): Action {
  return ({ row }) => call('saveScreenshot', `${slug(row.target.replace(/.*[\\/]|\.png$/gi, ''))}.png`, isWholePage);
}

function devtools(method: string, parameters: object): Expression {
  return call('devtools', method, call('parseJson', JSON.stringify(parameters)));
}

function emulateDevice(context: RowContext): Expression[] {
  const device = parseDevice(fixed(context, context.row.target));
  const { userAgent = '', width = 1280, height = 800, deviceScaleFactor = 1 } = device ?? {};
  const mobile = device !== undefined;
  return [
    call('setWindowSize', width, height),
    devtools('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor, mobile }),
    devtools('Emulation.setUserAgentOverride', { userAgent }),
    devtools('Emulation.setTouchEmulationEnabled', { enabled: mobile }),
  ];
}

function setting(context: RowContext): string {
  return fixed(context, context.row.target);
}

const navigation: Record<string, Action> = {
  open: (context) => call('open', addressOf(context, context.row.target)),
  goBack: just('goBack'),
  goForward: just('goForward'),
  refresh: just('reload'),
  waitForPageToLoad: (context) => call('waitForLoad', timeLimitOf(context, context.row.target || context.row.value)),
  waitForFrameToLoad: (context) => engineCall(context, context.command.spelling, [target(context), value(context)]),
  selectFrame,
  selectWindow,
  selectPopUp: (context) => call('selectWindow', ...windowQuery(context)),
  deselectPopUp: just('selectMainWindow'),
  waitForPopUp: (context) => call('waitForWindow', ...windowQuery(context), timeLimitOf(context, context.row.value)),
  openWindow: (context) => call('openWindow', addressOf(context, context.row.target), value(context)),
  close: just('closeWindow'),
  windowFocus: just('focusWindow'),
  windowMaximize: () => call('setWindowSize', 1920, 1080),
};

const dialogs: Record<string, Action> = {
  chooseCancelOnNextConfirmation: just('answerNextConfirmation', false),
  chooseOkOnNextConfirmation: just('answerNextConfirmation', true),
  chooseCancelOnNextPrompt: just('answerNextPrompt', null),
  answerOnNextPrompt: (context) => call('answerNextPrompt', target(context)),
  acceptAlert: just('closeDialog', true),
  acceptConfirmation: just('closeDialog', true),
  answerPrompt: just('closeDialog', true),
  dismissConfirmation: just('closeDialog', false),
  dismissPrompt: just('closeDialog', false),
};

const running: Record<string, Action> = {
  pause,
  echo: (context) => call('print', target(context)),
  setContext: (context) => call('print', target(context)),
  setTimeout: (context) => call('setTimeLimit', wholeNumber(context, context.row.target || '30000')),
  expectFailure: (context) => call('expectFailure', target(context)),
  captureScreenshot: screenshot(false),
  captureEntirePageScreenshot: screenshot(true),
  removeScript: nothing,
  setBrowserLogLevel: nothing,
  allowNativeXpath: nothing,
  useXpathLibrary: nothing,
  ignoreAttributesWithoutValue: nothing,
  setImplicitWait(context) {
    fixed(context, context.row.target);
    context.changes.push('Every step of the project waits for its element, as long as the longest such row says');
    return [];
  },
  setSpeed(context) {
    if (context.row.target !== '0') context.changes.push('There is no delay between steps');
    return engineCall(context, context.command.spelling, [target(context)]);
  },
};

const network: Record<string, Action> = {
  blockRequests: (context) => call('blockRequests', urlPattern(context, context.row.target)),
  stubRequests(context) {
    const { target: url, value: body } = context.row;
    return call('stubRequests', urlPattern(context, url), contentTypeOf(url, body), value(context));
  },
  addRequestHeader(context) {
    const [name, written] = readHeader(context.row.target, context.row.value);
    return call('addRequestHeader', cell(context, name), cell(context, written));
  },
  restartSession: just('dropSessionCookies'),
};

const emulation: Record<string, Action> = {
  emulateDevice,
  setWindowSize(context) {
    const { width, height } = readSize(setting(context));
    return call('setWindowSize', width, height);
  },
  setDevicePixelRatio(context) {
    const deviceScaleFactor = readPositive(setting(context));
    return devtools('Emulation.setDeviceMetricsOverride', { width: 0, height: 0, deviceScaleFactor, mobile: false });
  },
  setFontSize: (context) =>
    devtools('Page.setFontSizes', { fontSizes: { standard: Math.round(readPositive(setting(context))) } }),
  setJavaScriptEnabled: (context) =>
    devtools('Emulation.setScriptExecutionDisabled', { value: !readFlag(setting(context)) }),
  setGeolocation(context) {
    const { latitude, longitude } = readCoordinates(`${setting(context)} ${fixed(context, context.row.value)}`);
    return [call('setGeolocation', latitude, longitude), call('grantPermissions', list(['geolocation']))];
  },
  grantPermissions: (context) => call('grantPermissions', list(readNames(setting(context)))),
  denyPermissions: (context) => [
    call('denyPermissions', list(readNames(setting(context)))),
    call('grantPermissions', list([])),
  ],
};

/** The engine cannot run these alone. */
export const browserActions: Record<string, Action> = {
  ...navigation,
  ...dialogs,
  ...running,
  ...network,
  ...emulation,
};
