import { RowFault, messageOf } from '../../../language/errors.js';
import type { Emulation } from '../abilities.js';
import type { BrowserContext } from './context.js';

export function emulationOf(context: BrowserContext): Emulation {
  return {
    setScreen: (screen) => context.setUpWindows('Emulation.setDeviceMetricsOverride', screen),
    setUserAgent: (userAgent) => context.setUpWindows('Emulation.setUserAgentOverride', { userAgent }),
    setTouch: (enabled) => context.setUpWindows('Emulation.setTouchEmulationEnabled', { enabled }),
    setFontSize: (standard) => context.setUpWindows('Page.setFontSizes', { fontSizes: { standard } }),
    setGeolocation: (place) => context.setUpWindows('Emulation.setGeolocationOverride', { ...place, accuracy: 1 }),
    setScriptsEnabled: (areOn) => context.setUpWindows('Emulation.setScriptExecutionDisabled', { value: !areOn }),

    async setPermission(name, setting) {
      try {
        await context.sendToBrowser('Browser.setPermission', { permission: { name }, setting });
      } catch (error) {
        throw /Invalid/.test(messageOf(error)) ? new RowFault(`The browser knows no permission '${name}'`) : error;
      }
    },
  };
}
