import { describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, selenese } from '../support/processes.js';
import { read, repair } from '../support/repairs.js';
import { REPORTS_PLACES, openScreen } from '../support/screen.js';
import { serve } from '../support/server.js';
import { inSnapshot, openReport } from '../support/viewer.js';

const PAGES = {
  place: '',
  done: '<title>Done</title><h1>Sent</h1>',
  form: `<form action="/done"><input name="town" required><button id="go">Go</button></form>`,
  leave: `<a id="out" href="/done" onclick="box.showModal(); return false">Out</a>
    <dialog id="box">Sure? <button id="yes" onclick="location = '/done'">Yes</button></dialog>`,
  pick: `<button id="one">One</button><a id="two" href="/done" data-aim="two">Two</a>${REPORTS_PLACES}`,
  terms: `<input type="checkbox" id="agree" data-aim="agree" onclick="out.textContent = 'Ready'"><p id="out"></p>${REPORTS_PLACES}`,
  table:
    '<form action="/done"><p><input type="submit" id="save" value="Save"><input type="submit" name="drop" value="Drop"></p></form>',
};

test.skipIf(lacks('Xvfb', 'xdotool', 'script', 'chromium'))(
  'at the prompt a person chooses, gives a value, finds, picks and records, and the run goes on with each answer',
  async () => {
    const server = await serve(PAGES);
    const { clickOn, inTerminal } = await openScreen(server);
    const cases = {
      box: ['open | /leave\nclickAndWait | id=out', 'open | /leave\nclick | id=out\nclickAndWait | id=yes'],
      again: ['open | /leave\nclickAndWait | id=out', 'open | /leave\nclick | id=out\nclickAndWait | id=yes'],
      form: ['open | /form\nclickAndWait | id=go', 'open | /form\ntype | name=town | York\nclickAndWait | id=go'],
      pick: ['open | /pick\nclickAndWait | id=gone', 'open | /pick\nclickAndWait | id=two'],
      terms: ['open | /terms\nassertTextPresent | Ready', 'open | /terms\nclick | id=agree\nassertTextPresent | Ready'],
      table: ['open | /table\nclickAndWait | //p/input[2]', 'open | /table\nclickAndWait | id=save'],
    };
    const cwd = folder(suiteFiles(Object.fromEntries(Object.entries(cases).map(([name, [rows]]) => [name, rows]))));
    const flags = ['suite.html', '--base-url', server.url];
    const { hear, type, ended } = inTerminal(['repair', ...flags, '--write'], cwd);
    const reply = (line, expected) => (type(`${line}\r`), hear(expected));
    await hear(/serves up to 2 rows[^]*Enter to skip/);
    await reply('1', /form\.html:4[^]*Enter to skip/);
    await reply('1', /The value for the field with name "town"/);
    await reply('York', /pick\.html:4[^]*Enter to skip/);
    await reply('find css=button', /id=one[^]*Enter to skip/);
    await reply('pick', /Click an element/);
    await clickOn('two');
    await hear(/clickAndWait \| id=two[^]*Take it\?/);
    await reply('', /terms\.html:4[^]*Enter to skip/);
    await reply('record', /Recording/);
    await clickOn('agree');
    await reply('', /now finds the button "Drop"\. It has not run yet[^]*Enter to skip/);
    await reply('1', /6 passed/);

    const { code, output } = await ended;
    expect([code, output]).toEqual([1, expect.stringContaining('recorded, and not replayed')]);
    for (const [name, [, rows]] of Object.entries(cases)) expect(read(cwd, `${name}.html`)).toBe(caseHtml(rows));
    expect(server.requests.join()).not.toContain('drop=');
    expect((await selenese(flags, cwd)).code).toBe(0);
  },
);

describe.skipIf(lacks('chromium'))('the page of a repair', () => {
  test('opens the viewer at a question, with the page before and after its row', async () => {
    const { url } = await serve(PAGES);
    const cwd = folder({ 't.html': caseHtml('open | /leave\nclickAndWait | id=out') });
    await repair(['t.html', '--base-url', url, '--html', 'report.html'], cwd);
    const { page } = await openReport(cwd, 'report.html');
    await page.getByRole('button', { name: 'See the page before and after' }).click();
    const isBoxOpen = () => inSnapshot(page, (document) => document.querySelector('dialog')?.open);
    await expect.poll(isBoxOpen).toBe(true);
    await page.keyboard.press('ArrowLeft');
    await expect.poll(isBoxOpen).toBe(false);
  });
});
