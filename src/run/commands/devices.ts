import type { Screen } from '../../browser/protocols/abilities.js';
import { growWindow } from '../../browser/windows.js';
import { type Size, parseDevice } from '../../language/devices.js';
import { CommandError, Unsupported } from '../../language/errors.js';
import { readCoordinates, readFlag, readNames, readPositive, readSize } from '../../language/settings.js';
import type { HostCommand, HostCommands, Tools } from './types.js';

type DeviceTools = Tools<'browser' | 'page' | 'clock' | 'suite' | 'running'>;

const RESIZE_MILLISECONDS = 2000;

async function changeScreen(
  { browser, page, suite }: DeviceTools,
  command: string,
  change: Partial<Screen>,
): Promise<void> {
  const screen = { ...suite.screen, ...change };
  await browser.need('emulation', command).setScreen(screen);
  suite.screen = screen;
  await page.awaitRedraw();
}

/** WebDriver sizes the whole window, so the window grows by as much as the viewport must. */
async function resizeWindow({ browser, page, clock }: DeviceTools, { width, height }: Size): Promise<void> {
  const { selection } = browser;
  const viewport = (): Promise<[number, number]> => selection.visit(selection.window, [], () => page.ask('viewport'));
  const [oldWidth, oldHeight] = await viewport();
  await growWindow(browser, { width: width - oldWidth, height: height - oldHeight });
  const wanted = `${width}x${height}`;
  const given = async (): Promise<string> => (await viewport()).join('x');
  const hasResized = await clock.poll(RESIZE_MILLISECONDS, async () => (await given()) === wanted);
  if (!hasResized) throw new CommandError(`The browser gave a viewport of ${await given()}, and not ${wanted}`);
}

function setPermissions(command: string, setting: 'granted' | 'denied'): HostCommand<DeviceTools> {
  return async ({ browser }, cell) => {
    const names = readNames(cell);
    const emulation = browser.need('emulation', command);
    for (const name of names) await emulation.setPermission(name, setting);
  };
}

export const deviceCommands: HostCommands<DeviceTools> = {
  doSetWindowSize(tools, text) {
    const size = readSize(text);
    return tools.browser.abilities.emulation ? changeScreen(tools, 'setWindowSize', size) : resizeWindow(tools, size);
  },

  async doEmulateDevice(tools, name) {
    const device = parseDevice(name);
    const { userAgent = '', width = 0, height = 0, deviceScaleFactor = 0 } = device ?? {};
    const mobile = device !== undefined;
    const emulation = tools.browser.need('emulation', 'emulateDevice');
    await emulation.setUserAgent(userAgent);
    await emulation.setTouch(mobile).catch((error: unknown) => {
      if (!(error instanceof Unsupported)) throw error;
      if (mobile) tools.running.remarks.warning = error.message;
    });
    await changeScreen(tools, 'emulateDevice', { width, height, deviceScaleFactor, mobile });
  },

  doSetDevicePixelRatio: (tools, ratio) =>
    changeScreen(tools, 'setDevicePixelRatio', { deviceScaleFactor: readPositive(ratio) }),

  doSetFontSize({ browser }, cell) {
    const pixels = Math.round(readPositive(cell));
    return browser.need('emulation', 'setFontSize').setFontSize(pixels);
  },

  async doSetGeolocation({ browser }, target, value) {
    const place = readCoordinates(`${target} ${value}`);
    const emulation = browser.need('emulation', 'setGeolocation');
    await emulation.setGeolocation(place);
    await emulation.setPermission('geolocation', 'granted');
  },

  doGrantPermissions: setPermissions('grantPermissions', 'granted'),
  doDenyPermissions: setPermissions('denyPermissions', 'denied'),

  async doSetJavaScriptEnabled({ browser, page, suite }, flag) {
    const areOn = readFlag(flag);
    // The page's turn runs on timers, and with scripts off it would never end.
    await page.awaitTurn();
    await browser.need('emulation', 'setJavaScriptEnabled').setScriptsEnabled(areOn);
    suite.arePageScriptsOff = !areOn;
  },
};
