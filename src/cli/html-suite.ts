import { statSync } from 'node:fs';
import path from 'node:path';
import { installAdvice } from '../browser/start/advice.js';
import { isInstalled } from '../browser/start/discover.js';
import type { BrowserName } from '../browser/options.js';
import { InputError } from '../language/errors.js';
import type { Flags } from './options.js';
import { reportOutput } from './outputs.js';
import { fileReporter } from './reporters.js';
import { runCommand } from './run.js';
import { withSettings } from './settings.js';

const USAGE = 'Usage: selenese -htmlSuite <browser> <startURL> <suiteFile> <resultFile>';

/** To the Selenium server, `*chrome` was Firefox in its privileged mode. */
const BROWSERS: [names: RegExp, BrowserName | undefined][] = [
  [/^googlechrome$/, 'chrome'],
  [/^(chrome|(pi)?firefox\w*)$/, 'firefox'],
  [/^safari\w*$/, 'safari'],
  [/^(microsoft)?edge$/, 'edge'],
  [/^custom$/, undefined],
];

const IGNORED_WITH_VALUE =
  /^-(port|firefoxprofiletemplate|log|profileslocation|forcedbrowsermode|browsertimeout|retrytimeoutinseconds|sslport)$/;
const IGNORED =
  /^-(d.+=.*|multiwindow|singlewindow|ensurecleansession|avoidproxy|browsersidelog|debug|browsersessionreuse|proxyinjectionmode|honor-system-proxy|skipsystemproxy|interactive)$/;

function browserFlags(written: string): Flags {
  const [, name = '', browserPath] = /^\*?(\S*)(?:\s+(.+))?$/.exec(written.trim()) ?? [];
  const entry = BROWSERS.find(([names]) => names.test(name.toLowerCase()));
  if (!entry)
    throw new InputError(`The browser ${written} cannot be run. Use *googlechrome, *firefox, *edge or *safari.`);
  return { ...(entry[1] && { browser: entry[1] }), ...(browserPath !== undefined && { browserPath }) };
}

function parse(argv: string[]): { flags: Flags; operands: string[] } {
  const flags: Flags = {};
  let operands: string[] = [];
  const rest = [...argv];
  const take = (option: string): string => {
    if (rest[0] === undefined) throw new InputError(`${option} needs a value`);
    return rest.shift() as string;
  };
  for (let written = rest.shift(); written !== undefined; written = rest.shift()) {
    const option = written.toLowerCase();
    if (option === '-htmlsuite') operands = rest.splice(0, 4);
    else if (option === '-userextensions') (flags.extensions ??= []).push(take(written));
    else if (option === '-trustallsslcertificates') flags.insecure = true;
    else if (option === '-timeout') flags.secondsForAll = Number(take(written));
    else if (IGNORED_WITH_VALUE.test(option)) take(written);
    else if (!IGNORED.test(option)) throw new InputError(`The Selenium server had no option ${written}. ${USAGE}`);
  }
  if (operands.length < 4 || operands.some((operand) => operand.startsWith('-'))) throw new InputError(USAGE);
  if (flags.secondsForAll !== undefined && !(flags.secondsForAll > 0))
    throw new InputError('-timeout needs a number of seconds');
  return { flags, operands };
}

/** Stands in for `java -jar selenium-server.jar -htmlSuite …`. */
export async function htmlSuiteCommand(argv: string[]): Promise<number> {
  const { flags, operands } = parse(argv);
  const [browser = '', baseUrl, suite = '', result = ''] = operands;
  const chosen = browserFlags(browser);
  const settings = withSettings({ ...flags, ...chosen, baseUrl, ...(flags.secondsForAll && { maxTime: 0 }) }, [suite]);
  if (chosen.browser === 'firefox' && !chosen.browserPath && !settings.remoteUrl && !isInstalled('firefox')) {
    throw new InputError(
      `${browser} means Firefox, which was not found. For Chrome or Chromium, write *googlechrome.\n${installAdvice('firefox')}`,
    );
  }
  const isFolder = /[\\/]$/.test(result) || statSync(result, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(result, `${/\w+/.exec(browser)?.[0]}.results.html`) : result;
  const reporter = fileReporter(file, async () => (await import('../report/results-page.js')).resultsPage);
  const code = await runCommand(settings, { reporters: [reporter], outputs: [reportOutput('-htmlSuite', file)] });
  if (code === 1) console.error(`Tests failed, see result file for details: ${path.resolve(file)}`);
  return code;
}
