import { parseDevice } from '../../../language/devices.js';
import { locationPattern } from '../../../language/patterns.js';
import {
  contentTypeOf,
  readCoordinates,
  readFlag,
  readHeader,
  readNames,
  readPositive,
  readSize,
} from '../../../language/settings.js';
import { mapUrl } from '../../../language/urls.js';
import { NotConvertible } from '../../migration.js';
import { slug } from '../../source.js';
import { type Text, hasHoles, quote } from '../code.js';
import { frameSelectors } from '../locators.js';
import { urlRegExpFor } from '../patterns.js';
import { functionBodyCode, scriptCode } from '../scripts.js';
import type { Translation, Writer } from '../writer.js';

const ONLY_CHROMIUM = 'This goes through DevTools, so the test runs only in Chromium';

function urlCode(writer: Writer, url: Text): string {
  const mapped = mapUrl(url.plain, writer.project.source.mapUrl);
  const isOwnBase = writer.baseUrl !== undefined && !hasHoles(mapped) && URL.canParse(mapped, writer.baseUrl);
  const address = isOwnBase ? new URL(mapped, writer.baseUrl).href : mapped || './';
  const { ownOrigins } = writer.project;
  // Only a path is sure to be on no host. A variable may hold a whole address.
  const isAbsolute = hasHoles(address) ? !address.startsWith('/') : URL.canParse(address);
  const mayBeOwn = isAbsolute && (hasHoles(address) || ownOrigins.includes(new URL(address).origin));
  return mayBeOwn ? `onBase(${writer.string(url, address)})` : writer.string(url, address);
}

function history(method: string, inFrame: string): Translation {
  return (writer) =>
    writer.isInFrame
      ? `await withLoad(${writer.page}, () => ${writer.inPage(inFrame)});`
      : `await ${writer.page}.${method}();`;
}

function selectWindow(writer: Writer, locator: Text, whenUnnamed: 'main' | 'popup'): string {
  const isUnnamed = /^(null|name=null|win_ser_local|)$/.test(locator.plain);
  if (/^(var=|win_ser_\d)/.test(locator.plain)) throw new NotConvertible('Name this window by its name or its title');
  const [from, toMain] = [writer.page, isUnnamed && whenUnnamed === 'main'];
  writer.hasLeftFrameForPopUp ||= writer.isInFrame && !toMain;
  writer.place = { ...writer.place, page: toMain ? 'page' : 'popup', frames: [] };
  if (toMain) return from === 'page' ? '' : '// Back in the main window.';
  if (locator.plain.startsWith('handle='))
    return `popup = page.context().pages()[Number(${writer.string(locator, locator.plain.slice(7))})];`;
  return `popup = await findWindow(page${isUnnamed ? '' : `, ${writer.string(locator)}`});`;
}

function devtools(writer: Writer, method: string, parameters: object): string {
  writer.change(ONLY_CHROMIUM);
  return `await devtools(${writer.page}, '${method}', ${JSON.stringify(parameters)});`;
}

function route(writer: Writer, url: Text, answer: string): string {
  return `await ${writer.page}.context().route(${urlRegExpFor(url, locationPattern(url.plain))}, (route) => route.${answer});`;
}

const screenshot =
  (options: string): Translation =>
  (writer, file) => {
    const name = `${slug(file.plain.replace(/.*[\\/]|\.png$/gi, ''))}.png`;
    return `await ${writer.page}.screenshot({ path: test.info().outputPath(${quote(name)})${options} });`;
  };

const setItem =
  (area: string): Translation =>
  (writer, key, value) =>
    `await ${writer.inPage(`${area}.setItem(key, value)`, '[key, value]', `[${writer.string(key)}, ${writer.string(value)}]`)};`;

/** A setting that only its own accessor reads. */
function remember(variable: string, change: string, fallback: number): Translation {
  return (writer, cell) => {
    writer.change(change);
    return writer.variables.assignment(variable, writer.number(cell, fallback), true);
  };
}

const execute: Translation = (writer, body, variable) => {
  const code = functionBodyCode(writer, body);
  return variable.plain === '' ? `void (${code});` : writer.store(variable, code);
};

const print: Translation = (writer, text) => `console.log(${writer.string(text)});`;
const nothing: Translation = () => [];

const push: Translation = (writer, text, name) => {
  const list = writer.variables.untyped(writer.fixed(name), 'write');
  return `${list} = [...(${list} ?? []), ${writer.string(text)}];`;
};

const refuseCsv: Translation = () => {
  throw new NotConvertible('Playwright has no CSV files of its own. Use a library such as csv-parse');
};

