// Times whole processes, interleaved, on one browser program. docs/performance.md explains the figures.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { PATH_WITH_FETCHED, javaArguments } from '../scripts/fetched.js';
import { benchConvert } from './convert.js';
import { benchRepair } from './repair/index.js';
import { benchRealPairs } from './repair/real.js';
import { benchWindow } from './window.js';
import { PAGES, WORKLOADS, writeWorkload } from './workloads.js';

process.env.PATH = PATH_WITH_FETCHED;
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const text = { type: 'string' };
const { values: given, positionals } = parseArgs({
  options: {
    original: text,
    'browser-path': text,
    runs: { ...text, default: '3' },
    only: { ...text, default: '' },
    seed: { ...text, default: '1' },
    real: text,
    'no-rivals': { type: 'boolean' },
    verbose: { type: 'boolean' },
  },
  allowPositionals: true,
});
const hasRivals = !given['no-rivals'];
const originalPath = given.original ?? positionals[0];

/** Our own search for a browser, and the flags that we start it with. */
async function browserFacts() {
  const contents =
    "export { findCandidates } from './src/browser/start/discover.ts'; export { capabilitiesFor, chromiumFlags } from './src/browser/start/capabilities.ts';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here('..') },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  const { findCandidates, capabilitiesFor, chromiumFlags } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  );
  const [chromium] = findCandidates({ browser: 'chrome' });
  const firefox = findCandidates({}).find(({ name, driverPath }) => name === 'firefox' && driverPath);
  return {
    browser: given['browser-path'] ?? chromium.browserPath,
    driver: chromium.driverPath,
    firefox: firefox && {
      driver: firefox.driverPath,
      options: capabilitiesFor({ browser: 'firefox', browserPath: firefox.browserPath }, {})['moz:firefoxOptions'],
    },
    flags: chromiumFlags({}),
  };
}

