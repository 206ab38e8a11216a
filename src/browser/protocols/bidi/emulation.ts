import { Unsupported } from '../../../language/errors.js';
import type { Emulation } from '../abilities.js';
import { NEEDS } from '../needs.js';
import type { UserContext } from './context.js';
import type { Permissions } from './permissions.js';

/** In BiDi, `null` gives the browser its own value back. */
export function emulationOf(context: UserContext, permissions: Permissions): Emulation {
  return {
    async setScreen({ width, height, deviceScaleFactor, mobile }) {
      const size = width > 0 ? { width, height } : null;
      const viewport = { viewport: size, devicePixelRatio: deviceScaleFactor || null };
      await context.setUp('size the viewport', 'browsingContext.setViewport', viewport);
      const screen = { screenArea: mobile ? size : null };
      // An older browser keeps its real `screen`, and pages seldom ask for that.
      await context.setUp('size the screen', 'emulation.setScreenSettingsOverride', screen).catch(() => {});
    },
    setUserAgent: (userAgent) =>
      context.setUp('change its user agent', 'emulation.setUserAgentOverride', { userAgent: userAgent || null }),
    setTouch: (isEnabled) =>
      context.setUp('emulate touch', 'emulation.setTouchOverride', { maxTouchPoints: isEnabled ? 1 : null }),
    setFontSize: () => Promise.reject(new Unsupported(NEEDS.notOffered('change its font size'))),
    setGeolocation: (place) =>
      context.setUp('emulate a place', 'emulation.setGeolocationOverride', { coordinates: { ...place, accuracy: 1 } }),
    setScriptsEnabled: (areOn) =>
      context.setUp('turn scripts off or on', 'emulation.setScriptingEnabled', { enabled: areOn ? null : false }),
    setPermission: (name, setting) => permissions.set(name, setting),
  };
}