export const browserActions: Record<string, Translation> = {
  open(writer, url) {
    if (writer.isInFrame) return `await openInFrame(${writer.page}, ${writer.scope}, ${urlCode(writer, url)});`;
    writer.hasLeftFrameForPopUp = false;
    return `await ${writer.page}.goto(${urlCode(writer, url)});`;
  },
  goBack: history('goBack', 'history.back()'),
  goForward: history('goForward', 'history.forward()'),
  refresh: history('reload', 'location.reload()'),
  waitForPageToLoad(writer, time) {
    if (writer.isExpectedToFail)
      return `await ${writer.page}.waitForEvent('load', { timeout: ${writer.number(time, writer.place.timeout)} });`;
    writer.change('With no action straight before it, this wait passes even if no new page loads');
    return `await ${writer.page}.waitForLoadState();`;
  },
  waitForFrameToLoad(writer, frame) {
    const root = `${writer.scope}${frameSelectors(writer, frame)
      .map((selector) => `.frameLocator(${selector})`)
      .join('')}.locator(':root')`;
    return `await expect(${root}).toHaveJSProperty('ownerDocument.readyState', 'complete', { timeout: ${writer.place.timeout} });`;
  },
  selectFrame(writer, frame) {
    const { frames } = writer.place;
    if (/^relative=/.test(frame.plain)) writer.place.frames = frame.plain === 'relative=top' ? [] : frames.slice(0, -1);
    else writer.place.frames = [...frames, ...frameSelectors(writer, frame)];
    return writer.isInFrame && !/^relative=/.test(frame.plain) ? `await expect(${writer.root}).toBeAttached();` : [];
  },
  selectWindow: (writer, locator) => selectWindow(writer, locator, 'main'),
  selectPopUp: (writer, locator) => selectWindow(writer, locator, 'popup'),
  deselectPopUp: (writer) => selectWindow(writer, { plain: '', expressions: [] }, 'main'),
  waitForPopUp: (writer, name, time) =>
    `await findWindow(page, ${writer.string(name, name.plain.replace(/^null$/, ''))}, ${writer.number(time, writer.place.timeout)});`,
  openWindow: (writer, url, name) =>
    `await ${writer.page}.evaluate(([url, name]) => void window.open(url, name), [new URL(${urlCode(writer, url)}, test.info().project.use.baseURL).href, ${writer.string(name)}]);`,
  close: ({ page }) => `await ${page}.close();`,
  windowFocus: ({ page }) => `await ${page}.bringToFront();`,
  windowMaximize(writer) {
    writer.change('Playwright has no screen to fill, so the viewport becomes 1920x1080');
    return `await ${writer.page}.setViewportSize({ width: 1920, height: 1080 });`;
  },

  chooseCancelOnNextConfirmation: () => 'dialogs.cancelNextConfirmation = true;',
  chooseOkOnNextConfirmation: () => 'dialogs.cancelNextConfirmation = false;',
  chooseCancelOnNextPrompt: () => 'dialogs.nextPromptAnswer = null;',
  answerOnNextPrompt: (writer, text) => `dialogs.nextPromptAnswer = ${writer.string(text)};`,

  // The answer was chosen before the action.
  acceptAlert: nothing,
  acceptConfirmation: nothing,
  dismissConfirmation: nothing,
  dismissPrompt: nothing,
  answerPrompt: nothing,

  createCookie: (writer, cookie, options) =>
    `await setCookie(${writer.scope}, ${writer.string(cookie)}${options.plain && `, ${writer.string(options)}`});`,
  deleteCookie(writer, name, options) {
    if (/recurse=true/.test(options.plain))
      return `await deleteVisibleCookies(${writer.page}, ${writer.string(name)});`;
    const place = options.plain === '' ? '' : `${options.plain.includes('=') ? '' : 'path='}${options.plain}, `;
    return `await setCookie(${writer.scope}, ${writer.string(name, `${name.plain}=`)}, ${writer.string(options, `${place}max_age=0`)});`;
  },
  deleteAllVisibleCookies: ({ page }) => `await deleteVisibleCookies(${page});`,
  restartSession: ({ page }) => `await dropSessionCookies(${page});`,
  setLocalStorage: setItem('localStorage'),
  setSessionStorage: setItem('sessionStorage'),

  store: (writer, text, name) => writer.store(name, writer.string(text)),
  storeJson: (writer, json, name) => writer.store(name, `JSON.parse(${writer.string(json)})`),
  push,
  addCollection: (writer, name) => `${writer.variables.untyped(writer.fixed(name), 'write')} = [];`,
  addToCollection: (writer, name, text) => push(writer, text, name),
  storeCsv: refuseCsv,
  writeToCSV: refuseCsv,
  appendToCSV: refuseCsv,
  echo: print,
  setContext: print,
  runScript: (writer, script) => `await ${writer.inPage('void window.eval(script)', 'script', writer.string(script))};`,
  executeScript: execute,
  executeAsyncScript(writer, body, variable) {
    const script = writer.string(body, `(async function () { ${body.plain}\n})()`);
    if (body.plain.includes('storedVars'))
      throw new NotConvertible('An asynchronous script cannot reach the variables');
    const code = `await ${writer.inPage('window.eval(script)', 'script', script)}`;
    return variable.plain === '' ? `${code};` : writer.store(variable, code);
  },
  waitForCondition: (writer, script, time) =>
    `await expect(async () => expect(${scriptCode(writer, script)}).toBeTruthy()).toPass({ timeout: ${writer.number(time, writer.place.timeout)} });`,
  removeScript: nothing,

  pause: (writer, target, value) =>
    `await page.waitForTimeout(${writer.number(target.plain === '' ? value : target)});`,
  setSpeed: remember('$speed', 'There is no delay between steps, because Playwright waits by itself', 0),
  setMouseSpeed: remember('$mouseSpeed', 'A drag always takes ten steps', 10),
  setTimeout(writer, cell) {
    writer.change('The timeout applies to `goto`, and to the waits that follow in this test if it is a fixed number');
    if (!hasHoles(cell.plain)) writer.place.timeout = Number(writer.number(cell, 30_000));
    return `${writer.page}.setDefaultNavigationTimeout(${writer.number(cell, 30_000)});`;
  },
  captureScreenshot: screenshot(''),
  captureEntirePageScreenshot: screenshot(', fullPage: true'),
  expectFailure: (writer, reason) => `test.fail(true, ${writer.string(reason)});`,
  setBrowserLogLevel: nothing,
  allowNativeXpath: nothing,
  useXpathLibrary: nothing,
  ignoreAttributesWithoutValue: nothing,

  blockRequests: (writer, url) => route(writer, url, 'abort()'),
  stubRequests: (writer, url, body) =>
    route(
      writer,
      url,
      `fulfill({ contentType: ${quote(contentTypeOf(url.plain, body.plain))}, body: ${writer.string(body)} })`,
    ),
  addRequestHeader(writer, target, value) {
    const [name, inline] = readHeader(target.plain, '');
    return `await addRequestHeader(${writer.page}, ${quote(name)}, ${inline === '' ? writer.string(value) : writer.string(target, inline)});`;
  },
  setWindowSize: (writer, size) =>
    `await ${writer.page}.setViewportSize(${JSON.stringify(readSize(writer.fixed(size)))});`,
  setDevicePixelRatio(writer, ratio) {
    writer.change(ONLY_CHROMIUM);
    return `await devtools(${writer.page}, 'Emulation.setDeviceMetricsOverride', { ...${writer.page}.viewportSize(), deviceScaleFactor: ${readPositive(writer.fixed(ratio))}, mobile: false });`;
  },
  emulateDevice(writer, name) {
    const device = parseDevice(writer.fixed(name));
    const { userAgent = '', width = 1280, height = 800, deviceScaleFactor = 1 } = device ?? {};
    return [
      `await ${writer.page}.setViewportSize({ width: ${width}, height: ${height} });`,
      devtools(writer, 'Emulation.setDeviceMetricsOverride', {
        width,
        height,
        deviceScaleFactor,
        mobile: device !== undefined,
      }),
      devtools(writer, 'Emulation.setUserAgentOverride', { userAgent }),
      devtools(writer, 'Emulation.setTouchEmulationEnabled', { enabled: device !== undefined }),
    ];
  },
  setFontSize: (writer, pixels) =>
    devtools(writer, 'Page.setFontSizes', { fontSizes: { standard: Math.round(readPositive(writer.fixed(pixels))) } }),
  setJavaScriptEnabled: (writer, flag) =>
    devtools(writer, 'Emulation.setScriptExecutionDisabled', { value: !readFlag(writer.fixed(flag)) }),
  setGeolocation: (writer, target, value) => [
    `await page.context().setGeolocation(${JSON.stringify(readCoordinates(`${writer.fixed(target)} ${writer.fixed(value)}`))});`,
    "await page.context().grantPermissions(['geolocation']);",
  ],
  grantPermissions: (writer, names) =>
    `await page.context().grantPermissions([${readNames(writer.fixed(names)).map(quote).join(', ')}]);`,
  denyPermissions(writer) {
    writer.change('Playwright cannot deny one permission, so all are denied');
    return ['await page.context().clearPermissions();', 'await page.context().grantPermissions([]);'];
  },
};
