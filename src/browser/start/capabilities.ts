import { parseSize } from '../../language/devices.js';
import { isRecord } from '../../language/values.js';
import { proxyUrl } from '../../language/urls.js';
import { type BrowserName, type BrowserOptions, DEFAULT_WINDOW_SIZE } from '../options.js';

export type Capabilities = Record<string, unknown>;

export const W3C_NAMES: Record<BrowserName, string> = {
  chrome: 'chrome',
  firefox: 'firefox',
  edge: 'MicrosoftEdge',
  safari: 'safari',
};

/** The host has its own, shorter limits. This one only frees a remote driver that the host has given up on. */
const SCRIPT_MILLISECONDS = 300_000;

const CHROMIUM_FEATURES_OFF = [
  // Without these two a small page loads in half the time, and `goBack` really loads.
  'RenderDocument',
  'BackForwardCache',
  // Pages and services that a test run has no use for.
  'Translate',
  'OptimizationHints',
  'MediaRouter',
  'AutofillServerCommunication',
  'PasswordLeakDetection',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
];

const CHROMIUM_FLAGS = [
  `--disable-features=${CHROMIUM_FEATURES_OFF.join(',')}`,
  // Keeps cross-origin frames in their page's process, where one DevTools session sees their requests and errors.
  '--disable-site-isolation-trials',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-breakpad',
  '--disable-crash-reporter',
  '--no-first-run',
  '--disable-search-engine-choice-screen',
  '--disable-dev-shm-usage',
  // A window behind its popup must keep its timers.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-ipc-flooding-protection',
];

const FIREFOX_PREFERENCES = {
  'dom.disable_open_during_load': false,
  // A page that is kept for `goBack` never answers the call that it left with, and does not really load again.
  'browser.sessionhistory.max_total_viewers': 0,
  // Otherwise the `submit` event that a row fires would itself send the form, and so send it twice.
  'dom.forms.submit.trusted_event_only': true,
  // A tab behind its popup must keep its timers.
  'dom.min_background_timeout_value': 0,
  'dom.min_background_timeout_value_without_budget_throttling': 0,
  'dom.timeout.enable_budget_timer_throttling': false,
  'layout.throttled_frame_rate': 60,
  // These hidden pages would count as windows.
  'browser.newtab.preload': false,
  // Tests open, close and sign in faster than a person, and Firefox would take that for abuse.
  'dom.popup_maximum': -1,
  'dom.navigation.navigationRateLimit.count': 0,
  'prompts.authentication_dialog_abuse_limit': -1,
  // These would open a dialog of the browser's own, which nothing answers.
  'print.enabled': false,
  'dom.confirm_repost.testing.always_accept': true,
  // A test reads the text of a response, and not a viewer's tree.
  'devtools.jsonview.enabled': false,
  // A download must open no panel and no viewer.
  'browser.download.alwaysOpenPanel': false,
  'browser.download.open_pdf_attachments_inline': false,
  // Services that a test run has no use for.
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.security.https_first': false,
};

export function chromiumFlags({ headed, windowSize, insecure, browserArg = [] }: BrowserOptions): string[] {
  const { width, height } = parseSize(windowSize) ?? DEFAULT_WINDOW_SIZE;
  return [
    ...CHROMIUM_FLAGS,
    `--window-size=${width},${height}`,
    ...(headed ? [] : ['--headless', '--disable-gpu']),
    ...(insecure ? ['--ignore-certificate-errors'] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...browserArg,
  ];
}

function vendorOptions(browserName: unknown, options: BrowserOptions): Capabilities {
  const binary = options.browserPath;
  if (browserName === 'chrome') return { 'goog:chromeOptions': { binary, args: chromiumFlags(options) } };
  if (browserName === 'MicrosoftEdge') return { 'ms:edgeOptions': { binary, args: chromiumFlags(options) } };
  // WebKitGTK blocks popups unless told otherwise.
  const webKitFlags = ['--automation', '--javascript-can-open-windows-automatically=true'];
  if (browserName === 'MiniBrowser') return { 'webkitgtk:browserOptions': { binary, args: webKitFlags } };
  if (browserName !== 'firefox') return {};
  const args = [...(options.headed ? [] : ['-headless']), ...(options.browserArg ?? [])];
  return { 'moz:firefoxOptions': { binary, args, prefs: FIREFOX_PREFERENCES } };
}

function proxyCapability(proxy: string, bypass = ''): Capabilities {
  const { protocol, host, port } = new URL(proxyUrl(proxy));
  const hosts = bypass.split(/[\s,]+/).filter(Boolean);
  const manual = { proxyType: 'manual', noProxy: hosts.length > 0 ? hosts : undefined };
  if (protocol.startsWith('socks'))
    return { ...manual, socksProxy: host, socksVersion: protocol === 'socks4:' ? 4 : 5 };
  const address = port === '' ? `${host}:80` : host;
  return { ...manual, httpProxy: address, sslProxy: address };
}

/** Lists such as a browser's `args` are joined. Anything else that the user gives wins. */
export function merge(base: unknown, override: unknown): unknown {
  if (Array.isArray(base) && Array.isArray(override)) return [...(base as unknown[]), ...(override as unknown[])];
  if (!isRecord(base) || !isRecord(override)) return override ?? base;
  const keys = Object.keys({ ...base, ...override });
  const merged = keys.map((key) => [key, merge(base[key], override[key])]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** Our defaults, with one of the user's alternatives over them. */
export function capabilitiesFor(options: BrowserOptions, given: Capabilities): Capabilities {
  const browserName = given.browserName ?? W3C_NAMES[options.browser ?? 'chrome'];
  const defaults = {
    browserName,
    // The page runtime knows best when a load has ended.
    pageLoadStrategy: 'none',
    unhandledPromptBehavior: 'ignore',
    timeouts: { script: SCRIPT_MILLISECONDS },
    acceptInsecureCerts: options.insecure,
    proxy: options.proxy === undefined ? undefined : proxyCapability(options.proxy, options.proxyBypass),
    ...vendorOptions(browserName, options),
  };
  return JSON.parse(JSON.stringify(merge(defaults, given))) as Capabilities;
}
