import { RowFault, messageOf } from '../../../language/errors.js';
import type { Emulation } from '../abilities.js';
import type { Target } from './target.js';

export function emulationOf(target: Target): Emulation {
  return {
    setScreen: (screen) => target.setUpWindows('Emulation.setDeviceMetricsOverride', screen),
    setUserAgent: (userAgent) => target.setUpWindows('Emulation.setUserAgentOverride', { userAgent }),
    setTouch: (enabled) => target.setUpWindows('Emulation.setTouchEmulationEnabled', { enabled }),
    setFontSize: (standard) => target.setUpWindows('Page.setFontSizes', { fontSizes: { standard } }),
    setGeolocation: (place) => target.setUpWindows('Emulation.setGeolocationOverride', { ...place, accuracy: 1 }),
    setScriptsEnabled: (areOn) => target.setUpWindows('Emulation.setScriptExecutionDisabled', { value: !areOn }),

    async setPermission(name, setting) {
      try {
        await target.sendToBrowser('Browser.setPermission', { permission: { name }, setting });
      } catch (error) {
        throw /Invalid/.test(messageOf(error)) ? new RowFault(`The browser knows no permission '${name}'`) : error;
      }
    },
  };
}
