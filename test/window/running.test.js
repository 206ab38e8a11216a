import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacksFirefox, processesUsing, selenese, until } from '../support/processes.js';
import { freePort, serve } from '../support/server.js';
import { openWindow, see, startWindow } from '../support/window.js';

const PAGES = {
  count: '<title>Count</title><p id="n">0</p><button id="add" class="plus" onclick="n.textContent++">Add</button>',
};
const COUNTING = `open | /count
  click | id=add
  storeText | id=n | first
  click | id=add
  echo | It was \${first}
  assertText | id=n | 2`;

let server;
beforeAll(async () => (server = await serve(PAGES)));

async function windowOn(cases, flags = [], options = {}) {
  const cwd = folder(suiteFiles(cases));
  return { cwd, ...(await openWindow(['suite.html', '--base-url', server.url, ...flags], cwd, options)) };
}

test('verdicts arrive, and a failure shows its page, its reason, the variables and the log', async () => {
  const window = await windowOn({ good: COUNTING, bad: COUNTING.replace('| 2', '| 3') });
  const { page, press, choose, status, panel, row, snapshot, field } = window;
  await press('Run all');
  await see(status).toHaveText('1 passed, 1 failed');
  await see(panel).toContainText('bad.html:8');
  await choose('Row');
  await see(panel).toContainText(/expected: 3\s*actual: +2/);
  await row('id=add').first().click();
  await see(snapshot.locator('#n')).toHaveText('0');
  await press('After');
  await see(snapshot.locator('#n')).toHaveText('1');
  await row('storeText').click();
  await choose('Variables');
  await see(panel.getByRole('row')).toHaveText(['first1']);
  await choose('Log');
  await see(panel).toContainText('It was 1');

  await page.getByRole('button', { name: '1 Failed' }).click();
  await see(page.getByRole('treeitem')).toHaveText([/Suite/, 'failedbad']);
  await page.getByRole('button', { name: '2 All' }).click();
  await field('Filter by name').fill('GOO');
  await see(page.getByRole('treeitem')).toHaveText([/Suite/, 'passedgood']);
  await field('Filter by name').clear();

  await row('assertText').click();
  await field('Value').fill('2');
  await press('Run failed');
  await see(status).toHaveText('1 passed, 0 failed');
  await press('Undo');
  await see(page.getByText('Its rows have changed since it began to run. Run it again.').last()).toBeVisible();
  expect(window.outside).toEqual([]);
});

test('a run pauses at a breakpoint, steps, runs one row, and starts at a start point', async () => {
  const { page, press, status, row, snapshot, fromMenu } = await windowOn({ count: COUNTING });
  await row('storeText').click();
  await page.keyboard.press('b');
  await press('Run case');
  await see(status).toHaveText('Paused in count');
  await see(snapshot.locator('#n')).toHaveText('1');
  await press('Step');
  await see(row('id=add').last().getByRole('img')).toHaveAccessibleName('next to run');
  await row('id=add').first().click({ button: 'right' });
  await fromMenu('Run this row');
  await press('Live');
  await see(snapshot.locator('#n')).toHaveText('2');
  await press('Continue');
  await see(status).toHaveText('0 passed, 1 failed');
  await see(page.locator('.caveat')).toContainText('run by hand');

  await row('storeText').click();
  await page.keyboard.press('b');
  await row('echo').click();
  await page.keyboard.press('s');
  await see(row('echo').getByRole('img', { name: 'start point' })).toBeVisible();
  await press('Run case');
  await see(page.locator('.caveat')).toContainText('did not run all its rows');
  await see(row('/count').getByRole('img')).toHaveCount(0);
});

test('a pass is doubted after a pause, and once an earlier case or the base URL has changed', async () => {
  const cases = { setter: 'store | 0 | zero', user: 'open | /count\nassertText | id=n | ${zero}' };
  const { page, press, status, row, field } = await windowOn(cases);
  const user = page.getByRole('treeitem', { name: /user$/ });
  const runAll = async () => {
    await press('Run all');
    await see(user).toHaveText('passeduser');
    await see(status).toHaveText('2 passed, 0 failed');
  };
  await runAll();
  await page.getByRole('treeitem', { name: /setter/ }).click();
  await see(field('Command')).toHaveValue('store');
  await field('Target').fill('1');
  await press('Apply');
  await see(user).toContainText('a case before it have changed');
  await press('Undo');
  await see(user).toHaveText('passeduser');

  await field('Base URL').fill(`${server.url}/`);
  await page.keyboard.press('Enter');
  await see(user).toContainText('the settings');
  await runAll();

  await user.click();
  await row('assertText').click();
  await page.keyboard.press('b');
  await press('Run all');
  await press('Continue');
  await see(user).toContainText('A pause gave the page more time');
});

