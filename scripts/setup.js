// Makes a fresh clone ready: dependencies, the build, and a browser. With --for-tests, also what the tests need.
import { spawnSync } from 'node:child_process';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { GECKODRIVER_PREFIX, MAIN_CLASSES, PATH_WITH_FETCHED, PYTHON_PREFIX, jarsOf } from './fetched.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const BROWSER_PACKAGES = ['chromium', 'chromium-driver', 'fonts-liberation'];
/** The program that each Debian package gives. Tests that lack one are skipped, except in CI. */
const TEST_PACKAGES = {
  chromium: 'chromium',
  'firefox-esr': 'firefox-esr',
  javac: 'default-jdk-headless',
  python3: 'python3-venv',
  mvn: 'maven',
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
  return PATH_WITH_FETCHED.split(path.delimiter).some((folder) => existsSync(path.join(folder, program)));
}

let hasUpdatedLists = false;

function install(packages) {
  console.log(`Installing ${packages.join(', ')}`);
  const quietly = { stdio: ['ignore', 'ignore', 'inherit'] };
  hasUpdatedLists ||= run('apt-get', ['update', '-qq'], quietly);
  return run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], quietly);
}

function fetchGeckodriver() {
  if (isOnPath('geckodriver')) return;
  const flags = [
    'create',
    '-y',
    '-q',
    '-p',
    GECKODRIVER_PREFIX,
    '--override-channels',
    '-c',
    'conda-forge',
    'geckodriver',
  ];
  if (isOnPath('micromamba') && run('micromamba', flags)) return;
  console.log(
    'The tests in Firefox will be skipped, since geckodriver is not on PATH. It is on conda-forge ' +
      '(micromamba install -c conda-forge geckodriver), and at github.com/mozilla/geckodriver/releases.',
  );
}

function fetchJars(name) {
  const [project, folder] = [`scripts/maven/${name}.xml`, jarsOf(name)];
  if (modifiedAt(folder) > modifiedAt(project)) return;
  console.log(`Fetching ${name} with Maven`);
  // A folder that is only half filled must not count as fetched.
  const partial = `${folder}.partial`;
  for (const old of [folder, partial]) rmSync(old, { recursive: true, force: true });
  const flags = ['-q', '-B', '-f', project, 'dependency:copy-dependencies', `-DoutputDirectory=${partial}`];
  if (isOnPath('mvn') && run('mvn', flags)) renameSync(partial, folder);
  else console.log(`The tests that need ${name} will be skipped, since Maven did not fetch it.`);
}

function fetchPythonTools() {
  const [requirements, ruff] = ['scripts/python-tools.txt', path.join(PYTHON_PREFIX, 'bin/ruff')];
  if (modifiedAt(ruff) > modifiedAt(requirements)) return;
  console.log('Fetching pytest, Selenium and ruff with pip');
  const makeEnvironment = () => run('python3', ['-m', 'venv', '--clear', PYTHON_PREFIX]);
  // Debian's Python can make none without a further package.
  const hasEnvironment = makeEnvironment() || (canInstall && install(['python3-venv']) && makeEnvironment());
  const flags = ['install', '-q', '--disable-pip-version-check', '-r', requirements];
  if (!hasEnvironment || !run(path.join(PYTHON_PREFIX, 'bin/pip'), flags))
    console.log('The tests of conversion to Python will be skipped, since pip did not fetch their tools.');
}

function modifiedAt(file) {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const installedAt = modifiedAt('node_modules/.package-lock.json');
if (installedAt < modifiedAt('package-lock.json') || !existsSync('node_modules/esbuild')) {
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
    .filter(([program]) => !isOnPath(program) && !isOnPath(program.replace('-esr', '')))
    .map(([, name]) => name);
  if (missing.length > 0 && !(canInstall && install(missing))) {
    console.log(
      `Some tests will be skipped. On Debian, this gives what they need: sudo apt-get install ${missing.join(' ')}`,
    );
  }
  fetchGeckodriver();
  fetchPythonTools();
  Object.keys(MAIN_CLASSES).forEach(fetchJars);
}

const doctor = spawnSync(process.execPath, ['bin/selenese.js', 'doctor'], { encoding: 'utf8' });
if (doctor.status !== 0) fail(doctor.stdout + doctor.stderr);
