import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { classic } from './cases/classic.js';
import { extensions } from './cases/extensions.js';
import { flow } from './cases/flow.js';
import { modern } from './cases/modern.js';
import { KATALON, SIDE } from './cases/projects.js';
import { convert, runPlaywright } from './convert/tools.js';
import { runInSideRunner } from './side/runner.js';
import { caseHtml, folder, parseRows, suiteFiles } from './support/files.js';
import { ROOT, lacks, runWithReport, selenese } from './support/processes.js';
import { serve } from './support/server.js';
import { writeTable } from './support/tables.js';

function serveShop(change = (text) => text) {
  const names = readdirSync(path.join(ROOT, 'fixtures'));
  return serve(
    Object.fromEntries(names.map((name) => [name, change(readFileSync(path.join(ROOT, 'fixtures', name), 'utf8'))])),
  );
}

function filesIn(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    entries.map(({ parentPath, name }) => [
      path.relative(root, path.join(parentPath, name)),
      readFileSync(path.join(parentPath, name), 'utf8'),
    ]),
  );
}

/** Converts a table's cases without the rows that are meant to fail, each as a spec of its own. */
async function playwrightStatuses(table, skipped = /^$/) {
  const passing = Object.entries(table.cases)
    .filter(([name]) => !skipped.test(name))
    .map(([name, rows]) => [
      name,
      rows.replace(/^.* => (failed|error).*$|^.*(never reached|label=City|granted,denied).*$/gm, ''),
    ]);
  const cases = Object.fromEntries(passing.filter(([, rows]) => parseRows(rows).length > 0));
  const { url } = await serve(table.pages);
  const paths = Object.keys(cases).map((_, index) => `case-${index}.html`);
  const statuses = await runPlaywright(
    (await convert(writeTable({ ...table, cases }), 'playwright', ...paths, '--base-url', url, ...(table.flags ?? [])))
      .out,
  );
  expect(Object.keys(statuses).sort()).toEqual(Object.keys(cases).sort());
  return Object.fromEntries(Object.entries(statuses).filter(([, status]) => status !== 'passed'));
}

describe.skipIf(lacks('chromium'))('to Playwright', () => {
  test('the example suites pass, and with a fault in the shop they fail in the same cases as a run', async () => {
    const cwd = folder();
    cpSync(path.join(ROOT, 'suites'), path.join(cwd, 'suites'), { recursive: true });
    const { out } = await convert(cwd, 'playwright', 'suites', '--base-url', (await serveShop()).url);
    expect(Object.values(await runPlaywright(out))).toEqual(Array(8).fill('passed'));

    const faulty = await serveShop((text) =>
      text.replace('That password is wrong.', 'Oops').replace("Number(order.get('delivery'))", '0'),
    );
    const { cases } = await runWithReport(['suites', '--base-url', faulty.url], cwd);
    expect(cases.filter(({ status }) => status === 'failed').map(({ name }) => name)).toEqual(['Sign in', 'Check out']);
    expect(await runPlaywright(out, { BASE_URL: faulty.url })).toEqual(
      Object.fromEntries(cases.map(({ name, status }) => [name, status])),
    );
  });

  test('the classic commands keep their meaning, or are left for a person', async () => {
    // These cases look at the exact events that Selenium Core sent, its messages, the spaces that it trimmed, or its search of frames.
    expect(await playwrightStatuses(classic, /^(an unread dialog.*)$/)).toEqual({
      'scripts in cells': 'skipped',
      'script globals outlive the page and stay out of it': 'skipped',
      'added scripts and strategies': 'skipped',
      'a popup that closes itself': 'skipped',
    });
  });

  test('flow control becomes code', async () => {
    expect(await playwrightStatuses(flow, /script global/)).toEqual({
      "SelBlocks' helpers, which the page never sees": 'skipped',
      'data in loose JSON, and on a server': 'skipped',
    });
  });

  test('the newer commands convert', async () => {
    expect(await playwrightStatuses(modern)).toEqual({});
  });

  test('a rollup becomes a function, and what an extension does in the page is left for a person', async () => {
    const cases = {
      rollup: 'open | /form.html\nrollup | fill | who=Zoe\nverifyValue | name | Zoe',
      action: 'visit | a\nverifyTitle | A',
      rest: 'typeTwice | note | x',
    };
    expect(await playwrightStatuses({ ...extensions, cases })).toEqual({ rest: 'skipped' });
  });

  test('checks that fail in a run fail converted, in every dialect', async () => {
    const failing = {
      text: 'verifyText | h | Page',
      glob: 'verifyText | h | P?ge B*',
      absent: 'verifyTextNotPresent | Page A',
      noLoad: 'setTimeout | 500\nassertErrorOnNext | x\nclick | h',
      dialog: 'open | /dialogs.html\nclick | alert\nopen | /a.html',
      script: 'verifyEval | window.document.title | B',
    };
    const files = Object.entries(failing).map(([name, rows]) => [`${name}.html`, caseHtml(`open | /a.html\n${rows}`)]);
    const cwd = folder({ ...Object.fromEntries(files), 'k.krecorder': KATALON, 'p.side': SIDE });
    const { url } = await serve(classic.pages);
    const { cases } = await runWithReport(['.', '--base-url', url, '--timeout', '2000'], cwd);
    const expected = Object.fromEntries(
      cases.map(({ name, status }) => [name, status === 'passed' ? status : 'failed']),
    );
    expect(await runPlaywright((await convert(cwd, 'playwright', '.', '--base-url', url)).out)).toEqual(expected);
  });

  test("BASE_URL moves every address on the archive's own host, and no other", async () => {
    const [old, moved, other] = [await serve(classic.pages), await serve(classic.pages), await serve(classic.pages)];
    const rows = `
      open | ${old.url}/a.html
      assertLocation | ${old.url}/a.html
      store | ${old.url} | site
      open | \${site}/b.html
      open | ${other.url}/text.html
      open | ${old.url}/form.html`;
    const { out } = await convert(folder({ 't.html': caseHtml(rows, 'Moved') }), 'playwright', '.');
    expect(await runPlaywright(out, { BASE_URL: moved.url })).toEqual({ Moved: 'passed' });
    const pagesOf = ({ requests }) => requests.filter((request) => request.endsWith('.html'));
    expect([old, moved, other].map(pagesOf)).toEqual([[], ['/a.html', '/b.html', '/form.html'], ['/text.html']]);
  });

  test('text from cells stays text', async () => {
    const hostile = String.raw`${'`'}); process.exit(1); ('" \ */ ${'$'}{process.exit(1)} </script>`;
    const rows = `open | /form.html\nstore | x | class\ntype | note | ${hostile}\${class}\nverifyValue | note | exact:${hostile}x\nstoreEval | typeof process | kind\nverifyExpression | \${kind} | undefined`;
    const cwd = folder({
      't.html': caseHtml(rows, hostile).replace(
        '<tr><td>open',
        '<!-- @ts-expect-error\n*/ process.exit(1) --><tr><td>open',
      ),
    });
    const { out } = await convert(cwd, 'playwright', '.', '--base-url', (await serve(classic.pages)).url);
    expect(await runPlaywright(out)).toEqual({ [hostile]: 'passed' });
  });
});

