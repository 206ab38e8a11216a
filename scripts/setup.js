// Makes a fresh clone ready: dependencies, the build, and a browser. With --for-tests, also what the tests need.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const BROWSER_PACKAGES = ['chromium', 'chromium-driver', 'fonts-liberation'];
/** The program that each Debian package gives. Tests that lack one are skipped, except in CI. */
const TEST_PACKAGES = {
  chromium: 'chromium',
  java: 'default-jre-headless',
  Xvfb: 'xvfb',
  xdotool: 'xdotool',
  WebKitWebDriver: 'webkit2gtk-driver',
  script: 'bsdutils',
  openssl: 'openssl',
  git: 'git',
};

const canInstall = process.getuid?.() === 0 && existsSync('/etc/debian_version');

function run(command, flags, options = {}) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, flags, {
      stdio: 'inherit',
      env,
      shell: command === 'npm' && process.platform === 'win32',
      ...options,
    }).status === 0
  );
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function isOnPath(program) {
  return (process.env.PATH ?? '').split(path.delimiter).some((folder) => existsSync(path.join(folder, program)));
}

let hasUpdatedLists = false;

function install(packages) {
  console.log(`Installing ${packages.join(', ')}`);
  const quietly = { stdio: ['ignore', 'ignore', 'inherit'] };
  hasUpdatedLists ||= run('apt-get', ['update', '-qq'], quietly);
  return run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], quietly);
}

const installedAt = statSync('node_modules/.package-lock.json', { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (installedAt < statSync('package-lock.json').mtimeMs || !existsSync('node_modules/esbuild')) {
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']))
    fail('The dependencies could not be installed.');
}
if (!run(process.execPath, ['scripts/build.js'])) fail('The build failed.');

if (canInstall && !isOnPath('chromedriver')) {
  if (!install(BROWSER_PACKAGES)) fail(`Run: apt-get install ${BROWSER_PACKAGES.join(' ')}`);
  // It is quicker than the full browser, and older releases of Debian lack it.
  install(['chromium-headless-shell']);
}

if (process.argv.includes('--for-tests')) {
  const missing = Object.entries(TEST_PACKAGES)
    .filter(([program]) => !isOnPath(program))
    .map(([, name]) => name);
  if (missing.length > 0 && !(canInstall && install(missing))) {
    console.log(
      `Some tests will be skipped. On Debian, this gives what they need: sudo apt-get install ${missing.join(' ')}`,
    );
  }
}

const doctor = spawnSync(process.execPath, ['bin/selenese.js', 'doctor'], { encoding: 'utf8' });
if (doctor.status !== 0) fail(doctor.stdout + doctor.stderr);
