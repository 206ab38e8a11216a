import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { BrowserStartError } from '../errors.js';
import { BROWSER_NAMES, type BrowserName, type BrowserOptions } from '../options.js';
import { DRIVERS, installAdvice } from './advice.js';
import { allOnPath, invocationOf, isBatchFile, isExecutable } from './programs.js';
import { browsersAllowedBy } from './session-request.js';
import { firefoxSnapBehind } from './snap.js';

/** A browser that may be used. */
export interface Candidate {
  name: BrowserName;
  /** Left out where the driver is to find the browser itself. */
  browserPath?: string;
  /** Left out where it must be downloaded. */
  driverPath?: string;
}

export type Installation = Candidate & { driverPath: string };

const PROGRAMS: Record<BrowserName, { commands: string[]; mac: string[]; windows: string[] }> = {
  chrome: {
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    mac: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    windows: ['Google/Chrome/Application/chrome.exe'],
  },
  firefox: {
    commands: ['firefox', 'firefox-esr'],
    mac: ['Firefox.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe'],
  },
  edge: {
    commands: ['microsoft-edge', 'microsoft-edge-stable'],
    mac: ['Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
    windows: ['Microsoft/Edge/Application/msedge.exe'],
  },
  safari: { commands: [], mac: ['Safari.app/Contents/MacOS/Safari'], windows: [] },
};

const HEADLESS_SHELLS = ['chromium-headless-shell', 'chrome-headless-shell'];
const MANAGER_MILLISECONDS = 120_000;

/** Selenium's own variables for the path of a driver. */
const DRIVER_VARIABLES: Record<BrowserName, string> = {
  chrome: 'SE_CHROMEDRIVER',
  firefox: 'SE_GECKODRIVER',
  edge: 'SE_EDGEDRIVER',
  safari: 'SE_SAFARIDRIVER',
};

/** Every installed program of a browser, the best first. */
function findBrowsers(name: BrowserName, headed = false): string[] {
  const { commands, mac, windows } = PROGRAMS[name];
  const programFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((key) => process.env[key] ?? []);
  const files = [
    ...[...(name === 'chrome' && !headed ? HEADLESS_SHELLS : []), ...commands].flatMap(allOnPath),
    ...mac.map((file) => path.join('/Applications', file)),
    ...programFolders.flatMap((folder) => windows.map((file) => path.join(folder, file))),
  ];
  // A driver cannot start a batch file.
  const programs = files.filter((file) => isExecutable(file) && !isBatchFile(file));
  const targets = programs.map((file) => realpathSync(file));
  return programs.filter((_, index) => targets.indexOf(targets[index] ?? '') === index);
}

/** @param source The option or the variable that names the program. */
function givenProgram(file: string | undefined, source: string): string | undefined {
  if (!file) return undefined;
  const found = isExecutable(file) ? path.resolve(file) : allOnPath(file)[0];
  if (!found) throw new BrowserStartError(`There is no program at ${file}, which ${source} names.`);
  return found;
}

export function findDriver(name: BrowserName): string | undefined {
  const variable = DRIVER_VARIABLES[name];
  return givenProgram(process.env[variable], variable) ?? allOnPath(DRIVERS[name])[0];
}

function nameFromPaths({ browserPath = '', driverPath = '' }: BrowserOptions): BrowserName | undefined {
  const files = `${path.basename(browserPath)} ${path.basename(driverPath)}`;
  if (/firefox|gecko/i.test(files)) return 'firefox';
  if (/edge/i.test(files)) return 'edge';
  if (/safari/i.test(files)) return 'safari';
  return files.trim() === '' ? undefined : 'chrome';
}

export function findBrowser(name: BrowserName): string | undefined {
  return findBrowsers(name)[0];
}

export function isInstalled(name: BrowserName): boolean {
  return (findBrowser(name) ?? findDriver(name)) !== undefined;
}

/** The browsers to try, in turn. Those whose driver is at hand come first. */
export function findCandidates(options: BrowserOptions): Candidate[] {
  const named = options.browser ?? nameFromPaths(options);
  const wanted = named ? [named] : browsersAllowedBy(options.capabilities);
  const givenBrowser = givenProgram(options.browserPath, '--browser-path');
  const givenDriver = givenProgram(options.driverPath, '--driver-path');
  const all = (wanted ?? BROWSER_NAMES).flatMap((name): Candidate[] => {
    const driverPath = givenDriver ?? findDriver(name);
    const browsers = givenBrowser === undefined ? findBrowsers(name, options.headed) : [givenBrowser];
    if (browsers.length === 0) return driverPath === undefined ? [] : [{ name, driverPath }];
    return browsers.map((browserPath) => {
      const snap = name === 'firefox' ? firefoxSnapBehind(browserPath) : undefined;
      return {
        name,
        browserPath: snap?.browserPath ?? browserPath,
        driverPath: givenDriver ?? snap?.driverPath ?? driverPath,
      };
    });
  });
  // Every Mac has Safari and its driver, but it cannot run headless and must first be enabled.
  const usable = all.filter(({ name }) => wanted !== undefined || name !== 'safari');
  const lacks = ({ browserPath, driverPath }: Candidate): number => Number(!browserPath || !driverPath);
  const candidates = (usable.length > 0 ? usable : all).toSorted((one, other) => lacks(one) - lacks(other));
  if (candidates.length > 0) return candidates;
  throw new BrowserStartError(`No ${wanted?.join(' or ') ?? 'browser'} was found.\n${installAdvice(wanted?.[0])}`);
}

/** Only an installed browser with no driver makes Selenium Manager fetch one. */
export async function withDriver(candidate: Candidate): Promise<Installation> {
  const { name, browserPath = '', driverPath } = candidate;
  return { ...candidate, driverPath: driverPath ?? (await fetchDriver(name, browserPath)) };
}

function findManager(): string {
  const packageFolder = path.dirname(createRequire(import.meta.url).resolve('selenium-webdriver/package.json'));
  const programs: Record<string, string> = { darwin: 'macos/selenium-manager', win32: 'windows/selenium-manager.exe' };
  const bundled = path.join(packageFolder, 'bin', programs[process.platform] ?? 'linux/selenium-manager');
  return givenProgram(process.env.SE_MANAGER_PATH, 'SE_MANAGER_PATH') ?? bundled;
}

async function fetchDriver(name: BrowserName, browserPath: string): Promise<string> {
  const asked = ['--browser', name, '--browser-path', browserPath, '--avoid-stats', '--output', 'json'];
  const { file, flags, ...how } = invocationOf(findManager(), asked);
  try {
    const { stdout } = await promisify(execFile)(file, flags, { ...how, timeout: MANAGER_MILLISECONDS });
    const driverPath = (JSON.parse(stdout) as { result: { driver_path: string } }).result.driver_path;
    if (isExecutable(driverPath)) return driverPath;
  } catch {
    // Whatever stopped it, the advice is the same.
  }
  const problem = `${browserPath} was found, but ${DRIVERS[name]} is not on PATH and could not be downloaded.`;
  throw new BrowserStartError(`${problem}\n${installAdvice(name)}`);
}
