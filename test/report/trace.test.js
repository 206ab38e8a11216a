import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inflateSync } from 'node:zlib';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacksFirefox, runWithReport, selenese, which } from '../support/processes.js';
import { serve } from '../support/server.js';
import { inSnapshot, openReport, openRow } from '../support/viewer.js';

const PASSWORD = 'Tr0ub4dor&3';
const HOSTILE = '</script><img src=/hit onerror=alert(1)>';
const unpack = (packed) => inflateSync(Buffer.from(packed, 'base64')).toString();

function square(red, green, blue) {
  const png = new PNG({ width: 60, height: 60 });
  for (let at = 0; at < png.data.length; at += 4) png.data.set([red, green, blue, 255], at);
  return (_, response) => response.setHeader('content-type', 'image/png').end(PNG.sync.write(png));
}

const pagesFor = (otherOrigin) => ({
  'site.css': '@import "more.css"; h1 { background: url(blue.png); color: #fff; height: 120px }',
  'more.css':
    'body { background: #fed } @media (prefers-color-scheme: dark) { body { background: #000 } } .menu ul { display: none } .menu:hover ul { display: block }',
  'blue.png': square(0, 60, 200),
  'red.png': square(220, 0, 0),
  'shop.html': `<!doctype html><title>Shop</title><link rel="stylesheet" href="site.css"><style id="made"></style>
    <h1>Shop</h1><div class="menu">Menu<ul><li><a href="/">Out</a></ul></div><img src="red.png"><canvas id="c" width="200" height="60"></canvas><x-card></x-card>
    <form><input id="name" name="attributes"><input type="checkbox" id="gift" name="parentNode">
    <select id="size"><option>S<option>M</select></form><p id="count">0</p>
    <button id="add" onclick="count.textContent++">Add</button> <button class="twin">Twin</button><button class="twin">Twin</button>
    <button id="noisy" onclick="confirm('Sure?'); console.error('Oh no'); fetch('/broken').then(() => count.textContent = 'failed')">Noisy</button>
    <div id="list" style="height:50px;overflow:hidden"><p style="height:200px;margin:0;background:linear-gradient(red,yellow)"></p></div>
    <script>
      Array.from = (item) => [item]; JSON.stringify = () => 'spoilt'; Array.prototype.toJSON = () => 'spoilt';
      c.getContext('2d').fillRect(0, 0, 200, 60); list.scrollTop = 150; made.sheet.insertRule('form { background: #9c9 }');
      document.querySelector('x-card').attachShadow({ mode: 'open' }).innerHTML = '<style>b { background: #f9f; padding: 20px }</style><b>In the shade</b>';
    </script>`,
  broken: (_, response) => response.writeHead(500).end(),
  'frames.html': `<title>Frames</title><iframe name="near" src="inner.html"></iframe><iframe id="far" src="${otherOrigin}/inner.html"></iframe>
    <video width="90" height="50"></video><a href="inner.html" target="pop">Pop</a>`,
  'inner.html': '<title>Inner</title><button id="in" onclick="this.textContent = \'Pressed\'">Inner</button>',
  'early.html': `<p>The password is ${PASSWORD.replace('&', '&amp;')}</p><input type="password" value="prefilled-9">`,
  'login.html':
    '<form action="echo.html"><input type="password" id="key" name="key"><button id="go">Go</button></form>',
  'echo.html': (request, response) => response.end(`<p title="${request.url}">${request.url}</p>`),
  'hostile.html': `<base href="/base/"><meta http-equiv="refresh" content="600;url=/hit"><link rel="preload" as="image" href="/hit">
    <style>@import "/hit"; p { background: image-set("/hit" 1x) }</style><body onload="top.ran = 1" background="/hit">
    <p id="text">${HOSTILE.replaceAll('<', '&lt;')}</p><img src="/hit" srcset="/hit 2x" onerror="top.ran = 1"><a id="away" href="/hit" ping="/hit">Away</a>
    <a id="script" href="javascript:top.ran = 1">Script</a><form action="/hit"><button id="send">Send</button></form>
    <iframe srcdoc="<script>top.ran = 1</script><img src=/hit>"></iframe><object data="/hit"></object><video src="/hit" poster="/hit"></video>
    <svg><image href="/hit"/><use href="/hit#a"/><a href="/hit"><text>x</text></a><script>top.ran = 1</script></svg><script>top.ran = 1</script>`,
});

