// What holds for each language that tests are converted to, with its real tools.
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { classic } from '../cases/classic.js';
import { downloads } from '../cases/downloads.js';
import { extensions } from '../cases/extensions.js';
import { flow } from '../cases/flow.js';
import { katalon } from '../cases/katalon.js';
import { modern } from '../cases/modern.js';
import { side } from '../cases/side.js';
import { TARGETS, compareWith, convert, keyOf, lacksToolsFor, runConverted } from './tools.js';
import { caseHtml, folder, parseRows, suiteHtml } from '../support/files.js';
import { ROOT, runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';
import { writeTable } from '../support/tables.js';

const TABLES = { classic, flow, modern, extensions, katalon, side };

/** The cases that do not pass converted, by table. */
const LEFT_EVERYWHERE = {
  flow: ['data in loose JSON, and on a server'],
  extensions: ['an extension can jump'],
  katalon: [
    'upload drops its file on an element, or on the page',
    'from 1 again in each case',
    'later rows read what earlier ones wrote to a CSV file',
  ],
};
const LEFT_IN_WEBDRIVER = {
  ...LEFT_EVERYWHERE,
  modern: [
    'responses',
    'headers, stubs and blocks',
    'the screen',
    'geolocation and permissions',
    'page scripts off and on',
  ],
};
const LEFT = {
  playwright: LEFT_EVERYWHERE,
  python: LEFT_IN_WEBDRIVER,
  java: LEFT_IN_WEBDRIVER,
};

function serveShop(change = (text) => text) {
  const names = readdirSync(path.join(ROOT, 'fixtures'));
  const read = (name) => change(readFileSync(path.join(ROOT, 'fixtures', name), 'utf8'));
  return serve(Object.fromEntries(names.map((name) => [name, read(name)])));
}

function verdictsOf({ cases }) {
  return Object.fromEntries(cases.map(({ name, status }) => [keyOf(name), status === 'passed' ? status : 'failed']));
}

/** Each case without the rows that are meant to fail, so that those after them count too. Then those that have such rows. */
function withAndWithoutFaults(table) {
  const faults = /^.* => (failed|error|skipped).*$|^.*never reached.*$/gm;
  // Playwright can only deny all permissions at once, which the report says.
  const all = Object.entries(table.cases).map(([name, rows]) => [name, rows.replace(/^.*granted,denied.*$/gm, '')]);
  const passing = all
    .map(([name, rows]) => [name, rows.replace(faults, '')])
    .filter(([, rows]) => parseRows(rows).length > 0);
  const failing = all.filter(([, rows]) => rows.match(faults)).map(([name, rows]) => [`${name}, failing`, rows]);
  return { ...table, cases: Object.fromEntries([...passing, ...failing]) };
}

describe.for(TARGETS)('to %s', (target) => {
  const check = test.skipIf(lacksToolsFor(target));

  check('the example suite passes, and with a fault in the shop it fails in the same cases as a run', async () => {
    const cwd = folder();
    cpSync(path.join(ROOT, 'suites'), path.join(cwd, 'suites'), { recursive: true });
    const suites = target === 'playwright' ? 'suites' : 'suites/shop';
    const { url } = await serveShop();
    const { out } = await convert(cwd, target, suites, '--base-url', url);
    expect(new Set(Object.values(await runConverted(target, out)))).toEqual(new Set(['passed']));

    const faulty = await serveShop((text) =>
      text.replace('That password is wrong.', 'Oops').replace("Number(order.get('delivery'))", '0'),
    );
    const ran = await runWithReport([suites, '--base-url', faulty.url], cwd);
    expect(ran.cases.filter(({ status }) => status === 'failed').map(({ name }) => name)).toEqual([
      'Sign in',
      'Check out',
    ]);
    expect(await runConverted(target, out, { BASE_URL: faulty.url })).toEqual(verdictsOf(ran));
  });

  const tables = { ...TABLES, ...(target === 'playwright' && { downloads }) };
  check.for(Object.keys(tables))('the %s cases keep their verdicts', async (name) => {
    const table = withAndWithoutFaults(tables[name]);
    const cwd = writeTable(table);
    // A failing twin must not start with the stubs and the like that its passing one has left.
    const titles = Object.keys(table.cases);
    for (const [suite, isFailing] of Object.entries({ 'passing.html': false, 'failing.html': true })) {
      const own = titles.flatMap((title, index) =>
        title.endsWith(', failing') === isFailing ? `case-${index}.html` : [],
      );
      writeFileSync(path.join(cwd, suite), suiteHtml(own, suite));
    }
    const flags = [
      ...(table.project ? [table.project.name] : ['passing.html', 'failing.html']),
      '--base-url',
      (await serve(table.pages)).url,
      ...(table.flags ?? []),
    ];
    const ran = await runWithReport(flags, cwd);
    const { out } = await convert(cwd, target, ...flags);
    const [expected, converted] = [verdictsOf(ran), await runConverted(target, out, { SELENESE_STRICT: '1' })];
    const outcomes = Object.keys(table.cases).map((title, index) => {
      const key = keyOf(ran.cases[index].name);
      const hasPassed = converted[key] === 'passed';
      return { title, isSame: hasPassed === (expected[key] === 'passed'), hasPassed };
    });
    const changed = outcomes.filter(({ isSame }) => !isSame);
    expect({
      falsePasses: changed.filter(({ hasPassed }) => hasPassed).map(({ title }) => title),
      left: changed.map(({ title }) => title),
    }).toEqual({ falsePasses: [], left: LEFT[target][name] ?? [] });

    // A case that fails must do so at the same row, unless an earlier one was left for a person.
    const { output } = await compareWith(ran.report, target, out);
    const elsewhere = output
      .split('\n\n')
      .filter((part) => /different rows|has no test/.test(part) && !/yet to be converted/.test(part));
    expect(elsewhere).toEqual([]);
  });

  check('a load that a click begins ends before the next step, and a slow one fails its wait', async () => {
    const slow = (request, response) => setTimeout(() => response.end('<title>Slow</title>'), 1500);
    const { url } = await serve({ 'a.html': '<title>A</title><a id="go" href="slow.html">Go</a>', 'slow.html': slow });
    const cwd = folder({
      'a.html': caseHtml('open | /a.html\nclick | go\nopen | /a.html\nassertTitle | A', 'Unasked'),
      'b.html': caseHtml('open | /a.html\nclick | go\nwaitForPageToLoad | 200', 'Hasty'),
    });
    const { out } = await convert(cwd, target, '.', '--base-url', url);
    expect(await runConverted(target, out)).toEqual({ unasked: 'passed', hasty: 'failed' });
  });

  check("BASE_URL moves every address on the archive's own host, and no other", async () => {
    const [old, moved, other] = [await serve(classic.pages), await serve(classic.pages), await serve(classic.pages)];
    const rows = `
      open | ${old.url}/a.html
      assertLocation | ${old.url}/a.html
      store | ${old.url} | site
      open | \${site}/b.html
      open | ${other.url}/text.html
      open | ${old.url}/form.html`;
    const { out } = await convert(folder({ 't.html': caseHtml(rows, 'Moved') }), target, '.');
    expect(await runConverted(target, out, { BASE_URL: moved.url })).toEqual({ moved: 'passed' });
    const pagesOf = ({ requests }) => requests.filter((request) => request.endsWith('.html'));
    expect([old, moved, other].map(pagesOf)).toEqual([[], ['/a.html', '/b.html', '/form.html'], ['/text.html']]);
  });

  check('text from cells stays text, a long case compiles, and a row that was not converted never passes', async () => {
    const hostile = String.raw`${'`'}); process.exit(1); ('" """ \ */ \u000a \N {x} %s ${'$'}{process.exit(1)} </script> é😀`;
    const rows = `
      open | /form.html
      store | x | class
      type | note | ${hostile}\${class}⏎end
      verifyValue | note | exact:${hostile}x⏎end
      verifyNotValue | note | ${hostile}*z
      storeEval | typeof process | kind
      verifyExpression | \${kind} | undefined`;
    const comment = `<!-- @ts-expect-error\n*/ process.exit(1) \\u000a fmt: off noqa \\-->`;
    const long = Array.from({ length: 2000 }, (_, index) => `verifyExpression | \${a} ${index} | \${a} ${index}`);
    const cwd = folder({
      'a.html': caseHtml(rows, `Odd ${hostile}`).replace('<tr><td>open', `${comment}<tr><td>open`),
      'b.html': caseHtml(
        ['label | top', ...long, 'gotoIf | ${a} == 2 | top'].join('\n').replace('label', 'store | 1 | a\nlabel'),
        'Вход 登录',
      ),
      'c.html': caseHtml('try\nfrob | x\ncatch\nendTry', 'class'),
    });
    const { out } = await convert(cwd, target, '.', '--base-url', (await serve(classic.pages)).url);
    const statuses = await runConverted(target, out);
    expect(Object.values(statuses).sort()).toEqual(['failed', 'passed', 'passed']);
    expect(statuses[keyOf('Вход 登录')]).toBe('passed');
  });
});
