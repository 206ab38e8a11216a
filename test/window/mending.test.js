import { cpSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { ROOT, lacks, selenese } from '../support/processes.js';
import { read } from '../support/repairs.js';
import { REPORTS_PLACES, openScreen } from '../support/screen.js';
import { serve } from '../support/server.js';
import { openWindow, see } from '../support/window.js';

const PAGES = {
  aimed: `${REPORTS_PLACES}<form action="/done"><input id="who" data-aim="who"><button id="send" data-aim="send">Send</button></form>`,
  form: `<form action="/done"><input id="who"><select id="size"><option>S<option>M</select>
    <button type="button" id="wipe" onclick="confirm('Wipe it')">Wipe</button><button id="send">Send</button></form>
    <nav hidden><a href="/done">Log out</a></nav><a id="help" href="/help">Help</a>`,
  done: '<title>Done</title><h1>Thanks</h1>',
  help: '<title>Help</title>',
  place: '',
};

let server;
beforeAll(async () => (server = await serve(PAGES)));

async function windowOn(cases, options) {
  const cwd = folder(suiteFiles(cases));
  const flags = ['suite.html', '--base-url', server.url, '--isolate'];
  return { cwd, flags, ...(await openWindow(flags, cwd, options)) };
}

test.for(['light', 'dark'])(
  'the example goes to green by keyboard, and axe finds no fault, in %s',
  async (colorScheme) => {
    const cwd = folder();
    cpSync(path.join(ROOT, 'examples/old-shop'), cwd, { recursive: true });
    const flags = ['.', '--serve', path.join(ROOT, 'fixtures')];
    const window = await openWindow(flags, cwd, { settings: { colorScheme } });
    const { page, panel, status, button, accessibilityFaults } = window;
    const faults = await accessibilityFaults();
    await button('Repair all').press('Enter');
    for (const problem of ['name=ok finds nothing', '1 product found', 'raises a dialog']) {
      await see(panel).toContainText(problem);
      await see(page.getByRole('radio').first()).toBeFocused();
      await page.keyboard.press('Enter');
    }
    await see(panel).toContainText('The browser refused');
    await see(page.getByRole('radio').first()).toBeFocused();
    faults.push(...(await accessibilityFaults()));
    await page.keyboard.press('Tab');
    await page.keyboard.type('Ann ***\n');
    await see(status).toHaveText('5 passed, 0 failed');
    await page.getByRole('tab', { name: 'Results' }).press('ArrowRight');
    await see(panel).toContainText('Edits of checks: 1');
    await button('More').press('Enter');
    faults.push(...(await accessibilityFaults()));
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+s');
    await see(panel).toContainText('All is saved');
    expect(faults).toEqual([]);
    expect((await selenese(flags, cwd)).stdout).toContain('5 passed, 0 failed');
  },
);

test('a question is answered by pointing, by recording, or by saying that the application is wrong', async () => {
  const pointed = 'open | /form\nclickAndWait | id=faq\nassertTitle | Help';
  const window = await windowOn({
    pointed,
    again: pointed,
    recorded: 'open | /form\nassertTitle | Done',
    wrong: 'open | /done\nassertText | css=h1 | Welcome',
  });
  const { cwd, flags, page, press, panel, status, snapshot, clickInSnapshot, fromMenu, field, row } = window;
  // A repair must build on edits that are not saved yet.
  await row('assertTitle').click();
  await press('Insert a row');
  await field('Command').fill('echo');
  await press('Repair all');
  await see(panel).toContainText('The answer serves up to 2 rows');
  await see(snapshot.locator('#help')).toBeVisible();
  await clickInSnapshot('#help');
  await see(panel.locator('.chosen')).toContainText('You have pointed at it');
  expect(await snapshot.locator('#help').evaluate((link) => link.getAnimations().length)).toBeGreaterThan(0);
  await press('Take it');

  await see(panel).toContainText('recorded.html');
  await press('Record the missing steps');
  await field('Try a locator').fill('log OUT');
  await press('Add a row…');
  await fromMenu(/^Click$/);
  await see(panel).toContainText('clickAndWait | link=Log out');
  await press('Use these rows');

  await see(panel).toContainText('wrong.html');
  await press('The application is wrong');
  await see(status).toHaveText('3 passed, 1 failed');
  await press('Repair all');
  await see(page.getByRole('region', { name: /application is wrong/ })).toContainText('wrong.html:4');
  await press('Save 4 edits');
  await see(page.getByText('Saved 3 files')).toBeVisible();
  expect(read(cwd, 'again.html')).toBe(caseHtml(pointed.replace('faq', 'help')));
  expect((await selenese(flags, cwd)).stdout).toContain('3 passed, 1 failed');
});

test('with no display, rows are recorded by choosing actions in the snapshot', async () => {
  const window = await windowOn({ order: 'open | /form' });
  const { page, press, row, status, snapshot, clickInSnapshot, fromMenu, hasRows } = window;
  const act = async (selector, action) => {
    await see(page.getByText('Click an element, or find')).toBeVisible();
    await see(snapshot.locator(selector)).toBeVisible();
    await clickInSnapshot(selector);
    await fromMenu(action);
  };
  await row('The end').click();
  await press('Record here');
  await act('#who', 'Type…');
  await page.getByRole('dialog').getByRole('textbox').fill('Ann');
  await press('Type');
  await see(snapshot.locator('#who')).toHaveValue('Ann');
  await act('#size', 'Select “M”');
  await see(snapshot.locator('#size')).toHaveValue('M');
  await see(row('select')).toBeVisible();
  await act('#wipe', /^Click$/);
  await see(row('assertConfirmation')).toBeVisible();
  await act('#send', /^Click$/);
  await act('h1', 'The page says');
  await hasRows(`open | /form
    type | id=who | Ann
    select | id=size | label=M
    waitForElementPresent | id=wipe
    click | id=wipe
    assertConfirmation | Wipe it
    clickAndWait | id=send
    assertTextPresent | Thanks`);
  await press('Stop');
  await press('Run case');
  await see(status).toHaveText('1 passed, 0 failed');
});

test.skipIf(lacks('Xvfb', 'xdotool'))('with a display, a person picks and records in the browser itself', async () => {
  const { env, clickOn, xdotool } = await openScreen(server);
  const { page, press, row, field, hasRows } = await windowOn({ order: 'open | /aimed\nassertTitle | Done' }, { env });
  await row('assertTitle').click();
  await press('Record here');
  await see(page.getByText('Do the steps in the browser under test')).toBeVisible();
  await clickOn('who');
  await xdotool('type', 'Ann');
  await see(page.getByText('type | id=who | Ann')).toBeVisible();
  await press('Stop recording');
  await see(row('id=who').last()).toContainText('Ann');

  await press('Insert a row');
  await field('Command').fill('clickAndWait');
  await press('Pick');
  await press('Pick in the browser');
  await see(page.getByText('Click an element in the browser under test')).toBeVisible();
  await clickOn('send');
  await see(field('Target')).toHaveValue('id=send');
  await press('Apply');
  await hasRows('open | /aimed\ntype | id=who | Ann\nclickAndWait | id=send\nassertTitle | Done');
});