const CASES = {
  shop: `open | /shop.html
    type | id=name | Ann
    check | id=gift
    select | id=size | M
    click | id=add
    storeText | id=count | first
    click | id=add
    storeText | id=count | first
    storeEval | storedVars.other = 'by script'; 7 | last
    verifyText | id=count | 3
    click | id=noisy
    assertConfirmation | Sure?
    waitForText | id=count | failed
    assertTitle | Other
    click | id=add`,
  frames: `open | /frames.html
    selectFrame | near
    click | id=in
    selectFrame | relative=top
    selectFrame | id=far
    verifyText | id=in | Inner
    selectFrame | relative=top
    click | link=Pop
    waitForPopUp | pop
    selectWindow | pop
    sendKeys | id=in | \${KEY_SPACE}
    pause | 1
    close`,
  early: 'open | /early.html',
  login: `open | /login.html\ntype | id=key | ${PASSWORD}\nclickAndWait | id=go\nstoreLocation | address`,
  hostile: `open | /hostile.html\nstoreText | id=text | ${HOSTILE}\nassertTitle | ${HOSTILE}`,
};

let server;
beforeAll(async () => {
  const other = await serve({ 'inner.html': pagesFor('')['inner.html'] });
  server = await serve(pagesFor(other.url));
});

const textOf = (page, selector) => () => page.locator(selector).innerText();
const WAIT = { timeout: 20_000 };

