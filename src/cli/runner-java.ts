import path from 'node:path';
import { InputError } from '../language/errors.js';

type Translation = (value: string) => string[];

const renamed =
  (flag: string): Translation =>
  (value) => [flag, value];

function browser(name: string): string[] {
  if (/^remote$/i.test(name)) return [];
  if (/^(chrome|firefox|edge|safari)$/i.test(name)) return ['--browser', name];
  throw new InputError(`The driver ${name} cannot be run. Use chrome, firefox, edge, safari or remote.`);
}

const WITH_VALUE: Record<string, Translation> = {
  '--baseurl': renamed('--base-url'),
  '-b': renamed('--base-url'),
  '--driver': browser,
  '-d': browser,
  '--remote-browser': browser,
  '--chromedriver': renamed('--driver-path'),
  '--geckodriver': renamed('--driver-path'),
  '--edgedriver': renamed('--driver-path'),
  '--firefox': renamed('--browser-path'),
  '--xml-result': (folder) => ['--junit', path.join(folder, 'TEST-selenese.xml')],
  '--html-result': (folder) => ['--html', path.join(folder, 'index.html')],
  '--rollup': renamed('--extensions'),
  '--screenshot-on-fail': renamed('--output'),
  '--screenshot-dir': renamed('--output'),
  '-s': renamed('--output'),
  '--max-retries': renamed('--retries'),
  '--set-speed': renamed('--speed'),
  '-t': renamed('--timeout'),
};

/** These ask for what is so already. */
const WITHOUT_VALUE = ['--headless', '--strict-exit-code'];

/** Rewrites the flags of selenese-runner-java as our own, and tells whether there were any. */
export function translateRunnerJava(argv: string[]): { argv: string[]; wasRunnerJava: boolean } {
  const translated: string[] = [];
  const size: Record<string, string> = {};
  const rest = [...argv];
  for (let written = rest.shift(); written !== undefined; written = rest.shift()) {
    const [, flag = '', attached] = /^(--?[a-z-]+)(?:=([^]*))?$/.exec(written) ?? [];
    const value = (): string => {
      if (attached === undefined && rest.length === 0) throw new InputError(`${flag} needs a value`);
      return attached ?? rest.shift() ?? '';
    };
    if (written === '--') translated.push(written, ...rest.splice(0));
    else if (flag === '--width' || flag === '--height') size[flag] = value();
    else if (flag in WITH_VALUE) translated.push(...(WITH_VALUE[flag]?.(value()) ?? []));
    else if (!WITHOUT_VALUE.includes(flag)) translated.push(written);
  }
  if (Object.keys(size).length > 0)
    translated.push('--window-size', `${size['--width'] ?? 1280}x${size['--height'] ?? 800}`);
  return { argv: translated, wasRunnerJava: translated.join('\0') !== argv.join('\0') };
}

/** To selenese-runner-java, the value of `--var` is JSON. What is not valid JSON stays text. */
export function jsonVariables(assignments: string[] = []): { var: string[]; variables: Record<string, unknown> } {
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
