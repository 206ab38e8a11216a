import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import playwright from 'eslint-plugin-playwright';
import typescript from 'typescript-eslint';
import { beforeAll, describe, expect, test } from 'vitest';
import { convert, filesIn, runConverted } from './tools.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, runWithReport, selenese } from '../support/processes.js';
import { serve } from '../support/server.js';

const PAGE = `<!doctype html><title>Order</title>
  <label>Email <input id="email"></label><input id="token" type="hidden">
  <table><tr><th>Size</th><td><select name="size"><option>Small<option>Large</select></td></tr></table>
  <input id="coupon" data-testid="coupon"><a href="#">More</a><a href="#">More</a>
  <button id="unseen" hidden onclick="note.textContent = 'Pressed'"></button><p id="note"></p>
  <button id="save" onclick="setTimeout(() => (state.textContent = 'Saved ' + email.value), 300)">Save</button><p id="state">New</p>`;

const ROWS = `
  open | /order.html
  type | email | ann
  select | size | Large
  type | id=coupon | free
  click | link=More
  type | id=token | secret
  click | id=unseen
  click | //button[2]
  pause | 1000
  verifyText | id=state | Saved ann
  pause | 10
  verifyText | id=note | Pressed
  verifyTextPresent | Saved ann
  storeXpathCount | //a | links
  while | \${links} > 0
  storeEval | \${links} - 1 | links
  endWhile`;

describe.skipIf(lacks('chromium'))('convert --observed', () => {
  let cwd, url;
  const convertTo = async (target, file) => {
    const { out } = await convert(cwd, target, 't.html', '--base-url', url, '--observed', 'seen.json', '--out', target);
    return { out, code: readFileSync(path.join(out, file), 'utf8') };
  };

  beforeAll(async () => {
    ({ url } = await serve({ 'order.html': PAGE }));
    cwd = folder({ 't.html': caseHtml(ROWS, 'Order') });
    expect((await runWithReport(['t.html', '--base-url', url, '--observe', 'seen.json'], cwd)).statuses).toEqual([
      'passed',
    ]);
  });

  test('writes what a Playwright user would, and keeps what a user could not do', async () => {
    const { out, code } = await convertTo('playwright', 'tests/order.spec.ts');
    for (const line of [
      "page.getByLabel('Email', { exact: true }).fill('ann')",
      "choose(page.getByRole('row').filter({ hasText: 'Size' }).getByRole('combobox'), 'label', 'Large')",
      "page.getByTestId('coupon').fill('free')",
      "byCaption(page, 'link', 'More').click()",
      "setValue(page.locator('#token'), 'secret')",
      "click(page.locator('#unseen'))",
      "page.getByRole('button', { name: 'Save', exact: true }).click()",
      "pageText(), patience).toContain('Saved ann')",
      'while (links > 0)',
    ])
      expect(code).toContain(line);
    // The second pause stays: its check held before it too, and must still hold after it.
    expect(code.match(/waitForTimeout\(\d+\)/g)).toEqual(['waitForTimeout(10)']);

    const rules = { '@typescript-eslint/no-explicit-any': 'error' };
    const baseConfig = [
      { ...typescript.configs.base, files: ['**/*.ts'], rules },
      playwright.configs['flat/recommended'],
    ];
    const results = await new ESLint({ cwd: out, overrideConfigFile: true, baseConfig }).lintFiles(['tests/**/*.ts']);
    expect(results.flatMap(({ messages }) => messages.filter(({ severity }) => severity === 2))).toEqual([]);
    expect(await runConverted('playwright', out)).toEqual({ order: 'passed' });
  });

  test('gives WebDriver native clicks and steadier locators', async () => {
    expect((await convertTo('python', 'tests/test_order.py')).code).toContain(
      'browser.element(button("Save")).click()',
    );
    const { code } = await convertTo('java', 'src/test/java/converted/OrderTest.java');
    expect(code).toContain('browser.fill(byLabel("Email"), "ann");');
    expect(code).toContain('browser.choose(By.name("size"), "label", "Large");');
  });

  test('a small archive comes to at most 400 lines of Playwright in all', async () => {
    const login =
      '<form action="home.html"><label>Name <input id="u"></label><label>Key <input id="k" type="password"></label><button>Go</button></form>';
    const { url } = await serve({
      'login.html': login,
      'home.html': '<h1 id="hi">Hello</h1><a href="home.html">Home</a>',
    });
    const rows = (check) =>
      `open | /login.html\ntype | u | ann\ntype | k | secret\nclickAndWait | //button\nclickAndWait | link=Home\n${check}`;
    const small = folder(
      suiteFiles({ a: rows('verifyText | hi | Hello'), b: rows('verifyTextPresent | Hello'), c: rows('verifyTitle') }),
    );
    await runWithReport(['.', '--base-url', url, '--observe', 'seen.json'], small);
    const files = filesIn((await convert(small, 'playwright', '.', '--base-url', url, '--observed', 'seen.json')).out);
    expect(files['secrets.json']).toContain('"PASSWORD": "secret"');
    expect(Object.values(files).join('').match(/\n/g).length).toBeLessThanOrEqual(400);
  });

  test.for([
    [['--to', 'python', '--observed', 't.html'], 't.html:1'],
    [['--to', 'side', '--observed', 'seen.json'], '--observed has no use with --to side'],
    [['--to', 'java', '--package', 'com.new'], '--package needs a name such as'],
  ])('refuses %j', async ([flags, message]) => {
    const { code, output } = await selenese(['convert', 't.html', '--out', 'refused', ...flags], cwd);
    expect([code, output]).toEqual([2, expect.stringContaining(message)]);
  });
});
