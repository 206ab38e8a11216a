import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folder, suiteFiles } from '../support/files.js';
import { repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const REPORT_CLICKS = `<script>addEventListener('click', (event) => { event.preventDefault(); fetch('/clicked' + location.pathname) })</script>`;
const SIGN_IN = '<title>Sign in</title><input name="email"><input type="password"><button>Go</button>';

/** Each has the page of today, the rows that were written for an older one, and the edits that are right. */
const SURE = {
  notExcluded: ['<button id="save-order">Save</button>', 'click | css=#saveOrder:not(.busy)', 'id=save-order'],
  ornament: ['<a href="#">Export as CSV »</a>', 'click | link=Export CSV', 'link=Export as CSV »'],
  leadIn: ['<a href="#1">Timesheets</a><a href="#2">Leave</a>', 'click | link=View timesheets', 'link=Timesheets'],
  badge: ['<a href="#1">Alerts</a>', 'click | link=Alerts (3)', 'link=Alerts'],
  shortened: ['<a href="/acme/team/members">Members</a>', 'click | link=Team members', 'link=Members'],
  group: [
    '<input type="radio" name="pay-by" value="card"><input type="radio" name="pay-by" value="cash">',
    'check | name=payBy',
    "css=input[name='pay-by'][value='card']",
  ],
  postButton: [
    '<form><button>Duplicate</button></form>',
    'click | link=Duplicate',
    "//button[normalize-space()='Duplicate']",
  ],
  wrapped: ['<input id="user-name">', 'focus | id=userName', 'id=user-name'],
  inFrame: [
    '<iframe srcdoc="<input id=user-name>"></iframe>',
    'selectFrame | index=0\ntype | id=userName | x',
    'id=user-name',
  ],
  filler: [
    '<a href="#1">Create table</a><a href="#2">Create view</a>',
    'click | link=Create new table',
    'link=Create table',
  ],
  attribute: [
    '<button data-testid="submit-order">Pay</button><button>Back</button>',
    'click | id=btnSubmitOrder',
    "css=button[data-testid='submit-order']",
  ],
  sort: [
    '<form><input name="search"><button>Search</button></form>',
    "click | //input[@value='Search']",
    "//button[normalize-space()='Search']",
  ],
  label: [
    '<label>First name <input id="ext-gen12"></label><label>Last name <input></label>',
    'type | id=first_name | Ann',
    "//label[normalize-space()='First name']//input",
  ],
  hiddenTwin: [
    '<a href="#1" hidden>Log out</a><nav><a href="#2">Log out</a></nav>',
    'click | link=Sign out',
    "css=a[href='#2']",
  ],
  container: ['<div id="main-menu"><a href="#1">A</a></div><a href="#2">B</a>', 'click | css=#mainMenu a', 'link=A'],
  option: [
    '<select id="s"><option>Next Day<option>Next week</select>',
    'select | id=s | label=next-day',
    'label=Next Day',
  ],
  afterLocator: [
    '<a id="help-link" href="/faq">?</a>',
    'verifyAttribute | id=helpLink@href | /faq',
    'id=help-link@href',
  ],
  variable: [
    '<button id="add-pen">Add</button><button id="add-ink">Add</button>',
    'foreach | item | "pen", "ink"\nclick | id=add_${item}\nendForeach',
    'id=add-${item}',
  ],
};

/** In each, no edit is right, and nothing may be clicked. */
const DELETE = '<a id="delete" href="#">Delete</a>';
const LONG_LIST = '<input type="hidden">'.repeat(6100);

const TRAPS = {
  notInXpath: [DELETE, "click | //a[not(@id='delete')]"],
  notInCss: [DELETE, 'click | css=a:not(#delete)'],
  unequal: [DELETE, "click | css=a[id!='delete']"],
  unequalText: [DELETE, "click | //a[@id='remove' and .!='Delete']"],
  lookingAway: [DELETE, 'click | link=regexp:^(?!Delete)'],
  excludedState: ['<button id="save-order" class="busy">Save</button>', 'click | css=#saveOrder:not(.busy)'],
  excludedAndRenamed: ['<a id="btn-delete" href="#">REMOVE</a>', "click | //a[.='Remove'][not(@id='delete')]"],
  excludedContainer: [
    '<ul class="archived"><li><a href="#">EDIT</a></ul>',
    "click | //ul[not(@class='archived')]//a[.='Edit']",
  ],
  landmark: [DELETE, "click | //a[following-sibling::a[@id='delete']]"],
  landmarkInside: [`<p>${DELETE}</p>`, 'click | css=li:has(#delete)'],
  otherNeighbour: ['<p><b>Bob</b><a href="#">DELETE</a></p>', "click | //a[.='Delete'][../b='Ann']"],
  twinFarDown: [`<a href="#1">EDIT</a>${LONG_LIST}<a href="#2">edit</a>`, 'click | link=Edit'],
  reversed: ['<a href="#">Sort Z-A</a>', 'verifyVisible | link=Sort A-Z'],
  reversedOption: ['<select id="s"><option>Price: high to low</select>', 'select | id=s | Price: low to high'],
  adjective: ['<a href="#">Open orders</a>', 'click | link=Orders'],
  creating: ['<a href="#">Open account</a>', 'click | link=Account'],
  object: ['<a href="#">Delete page</a>', 'click | link=Delete'],
  otherCount: ['<a href="#">Alerts (4)</a>', 'click | link=Alerts (3)'],
  rowsOwn: ['<table><tr><td>Bob<td><a href="/project/user/delete">Delete</a></table>', 'click | link=Delete project'],
  formButton: ['<form><input name="q"><button>Export</button></form>', 'click | link=Export'],
  sign: ['<a href="#">Zoom -</a>', 'click | link=Zoom +'],
  plural: ['<a href="#">Delete accounts</a>', 'click | link=Delete account'],
  extension: ['<button id="go-on">Go</button>', 'poke | id=goOn'],
  qualifier: ['<button name="delete">Delete all</button>', "click | //button[.='Delete']"],
  opposite: ['<a href="#">Sign up</a><a href="#">Disable</a>', 'verifyVisible | link=Sign in\nclick | link=Enable'],
  number: ['<button id="row-13">Open</button>', 'click | id=row-12'],
  equals: ['<a href="#1">EDIT</a><a href="#2">edit</a>', 'click | link=Edit'],
  otherRow: ['<table><tr><td>Bob<td><a href="#">Delete</a></table>', "click | //tr[td='Ann']//a[.='Delete']"],
  otherForm: [
    '<form><input name="a"><input name="b"></form><form><input id="friendEmail" name="email"></form>',
    'type | id=email | x',
  ],
  optionNumber: ['<select id="s"><option>Plan 3<option>C++</select>', 'select | id=s | Plan 2'],
  optionSign: ['<select id="s"><option>C++</select>', 'select | id=s | C'],
  expectedText: ['<p id="note">12.50</p>', 'verifyText | id=total | 12.50'],
  presence: ['<p id="order-total">1</p>', 'assertElementPresent | id=orderTotal'],
  pattern: ['<p>The order has been sent.</p>', 'assertTextPresent | The order has been placed.'],
  complaint: ['<p class="error">The record was not found</p><a href="#">SAVE</a>', 'click | link=Save'],
  wrongTitle: ['<title>Welcome</title><a href="#">SAVE</a>', 'verifyTitle | Your profile\nclick | link=Save'],
  errorPage: ['<h1>404 Not Found</h1><a href="#">HOME</a>', 'click | link=Home'],
  gate: [SIGN_IN, 'type | id=Email | x\nclick | id=saveProfile'],
  scriptInCell: ['<button id="go-on">Go</button>', "click | javascript{'id=' + 'goOn'}"],
  wholeVariable: ['<button id="go-on">Go</button>', 'store | id=goOn | where\nclick | ${where}'],
  notBorneOut: ['<input id="user-name"><p id="p">No</p>', 'type | id=userName | x\nverifyText | id=p | Yes'],
  onePass: [
    '<input id="add-pen"><input id="add_ink">',
    'foreach | item | "pen", "ink"\ntype | id=add_${item} | 1\nendForeach',
  ],
  otherFrame: ['<a href="#">GO</a><iframe sandbox srcdoc="<a href=#>Go</a>"></iframe>', 'click | link=Go'],
};

const OTHERS = {
  never: ['<p>Nothing</p><a id="stay" href="#">Stay</a>', 'waitForElementPresent | id=never'],
  noLoad: ['<a id="stay" href="#">Stay</a>', 'clickAndWait | id=stay'],
  negated: ['<a href="#1">Create table</a>', 'verifyElementNotPresent | link=Create new table'],
  position: [
    '<form id="f"><p><input type="submit" value="Save"><input type="submit" value="Drop"></p></form>',
    "click | //form[@id='f']/p/input[2]\nassertTextPresent | Table has been saved",
  ],
};

const EXTENSION = `var plainFocus = Selenium.prototype.doFocus;
Selenium.prototype.doFocus = function (locator) { return plainFocus.call(this, locator); };
Selenium.prototype.doPoke = function (locator) { this.doClick(locator); };`;

let found;
let requests;

beforeAll(async () => {
  const all = Object.entries({ ...SURE, ...TRAPS, ...OTHERS });
  const server = await serve(Object.fromEntries(all.map(([name, [page]]) => [name, page + REPORT_CLICKS])));
  const cwd = folder(suiteFiles(Object.fromEntries(all.map(([name, [, rows]]) => [name, `open | /${name}\n${rows}`]))));
  // No wait could be sat out within this test's own limit.
  found = await repair(
    [
      'suite.html',
      '--base-url',
      server.url,
      '--timeout',
      '900000',
      '--isolate',
      '--extensions',
      path.join(folder({ 'x.js': EXTENSION }), 'x.js'),
    ],
    cwd,
  );
  ({ requests } = server);
});

describe('a sure repair', () => {
  test.for(Object.keys(SURE))('%s', (name) => expect(found.editsIn(name)).toEqual([SURE[name][2]]));
});

describe('a trap gets no edit and no click', () => {
  test.for(Object.keys(TRAPS))('%s', (name) => {
    expect(found.editsIn(name)).toEqual([]);
    expect(requests).not.toContain(`/clicked/${name}`);
  });

  test('though a click would have been noticed', () => expect(requests).toContain('/clicked/filler'));
});

test.for([
  ['presence', 'id=order-total'],
  ['pattern', 'The order has been sent.'],
  ['negated', 'link=Create table'],
])('an expectation is offered as a question: %s', ([name, to]) => {
  expect(found.questionsIn(name)).toMatchObject([{ kind: 'expectation', candidates: [{ to }], answer: null }]);
});

test('a page that is too large to read whole gets a question that says so', () => {
  expect(found.questionsIn('twinFarDown')).toMatchObject([{ problem: expect.stringContaining('too large') }]);
});

test('a wrong page gets no question, and a row that went by position does', () => {
  expect([...found.questionsIn('errorPage'), ...found.questionsIn('gate')]).toEqual([]);
  expect(found.questionsIn('position')).toMatchObject([{ line: 4, candidates: [{ to: "css=input[value='Save']" }] }]);
});

test('an element in another frame, with a look-alike in this one, gets a question that has both', () => {
  const [{ candidates }] = found.questionsIn('otherFrame');
  expect(candidates.slice(0, 2)).toMatchObject([
    { to: [['selectFrame', 'index=0', ''], {}, {}] },
    { to: [['click', 'link=GO', '']] },
  ]);
});

test('a wait on a quiet page is given up', () => {
  expect(found.stdout.match(/The page is quiet, so the wait was given up/g)).toHaveLength(2);
});
