import { parseDevice } from '../../language/devices.js';
import { CommandError, RowFault, messageOf } from '../../language/errors.js';
import { readCoordinates, readFlag, readNames, readPositive, readSize } from '../../language/settings.js';
import type { Context } from '../context.js';
import type { HostCommands } from './types.js';

const RESIZE_MILLISECONDS = 2000;

function emulate({ browser }: Context, command: string, method: string, parameters: object): Promise<void> {
  return browser.within(browser.needDevTools(command).inEveryWindow(method, parameters));
}

async function changeScreen(
  context: Context,
  command: string,
  change: Partial<Context['suite']['screen']>,
): Promise<void> {
  const screen = { ...context.suite.screen, ...change };
  await emulate(context, command, 'Emulation.setDeviceMetricsOverride', screen);
  context.suite.screen = screen;
  await context.awaitRedraw();
}

/** WebDriver sizes the window, so the frame round the viewport is measured and added. */
async function resizeWindow(context: Context, width: number, height: number): Promise<void> {
  const { browser, page } = context;
  const viewport = (): Promise<[number, number]> =>
    browser.selection.visit(browser.selection.window, [], () => page.ask('viewport'));
  const [innerWidth, innerHeight] = await viewport();
  await browser.drive(async (driver) => {
    const outer = await driver.manage().window().getRect();
    await driver
      .manage()
      .window()
      .setRect({ width: width + outer.width - innerWidth, height: height + outer.height - innerHeight });
  });
  if (!(await context.poll(RESIZE_MILLISECONDS, async () => String(await viewport()) === `${width},${height}`))) {
    throw new CommandError(
      `The browser gave a viewport of ${(await viewport()).join('x')}, and not ${width}x${height}`,
    );
  }
}

async function setPermissions({ browser }: Context, command: string, names: string[], setting: string): Promise<void> {
  const devtools = browser.needDevTools(command);
  for (const name of names) {
    const parameters = { permission: { name }, setting, browserContextId: browser.browserContext };
    await browser.within(devtools.send('Browser.setPermission', parameters)).catch((error: unknown) => {
      throw /Invalid/.test(messageOf(error)) ? new RowFault(`The browser knows no permission '${name}'`) : error;
    });
  }
}

export const deviceCommands: HostCommands = {
  doSetWindowSize(context, text) {
    const size = readSize(text);
    return context.browser.devtools
      ? changeScreen(context, 'setWindowSize', size)
      : resizeWindow(context, size.width, size.height);
  },

  async doEmulateDevice(context, name) {
    const device = parseDevice(name);
    const { userAgent = '', width = 0, height = 0, deviceScaleFactor = 0 } = device ?? {};
    await emulate(context, 'emulateDevice', 'Emulation.setUserAgentOverride', { userAgent });
    await emulate(context, 'emulateDevice', 'Emulation.setTouchEmulationEnabled', { enabled: device !== undefined });
    await changeScreen(context, 'emulateDevice', { width, height, deviceScaleFactor, mobile: device !== undefined });
  },

  doSetDevicePixelRatio: (context, ratio) =>
    changeScreen(context, 'setDevicePixelRatio', { deviceScaleFactor: readPositive(ratio) }),
  doSetFontSize: (context, pixels) =>
    emulate(context, 'setFontSize', 'Page.setFontSizes', { fontSizes: { standard: Math.round(readPositive(pixels)) } }),

  async doSetGeolocation(context, target, value) {
    await emulate(context, 'setGeolocation', 'Emulation.setGeolocationOverride', {
      ...readCoordinates(`${target} ${value}`),
      accuracy: 1,
    });
    await setPermissions(context, 'setGeolocation', ['geolocation'], 'granted');
  },
  doGrantPermissions: (context, names) => setPermissions(context, 'grantPermissions', readNames(names), 'granted'),
  doDenyPermissions: (context, names) => setPermissions(context, 'denyPermissions', readNames(names), 'denied'),

  async doSetJavaScriptEnabled(context, flag) {
    const areOff = !readFlag(flag);
    // The page's turn after the last action runs on timers, and would never end.
    await context.page.ask('location');
    await emulate(context, 'setJavaScriptEnabled', 'Emulation.setScriptExecutionDisabled', { value: areOff });
    context.suite.arePageScriptsOff = areOff;
  },
};