describe.for(['chrome', 'firefox'].filter((name) => name === 'chrome' || !lacksFirefox()))(
  'a trace from %s',
  (browser) => {
    let cwd, run, page, outside, errors;
    beforeAll(async () => {
      cwd = folder(suiteFiles(CASES));
      const flags = ['suite.html', '--base-url', server.url, '--browser', browser];
      run = await runWithReport([...flags, '--trace', 'all', '--html', 'report.html'], cwd);
      ({ page, outside, errors } = await openReport(cwd, 'report.html'));
    });
    const shows = (read) => expect.poll(() => inSnapshot(page, read), WAIT);
    const count = (document) => document.getElementById('count').textContent;

    test('leaves the verdicts as they are', () => {
      expect(run.statuses).toEqual(['failed', 'passed', 'passed', 'passed', 'failed']);
    });

    test('has the page before and after each row of a batch, which the keys go through', async () => {
      await openRow(page, 'shop', 7);
      await shows(count).toBe('0');
      await expect.poll(textOf(page, '.element'), WAIT).toMatch(/The row's element: The button "Add"\s+id=add/);
      await inSnapshot(page, ({ images, fonts }) => Promise.all([images[0].decode(), fonts.ready]).then(() => 0));
      await shows((document) => document.getAnimations().map(({ effect }) => effect.target.id)).toEqual(['add']);
      await page.keyboard.press('ArrowRight');
      await shows(count).toBe('1');
      for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
      await shows(count).toBe('2');
      await shows((document) =>
        ['name', 'gift', 'size'].map((id) => document.getElementById(id)).map((one) => one.checked || one.value),
      ).toEqual(['Ann', true, 'M']);
      await page.keyboard.press('End');
      await expect.poll(textOf(page, '.trace-details'), WAIT).toMatch(/Line 16[^]*expected: Other/);
      await page.keyboard.press('ArrowDown');
      await expect.poll(textOf(page, '.trace-stage'), WAIT).toContain('did not get as far');
    });

    test('has the address, variables, dialogs, console errors and failed requests', async () => {
      const details = async (line) => (await openRow(page, 'shop', line), page.locator('.trace-details').innerText());
      expect(await details(8)).toMatch(/Variables\s+first = 1$/);
      expect(await details(10)).toMatch(/Variables\s+first = 2$/);
      expect(await details(11)).toMatch(/Variables\s+last = 7\s+other = by script$/);
      const rest = [await details(13), await details(14), await details(15)];
      expect(rest[0]).toMatch(/Dialogs\s+A confirmation opened: "Sure\?"/);
      expect(rest.join()).toMatch(/Console errors\s+Oh no[^]*Failed requests\s+http\S+\/broken \(status 500\)/);
      expect(await page.locator('.address').innerText()).toBe(`${server.url}/shop.html`);
    });

    test('shows frames and popups, and labels what it could not keep', async () => {
      await openRow(page, 'frames', 5);
      await page.keyboard.press('ArrowRight');
      await shows(({ defaultView, body }) => [
        defaultView[0].document.body.innerText,
        defaultView[1].document.body.innerText,
        body.innerText,
      ]).toEqual([
        'Pressed',
        expect.stringContaining('A frame from another origin'),
        expect.stringContaining('A video'),
      ]);
      await expect.poll(textOf(page, '.element'), WAIT).toContain('after selectFrame | name=near');
      await openRow(page, 'frames', 8);
      expect(await page.locator('.place').innerText()).toBe('A frame, shown alone');
      await openRow(page, 'frames', 13);
      await shows(({ body }) => body.innerText).toBe('Inner');
      await page.keyboard.press('ArrowRight');
      await shows(({ body }) => body.innerText).toBe('Pressed');
      expect(await page.locator('.place').innerText()).toBe('Popup');
    });

    test('holds no password, not even from a page before the case that typed it', () => {
      const stored = [...run.cases.map(({ trace }) => trace.data), ...Object.values(run.report.traceFiles)]
        .map(unpack)
        .join();
      expect(stored).toContain('The password is ***');
      expect(stored).toContain('/echo.html?key=***');
      expect(stored).not.toMatch(/Tr0ub4dor|prefilled/);
    });

    test('is inert, keeps hostile text as text, and asks no server for anything', async () => {
      const asked = server.requests.length;
      await openRow(page, 'hostile', 4);
      await shows((document) => document.getElementById('text').textContent).toBe(HOSTILE);
      expect(await page.locator('.trace-details').innerText()).toContain(`${HOSTILE} = ${HOSTILE}`);
      const frame = page.frameLocator('.trace-stage iframe');
      await page.getByRole('button', { name: 'Actual size' }).click();
      for (const id of ['away', 'script', 'send']) await frame.locator(`#${id}`).click();
      await expect.poll(textOf(page, '.element'), WAIT).toContain('id=send');
      await shows(
        (document) => document.getElementById('text') !== null && document.defaultView.top.ran,
      ).toBeUndefined();
      // The page's policy has refused the one address that is not written as `url()`.
      expect(errors.filter((error) => !/Content Security Policy/.test(error))).toEqual([]);
      expect(server.requests.slice(asked)).toEqual([]);
      expect(outside.filter((url) => url.startsWith('http'))).toEqual([]);
    });
  },
);

describe('the viewer', () => {
  let cwd, run;
  beforeAll(async () => {
    cwd = folder({ ...suiteFiles({ shop: CASES.shop }), 'early.html': caseHtml(CASES.early, 'early') });
    const flags = [
      'suite.html',
      'early.html',
      '--base-url',
      server.url,
      '--trace',
      'failures',
      '--html',
      'report.html',
    ];
    run = await runWithReport([...flags, '--parallel', '2', '--browser-path', which('chromium')], cwd);
  });

  test('has traces only of failures, if so asked', () => {
    expect(run.cases.map(({ status, trace }) => [status, trace?.version])).toEqual([
      ['failed', 1],
      ['passed', undefined],
    ]);
  });

  test("draws a page as it looked, whatever the reader's colours", async () => {
    const { page } = await openReport(cwd, 'report.html', {
      viewport: { width: 2000, height: 1100 },
      colorScheme: 'dark',
    });
    await openRow(page, 'shop', 16);
    const live = PNG.sync.read(readFileSync(path.join(cwd, run.cases[0].rows[13].evidence.screenshot)));
    const differing = async () => {
      const { x, y } = await page.locator('.trace-stage iframe').boundingBox();
      const clip = { x: Math.round(x), y: Math.round(y), width: live.width, height: live.height };
      const drawn = PNG.sync.read(await page.screenshot({ clip }));
      return pixelmatch(live.data, drawn.data, undefined, live.width, live.height, { threshold: 0.05 });
    };
    // The smallest of the page's parts, its picture, has 3,600 pixels.
    await expect.poll(differing, WAIT).toBeLessThan(1000);
  });

  test('gives the locators of what is pointed at, and tries a locator', async () => {
    const { page } = await openReport(cwd, 'report.html');
    await openRow(page, 'shop', 7);
    await page.getByRole('button', { name: 'Actual size' }).click();
    const { x, y } = await page.frameLocator('.trace-stage iframe').locator('#size').boundingBox();
    await page.mouse.move(x + 2, y + 5);
    await page.mouse.move(x + 9, y + 5);
    await expect.poll(textOf(page, '.element'), WAIT).toMatch(/Under the pointer: The list.*\s+id=size/);
    await page.mouse.move(0, 0);
    await page.keyboard.press('/');

    for (const [locator, answer] of [
      ["//button[contains(@onclick, 'count.textContent++')]", /^1 match$/],
      ['css=button:contains("Twin")', /^Match 1 of 2/],
      ['css=x-card b', /^1 match$/],
      ['link=Nowhere', /^No match/],
      ['//a[', /xpath/i],
      ['dom=document.forms[0]', /runs no scripts/],
    ]) {
      await page.getByLabel('Try a locator').fill(locator);
      await expect.poll(() => page.getByRole('status').innerText(), WAIT).toMatch(answer);
    }
  });

  test('shows a hidden element on request', async () => {
    const { page } = await openReport(cwd, 'report.html');
    await openRow(page, 'shop', 7);
    await page.getByLabel('Try a locator').fill('link=Out');
    const isVisible = () => inSnapshot(page, (document) => document.querySelector('.menu a').checkVisibility());
    await expect.poll(textOf(page, '.element'), WAIT).toContain('which is hidden here');
    expect(await isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Show it' }).click();
    await expect.poll(isVisible, WAIT).toBe(true);
  });

  test.for(['light', 'dark'])('works by keyboard alone, and axe finds no fault in it, in %s', async (colorScheme) => {
    const { page } = await openReport(cwd, 'report.html', { colorScheme });
    const focused = () => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');
    for (let presses = 0; presses < 40 && (await focused()) !== 'Open the trace'; presses++)
      await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect.poll(focused, WAIT).toBe('Rows');
    await expect.poll(textOf(page, '[aria-selected=true]'), WAIT).toContain('verifyText id=count 3');
    await page.keyboard.press('/');
    await page.keyboard.type('css=.twin\n');
    await expect.poll(() => page.getByRole('status').innerText(), WAIT).toMatch(/^Match 2 of 2/);

    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'));
    const { violations } = await page.evaluate("axe.run('.trace-dialog', { iframes: false })");
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    const background = await page.evaluate("getComputedStyle(document.querySelector('.trace-dialog')).backgroundColor");
    expect(background).toBe(colorScheme === 'dark' ? 'rgb(28, 34, 43)' : 'rgb(255, 255, 255)');

    await page.keyboard.press('Escape');
    await expect.poll(focused, WAIT).toBe('Open the trace');
  });

  test.skipIf(lacksFirefox())('works in Firefox', async () => {
    const snapshot = "window.document.querySelector('.trace-stage iframe')?.contentDocument";
    const rows = `open | ${pathToFileURL(path.join(cwd, 'report.html'))}
      click | css=tr[data-row="4"]
      waitForText | css=.element code | id=add
      assertEval | ${snapshot}.getElementById('name').value | Ann
      waitForEval | ${snapshot}.images[0].naturalWidth | 60
      assertEval | window.getComputedStyle(${snapshot}.body).backgroundColor | rgb(255, 238, 221)
      sendKeys | css=[role=listbox] | \${KEY_RIGHT}
      waitForEval | ${snapshot}.getElementById('count').textContent | 1`;
    const { code, output } = await selenese(
      ['view.html', '--browser', 'firefox'],
      folder({ 'view.html': caseHtml(rows) }),
    );
    expect(code, output).toBe(0);
  });

  test('shows the traces of merged shards, and says so where one is damaged or too new', async () => {
    const flags = ['suite.html', 'early.html', '--base-url', server.url, '--trace', 'all'];
    await Promise.all(
      [1, 2].map((part) => selenese([...flags, '--shard', `${part}/2`, '--json', `${part}.json`], cwd)),
    );
    for (const [name, trace] of Object.entries({
      damaged: { version: 1, data: 'AAAA' },
      newer: { version: 2, data: '' },
    })) {
      const suites = [{ ...run.report.suites[0], cases: [{ ...run.cases[0], name, trace }] }];
      writeFileSync(path.join(cwd, `${name}.json`), JSON.stringify({ ...run.report, suites, traceFiles: undefined }));
    }
    await selenese(['report', '1.json', '2.json', 'damaged.json', 'newer.json', '--html', 'merged.html'], cwd);

    const { page } = await openReport(cwd, 'merged.html');
    await openRow(page, 'shop', 7);
    await expect.poll(() => inSnapshot(page, ({ images }) => images[0].src), WAIT).toMatch(/^data:image\/png/);
    await openRow(page, 'early', 3);
    expect(await inSnapshot(page, ({ body }) => body.innerText)).toContain('The password is');
    for (const [at, message] of [
      [2, 'This trace is damaged'],
      [3, 'A newer selenese is needed'],
    ]) {
      await page.keyboard.press('Escape');
      await page.locator('.case').nth(at).getByText('Open the trace').click();
      await expect.poll(textOf(page, '.trace-dialog'), WAIT).toContain(message);
    }
  });
});

test('--trace needs a report to go into', async () => {
  const { code, stderr } = await selenese(['suite.html', '--trace', 'all'], folder(suiteFiles({ early: CASES.early })));
  expect([code, stderr]).toEqual([2, expect.stringContaining('Add --html')]);
});
