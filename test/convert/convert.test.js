import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { classic } from '../cases/classic.js';
import { KATALON, SIDE } from '../cases/projects.js';
import { convert, filesIn } from './tools.js';
import { runInSideRunner } from './side/runner.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

test('the report counts the rows, converting twice gives the same bytes, and nothing is overwritten unasked', async () => {
  const cwd = folder(suiteFiles({ a: 'open | /\nsetSpeed | 100\nfrob | x' }));
  const { out, output } = await convert(cwd, 'playwright', 'suite.html');
  expect(output).toMatch(
    /1 row converted exactly\n1 row converted with a change of meaning[^]*1 row left for a person\n +a\.html:5/,
  );
  const first = filesIn(out);
  expect(first['tests/suite.spec.ts']).toMatch(/From a\.html\ntest\('a'[^]*notConverted\(\s*'frob \| x'/);
  expect(first['tests/helpers.ts']).not.toContain('watchTraffic');
  expect(first['MIGRATION.md']).toContain('- `a.html:5` `frob | x`');

  writeFileSync(path.join(out, 'package.json'), 'mine');
  expect((await selenese(['convert', 'suite.html', '--to', 'playwright', '--out', 'out'], cwd)).code).toBe(2);
  expect(filesIn(out)['package.json']).toBe('mine');
  await convert(cwd, 'playwright', 'suite.html', '--force');
  expect(filesIn(out)).toEqual(first);
});

test.for(['playwright', 'python', 'java'])('%s gets the engine only if a row needs it', async (target) => {
  const cwd = folder({
    'plain.html': caseHtml(
      'open | /\ntype | a | b\nselect | c | d\nclickAndWait | link=E\nassertAlert | F\nverifyText | g | H*',
    ),
    'script.html': caseHtml('open | /\nassertEval | document.title | A'),
    'user-extensions.js': '',
  });
  const filesFor = async (file) => Object.keys(filesIn((await convert(cwd, target, file, '--out', folder())).out));
  expect(await filesFor('plain.html')).not.toContain('engine/selenium.js');
  expect(await filesFor('script.html')).toContain('engine/selenium.js');
  expect((await convert(cwd, target, 'plain.html')).output).toContain('user-extensions.js lies beside the tests');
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
  expect(filesIn(out)['.side.yml']).toContain('jestTimeout: 9000000');
  expect(filesIn(out)['project.side']).toContain('"command": "//fireEvent"');
  const results = await runInSideRunner(out);
  expect(results, JSON.stringify(results)).toMatchObject([
    { status: 'passed' },
    { status: 'failed', message: expect.stringContaining('Not converted: fireEvent | h | blur') },
    { status: 'failed' },
  ]);
});
