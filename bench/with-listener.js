// A run with a listener that keeps every row's start and end. Listeners are not public, so this is built from `src`.
// Usage: with-listener.js SUITE BASE_URL BROWSER
import assert from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from '../src/browser/start/launch.ts';

const [file, baseUrl, browserPath] = process.argv.slice(2);
const options = { baseUrl, browserPath };

// As on the command line, the browser starts while the files load.
let launching;
await new Promise((onAsking) => (launching = launch(options, undefined, { onAsking })));
await sleep(10);
const [{ Archive }, { runSuites }] = await Promise.all([import('../src/load/archive.ts'), import('../src/run/run.ts')]);
const archive = new Archive();
const suites = await archive.load([file]);

const events = [];
const keep = (event) => void events.push(event);
const listeners = [{ onRowStart: keep, onRowEnd: keep }];
const { passed } = await runSuites(suites, options, { launching, archive, listeners });

const rows = suites.flatMap(({ cases }) => cases.flatMap((one) => one.rows));
assert(passed);
assert.equal(events.length, 2 * rows.length);
process.exit();
