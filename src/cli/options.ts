import { BROWSER_NAMES } from '../browser/options.js';
import type { RunOptions } from '../run/options.js';
import * as values from './values.js';

/** What flags and `selenese.config.json` give, by the camel-case names of the flags. */
export interface Flags extends Omit<RunOptions, 'mapUrl' | 'capabilities' | 'variables' | 'reporters' | 'signal'> {
  paths?: string[];
  config?: string;
  /** The file that selenese-runner-java's options came from. */
  javaConfig?: string;
  var?: string[];
  /** Variables whose values are not text. */
  variables?: Record<string, unknown>;
  mapUrl?: string[];
  capabilities?: string;
  data?: string;
  grep?: string;
  shard?: string;
  junit?: string;
  html?: string;
  json?: string;
  reporter?: string[];
  start?: string;
  startTimeout?: number;
  verbose?: boolean;
  dryRun?: boolean;
  lastFailed?: boolean;
  pauseOnError?: boolean;
  to?: string;
  observed?: string;
  package?: string;
  strict?: boolean;
  project?: string;
  out?: string;
  force?: boolean;
  /** Interrupts the whole run after this long. Only the command lines of older runners give this and the rest. */
  secondsForAll?: number;
  triesPerRow?: number;
  strictExitCode?: boolean;
  moreCapabilities?: Record<string, unknown>;
}

export interface OptionDeclaration {
  /** Such as `--timeout <ms>`. */
  flags: string;
  help: string;
  parse?(text: string): string | number;
  repeats?: boolean;
  /** In a settings file, it is relative to that file. */
  isPath?: boolean;
}

function option(flags: string, help: string, more: Omit<OptionDeclaration, 'flags' | 'help'> = {}): OptionDeclaration {
  return { flags, help, ...more };
}

const PATH = { isPath: true };
const MILLISECONDS = { parse: values.wholeNumber(0) };

