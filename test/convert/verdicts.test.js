// Generated cases, passing and failing, must end converted as they do in a run.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { katalonTable } from '../cases/projects.js';
import { laterPages, observedPages } from './pages.js';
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

const NO_CHANGES = { falsePasses: [], falseFailures: [] };
/** Today's IDE cannot click what a user cannot, or look into frames. The report says so of every test. */
const BEYOND_A_USER = /\b(ghost|deep|inner)\b|click \| .*unseen|link=Picture/;

const samples = new Set(fc.sample(fc.noBias(cases), { seed: SEED, numRuns: COUNT * 8 }));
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

/** Whether a case has a row that the section of MIGRATION.md, or the item in it, lists. */
function isListed(out, heading, { rows }) {
  const page = readFileSync(path.join(out, 'MIGRATION.md'), 'utf8');
  const [section = ''] = heading.exec(page) ?? [];
  return rows.some(({ file, line }) => section.includes(`\`${file}:${line}\``));
}

/** Gives the rows of the cases whose verdict has changed, less their `open`, and but for the failures that are excused. */
function compare(title, ran, statusOf, isExcused) {
  const passedInRun = new Set(ran.cases.filter(({ status }) => status === 'passed').map(({ name }) => name));
  expect(generated.filter((one) => statusOf(one) === undefined)).toEqual([]);
  const changedFrom = (hasPassed) =>
    generated.filter((one) => passedInRun.has(one.name) === hasPassed && (statusOf(one) === 'passed') !== hasPassed);
  const [falsePasses, failures, passed] = [changedFrom(false), changedFrom(true), passedInRun.size];
  const resultOf = (one) => ran.cases.find(({ name }) => name === one.name);
  const falseFailures = failures.filter((one) => !isExcused(one, resultOf(one)));
  expect(Math.min(passed, generated.length - passed)).toBeGreaterThan(generated.length / 5);
  console.log(
    `${title}: ${generated.length} cases, of which ${passed} pass in a run. ${falsePasses.length} pass falsely. ` +
      `${failures.length} fail falsely, ${failures.length - falseFailures.length} of them as the report says.`,
  );
  const shown = (some) => some.map(({ name, rows }) => `${name}: ${rows.split('\n').slice(1).join(' ; ')}`);
  return { falsePasses: shown(falsePasses), falseFailures: shown(falseFailures) };
}

describe.skipIf(lacks('chromium'))('converted, generated cases', () => {
  let url, cwd, ran;

  beforeAll(async () => {
    cwd = writeSuites();
    await runWithReport(['.', '--base-url', (await serve(observedPages)).url, '--observe', 'seen.json'], cwd);
    ({ url } = await serve(laterPages));
    ran = await runWithReport(['.', '--base-url', url], cwd);
  }, LIMIT.timeout);

  const ways = TARGETS.flatMap((target) => [[target], [target, '--observed', 'seen.json']]);
  for (const [target, ...flags] of ways) {
    const title = [target, ...flags.slice(0, 1)].join(' ');
    test.skipIf(lacksToolsFor(target))(`keep their verdicts in ${title}`, LIMIT, async () => {
      const { out } = await convert(cwd, target, '.', '--base-url', url, ...flags, '--out', folder());
      const statuses = await runConverted(target, out, {}, { patience: PATIENCE, workers: 2 });
      const hasNewCaption = ({ rows }, result) =>
        rows.includes('| id=send') && isListed(out, /fails on a new caption[^]*?\n(- |##)/, result);
      expect(compare(title, ran, ({ name }) => statuses[keyOf(name)], hasNewCaption)).toEqual(NO_CHANGES);
    });
  }

  test('keep their verdicts in selenium-side-runner, unless the report says why not', LIMIT, async () => {
    // That runner makes one test of a suite whose cases share a page.
    const apart = folder(Object.fromEntries(generated.map(({ name, rows }) => [`${name}.html`, caseHtml(rows, name)])));
    const ranApart = await runWithReport(['.', '--base-url', url], apart);
    const { out } = await convert(apart, 'side', '.', '--base-url', url);
    const results = await runInSideRunner(out, ['--timeout', '2000']);
    const hearsPointer = (rows) => /click \| id=(press|item)\b/.test(rows);
    const isExcused = ({ rows }, result) =>
      BEYOND_A_USER.test(rows) || hearsPointer(rows) || isListed(out, /## Left for a person[^]*?\n##/, result);
    const { falsePasses, falseFailures } = compare(
      '.side',
      ranApart,
      (one) => results[generated.indexOf(one)]?.status,
      isExcused,
    );
    expect(falseFailures).toEqual([]);
    // A known fault: with no observation, nothing tells that a page listens to the other events of a real click.
    expect(falsePasses.filter((rows) => !hearsPointer(rows))).toEqual([]);
    const clicking = ranApart.cases.filter(({ rows }) =>
      rows.some(({ command, target }) => hearsPointer(`${command} | ${target}`)),
    );
    expect(clicking.filter((result) => !isListed(out, /The click is a real one[^]*?\n(- |##)/, result))).toEqual([]);
  });
});
