import { CheckFailure, CommandError } from '../../language/errors.js';
import { comparable, matches } from '../../language/patterns.js';
import { type Members, ownKeys } from '../built-ins.js';
import { current } from '../current.js';
import { fire } from '../events.js';
import { xpath } from '../locators/xpath.js';
import { displayedText } from '../text.js';
import { keywordArguments } from './rollups.js';

/** Assertions take an optional comment before their two values. */
function assertion(check: (expected: unknown, actual: unknown) => string | false): (...values: unknown[]) => void {
  return (...values) => {
    const comment = values.length > 2 ? `${String(values.shift())}; ` : '';
    const fault = check(values[0], values[1]);
    if (fault) throw new CheckFailure(comment + fault);
  };
}

function fits(pattern: unknown, actual: unknown): boolean {
  return matches(String(pattern), comparable(actual));
}

function PatternMatcher(this: Members, pattern: string): void {
  this.matches = (actual: unknown) => fits(pattern, actual);
}

function SeleniumError(message: string): Error {
  return Object.assign(new CommandError(message), { isSeleniumError: true });
}

function AssertionFailedError(message: string): Error {
  return Object.assign(new CheckFailure(message), { isAssertionFailedError: true, failureMessage: message });
}

function parseUrl(url: string): Members {
  const parts =
    /^(?:(\w+):(?:\/\/)?)?(?:([^:@/]*)(?::([^@/]*))?@)?([^:/?#]*)(?::(\d+))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/;
  const [, protocol, username, password, host, port, pathname, search, hash] = parts.exec(url) ?? [];
  return { url, protocol, username, password, host, port, pathname, search, hash };
}

function browserVersion(): Members {
  const { userAgent, appName } = navigator;
  const isFirefox = /Firefox/.test(userAgent);
  const isGoogleChrome = /Chrome/.test(userAgent);
  const isSafari = !isFirefox && !isGoogleChrome;
  const browser = isFirefox ? 'Firefox' : isSafari ? 'Safari' : 'Google Chrome';
  return { name: appName, browser, isFirefox, isGoogleChrome, isSafari, isGecko: true, khtml: !isFirefox };
}

/** The globals of Selenium Core that scripts and extensions lean on. */
export function helperGlobals(): Members {
  const log = (message: unknown): void => void current.log.push(String(message));
  const absolutify = (url: string, base: string): string => new URL(url, base).href;
  return {
    LOG: { debug() {}, info: log, warn: log, error: log, exception: log },
    Assert: {
      fail(message: string): never {
        throw AssertionFailedError(message);
      },
      equals: assertion((expected, actual) => {
        return expected !== actual && `Expected '${String(expected)}' but was '${String(actual)}'`;
      }),
      matches: assertion((pattern, actual) => {
        return !fits(pattern, actual) && `Actual value '${String(actual)}' did not match '${String(pattern)}'`;
      }),
      notMatches: assertion((pattern, actual) => {
        return fits(pattern, actual) && `Actual value '${String(actual)}' did match '${String(pattern)}'`;
      }),
    },
    PatternMatcher: Object.assign(PatternMatcher, { matches: fits }),
    SeleniumError: Object.assign(SeleniumError, { prototype: CommandError.prototype }),
    AssertionFailedError,
    browserVersion: browserVersion(),
    parseUrl,
    absolutify,
    canonicalize: (url: string) => new URL(url).href,
    parse_kwargs: keywordArguments,
    getText: displayedText,
    eval_xpath: xpath,
    triggerEvent: (element: Element, type: string, bubbles = true) => void fire(element, type, bubbles, true),
    fnBind:
      (method: (...values: unknown[]) => unknown, owner: unknown) =>
      (...values: unknown[]) =>
        method.apply(owner, values),
    objectExtend(target: Members, source: Members): Members {
      for (const name of ownKeys(source)) target[name] = source[name];
      return target;
    },
  };
}
