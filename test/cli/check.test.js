import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { classic } from '../cases/classic.js';
import { caseHtml, folder, suiteFiles, suiteHtml } from '../support/files.js';
import { selenese } from '../support/processes.js';
import { writeTable } from '../support/tables.js';

async function check(cwd, ...flags) {
  // With no PATH, no browser could start.
  const ended = await selenese(['check', '.', '--json', 'check.json', ...flags], cwd, { PATH: '' });
  return { ...ended, ...JSON.parse(readFileSync(path.join(cwd, 'check.json'), 'utf8')) };
}

test('each kind of fault is found on its line', async () => {
  const rows = {
    'clik | x': 'error command',
    'click | //a[@id=': 'error locator',
    "click | //a[ends-with(@id, 'x')]": 'error locator',
    'click | css=a[href': 'error locator',
    'click | foo=bar': 'error locator',
    'select | x | text=y': 'error locator',
    'verifyTable | grid | x': 'error locator',
    click: 'error cell',
    'verifyText | x | regexp:(': 'error pattern',
    'storeEval | 1 + | x': 'error script',
    'type | x | javascript{)}': 'error script',
    'goto | nowhere': 'error block',
    endWhile: 'error block',
    'include | gone.html': 'error file',
    'type | x | ${neverSet}': 'warning variable',
    'store | user | Ann Smith': 'warning store',
  };
  const { findings, code, stdout } = await check(
    folder({ 't.html': caseHtml(Object.keys(rows).join('\n')), 'suite.html': suiteHtml(['t.html', 'lost.html']) }),
  );
  expect(findings.map(({ file, line, severity, kind }) => `${file}:${line} ${severity} ${kind}`)).toEqual([
    'suite.html:4 error file',
    ...Object.values(rows).map((finding, index) => `t.html:${index + 3} ${finding}`),
  ]);
  expect(stdout).toContain("t.html:3: error: Unknown command: 'clik'. Did you mean click?");
  expect(code).toBe(1);
});

test('cases that run have no errors but those that they test', async () => {
  const { findings } = await check(writeTable(classic));
  expect(findings.filter(({ severity }) => severity === 'error').map(({ message }) => message.slice(0, 30))).toEqual([
    "Unknown command: 'frob'. Did y",
    "There is no locator type 'foo'",
  ]);
});

test('extensions are known without being run, and warnings alone exit 0', async () => {
  const source =
    'process.exit(9); Selenium.prototype.doLogIn = function (user) {}; PageBot.prototype.locateElementByRole = function () {};';
  const cwd = folder({ 'ext.js': source, 't.html': caseHtml('logInAndWait | ${user}\nclick | role=button') });
  expect(await check(cwd, '--extensions', 'ext.js')).toMatchObject({ code: 0, errors: 0, warnings: 1 });
  expect(await check(cwd)).toMatchObject({ code: 1, errors: 2 });
});

test('the summary counts commands, hosts, pauses and cases that depend on an earlier one', async () => {
  const cases = {
    first: 'open | http://old.example/\nstore | 1 | n\npause | 1500',
    page: 'click | x\npause | | 500',
    variable: 'open | /\ntype | x | ${n}',
    alone: 'open | /',
  };
  const { summary } = await check(folder(suiteFiles(cases)));
  expect(summary).toMatchObject({
    cases: 4,
    rows: 8,
    commands: { open: 3, pause: 2 },
    hosts: { 'old.example': 1 },
    pauseMilliseconds: 2000,
  });
  expect(summary.dependentCases.map(({ name }) => name)).toEqual(['page', 'variable']);
});
