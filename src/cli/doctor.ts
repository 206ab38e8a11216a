import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { NEEDS } from '../browser/protocols/needs.js';
import { type Installation, discover, installAdvice } from '../browser/start/discover.js';
import { launch } from '../browser/start/launch.js';
import { messageOf } from '../language/errors.js';
import { maskCredentials } from '../language/urls.js';
import { printable } from '../report/escaping.js';
import type { Flags } from './options.js';
import { runOptionsFrom } from './run-options.js';

const VERSION_MILLISECONDS = 10_000;

function say(label: string, text: string): void {
  console.log(`${label.padEnd(9)}${maskCredentials(printable(text)).replaceAll('\n', `\n${' '.repeat(9)}`)}`);
}

async function versionOf(program: string | undefined): Promise<string | undefined> {
  if (program === undefined) return undefined;
  const { stdout } = await promisify(execFile)(program, ['--version'], { timeout: VERSION_MILLISECONDS }).catch(() => ({
    stdout: '',
  }));
  return /\d+(\.\d+)+/.exec(stdout)?.[0];
}

/** Gives how to mend a driver that was made for another release of the browser. */
async function showInstallation({ name, browserPath, driverPath }: Installation): Promise<string | undefined> {
  const canAsk = name !== 'safari' && process.platform !== 'win32';
  const [browserVersion, driverVersion] = await Promise.all([
    versionOf(canAsk ? browserPath : undefined),
    versionOf(driverPath),
  ]);
  say('Browser', `${name} ${browserVersion ?? '(version unknown)'}  ${browserPath ?? 'wherever the driver finds it'}`);
  say('Driver', `${driverVersion ?? '(version unknown)'}  ${driverPath}`);
  const [browserMajor, driverMajor] = [browserVersion, driverVersion].map((version) => version?.split('.')[0]);
  if (!/chrome|edge/.test(name) || !browserMajor || !driverMajor || browserMajor === driverMajor) return undefined;
  return [
    `The driver is for version ${driverMajor}, and the browser is version ${browserMajor}. They must match.`,
    `Install the driver for version ${browserMajor} and name it with --driver-path, or take this one off PATH, so that the right one is downloaded.`,
    installAdvice(name),
  ].join('\n');
}

export async function doctorCommand(flags: Flags): Promise<number> {
  const options = runOptionsFrom(flags);
  say('Node', process.versions.node);
  let mismatch: string | undefined;
  try {
    if (options.remoteUrl === undefined) mismatch = await showInstallation(await discover(options));
    else say('Remote', options.remoteUrl);
    const startedAt = Date.now();
    const browser = await launch(options);
    say('Session', `${browser.name} started in ${Date.now() - startedAt} ms`);
    const { network, emulation } = browser.abilities;
    say(...NEEDS.diagnosis(network !== undefined && emulation !== undefined));
    await browser.quit();
    if (mismatch) say('Warning', mismatch);
    console.log('\nReady to run tests.');
    return 0;
  } catch (error) {
    say('Problem', mismatch ?? messageOf(error).replace(/\nRun 'selenese doctor'.*/, ''));
    return 3;
  }
}
