// What the targets that use WebDriver cannot do.
import type { Limits } from '../form/operations.js';

const NO_NETWORK = 'Plain WebDriver cannot see or change requests. Convert to Playwright, or put a proxy in between';
const NO_DOWNLOADS = 'Plain WebDriver cannot see downloads. Convert to Playwright, or read the download folder';
const NO_PERMISSIONS = 'Plain WebDriver cannot set a place or a permission. Convert to Playwright';

export const LIMITS: Limits = {
  lacks: {
    blockRequests: NO_NETWORK,
    stubRequests: NO_NETWORK,
    addRequestHeader: NO_NETWORK,
    watchTraffic: NO_NETWORK,
    requestCount: NO_NETWORK,
    responseHeader: NO_NETWORK,
    downloadName: NO_DOWNLOADS,
    downloadText: NO_DOWNLOADS,
    setGeolocation: NO_PERMISSIONS,
    grantPermissions: NO_PERMISSIONS,
    denyPermissions: NO_PERMISSIONS,
    devtools: 'Plain WebDriver cannot emulate this. Convert to Playwright',
    compareScreenshot: 'WebDriver does not compare pictures. Convert to Playwright, or use a library that does',
  },
  changes: { dropSessionCookies: 'Only the session cookies of the page at hand are dropped' },
};

export const DIALOG_NOTE =
  'WebDriver does not tell an alert from a confirmation or a prompt. A dialog that opens during a load, or whose page then goes, counts as any of them.';
