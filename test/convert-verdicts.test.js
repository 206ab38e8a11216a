// Generated cases, passing and failing, must end converted as they do in a run.
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { pages } from './convert/pages.js';
import { cases } from './convert/steps.js';
import { convert, runPlaywright } from './convert/tools.js';
import { runInSideRunner } from './side/runner.js';
import { caseHtml, folder } from './support/files.js';
import { lacks, runWithReport } from './support/processes.js';
import { serve } from './support/server.js';

const COUNT = Number(process.env.CONVERT_CASES ?? 24);
const SEED = Number(process.env.CONVERT_SEED ?? 1);
const LIMIT = { timeout: 120_000 + COUNT * 10_000 };

const generated = [...new Set(fc.sample(fc.noBias(cases), { seed: SEED, numRuns: COUNT * 3 }))].slice(0, COUNT);
const nameOf = (index) => `case-${String(index).padStart(5, '0')}`;

describe.skipIf(lacks('chromium'))('converted, generated cases', () => {
  let url, passedInRun;
  const write = () =>
    folder(
      Object.fromEntries(generated.map((rows, index) => [`${nameOf(index)}.html`, caseHtml(rows, nameOf(index))])),
    );

  beforeAll(async () => {
    ({ url } = await serve(pages));
    passedInRun = (await runWithReport(['.', '--base-url', url], write())).statuses.map(
      (status) => status === 'passed',
    );
  }, LIMIT.timeout);

  /** Gives the rows of the cases whose verdict has changed, less their `open`. */
  function compare(target, statuses) {
    expect(statuses).toHaveLength(generated.length);
    const changedFrom = (hasPassed) =>
      generated
        .filter((_, index) => passedInRun[index] === hasPassed && (statuses[index] === 'passed') !== hasPassed)
        .map((rows) => rows.split('\n').slice(1).join(' ; '));
    const [falsePasses, falseFailures] = [changedFrom(false), changedFrom(true)];
    const passed = passedInRun.filter(Boolean).length;
    expect(Math.min(passed, generated.length - passed)).toBeGreaterThan(generated.length / 5);
    console.log(
      `${target}: ${generated.length} cases, of which ${passed} pass in a run. ` +
        `${falsePasses.length} pass falsely, and ${falseFailures.length} fail falsely.`,
    );
    return { falsePasses, falseFailures, passed };
  }

  test('keep their verdicts in Playwright Test', LIMIT, async () => {
    const { out } = await convert(write(), 'playwright', '.', '--base-url', url);
    const statuses = await runPlaywright(out, {}, { patience: 500, workers: 2 });
    const { falsePasses, falseFailures } = compare(
      'Playwright',
      generated.map((_, index) => statuses[nameOf(index)]),
    );
    expect({ falsePasses, falseFailures }).toEqual({ falsePasses: [], falseFailures: [] });
  });

  test('never pass falsely in selenium-side-runner', LIMIT, async () => {
    const { out } = await convert(write(), 'side', '.', '--base-url', url);
    const results = await runInSideRunner(out, ['--timeout', '2000']);
    const { falsePasses, falseFailures, passed } = compare(
      '.side',
      results.map(({ status }) => status),
    );
    if (process.env.CONVERT_CASES) console.log(falseFailures.join('\n'));
    expect(falsePasses).toEqual([]);
    // Today's IDE cannot work what a user cannot, and it has no way to say some rows.
    expect(falseFailures.length).toBeLessThan(passed / 3);
  });
});
