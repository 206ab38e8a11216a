import { expect, test } from 'vitest';
import { katalonTable } from '../cases/projects.js';
import { folder } from '../support/files.js';
import { runWithReport, selenese } from '../support/processes.js';
import { read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const PAGES = {
  p: `<button id="gen-88" name="save" onclick="out.textContent = 'Saved'">Save</button><p id="out">Nothing</p>
    <button onclick="setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<i id=late>Late</i>'), 1500)">Later</button>`,
};
const STALE = 'open | /p\nclick | id=gen-41 or else id=gone or else name=save\nverifyText | id=out | Saved';

async function inFolder(cases) {
  const { url } = await serve(PAGES);
  const text = Object.entries(cases).map(([name, rows]) => katalonTable(name, rows));
  return { cwd: folder({ 't.krecorder': text.join('') }), flags: ['t.krecorder', '--base-url', url], url };
}

test('a row falls back on its other recorded locators, and every report names both', async () => {
  const { cwd, flags, url } = await inFolder({ Stale: STALE });
  const { statuses, stdout } = await runWithReport([...flags, '--junit', 'j.xml', '--html', 'r.html'], cwd);
  await selenese(['-htmlSuite', '*googlechrome', url, 't.krecorder', 'results.html'], cwd);
  expect(statuses).toEqual(['passed']);
  for (const report of [stdout, ...['result.json', 'j.xml', 'r.html', 'results.html'].map((file) => read(cwd, file))])
    expect(report).toContain('id=gen-41 finds nothing, so the row used name=save');

  const strict = await runWithReport([...flags, '--strict-locators', '--implicit-wait', '100'], cwd);
  expect(strict.statuses).toEqual(['error']);
});

test('falling back weakens no check', async () => {
  const { cwd, flags } = await inFolder({
    presence: 'open | /p\nverifyElementPresent | id=gen-41 or else name=save',
    absence: 'verifyElementNotPresent | id=gen-41 or else name=save',
    negated: 'verifyNotText | id=gen-41 or else name=save | Save',
    variable: 'store | 41 | n\nclick | id=gen-${n} or else name=save',
    late: "click | //button[.='Later']\nverifyText | id=late or else id=gone | Late",
  });
  const { statuses, cases } = await runWithReport([...flags, '--implicit-wait', '3000'], cwd);
  expect(statuses).toEqual(['failed', 'passed', 'failed', 'error', 'passed']);
  expect(cases[4].rows[1].warning).toBeUndefined();
});

test('repair takes the locator that worked, and asks if only a position did', async () => {
  const { cwd, flags } = await inFolder({
    Stale: STALE,
    Counted: 'open | /p\nclick | id=gen-7 or else xpath=//button[2]',
  });
  const { edits, questions } = await repair(flags, cwd);
  expect(edits).toMatchObject([{ from: 'id=gen-41', to: 'name=save' }]);
  expect(questions.map(({ candidates }) => candidates[0].to)).toEqual(['xpath=//button[2]']);
});

test('variables last from suite to suite, however a run is spread', async () => {
  const cwd = folder({
    'tests/1.krecorder': katalonTable('Sets', 'store | Ann | user'),
    'tests/2.krecorder': katalonTable('Apart', 'echo | hello'),
    'tests/3.krecorder': katalonTable('Reads', 'verifyExpression | ${user} | Ann'),
    'tests/4.sel': '|verifyEval|typeof storedVars.user|undefined|',
  });
  for (const flags of [[], ['--parallel', '3'], ['--shard', '1/2'], ['--shard', '2/2']])
    expect((await runWithReport(['tests', ...flags], cwd)).report.passed).toBe(true);
  expect((await runWithReport(['tests', '--isolate'], cwd)).statuses).toEqual(['passed', 'passed', 'failed', 'passed']);
});