test.for([
  ['before the case ends', 'open | /held'],
  ['after the case has ended', ''],
])('a pass is doubted if its failing row was deleted as it ran, and put back %s', async ([, lastRow]) => {
  const held = [];
  const { url } = await serve({ held: (request, response) => held.push(response) });
  const cwd = folder({ 'a.html': caseHtml(`open | /held\nassertExpression | 1 | 2\n${lastRow}`) });
  const { page, press, row, status } = await openWindow(['a.html', '--base-url', url, '--timeout', '150000'], cwd);
  const isLoading = () => held.length > 0;
  const endLoad = () => held.pop()?.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' }).end();
  await press('Run all');
  await until(isLoading);
  await row('assertExpression').click();
  await press('Delete');
  await see(row('assertExpression')).toHaveCount(0);
  endLoad();

  await (lastRow ? until(isLoading) : see(status).toHaveText('1 passed, 0 failed'));
  await press('Undo');
  await see(row('assertExpression')).toHaveCount(1);
  endLoad();
  await see(page.getByRole('treeitem').last()).toContainText(/passed.*Its rows have changed/);
});

test('a pass is doubted once its data has changed', async () => {
  const cwd = folder({ 'a.html': caseHtml('assertExpression | ${n} | 1'), 'rows.csv': 'n\n1\n' });
  const { page, press } = await openWindow(['a.html', '--data', 'rows.csv'], cwd);
  await press('Run all');
  await see(page.getByRole('treeitem').last()).toHaveText(/^passeda/);
  writeFileSync(path.join(cwd, 'rows.csv'), 'n\n22\n');
  await see(page.locator('.caveat')).toContainText('Its data');
});

test('a run can be paused and stopped, and then it has no verdict', async () => {
  const { press, status, row } = await windowOn({ endless: 'open | /count\nlabel | top\npause | 50\ngoto | top' });
  await press('Run all');
  await see(row('pause').getByRole('img').first()).toBeVisible();
  await press('Pause');
  await see(status).toHaveText('Paused in endless');
  await press('Stop');
  await see(status).toHaveText('0 passed, 0 failed, 1 skipped');
});

test('an element is picked, found and checked in the snapshot', async () => {
  const { page, press, status, row, field, fromMenu, hasRows, snapshot, clickInSnapshot } = await windowOn({
    count: 'open | /count\nclick | id=plus',
  });
  await press('Run case');
  await see(status).toContainText('1 error');
  await see(snapshot.locator('#add')).toBeVisible();
  await press('Find');
  await see(page.getByRole('region', { name: 'Locators' })).toContainText('No match');
  await press('Pick');
  await clickInSnapshot('#add');
  await see(field('Target')).toHaveValue('id=add');
  await press('Other locators');
  await fromMenu('css=button.plus');
  await press('Apply');
  await press('Run case');
  await see(status).toHaveText('1 passed, 0 failed');

  await row('button.plus').click();
  await press('After');
  await see(snapshot.locator('#n')).toHaveText('1');
  await clickInSnapshot('#n', { button: 'right' });
  await fromMenu('Its text is “1”');
  await hasRows('open | /count\nclick | css=button.plus\nassertText | id=n | 1');
});

test('a killed browser and a stopped application each get a message, and the next run works', async () => {
  const [port, temporary] = [await freePort(), folder()];
  const cwd = folder({ 'count.html': caseHtml(COUNTING) });
  const flags = ['.', '--base-url', `http://127.0.0.1:${port}`];
  const { page, press, status, row } = await openWindow(flags, cwd, { env: { TMPDIR: temporary } });
  await press('Run all');
  await see(page.getByRole('alert')).toContainText('The application does not answer');

  await serve(PAGES, (handler) => {
    const application = createServer(handler);
    const listen = application.listen.bind(application);
    return Object.assign(application, { listen: () => listen(port, '127.0.0.1') });
  });
  await row('echo').click();
  await page.keyboard.press('r');
  await see(status).toHaveText('Paused in count');
  for (const { pid } of processesUsing(temporary).filter(({ command }) => /--user-data-dir/.test(command)))
    process.kill(pid, 'SIGKILL');
  await see(page.getByRole('alert')).toContainText('The browser has closed');
  await press('Run all');
  await see(status).toHaveText('1 passed, 0 failed');
});

test('with no browser, it says what to do', async () => {
  const { page, press, button } = await windowOn({ count: COUNTING }, ['--browser-path', 'no-such-browser']);
  await press('Run all');
  await see(page.getByRole('alert')).toContainText('no-such-browser');
  await see(button('Run all')).toBeEnabled();
});

test.skipIf(lacksFirefox())('it works in Firefox, and with Firefox under test', async () => {
  const cwd = folder({ 'count.html': caseHtml(COUNTING.replace('| 2', '| 3')) });
  const { address } = await startWindow(['count.html', '--base-url', server.url, '--browser', 'firefox'], cwd);
  const inSnapshot = "window.document.querySelector('.paper iframe')?.contentDocument.getElementById('n')?.textContent";
  const rows = `open | ${address}
    waitForElementPresent | css=#rows .command
    click | //button[.='Run all']
    waitForText | css=header .status | 0 passed, 1 failed
    waitForEval | ${inSnapshot} | 2
    waitForValue | id=value | 3
    sendKeys | id=value | \${KEY_END}\${KEY_BACKSPACE}2\${KEY_ENTER}
    waitForElementPresent | //button[.='Save 1 edit']
    click | //button[.='Save 1 edit']
    waitForElementPresent | //p[.='Saved 1 file.']`;
  const { code, output } = await selenese(['use.html', '--browser', 'firefox'], folder({ 'use.html': caseHtml(rows) }));
  expect(code, output).toBe(0);
  expect((await selenese(['count.html', '--base-url', server.url], cwd)).code).toBe(0);
});
