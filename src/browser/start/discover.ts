import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { BrowserStartError } from '../errors.js';
import { BROWSER_NAMES, type BrowserName, type BrowserOptions } from '../options.js';

export interface Installation {
  name: BrowserName;
  /** Left out where the driver is to find the browser itself. */
  browserPath?: string;
  driverPath: string;
}

const PROGRAMS: Record<BrowserName, { driver: string; commands: string[]; mac: string[]; windows: string[] }> = {
  chrome: {
    driver: 'chromedriver',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    mac: ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    windows: ['Google/Chrome/Application/chrome.exe'],
  },
  firefox: {
    driver: 'geckodriver',
    commands: ['firefox', 'firefox-esr'],
    mac: ['Firefox.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe'],
  },
  edge: {
    driver: 'msedgedriver',
    commands: ['microsoft-edge', 'microsoft-edge-stable'],
    mac: ['Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
    windows: ['Microsoft/Edge/Application/msedge.exe'],
  },
  safari: { driver: 'safaridriver', commands: [], mac: ['Safari.app/Contents/MacOS/Safari'], windows: [] },
};

const HEADLESS_SHELLS = ['chromium-headless-shell', 'chrome-headless-shell'];
const MANAGER_MILLISECONDS = 120_000;

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onPath(program: string): string | undefined {
  const file = process.platform === 'win32' && !program.endsWith('.exe') ? `${program}.exe` : program;
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, file)).find(isExecutable);
}

function findBrowser(name: BrowserName, headed = false): string | undefined {
  const { commands, mac, windows } = PROGRAMS[name];
  const programFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((key) => process.env[key] ?? []);
  const candidates = [
    ...[...(name === 'chrome' && !headed ? HEADLESS_SHELLS : []), ...commands].flatMap(
      (command) => onPath(command) ?? [],
    ),
    ...mac.map((file) => path.join('/Applications', file)),
    ...programFolders.flatMap((folder) => windows.map((file) => path.join(folder, file))),
  ];
  return candidates.find(isExecutable);
}

function givenProgram(file: string | undefined, option: string): string | undefined {
  if (file === undefined) return undefined;
  const found = isExecutable(file) ? path.resolve(file) : onPath(file);
  if (!found) throw new BrowserStartError(`There is no program at ${file}, which ${option} names.`);
  return found;
}

function nameFromPaths({ browserPath = '', driverPath = '' }: BrowserOptions): BrowserName | undefined {
  const files = `${path.basename(browserPath)} ${path.basename(driverPath)}`;
  if (/firefox|gecko/i.test(files)) return 'firefox';
  if (/edge/i.test(files)) return 'edge';
  if (/safari/i.test(files)) return 'safari';
  return files.trim() === '' ? undefined : 'chrome';
}

export function isInstalled(name: BrowserName): boolean {
  return (findBrowser(name) ?? onPath(PROGRAMS[name].driver)) !== undefined;
}

export function installAdvice(name: BrowserName = 'chrome'): string {
  if (name === 'safari') return 'Safari needs macOS. There, run: safaridriver --enable';
  const { driver } = PROGRAMS[name];
  const manually = `put ${driver} on PATH, or pass --browser-path and --driver-path.`;
  if (name !== 'chrome') return `Install ${name} and ${manually}`;
  if (process.platform === 'darwin') return `Run: brew install --cask google-chrome chromedriver\nOr ${manually}`;
  if (process.platform === 'win32') return `Run: winget install Google.Chrome\nOr ${manually}`;
  return `On Debian, run: sudo apt-get install chromium chromium-driver\nOr install Chrome and ${manually}`;
}

/** Prefers a browser whose driver is on PATH. Only an installed browser without one makes Selenium Manager fetch it. */
export async function discover(options: BrowserOptions): Promise<Installation> {
  const wanted = options.browser ?? nameFromPaths(options);
  const givenBrowser = givenProgram(options.browserPath, '--browser-path');
  const givenDriver = givenProgram(options.driverPath, '--driver-path');
  const candidates = (wanted ? [wanted] : BROWSER_NAMES).map((name) => ({
    name,
    browserPath: givenBrowser ?? findBrowser(name, options.headed),
    driverPath: givenDriver ?? onPath(PROGRAMS[name].driver),
  }));
  // Every Mac has Safari and its driver, but it cannot run headless and must first be enabled.
  const usable = candidates.filter(({ name }) => wanted !== undefined || name !== 'safari');
  const chosen =
    usable.find(({ browserPath, driverPath }) => browserPath && driverPath) ??
    usable.find(({ browserPath, driverPath }) => browserPath ?? driverPath) ??
    candidates.find(({ browserPath }) => browserPath);
  if (!chosen) throw new BrowserStartError(`No ${wanted ?? 'browser'} was found.\n${installAdvice(wanted)}`);
  return { ...chosen, driverPath: chosen.driverPath ?? (await fetchDriver(chosen.name, chosen.browserPath ?? '')) };
}

async function fetchDriver(name: BrowserName, browserPath: string): Promise<string> {
  const packageFolder = path.dirname(createRequire(import.meta.url).resolve('selenium-webdriver/package.json'));
  const programs: Record<string, string> = { darwin: 'macos/selenium-manager', win32: 'windows/selenium-manager.exe' };
  const manager = path.join(packageFolder, 'bin', programs[process.platform] ?? 'linux/selenium-manager');
  const flags = ['--browser', name, '--browser-path', browserPath, '--avoid-stats', '--output', 'json'];
  try {
    const { stdout } = await promisify(execFile)(manager, flags, { timeout: MANAGER_MILLISECONDS });
    const driverPath = (JSON.parse(stdout) as { result: { driver_path: string } }).result.driver_path;
    accessSync(driverPath, constants.X_OK);
    return driverPath;
  } catch {
    const problem = `${browserPath} was found, but ${PROGRAMS[name].driver} is not on PATH and could not be downloaded.`;
    throw new BrowserStartError(`${problem}\n${installAdvice(name)}`);
  }
}
