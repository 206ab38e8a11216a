import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles, suiteHtml } from '../support/files.js';
import { selenese, start, until } from '../support/processes.js';
import { read } from '../support/repairs.js';
import { openTab, openWindow, see } from '../support/window.js';

const ROWS = 'open | http://shop.example/\ntype | id=name | Ann\nclick | id=send\nassertTitle | Done';

async function windowOn(files = { 'a.html': caseHtml(ROWS) }) {
  const cwd = folder(files);
  return { cwd, ...(await openWindow(['.'], cwd)) };
}

async function retype({ row, field, page }, text, value) {
  await row(text).click();
  await field('Value').fill(value);
  await page.keyboard.press('Enter');
  await see(page.getByRole('button', { name: /^Save \d/ })).toBeVisible();
}

test('rows are changed, inserted, moved, copied, commented and deleted by keyboard, with undo', async () => {
  const { cwd, page, hasRows, panel, row } = await windowOn();
  const keys = async (...presses) => {
    for (const key of presses) await page.keyboard.press(key);
  };
  await hasRows(ROWS);
  await page.getByRole('listbox', { name: 'Rows' }).focus();
  await keys('ArrowDown', 'i');
  await see(page.getByRole('combobox')).toBeFocused();
  await page.keyboard.type('waitforelementp');
  await keys('Enter');
  await see(panel).toContainText('waitForElementPresent | locator');
  await page.keyboard.type('id=name\n');
  await hasRows(ROWS.replace('type', 'waitForElementPresent | id=name\ntype'));

  await keys('Shift+ArrowDown', 'Control+c', 'End', 'Control+v');
  await see(row('id=send')).toHaveCount(2);
  await keys('Control+z');
  await see(row('id=send')).toHaveCount(1);
  await keys('ArrowUp', 'Alt+ArrowUp', 'c');
  await see(page.getByRole('textbox', { name: 'Comment' })).toBeFocused();
  await page.keyboard.type('Too early\n');
  await see(row('Too early')).toBeVisible();
  await keys('ArrowDown', 'Control+/');
  await see(row('# click | id=send')).toBeVisible();
  await keys('Home', 'Delete');
  const edited =
    'waitForElementPresent | id=name\ntype | id=name | Ann\n# Too early\nassertTitle | Done\n# click | id=send';
  await hasRows(edited);
  await keys('Control+z');
  await see(row('shop.example')).toBeVisible();
  await keys('Control+Shift+z');
  await hasRows(edited);

  expect(read(cwd, 'a.html')).toBe(caseHtml(ROWS));
  await keys('Control+s');
  await see(page.getByText('Saved 1 file.')).toBeVisible();
  const withoutComments = caseHtml(edited.replace(/^#.*/gm, ''));
  expect(read(cwd, 'a.html').replace(/<!--.*\n/g, '')).toBe(withoutComments);
  expect(read(cwd, 'a.html')).toContain('<!-- Too early -->\n<tr><td>assertTitle');
});

test.for(['a.html', 'a.krecorder'])('a letter beyond ASCII outlasts being commented out, in %s', async (name) => {
  const window = await windowOn({ [name]: caseHtml(ROWS) });
  const { page, hasRows, row } = window;
  await retype(window, 'id=name', 'Café');
  await page.keyboard.press('Control+/');
  await row('# type | id=name | Café').click();
  await page.keyboard.press('Control+/');
  await hasRows(ROWS.replace('Ann', 'Café'));
});

test("check's findings show on their rows, and a row that cannot be written stays in the form", async () => {
  const { page, row, field, panel } = await windowOn();
  await row('id=send').click();
  await field('Command').fill('clikc');
  await page.keyboard.press('Tab');
  await field('Target').press('Enter');
  await see(row('clikc').getByRole('img')).toHaveAccessibleName(/Unknown command: 'clikc'/);
  await see(panel).toContainText('Did you mean');

  await field('Command').fill('');
  await row('assertTitle').click();
  await see(page.getByRole('alert')).toContainText('A row needs a command');
  await see(field('Target')).toHaveValue('id=send');
});

test('each edit is reviewed as a diff, and one can be dropped', async () => {
  const window = await windowOn();
  const { cwd, row, press, choose, panel } = window;
  await retype(window, 'id=name', 'Bob');
  await row('assertTitle').click();
  await press('Delete');
  await choose('Changes');
  const [ofCheck, ofStep] = [0, 1].map((at) => panel.getByRole('listitem').nth(at));
  await see(ofCheck).toContainText('- assertTitle | DoneThis deletes a check.');
  await see(ofStep).toContainText(/- type \| id=name \| Ann.*\+ type \| id=name \| Bob/);
  await ofCheck.getByRole('button', { name: 'Drop' }).click();
  await press('Save 1 edit');
  await see(panel).toContainText('All is saved');
  expect(read(cwd, 'a.html')).toBe(caseHtml(ROWS.replace('Ann', 'Bob')));
});

test('a new case joins a suite, and so can one that no suite lists', async () => {
  const { cwd, page, press, choose, fromMenu, hasRows } = await windowOn({
    ...suiteFiles({ a: ROWS }),
    'loose.html': caseHtml(ROWS),
  });
  await choose('Suite');
  await press('New case');
  await page.getByLabel('Name', { exact: true }).fill('a');
  await press('Create');
  await see(page.getByRole('alert')).toContainText('a.html exists already');
  await page.getByLabel('Name', { exact: true }).fill('../Pay & go');
  await press('Create');
  await hasRows('open | /');
  await choose('loose');
  await press('More');
  await fromMenu('Add to Suite');
  await see(page.getByRole('treeitem')).toHaveText([/Suite/, 'a', '../Pay & go', 'loose']);
  expect(read(cwd, 'suite.html')).toBe(
    suiteHtml(['a.html', 'pay-go.html', 'loose.html']).replace('>pay-go<', '>../Pay &amp; go<'),
  );
  expect((await selenese(['check', '.'], cwd)).stdout).toContain('3 cases in 1 suite');
});

describe('nothing is lost', () => {
  test('a reload keeps the edits and what is being typed, after a warning, and a second tab agrees', async () => {
    const window = await windowOn();
    const { page, running, field, errors, hasRows } = window;
    const other = await openTab(running.address);
    await retype(window, 'id=name', 'Bob');
    await other.hasRows(ROWS.replace('Ann', 'Bob'));
    await field('Target').fill('id=half');
    await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))');
    await page.reload();
    await hasRows(ROWS.replace('Ann', 'Bob'));
    await see(field('Target')).toHaveValue('id=half');
    expect(errors).toEqual(['beforeunload']);
    await other.press('Undo');
    await hasRows(ROWS);
  });

  test('a file that changes on disk is read again, or shown as a conflict', async () => {
    const window = await windowOn();
    const { cwd, page, hasRows, press, panel } = window;
    const write = (name, text) => writeFileSync(path.join(cwd, name), caseHtml(ROWS.replace('Done', text)));
    await hasRows(ROWS);
    write('a.html', 'Sent');
    write('b.html', 'New');
    await hasRows(ROWS.replace('Done', 'Sent'));
    await see(page.getByRole('treeitem', { name: 'b', exact: true })).toBeVisible();

    await retype(window, 'id=name', 'Bob');
    write('a.html', 'Theirs');
    await press('Compare');
    await see(panel).toContainText('<td>Theirs</td>');
    await press('Save 1 edit');
    await see(page.getByText('so its edits were not written')).toBeVisible();
    expect(read(cwd, 'a.html')).toContain('Theirs');
    await press('Save mine over it');
    await see(panel).toContainText('All is saved');
    expect(read(cwd, 'a.html')).toBe(caseHtml(ROWS.replace('Done', 'Sent').replace('Ann', 'Bob')));

    await retype(window, 'id=name', 'Cy');
    write('a.html', 'Theirs');
    await press('Take the file, and drop my edits');
    await hasRows(ROWS.replace('Done', 'Theirs'));
  });

  test('what was being typed for a row that has been read anew goes to no other', async () => {
    const { cwd, page, hasRows, row, field } = await windowOn();
    await row('id=name').click();
    await field('Value').fill('Bob');
    writeFileSync(path.join(cwd, 'a.html'), caseHtml(ROWS.replace('Done', 'Sent')));
    await see(row('Sent')).toBeVisible();
    await field('Value').fill('Bobby');
    await page.keyboard.press('Enter');
    await see(page.getByRole('alert')).toContainText('removed or read anew');
    await see(field('Value')).toHaveValue('Bobby');
    await hasRows(ROWS.replace('Done', 'Sent'));
  });

  test('Ctrl-C warns first, and then keeps the edits as a patch', async () => {
    const window = await windowOn();
    const { cwd, running, page } = window;
    await retype(window, 'id=name', 'Bob');
    running.child.kill('SIGINT');
    await until(() => running.stderr.includes('there are unsaved edits in a.html'));
    await window.choose('Changes');
    await see(window.panel).toContainText('Bob');
    await until(() => !running.child.kill('SIGINT'));
    expect((await running.ended).code).toBe(1);
    await see(page.getByRole('alert')).toContainText("start 'selenese ui' again");
    const [patch] = readdirSync(path.join(cwd, 'selenese-results'));
    await start('git', ['apply', `selenese-results/${patch}`], { cwd }).ended;
    expect(read(cwd, 'a.html')).toBe(caseHtml(ROWS.replace('Ann', 'Bob')));
  });
});

test('an empty folder, a damaged file and a missing base URL each say what to do', async () => {
  const { cwd, page, press, choose, field, hasRows } = await windowOn({});
  await press('Make a case');
  await page.keyboard.type('First\n');
  await hasRows('open | /');
  expect(existsSync(path.join(cwd, 'first.html'))).toBe(true);
  await press('Enter it');
  await page.keyboard.type('localhost:3000\n');
  await see(field('Base URL')).toHaveValue('http://localhost:3000');
  await see(page.getByText('do not say where their application is')).toBeHidden();

  writeFileSync(path.join(cwd, 'torn.side'), '{"tests": [\n{');
  await choose('torn');
  await see(page.getByRole('region', { name: 'The case' })).toContainText(/torn\.side:2: .*Mend the file/);
  rmSync(path.join(cwd, 'first.html'));
  await see(page.getByRole('treeitem', { name: 'First' })).toBeHidden();
  await see(page.getByRole('region', { name: 'The case' })).toContainText('torn.side:2');
});
