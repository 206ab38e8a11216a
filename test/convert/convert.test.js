import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { classic } from '../cases/classic.js';
import { KATALON, SIDE } from '../cases/projects.js';
import { convert } from './tools.js';
import { runInSideRunner } from './side/runner.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

function filesIn(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    entries.map(({ parentPath, name }) => [
      path.relative(root, path.join(parentPath, name)),
      readFileSync(path.join(parentPath, name), 'utf8'),
    ]),
  );
}

test('the report counts the rows, converting twice gives the same bytes, and nothing is overwritten unasked', async () => {
  const cwd = folder(suiteFiles({ a: 'open | /\nsetSpeed | 100\nfrob | x' }));
  const { out, output } = await convert(cwd, 'playwright', 'suite.html');
  expect(output).toMatch(
    /1 row converted exactly\n1 row converted with a change of meaning[^]*1 row left for a person\n +a\.html:5/,
  );
  const first = filesIn(out);
  expect(first['tests/suite.spec.ts']).toMatch(/test\.fixme\('a'[^]*notConverted\(\s*'frob \| x'/);
  expect(Object.keys(first)).not.toContain('tests/helpers/network.ts');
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
