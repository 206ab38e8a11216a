import type { BrowserName } from '../options.js';

export const DRIVERS: Record<BrowserName, string> = {
  chrome: 'chromedriver',
  firefox: 'geckodriver',
  edge: 'msedgedriver',
  safari: 'safaridriver',
};

type Commands = Partial<Record<NodeJS.Platform, string>>;

/** Where only a browser is named, its driver is downloaded at the first run. */
const COMMANDS: Partial<Record<BrowserName, Commands>> = {
  chrome: {
    darwin: 'Run: brew install --cask google-chrome',
    win32: 'Run: winget install Google.Chrome',
    linux: 'On Debian, run: sudo apt-get install chromium chromium-driver',
  },
  firefox: {
    darwin: 'Run: brew install --cask firefox && brew install geckodriver',
    win32: 'Run: winget install Mozilla.Firefox',
    linux:
      'On Debian, run: sudo apt-get install firefox-esr\n' +
      'geckodriver is on conda-forge (micromamba install -c conda-forge geckodriver), and at github.com/mozilla/geckodriver/releases.',
  },
};

export function installAdvice(name: BrowserName = 'chrome', platform = process.platform): string {
  if (name === 'safari') return 'Safari needs macOS. There, run: safaridriver --enable';
  const manually = `${name} and put ${DRIVERS[name]} on PATH, or pass --browser-path and --driver-path.`;
  const command = COMMANDS[name]?.[platform];
  return command === undefined ? `Install ${manually}` : `${command}\nOr install ${manually}`;
}
