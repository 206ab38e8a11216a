import type { BrowserOptions } from '../browser/options.js';
import type { Reporter } from './reporter.js';

export interface SessionOptions extends BrowserOptions {
  /** Overrides each case's `selenium.base`. With `serve`, it may be a path. */
  baseUrl?: string;
  /** A folder to serve on loopback, as the base URL. */
  serve?: string;
  /** Prefixes of absolute URLs, each with the one that replaces it. */
  mapUrl?: Record<string, string>;
  /** Every suite starts with these. */
  variables?: Record<string, unknown>;
  /** Paths of `user-extensions.js` files. */
  extensions?: string[];
  /** The encoding of files that are not in UTF-8 and declare none, such as `windows-1251`. */
  encoding?: string;
  /** For loads and waits, in milliseconds. The default is 30,000. */
  timeout?: number;
  /** The delay before each row, in milliseconds. */
  speed?: number;
  /** How long a row waits for its element, in milliseconds. Rows then also wait for loads. */
  implicitWait?: number;
  /** `user:password`, for the base URL's server alone. */
  auth?: string;
  /** The folder for screenshots. Where it is given, each failure saves the page there. */
  output?: string;
  /** A Katalon row whose locator finds nothing fails, and the others that were recorded with it are not tried. */
  strictLocators?: boolean;
  /** Ends a pause once the page is quiet. */
  shortenPauses?: boolean;
  /** Screenshot checks write their baselines, and pass. */
  updateScreenshots?: boolean;
}

export interface RunOptions extends SessionOptions {
  /** For each case, in seconds. The default is 1,800, and 0 is no limit. */
  maxTime?: number;
  /** Skips the rest after the first case that does not pass. */
  bail?: boolean;
  retries?: number;
  /** How many browsers run side by side. */
  parallel?: number;
  /** Gives each case a clean browser and its own variables. */
  isolate?: boolean;
  /** Ends a wait as failed once the page is quiet. */
  shortenWaits?: boolean;
  /** Fails the row during which a script of the page throws. */
  failOnJsError?: boolean;
  /** Fails the row during which a request fails, or gets a status of 400 or more. */
  failOnRequestError?: boolean;
  /** The file in which to record what the element of each passing row was, for a later repair. */
  observe?: string;
  /** Keeps the page before and after each row, for every case or for those that do not pass. The HTML report shows it. */
  trace?: 'all' | 'failures';
  reporters?: Reporter[];
  /** Ends the run early. The cases that are left are reported as skipped. */
  signal?: AbortSignal;
}

export const DEFAULTS = { timeout: 30_000, maxTime: 1800, output: 'selenese-results' };