test('the report counts the rows, converting twice gives the same bytes, and nothing is overwritten unasked', async () => {
  const cwd = folder(suiteFiles({ a: 'open | /\nclickAt | id=x\nfrob | x' }));
  const { out, output } = await convert(cwd, 'playwright', 'suite.html');
  expect(output).toMatch(
    /1 row converted exactly\n1 row converted with a change of meaning[^]*1 row left for a person\n +a\.html:5/,
  );
  const first = filesIn(out);
  expect(first['tests/suite.spec.ts']).toMatch(/test\.fixme\('a'[^]*notConverted\(\s*'frob \| x'/);
  expect(first['tests/helpers.ts']).not.toContain('findWindow');
  expect(first['MIGRATION.md']).toContain('- `a.html:5` `frob | x`');

  writeFileSync(path.join(out, 'package.json'), 'mine');
  expect((await selenese(['convert', 'suite.html', '--to', 'playwright', '--out', 'out'], cwd)).code).toBe(2);
  expect(filesIn(out)['package.json']).toBe('mine');
  await convert(cwd, 'playwright', 'suite.html', '--force');
  expect(filesIn(out)).toEqual(first);
});

test('to HTML, every dialect gives the same verdicts', async () => {
  const cwd = folder({ 'tests/k.krecorder': KATALON, 'tests/p.side': SIDE });
  const { url } = await serve(classic.pages);
  const verdicts = async (where) =>
    (await runWithReport([where, '--base-url', url, '--timeout', '2000'], cwd)).cases
      .map(({ name, status }) => `${name} ${status}`)
      .sort();
  await convert(cwd, 'html', 'tests');
  expect(await verdicts('out')).toEqual(await verdicts('tests'));
});

test.skipIf(lacks('chromium'))('to .side, selenium-side-runner gives the same verdicts', async () => {
  const cases = {
    form: 'open | /form.html\ntype | name | Bob\nselect | fruit | index=1\nselect | fruit | Quince\nverifySelectedValue | fruit | q\nclickAndWait | send\nverifyLocation | *customer=Bob*',
    loop: 'open | /a.html\nforeach | word | "Page", "A"\nverifyTextPresent | ${word}\nendForeach\nstoreTitle | title\nif | title == "A"\nclickAndWait | link=To B\nendIf\nassertTitle | B',
    dialog:
      'open | /dialogs.html\nchooseCancelOnNextConfirmation\nclick | confirm\nassertConfirmation | Sure?\nverifyText | answer | false',
    popup:
      'open | /opener.html\nclick | open\nwaitForPopUp | help\nselectWindow | help\nassertTitle | Help\nclose\nselectWindow | null\nassertTitle | Opener',
    last: 'assertTitle | Opener\nassertExpression | ${title} | A',
  };
  const cwd = folder({
    ...suiteFiles(cases),
    'unsaid.html': caseHtml('open | /a.html\nfireEvent | h | blur'),
    'wrong.html': caseHtml('open | /a.html\nassertText | h | Page ?B'),
  });
  const { out, output } = await convert(cwd, 'side', '.', '--base-url', (await serve(classic.pages)).url);
  expect(output).toContain('1 row left for a person');
  expect(filesIn(out)['project.side']).toContain('"command": "//fireEvent"');
  const results = await runInSideRunner(out);
  expect(results, JSON.stringify(results)).toMatchObject([
    { status: 'passed' },
    { status: 'failed', message: expect.stringContaining('Not converted: fireEvent | h | blur') },
    { status: 'failed' },
  ]);
});
