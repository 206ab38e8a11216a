import { notice } from '../../browser/notices.js';
import { BROWSER_NAMES, type BrowserName, DEFAULT_WINDOW_SIZE } from '../../browser/options.js';
import { messageOf } from '../../language/errors.js';
import { proxyUrl } from '../../language/urls.js';
import { withoutUndefined } from '../../language/values.js';
import { readText } from '../../load/files.js';
import { parseJson } from '../../load/json.js';
import type { Flags } from '../options.js';
import { size, wholeNumber } from '../values.js';
import type { JavaOptions } from './arguments.js';
import { UsageError } from './exit-codes.js';

const DRIVER_FLAGS = new Map<BrowserName, string>([
  ['firefox', '--geckodriver'],
  ['chrome', '--chromedriver'],
  ['edge', '--edgedriver'],
]);

function last(java: JavaOptions, flag: string): string | undefined {
  return java.get(flag)?.at(-1);
}

function readAs<Value>(flag: string, text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw new UsageError(`'${text}' is not valid for ${flag}. ${messageOf(error)}`);
  }
}

/** A config file often names the programs of several browsers, and only the chosen one's count. */
function browserFlags(java: JavaOptions, flags: Flags): Flags {
  const written = [last(java, '--remote-browser'), last(java, '--driver')].flatMap((name) => name?.toLowerCase() ?? []);
  const name = written.find((one) => one !== 'remote');
  const named = BROWSER_NAMES.find((known) => known === name);
  if (name !== undefined && named === undefined)
    throw new UsageError(`The driver ${name} cannot be run. Use chrome, firefox, edge, safari or remote.`);
  const implied = java.has('--firefox') ? 'firefox' : [...DRIVER_FLAGS].find(([, flag]) => java.has(flag))?.[0];
  const browser = named ?? flags.browser ?? implied;
  return {
    browser,
    driverPath: browser && last(java, DRIVER_FLAGS.get(browser) ?? ''),
    browserPath: browser === 'firefox' ? last(java, '--firefox') : undefined,
  };
}

/** There, the value of `--var` is JSON. What is not valid JSON stays text. */
function variableFlags(assignments: string[] = []): Flags {
  const variables: Record<string, unknown> = {};
  const plain = assignments.filter((assignment) => {
    const equals = assignment.indexOf('=');
    try {
      variables[assignment.slice(0, equals)] = JSON.parse(equals < 0 ? '' : assignment.slice(equals + 1));
      return false;
    } catch {
      return true;
    }
  });
  return { var: plain, variables };
}

function typed(type: string, text: string): unknown {
  if (type === 'str') return text;
  if (type === 'int' && /^[-+]?\d+$/.test(text)) return Number(text);
  if (type === 'bool' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  throw new Error(type === 'int' ? 'Expected a whole number.' : 'Expected true or false.');
}

/** Reads `key[:type][+]=value`. A key may have a vendor's prefix, with a colon of its own. */
function definedCapabilities(definitions: string[] = []): Record<string, unknown> {
  const defined = new Map<string, unknown>();
  for (const definition of definitions) {
    const [, key, type = 'str', adds, text = ''] = /^([^=]+?)(?::(str|int|bool))?(\+)?=([^]*)$/.exec(definition) ?? [];
    if (key === undefined) throw new UsageError(`'${definition}' is not valid for -D. Expected key[:type][+]=value.`);
    const value = readAs('-D', definition, () => typed(type, text));
    defined.set(key, adds ? [defined.get(key) ?? [], value].flat() : value);
  }
  return Object.fromEntries(defined);
}

/** Gives nothing for a proxy that `--proxy` itself can name. */
function proxyCapability(type: string, address: string | undefined): object | undefined {
  if (type === 'manual') return undefined;
  if (type === 'pac') return { proxyType: type, proxyAutoconfigUrl: address };
  if (type === 'autodetect' || type === 'system') return { proxyType: type };
  throw new UsageError(`'${type}' is not valid for --proxy-type. Expected manual, pac, autodetect or system.`);
}

function proxyWithPassword(java: JavaOptions, proxy: string | undefined): string | undefined {
  if (proxy === undefined || !java.has('--proxy-user')) return proxy;
  const url = new URL(proxyUrl(proxy));
  url.username = encodeURIComponent(last(java, '--proxy-user') ?? '');
  url.password = encodeURIComponent(last(java, '--proxy-password') ?? '');
  return url.href;
}

function sessionFlags(java: JavaOptions, { proxy }: Flags): Flags {
  const optionsFile = last(java, '--chrome-experimental-options');
  const otherProxy = proxyCapability(last(java, '--proxy-type')?.toLowerCase() ?? 'manual', proxy);
  const moreCapabilities = withoutUndefined({
    platformName: last(java, '--remote-platform')?.toLowerCase(),
    browserVersion: last(java, '--remote-version'),
    'goog:chromeOptions': optionsFile === undefined ? undefined : parseJson(readText(optionsFile), optionsFile),
    proxy: otherProxy,
    ...definedCapabilities(java.get('--define')),
  });
  return { moreCapabilities, proxy: otherProxy ? undefined : proxyWithPassword(java, proxy) };
}

function windowSize(java: JavaOptions): string | undefined {
  if (!java.has('--width') && !java.has('--height')) return undefined;
  const { width, height } = DEFAULT_WINDOW_SIZE;
  return readAs('--width and --height', `${last(java, '--width') ?? width}x${last(java, '--height') ?? height}`, size);
}

/** Without its exit codes, `--max-time` keeps the meaning that it has on any other command line of ours. */
function timeFlags(java: JavaOptions, { maxTime }: Flags): Flags {
  if (java.has('--strict-exit-code'))
    return { strictExitCode: true, ...(maxTime && { maxTime: 0, secondsForAll: maxTime }) };
  if (maxTime) notice('--max-time limits each case. With --strict-exit-code it limits the whole run.');
  return {};
}

/** Gives flags the meaning that they have to selenese-runner-java. */
export function withJavaOptions(flags: Flags, java: JavaOptions): Flags {
  const retries = last(java, '--max-retries');
  const translated = withoutUndefined({
    ...browserFlags(java, flags),
    ...variableFlags(flags.var),
    ...timeFlags(java, flags),
    windowSize: windowSize(java),
    javaConfig: last(java, '--config'),
    // Despite its name, the number counts the first try too.
    triesPerRow: retries === undefined ? undefined : readAs('--max-retries', retries, wholeNumber(0)),
  });
  return withoutUndefined({ ...flags, ...translated, ...sessionFlags(java, flags) });
}
