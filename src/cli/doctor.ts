import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { NEEDS } from '../browser/protocols/needs.js';
import { installAdvice } from '../browser/start/advice.js';
import { type Installation, findBrowser, findCandidates, findDriver, withDriver } from '../browser/start/discover.js';
import { launch } from '../browser/start/launch.js';
import { messageOf } from '../language/errors.js';
import { maskCredentials } from '../language/urls.js';
import { printable } from '../language/text.js';
import type { Flags } from './options.js';
import { runOptionsFrom } from './run-options.js';
import { invocationOf } from '../browser/start/programs.js';

const VERSION_MILLISECONDS = 10_000;

function say(label: string, text: string): void {
  console.log(`${label.padEnd(9)}${maskCredentials(printable(text)).replaceAll('\n', `\n${' '.repeat(9)}`)}`);
}

async function versionOf(program: string | undefined): Promise<string | undefined> {
  if (program === undefined) return undefined;
  const { file, flags, ...how } = invocationOf(program, ['--version']);
  const asking = promisify(execFile)(file, flags, { ...how, timeout: VERSION_MILLISECONDS });
  const { stdout } = await asking.catch(() => ({ stdout: '' }));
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

/** Old suites were made in Firefox, so say whether it is at hand even where another browser is used. */
function showFirefox(): void {
  const [browser, driver] = [findBrowser('firefox'), findDriver('firefox')];
  if (browser !== undefined && driver !== undefined) return say('Firefox', `${browser}, with --browser firefox`);
  const lack =
    browser === undefined ? 'not installed' : `${browser} has no geckodriver on PATH, so a run will try to download it`;
  say('Firefox', `${lack}\n${installAdvice('firefox')}`);
}

export async function doctorCommand(flags: Flags): Promise<number> {
  const options = runOptionsFrom(flags);
  say('Node', process.versions.node);
  let mismatch: string | undefined;
  try {
    const [first] = options.remoteUrl === undefined ? findCandidates(options) : [];
    if (first?.driverPath !== undefined) mismatch = await showInstallation(await withDriver(first));
    else if (options.remoteUrl !== undefined) say('Remote', options.remoteUrl);
    let started: Installation | undefined;
    const startedAt = Date.now();
    const browser = await launch(options, undefined, { onStarted: (installation) => (started = installation) });
    const milliseconds = Date.now() - startedAt;
    await browser.quit();
    const isAnother = started?.browserPath !== first?.browserPath || started?.driverPath !== first?.driverPath;
    if (started && isAnother) mismatch = (await showInstallation(started)) ?? mismatch;
    say('Session', `${browser.name} started in ${milliseconds} ms`);
    say('Protocol', NEEDS.diagnosis(browser.protocol.name));
    if (started && started.name !== 'firefox') showFirefox();
    if (mismatch) say('Warning', mismatch);
    console.log('\nReady to run tests.');
    return 0;
  } catch (error) {
    say('Problem', mismatch ?? messageOf(error).replace(/\nRun 'selenese doctor'.*/, ''));
    return 3;
  }
}
