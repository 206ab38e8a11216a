import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../language/values.js';
import { notice } from '../notices.js';
import { BROWSER_NAMES, type BrowserName, type BrowserOptions } from '../options.js';
import { type Capabilities, W3C_NAMES, capabilitiesFor, merge } from './capabilities.js';

/** The W3C's own capabilities. Any other needs a prefix, or a driver refuses the whole request. */
const STANDARD = new Set([
  'acceptInsecureCerts',
  'browserName',
  'browserVersion',
  'pageLoadStrategy',
  'platformName',
  'proxy',
  'setWindowRect',
  'strictFileInteractability',
  'timeouts',
  'unhandledPromptBehavior',
  'userAgent',
  'webSocketUrl',
]);

/** The names from before the W3C's standard. */
const SUCCESSORS = new Map([
  ['version', 'browserVersion'],
  ['platform', 'platformName'],
  ['acceptSslCerts', 'acceptInsecureCerts'],
  ['chromeOptions', 'goog:chromeOptions'],
]);

export interface SessionRequest {
  alwaysMatch: Capabilities;
  firstMatch: Capabilities[];
}

/** Whether to ask for WebDriver BiDi: in the browsers that have nothing better, in all that have it, or in none. */
export type BidiWish = 'firefox' | 'all' | 'none';

/** Takes capabilities as they are, or as the body of a request for a session, old or new. */
function alternativesIn(given: Capabilities = {}): Capabilities[] {
  const { capabilities, desiredCapabilities, alwaysMatch, firstMatch, ...loose } = given;
  const wrapped = capabilities ?? desiredCapabilities;
  if (isRecord(wrapped)) return alternativesIn({ ...loose, ...wrapped });
  const choices: unknown[] = Array.isArray(firstMatch) && firstMatch.length > 0 ? firstMatch : [firstMatch];
  return choices.map(
    (choice) => merge(merge(loose, alwaysMatch ?? {}), isRecord(choice) ? choice : {}) as Capabilities,
  );
}

function isAllowed(name: string): boolean {
  if (STANDARD.has(name) || name.includes(':')) return true;
  const successor = SUCCESSORS.get(name);
  const advice = successor
    ? `Its name today is '${successor}'.`
    : "A vendor's own go under its prefix, as in 'bstack:options', 'sauce:options' or 'selenoid:options'.";
  notice(`The capability '${name}' is left out, because WebDriver allows no such name. ${advice}`);
  return false;
}

function nameOf({ browserName }: Capabilities): BrowserName | undefined {
  return BROWSER_NAMES.find((name) => W3C_NAMES[name] === browserName);
}

/** The browsers that the user's capabilities allow, in their order. Gives nothing if any will do. */
export function browsersAllowedBy(capabilities?: Capabilities): BrowserName[] | undefined {
  const names = alternativesIn(capabilities).map(nameOf);
  return names.every((name) => name !== undefined) ? [...new Set(names)] : undefined;
}

function withBidi(capabilities: Capabilities, wish: BidiWish): Capabilities {
  const name = nameOf(capabilities);
  const isWanted = name === 'firefox' ? wish !== 'none' : wish === 'all' && (name === 'chrome' || name === 'edge');
  return isWanted ? { webSocketUrl: true, ...capabilities } : capabilities;
}

export function sessionRequest(options: BrowserOptions, wish: BidiWish): SessionRequest {
  const given = alternativesIn(options.capabilities);
  // A local driver has one browser, and that browser's path must not go to another's options.
  const forThisDriver = given.filter((one) => options.remoteUrl === undefined && nameOf(one) === options.browser);
  const alternatives = (forThisDriver.length > 0 ? forThisDriver : given)
    .map((one) => Object.fromEntries(Object.entries(one).filter(([name]) => isAllowed(name))))
    .map((one) => withBidi(capabilitiesFor(options, one), wish));
  // Clouds look for the account in `alwaysMatch`, and no name may be both there and in `firstMatch`.
  const isShared = ([name, value]: [string, unknown]): boolean =>
    alternatives.every((other) => isDeepStrictEqual(other[name], value));
  return {
    alwaysMatch: Object.fromEntries(Object.entries(alternatives[0] ?? {}).filter(isShared)),
    firstMatch: alternatives.map((one) => Object.fromEntries(Object.entries(one).filter((entry) => !isShared(entry)))),
  };
}