export const OPTION_GROUPS = {
  Application: [
    option('--base-url <url>', "what relative URLs resolve against, in place of each case's selenium.base"),
    option('--serve <dir>', 'serve a folder on loopback; --base-url may then be a path on it', PATH),
    option(
      '--start <command>',
      'start the application with this command, wait for the base URL, and end it afterwards',
    ),
    option('--start-timeout <seconds>', 'how long it may take to answer; 0 is no limit (default: 120)', {
      parse: values.seconds,
    }),
    option('--map-url <old=new>', 'send absolute URLs that start with OLD to NEW (repeatable)', {
      parse: values.mapping,
      repeats: true,
    }),
    option('--auth <user:password>', "basic authentication, for the base URL's server alone", {
      parse: values.credentials,
    }),
  ],
  Tests: [
    option('--extensions <file>', 'load a user-extensions.js file (repeatable)', { ...PATH, repeats: true }),
    option('--var <name[=value]>', 'set a variable; with no value, from the environment (repeatable)', {
      parse: values.variable,
      repeats: true,
    }),
    option('--data <file>', 'run each case once for each record of a CSV or JSON file', PATH),
    option('--encoding <name>', 'the encoding of files that are not in UTF-8 and declare none, such as windows-1251', {
      parse: values.encoding,
    }),
    option('--grep <pattern>', 'keep only the cases whose name holds this text, glob or regular expression'),
  ],
  Timing: [
    option('--timeout <ms>', 'how long a load or a wait may take (default: 30000)', { parse: values.wholeNumber(1) }),
    option('--implicit-wait <ms>', 'let every row wait for its element, and for loads', MILLISECONDS),
    option('--speed <ms>', 'a delay before each row', MILLISECONDS),
    option('--shorten-pauses', 'end a pause or a delay once the page is quiet'),
    option('--shorten-waits', 'end a wait as failed once the page is quiet'),
  ],
  Run: [
    option('--max-time <seconds>', 'how long a case may take; 0 is no limit (default: 1800)', {
      parse: values.seconds,
    }),
    option('--retries <n>', 'run a case that does not pass again; a late pass is reported as flaky', {
      parse: values.wholeNumber(0),
    }),
    option('--bail', 'skip the rest after the first case that does not pass'),
    option('--last-failed', 'run only the cases that did not pass when they last ran'),
    option('--parallel <n>', "run suites side by side in this many browsers; 'max' is one for each processor", {
      parse: values.workers,
    }),
    option('--isolate', 'give each case a clean browser and its own variables'),
    option('--shard <i/n>', 'run one of N parts, such as 2/4', { parse: values.shardOf }),
    option('--fail-on-js-error', 'fail the row during which a script of the page throws'),
    option('--fail-on-request-error', 'fail the row during which a request fails, or gets a status of 400 or more'),
    option('--strict-locators', "never fall back on a Katalon row's other recorded locators"),
    option('--update-screenshots', 'write the baselines of screenshot checks'),
    option('--observe <file>', "record what each passing row's element is, for repair or convert", PATH),
    option(
      '--trace <all|failures>',
      'keep the page before and after each row, for --html; or only where a case fails',
      {
        parse: values.oneOf(['all', 'failures']),
      },
    ),
    option('--pause-on-error', "stop at a failure, at the debugger's prompt"),
    option('--dry-run', 'list what would run, and start no browser'),
    option(
      '--output <dir>',
      'save the page at each failure here, with screenshots and downloads (default: selenese-results)',
      PATH,
    ),
  ],
  Reports: [
    option('--junit <file>', 'write JUnit XML', PATH),
    option('--html <file>', 'write one self-contained HTML page', PATH),
    option('--json <file>', 'write JSON', PATH),
    option('--reporter <module>', 'load a listener of your own (repeatable)', { ...PATH, repeats: true }),
    option('--verbose', 'show every row'),
  ],
  Browser: [
    option('--browser <name>', `${BROWSER_NAMES.join(', ')} (default: whichever is installed)`, {
      parse: values.oneOf(BROWSER_NAMES),
    }),
    option('--browser-path <file>', "the browser's program", PATH),
    option('--driver-path <file>', "the driver's program", PATH),
    option('--browser-arg <argument>', "one more argument for the browser's program (repeatable)", { repeats: true }),
    option('--headed', 'show the browser'),
    option('--window-size <WxH>', 'the size of the window (default: 1280x800)', { parse: values.size }),
    option('--remote-url <url>', 'use a Selenium Grid, a cloud, or a running driver', { parse: values.httpUrl }),
    option('--capabilities <json|file>', 'more W3C capabilities, as JSON or a JSON file'),
    option('--proxy <host:port>', "send the browser's traffic through a proxy", { parse: values.proxy }),
    option('--proxy-bypass <hosts>', 'the hosts that --proxy is not used for, with commas between them'),
    option('--insecure', 'accept any TLS certificate'),
  ],
} satisfies Record<string, OptionDeclaration[]>;

/** These are not settings, since each is for one repair. */
export const REPAIR_OPTIONS = [
  option('--write', 'edit the files in place (default: print a diff, and change nothing)'),
  option('--patch <file>', "save the edits as a patch for 'git apply'"),
  option('--json <file>', 'write the edits and the open questions'),
  option('--answers <file>', 'take that file back, with answers filled in'),
  option('--html <file>', 'write a page that shows each edit and question, with the page before and after'),
  option('--observed <file>', "use what 'run --observe' recorded"),
  option('--harden', 'also replace the positions and generated ids in passing rows'),
];

export const OBSERVED_FOR_REPAIRS = option('--observed <file>', "let repairs use what 'run --observe' recorded");

export const WINDOW_OPTIONS = [
  option('--port <number>', 'listen on this port (default: any that is free)', { parse: values.port }),
  option('--no-open', 'only print the address'),
  OBSERVED_FOR_REPAIRS,
];

export const ALL_OPTIONS = Object.values(OPTION_GROUPS).flat();

/** `--base-url <url>` gives `baseUrl`. */
export function keyOf(flags: string): string {
  return (flags.replace(/^--/, '').split(' ')[0] ?? '').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function optionsNamed(...keys: string[]): OptionDeclaration[] {
  return ALL_OPTIONS.filter(({ flags }) => keys.includes(keyOf(flags)));
}

/** Those of a run that decide what a converted test does. */
export const CONVERT_OPTIONS = [
  ...optionsNamed('baseUrl', 'mapUrl', 'timeout', 'implicitWait', 'isolate'),
  ...OPTION_GROUPS.Tests,
];