async function servePages(delay) {
  const server = createServer((request, response) => {
    const answer = () => response.setHeader('content-type', 'text/html').end(PAGES[request.url.slice(1).split('?')[0]]);
    if (delay > 0) setTimeout(answer, delay);
    else answer();
  });
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** It needs the libraries and the assets beside it, as `dist` has them. */
async function buildWithListener(outdir) {
  const define = { VERSION: '"bench"' };
  const how = { bundle: true, splitting: true, format: 'esm', platform: 'node', packages: 'external', define };
  await build({ entryPoints: [here('with-listener.js')], outdir, outExtension: { '.js': '.mjs' }, ...how });
  symlinkSync(here('../node_modules'), path.join(outdir, 'node_modules'), 'junction');
  symlinkSync(here('../dist/assets'), path.join(outdir, 'assets'), 'junction');
  return path.join(outdir, 'with-listener.mjs');
}

const root = mkdtempSync(path.join(tmpdir(), 'selenese-bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
const { browser, driver, firefox, flags } = await browserFacts();
const withListener = await buildWithListener(path.join(root, 'listening'));
const [url, slowUrl] = [await servePages(0), await servePages(200)];
mkdirSync(path.join(root, 'site'));
for (const [name, page] of Object.entries(PAGES)) writeFileSync(path.join(root, 'site', name), page);
for (const name of Object.keys(WORKLOADS)) writeWorkload(root, name);

/** @param program Node's arguments, or `java` and its own. */
async function time(program) {
  const env = { ...process.env, BENCH_PROBE: path.join(root, 'probe.json'), SE_AVOID_STATS: 'true' };
  const startedAt = performance.now();
  const isJava = program[0] === 'java';
  const [command, ...words] = isJava ? program : [process.execPath, '--require', here('probe.cjs'), ...program];
  const child = spawn(command, words, {
    cwd: root,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [code] = await once(child, 'exit');
  const seconds = (performance.now() - startedAt) / 1000;
  try {
    // The headless shell outlives `driver.quit()`.
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Nothing was left.
  }
  // The Java runner now and then overtakes a load, and fails a case with its code 3.
  if (isJava && code === 3) console.log('selenese-runner-java failed a case, so its time is a little short.');
  else if (code !== 0) throw new Error(`${program.join(' ')} ended with ${code}:\n${output.slice(-2000)}`);
  return { seconds, output, ...(!isJava && JSON.parse(readFileSync(env.BENCH_PROBE, 'utf8'))) };
}

const BIN = here('../bin/selenese.js');
const ours = (name, ...more) => [BIN, `${name}/suite.html`, '--base-url', url, '--browser-path', browser, ...more];
const TRACE_ALL = ['--trace', 'all', '--html', 'report.html'];
const traced = (name) => ours(name, ...TRACE_ALL);
const script = (mode, name, driverPath, capabilities) => [
  here('webdriver-script.js'),
  mode,
  name,
  url,
  driverPath,
  JSON.stringify(capabilities),
];
const chromium = (args) => ({ browserName: 'chrome', 'goog:chromeOptions': { binary: browser, args } });
const plainFlags = flags.filter((flag) => /headless|sandbox|background-networking|component-update|sync/.test(flag));
const separateSuites = (workers) => [
  BIN,
  'journeys/case-*.html',
  '--base-url',
  slowUrl,
  '--browser-path',
  browser,
  '--parallel',
  workers,
];

function runnerJava(name) {
  const chromeOptions = path.join(root, 'chrome-options.json');
  writeFileSync(chromeOptions, JSON.stringify({ binary: browser }));
  const quietLog = path.join(root, 'logback.xml');
  writeFileSync(quietLog, '<configuration><root level="OFF"/></configuration>');
  return [
    ...['java', `-Dlogback.configurationFile=${quietLog}`, ...javaArguments('runner-java')],
    ...['--chromedriver', driver, '--chrome-experimental-options', chromeOptions, '--strict-exit-code'],
    ...[...plainFlags, '--remote-allow-origins=*'].map((flag) => `--cli-args=${flag}`),
    ...['--baseurl', url, `${name}/suite.html`],
  ];
}

function rivalry(name) {
  const original = originalPath && [
    path.resolve(process.env.INIT_CWD ?? '.', originalPath),
    '--serve',
    'site',
    '--browser',
    browser,
    '--suite',
    `${name}/suite.html`,
  ];
  return {
    limit: script('limit', name, driver, chromium(flags)),
    selenese: ours(name),
    'with a listener': [withListener, `${name}/suite.html`, url, browser],
    ...(original && { original }),
    ...(hasRivals && { 'plain WebDriver': script('plain', name, driver, chromium(plainFlags)) }),
    ...(hasRivals && javaArguments('runner-java') && { 'selenese-runner-java': runnerJava(name) }),
  };
}

function inFirefox(name) {
  return {
    limit: script('limit', name, firefox.driver, { browserName: 'firefox', 'moz:firefoxOptions': firefox.options }),
    selenese: [BIN, `${name}/suite.html`, '--base-url', url, '--browser', 'firefox'],
  };
}

const COMPARED = ['one-row', 'rows', 'journeys'];

/** In each group, the ratios are to the first entry. */
const GROUPS = {
  ...Object.fromEntries(COMPARED.map((name) => [name, rivalry(name)])),
  ...Object.fromEntries(firefox ? COMPARED.map((name) => [`${name} in Firefox`, inFirefox(name)]) : []),
  'start-up': { '--help': [BIN, '--help'], 'empty Node': ['-e', ''] },
  'ten times the rows': { '1,000 rows': ours('rows'), '10,000 rows': ours('rows-x10') },
  'ten times the cases': {
    '20 cases': ours('journeys'),
    '200 cases': ours('journeys-x10'),
    '1,000 short cases': ours('thousand-cases'),
  },
  parallel: { '--parallel 4': separateSuites('4'), 'one worker': separateSuites('1') },
  pauses: { '--shorten-pauses': ours('pauses', '--shorten-pauses'), 'full pauses': ours('pauses') },
  trace: { plain: ours('journeys'), '--trace all': traced('journeys') },
  ...(firefox && {
    'trace in Firefox': {
      plain: inFirefox('journeys').selenese,
      '--trace all': [...inFirefox('journeys').selenese, ...TRACE_ALL],
    },
  }),
  'trace, ten times the rows': { '1,000 rows': traced('rows'), '10,000 rows': traced('rows-x10') },
  'trace, ten times the cases': { '20 cases': traced('journeys'), '200 cases': traced('journeys-x10') },
  waits: { selenese: ours('waits') },
  check: { '1,500 cases, 51,000 rows': [BIN, 'check', 'archive'] },
};

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

console.log(`${browser}, median of ${given.runs} runs`);
for (const [title, entries] of Object.entries(GROUPS).filter(([name]) => new RegExp(given.only).test(name))) {
  const samples = Object.keys(entries).map(() => []);
  for (let run = 0; run < Number(given.runs); run++) {
    // The plain script and the Java runner take minutes, and are far from the others.
    for (const [index, [name, program]] of Object.entries(entries).entries())
      if (run === 0 || !/plain|java/.test(name)) samples[index].push(await time(program));
  }
  const of = (index, field) => median(samples[index].map((sample) => sample[field]));
  const figures = Object.keys(entries).map((name, index) => [
    name,
    {
      seconds: Number(of(index, 'seconds').toFixed(2)),
      ratio: Number((of(index, 'seconds') / of(0, 'seconds')).toFixed(2)),
      'WebDriver round trips': of(index, 'webDriver') ?? '',
      'DevTools or BiDi messages': of(index, 'messages') ?? '',
      'peak MB in Node': Math.round(of(index, 'megabytes')) || '',
    },
  ]);
  console.log(`\n${title}`);
  console.table(Object.fromEntries(figures));
  const delays = samples[0]
    .flatMap(({ output }) => /delays (.*)/.exec(output)?.[1].split(',').map(parseFloat) ?? [])
    .filter(Number.isFinite);
  if (delays.length > 0)
    console.log(
      `From the condition to the next row: median ${median(delays).toFixed(1)} ms, most ${Math.max(...delays).toFixed(1)} ms`,
    );
}

if (new RegExp(given.only).test('convert'))
  benchConvert({ folder: path.join(root, 'convert'), runs: Number(given.runs) });
if (new RegExp(given.only).test('window'))
  await benchWindow({ browser, folder: path.join(root, 'window'), runs: Number(given.runs) });
if (new RegExp(given.only).test('repair')) {
  const folder = path.join(root, 'repair');
  await benchRepair({ browser, flags, folder, seed: Number(given.seed), perApplication: 60, isVerbose: given.verbose });
}
if (given.real !== undefined) {
  const [folder, real] = [path.join(root, 'real'), path.resolve(given.real)];
  await benchRealPairs({ browser, folder, real, only: new RegExp(given.only), isVerbose: given.verbose });
}
