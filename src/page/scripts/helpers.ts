import { CheckFailure, CommandError } from '../../language/errors.js';
import type { Members } from '../built-ins.js';
import { current } from '../current.js';
import { libraryGlobals } from './libraries.js';
import { buildPatternMatcher, fitsPattern } from './pattern-matcher.js';
import { testFrame } from './selenium-window.js';
import { utilityGlobals } from './utilities.js';

/** Assertions take an optional comment before their two values. */
function assertion(check: (expected: unknown, actual: unknown) => string | false): (...values: unknown[]) => void {
  return (...values) => {
    const comment = values.length > 2 ? `${String(values.shift())}; ` : '';
    const fault = check(values[0], values[1]);
    if (fault) throw new CheckFailure(comment + fault);
  };
}

function SeleniumError(message: string): Error {
  return Object.assign(new CommandError(message), { isSeleniumError: true });
}

function AssertionFailedError(message: string): Error {
  return Object.assign(new CheckFailure(message), { isAssertionFailedError: true, failureMessage: message });
}

function AccessorResult(this: Members, result: unknown): void {
  this.result = result;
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
  const equals = assertion((expected, actual) => {
    return expected !== actual && `Expected '${String(expected)}' but was '${String(actual)}'`;
  });
  return {
    ...utilityGlobals,
    ...libraryGlobals(),
    LOG: { debug() {}, info: log, warn: log, error: log, exception: log },
    Assert: {
      fail(message: string): never {
        throw AssertionFailedError(message);
      },
      equals,
      assertEquals: equals,
      matches: assertion((pattern, actual) => {
        return !fitsPattern(pattern, actual) && `Actual value '${String(actual)}' did not match '${String(pattern)}'`;
      }),
      notMatches: assertion((pattern, actual) => {
        return fitsPattern(pattern, actual) && `Actual value '${String(actual)}' did match '${String(pattern)}'`;
      }),
    },
    PatternMatcher: buildPatternMatcher(),
    SeleniumError: Object.assign(SeleniumError, { prototype: CommandError.prototype }),
    AssertionFailedError,
    AccessorResult,
    testFrame: testFrame(),
    browserVersion: browserVersion(),
  };
}
