import { expect, test } from 'vitest';
import { sideProject } from '../convert/side/project.js';
import { caseHtml, folder, parseRows, suiteFiles } from '../support/files.js';
import { selenese } from '../support/processes.js';
import { read, repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const list = (...names) =>
  `<table id="people">${names.map((name) => `<tr><td id="${name}">${name}<td><button onclick="fetch('/drop?${name}')">Drop</button>`).join('')}</table>`;

/** Observes the cases on some pages, and repairs them on the same pages after a change. */
async function repairAfterChange(before, after, cases) {
  const pages = { ...before };
  const { url, requests } = await serve(pages);
  const cwd = folder(suiteFiles(cases));
  expect((await selenese(['suite.html', '--base-url', url, '--observe', 'seen.json'], cwd)).code).toBe(0);
  Object.assign(pages, after);
  requests.length = 0;
  return {
    ...(await repair(['suite.html', '--base-url', url, '--observed', 'seen.json', '--isolate'], cwd)),
    requests,
  };
}

test('an element is found again after its id, text or position has changed, and one that is gone is not', async () => {
  const form = (...boxes) =>
    `<p>Options</p>${boxes.map(([name, label]) => `<label><input type="checkbox" name="${name}">${label}</label>`).join('')}<p>End</p>`;
  const found = await repairAfterChange(
    {
      id: '<label>Town <input id="f1"></label><label>Street <input id="f2"></label>',
      text: '<a href="/b">Basket</a><a href="/c">Help</a>',
      moved: list('Ann', 'Bob'),
      gone: list('Cy', 'Di'),
      order: list('Ed', 'Flo'),
      other: form(['giftWrap', 'Gift wrap']),
    },
    {
      id: '<label>Street <input name="b"></label><label>Town <input name="a"></label>',
      text: '<a href="/c">Help</a><a href="/b">Your goods</a>',
      moved: list('Al', 'Ann', 'Bob'),
      gone: list('Di'),
      order: list('Flo', 'Ed'),
      other: form(['giftReceipt', 'Gift receipt']),
    },
    {
      id: 'open | /id\ntype | id=f1 | York',
      text: 'open | /text\nmouseOver | link=Basket',
      moved: 'open | /moved\nclick | //tr[1]//button\npause | 200',
      gone: 'open | /gone\nclick | //tr[1]//button\npause | 200',
      order: 'open | /order\nverifyText | //tr[1]/td[1] | Ed',
      other: 'open | /other\ncheck | name=giftWrap',
    },
  );
  expect(found.edits.map(({ to }) => to)).toEqual([
    'name=a',
    'link=Your goods',
    "//tr[.//td[normalize-space()='Ann']]//button[normalize-space()='Drop']",
  ]);
  expect(found.requests.filter((url) => url.startsWith('/drop'))).toEqual(['/drop?Ann']);
  expect(found.stdout).toContain(
    'now finds the button "Drop" beside "Di", and it found the button "Drop" beside "Cy", so the row was not run',
  );
  expect(found.code).toBe(1);
});

test('a row that still works is not stopped, however much its element has changed', async () => {
  const found = await repairAfterChange(
    {
      named:
        '<form id="edit"><input type="submit" name="ok" value="Save"><input type="submit" name="ok" value="Save"></form>',
      counted: '<div id="bar"><a href="#a" class="tab">Orders</a></div>',
    },
    {
      named:
        '<h2>Editor</h2><ul><li><button name="ok" class="btn">Store the page</button></ul><p hidden><button name="ok">Delete</button>',
      counted: '<h1>Shop</h1><div id="bar"><a href="#orders" class="nav-link">Orders</a></div><p>New</p>',
    },
    { named: 'open | /named\nfocus | ok', counted: "open | /counted\nclick | //div[@id='bar']/a[1]" },
  );
  expect(found).toMatchObject({ code: 0, edits: [], questions: [] });
});

test('the tests of one .side project each keep their own observations', async () => {
  const pages = {
    one: '<button id="go">Send</button><button>Stop</button>',
    two: '<button id="go">Stop</button><button>Send</button>',
  };
  const { url } = await serve(pages);
  const tests = Object.keys(pages).map((name) => [name, parseRows(`open | /${name}\nclick | id=go`)]);
  const cwd = folder({ 'p.side': JSON.stringify(JSON.parse(sideProject(Object.fromEntries(tests), url))) });
  await selenese(['p.side', '--observe', 'seen.json'], cwd);
  pages.one = pages.two = '<button name="a">Send</button><button name="b">Stop</button>';
  expect((await repair(['p.side', '--observed', 'seen.json'], cwd)).editsIn('p')).toEqual(['name=a', 'name=b']);
});

test('observations are the same from run to run, hold no secret, and survive a run of a part', async () => {
  let visits = 0;
  const page = (request, response) =>
    response.end(`<p>Seen at 10:0${++visits}:00</p><input id="ext-gen${visits}00" name="user"><input type="password" name="key" oninput="echo.textContent = value"><p id="echo"></p>
      <a href="http://${request.headers.host}/out?token=${visits}">Leave</a>`);
  const cases = {
    one: 'open | /p\ntype | name=user | ${user}\ntype | name=key | hunter2\nverifyVisible | link=Leave',
    two: 'open | /p\nverifyVisible | name=user',
  };
  const cwd = folder(suiteFiles(cases));
  const observe = async (...flags) => {
    const { url } = await serve({ p: page });
    await selenese(['suite.html', '--base-url', url, '--var', 'user=annabel', '--observe', 'seen.json', ...flags], cwd);
    return read(cwd, 'seen.json');
  };
  const first = await observe();
  expect(JSON.parse(first)).toMatchObject({
    version: 1,
    rows: [{ file: 'one.html', line: 4, element: { role: 'textbox' } }, {}, {}, { file: 'two.html' }],
  });
  expect(first).not.toMatch(/hunter2|annabel/);
  expect(await observe('--grep', 'one')).toBe(first);
});

test('--harden replaces positions and generated ids, but not in a check of order or of presence', async () => {
  const { url } = await serve({ p: `<input id="ext-gen1042" name="town">${list('Ann', 'Bob')}` });
  const rows =
    'open | /p\ntype | id=ext-gen1042 | York\nclick | //tr[2]//button\nverifyText | //tr[1]/td[1] | Ann\nverifyElementPresent | //tr[2]';
  const cwd = folder({ 't.html': caseHtml(rows) });
  const harden = () => repair(['t.html', '--base-url', url, '--harden', '--write'], cwd);
  expect((await harden()).editsIn('t')).toEqual([
    'name=town',
    "//tr[.//td[normalize-space()='Bob']]//button[normalize-space()='Drop']",
  ]);
  expect(await harden()).toMatchObject({ code: 0, edits: [] });
});

test('a file that is not one of observations is refused, and is not overwritten', async () => {
  const cwd = folder({ 't.html': caseHtml('echo | x'), 'other.json': '{"name": "mine"}' });
  for (const flags of [
    ['t.html', '--observe'],
    ['repair', 't.html', '--observed'],
  ])
    expect(await selenese([...flags, 'other.json'], cwd)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('other.json:1'),
    });
  expect(read(cwd, 'other.json')).toBe('{"name": "mine"}');
});
