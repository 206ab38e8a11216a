// Generated cases, passing and failing, must end converted as they do in a run.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { katalonTable } from '../cases/projects.js';
import { pages } from './pages.js';
import { cases } from './steps.js';
import { TARGETS, convert, keyOf, lacksToolsFor, runConverted } from './tools.js';
import { runInSideRunner } from './side/runner.js';
import { caseHtml, folder, suiteHtml } from '../support/files.js';
import { lacks, runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

const COUNT = Number(process.env.CONVERT_CASES ?? 24);
const SEED = Number(process.env.CONVERT_SEED ?? 1);
const LIMIT = { timeout: 180_000 + COUNT * 10_000 };
/** How long a check that is meant to fail is retried. On a busy machine, one reading can take most of it. */
const PATIENCE = Number(process.env.CONVERT_PATIENCE ?? 1500);
const SUITE_SIZE = Math.min(50, COUNT / 4);

const samples = new Set(fc.sample(fc.noBias(cases), { seed: SEED, numRuns: COUNT * 4 }));
const generated = [...samples]
  .slice(0, COUNT)
  .map((rows, index) => ({ name: `case-${String(index).padStart(5, '0')}`, rows }));

/** Suites of the cases. Every fourth is Katalon Recorder's, which waits and clicks in its own way. */
function writeSuites() {
  const files = {};
  for (let number = 0; number * SUITE_SIZE < generated.length; number++) {
    const own = generated.slice(number * SUITE_SIZE, (number + 1) * SUITE_SIZE);
    const asKatalon = ({ name, rows }) =>
      katalonTable(name, rows.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('⏎', '<br>'));
    if (number % 4 === 3) files[`suite-${number}.krecorder`] = own.map(asKatalon).join('');
    else {
      for (const { name, rows } of own) files[`${name}.html`] = caseHtml(rows, name);
      files[`suite-${number}.html`] = suiteHtml(
        own.map(({ name }) => `${name}.html`),
        `Suite ${number}`,
      );
    }
  }
  return folder(files);
}

/** Gives the rows of the cases whose verdict has changed, less their `open`. */
function compare(title, ran, statusOf) {
  const passedInRun = new Set(ran.cases.filter(({ status }) => status === 'passed').map(({ name }) => name));
  expect(generated.filter((one) => statusOf(one) === undefined)).toEqual([]);
  const changedFrom = (hasPassed) =>
    generated
      .filter((one) => passedInRun.has(one.name) === hasPassed && (statusOf(one) === 'passed') !== hasPassed)
      .map(({ name, rows }) => `${name}: ${rows.split('\n').slice(1).join(' ; ')}`);
  const [falsePasses, falseFailures, passed] = [changedFrom(false), changedFrom(true), passedInRun.size];
  expect(Math.min(passed, generated.length - passed)).toBeGreaterThan(generated.length / 5);
  console.log(
    `${title}: ${generated.length} cases, of which ${passed} pass in a run. ` +
      `${falsePasses.length} pass falsely, and ${falseFailures.length} fail falsely.`,
  );
  return { falsePasses, falseFailures, passed };
}

describe.skipIf(lacks('chromium'))('converted, generated cases', () => {
  let url, cwd, ran;

  beforeAll(async () => {
    ({ url } = await serve(pages));
    cwd = writeSuites();
    ran = await runWithReport(['.', '--base-url', url, '--observe', 'seen.json'], cwd);
  }, LIMIT.timeout);

  const ways = TARGETS.flatMap((target) => [[target], [target, '--observed', 'seen.json']]);
  for (const [target, ...flags] of ways) {
    const title = [target, ...flags.slice(0, 1)].join(' ');
    test.skipIf(lacksToolsFor(target))(`keep their verdicts in ${title}`, LIMIT, async () => {
      const { out } = await convert(cwd, target, '.', '--base-url', url, ...flags, '--out', folder());
      const statuses = await runConverted(target, out, {}, { patience: PATIENCE, workers: 2 });
      const { falsePasses, falseFailures } = compare(title, ran, ({ name }) => statuses[keyOf(name)]);
      expect({ falsePasses, falseFailures }).toEqual({ falsePasses: [], falseFailures: [] });
    });
  }

  test('never pass falsely in selenium-side-runner', LIMIT, async () => {
    // That runner makes one test of a suite whose cases share a page.
    const apart = folder(Object.fromEntries(generated.map(({ name, rows }) => [`${name}.html`, caseHtml(rows, name)])));
    const ranApart = await runWithReport(['.', '--base-url', url], apart);
    const results = await runInSideRunner((await convert(apart, 'side', '.', '--base-url', url)).out, [
      '--timeout',
      '2000',
    ]);
    const { falsePasses, falseFailures, passed } = compare(
      '.side',
      ranApart,
      (one) => results[generated.indexOf(one)]?.status,
    );
    if (process.env.CONVERT_CASES) console.log(falseFailures.join('\n'));
    expect(falsePasses).toEqual([]);
    // Today's IDE cannot work what a user cannot, and it has no way to say some rows.
    expect(falseFailures.length).toBeLessThan(passed / 2);
  });
});
