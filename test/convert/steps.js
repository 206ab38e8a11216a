import fc from 'fast-check';

// Each piece is rows as `caseHtml` takes them. The patterns are the readings that one tool or another would give.

const oneOf = (...items) => fc.constantFrom(...items);
const words = (text) => oneOf(...text.split(' '));
const joined = (separator, ...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(separator));
const row = (...cells) => joined(' | ', ...cells);
const rows = (...lines) => joined('\n', ...lines);
const form = (name) => words('verify assert verify verifyNot assertNot').map((prefix) => prefix + name);
const byId = (id) => oneOf(`id=${id}`, id, `css=#${id}`, `//*[@id='${id}']`);

/** A check of one of these elements, against one of its readings. */
const readings = (name, table) =>
  fc.oneof(...Object.entries(table).map(([id, patterns]) => row(form(name), byId(id), oneOf(...patterns))));

const LOG = row(form('Text'), 'id=log', oneOf('', '*blur*', '*change*', '*click*', 'exact:[change]', '?*'));
const LINK = oneOf(
  'Two words',
  'Two*',
  'No address',
  'Own text',
  'Other name',
  'shout',
  'SHOUT',
  'Picture',
  'two words',
);
const ANY = words('plain hidden empty ghost token text none inner').chain(byId);

const TEXT = readings('Text', {
  plain: ['Plain text', 'Plain', 'plain text', 'P*t', 'regexp:n t'],
  lines: ['one⏎two', 'one two', 'onetwo', 'one?two'],
  spaced: ['far apart', 'far*'],
  inline: ['seen', 'seen unseen'],
  classed: ['seen', 'seen unseen'],
  loud: ['quiet', 'QUIET'],
  hidden: ['', 'secret'],
  number: ['08', '8'],
  none: ['x', '*'],
});

const VALUE = readings('Value', {
  padded: ['pad', '*d'],
  box: ['off', 'yes', 'y*'],
  ticked: ['on', 'yes'],
  none: ['x'],
});

const LOOKS = fc.oneof(
  TEXT,
  TEXT,
  VALUE,
  row(
    words('verifyTextPresent verifyTextNotPresent'),
    oneOf('Plain text', 'one two', 'onetwo', 'far apart', 'secret', 'QUIET', 'Framed', 'function note', 'Pl*xt'),
  ),
  row(
    words('verifyElementPresent assertElementNotPresent'),
    fc.oneof(
      ANY,
      LINK.map((text) => `link=${text}`),
    ),
  ),
  row(form('Visible'), ANY),
  row(form('Checked'), words('box ticked unseen none')),
  row(form('Editable'), words('text fixed dead')),
  row(form('Title'), oneOf('Main page', 'Main', 'Main*')),
  row(
    form('Attribute'),
    words('one@href box@value ticked@checked one@title'),
    words('next.html *next.html http* yes true *'),
  ),
  row(form('Table'), words('grid.0.0 grid.0.1 grid.3.0'), words('a ab 41')),
  row(form('XpathCount'), '//option', words('3 03 2')),
  row(form('SelectedLabel'), 'fruit', words('Apple A* a')),
  rows(
    row('storeText', 'number', 'n'),
    oneOf('verifyExpression | ${n} | 08', 'verifyExpression | ${n} | 8', 'verifyEval | ${n} + 1 | 9'),
  ),
  rows(row('store', words('08 1.50 7'), 'n'), row('verifyExpression', '${n}', words('08 8 1.5 1.50 7'))),
);

const TYPING = words('text short fixed dead token area').chain((id) =>
  rows(
    row('type', byId(id), oneOf('abcdef', 'ab', '')),
    fc.oneof(LOG, row(form('Value'), id, words('abcdef abc ab kept'))),
  ),
);

const TOGGLING = words('box ticked unseen').chain((id) =>
  rows(row(words('check uncheck click'), byId(id)), fc.oneof(LOG, row(form('Checked'), id))),
);

const CHOOSING = rows(
  row(
    'select',
    'fruit',
    oneOf('Apple', 'Green pear', 'label=G*', 'index=1', 'index=0', 'value=p', 'Quince', 'p', 'index=3'),
  ),
  fc.oneof(LOG, row(form('SelectedValue'), 'fruit', words('a p q'))),
);

const CLICKING = rows(
  row(
    'click',
    fc.oneof(
      words('go ghost deep none'),
      LINK.map((text) => `link=${text}`),
    ),
  ),
  row(form('Text'), 'log', oneOf('', '?*')),
);

const DIALOGS = rows(
  row('click', words('alert ask')),
  oneOf(
    '',
    '',
    'type | text | x',
    'check | box',
    'select | fruit | Apple',
    'fireEvent | go | blur',
    'store | 1 | n',
    'echo | x',
    'pause | 1',
  ),
  oneOf('', 'assertAlert | Saved', 'assertAlert | S*x', 'assertConfirmation | Sure*', 'verifyAlertNotPresent'),
);

/** A positive check may wait for the page, so only negated ones look at what is about to change. */
const TOO_EARLY = rows(
  'click | later',
  oneOf(
    'verifyElementNotPresent | passing',
    'assertTextNotPresent | Saving',
    'verifyNotText | passing | Saving',
    'waitForElementNotPresent | passing',
  ),
);

const LOADING = rows(
  row('clickAndWait', oneOf('next', 'link=Next')),
  row(form('Text'), 'plain', oneOf('Arrived', 'Plain text')),
);

const COUNT = row('verifyExpression', '${n}', words('0 1 2 3 4 01 011 0111'));
const ADD = oneOf(
  'storeEval | ${n} + 1 | n',
  "storeEval | storedVars['n'] + 1 | n",
  'store | ${n}1 | n',
  'store | javascript{Number(storedVars.n) + 1} | n',
);
const FEW = oneOf('${n} < 2', 'n < 3', 'n != 2 && n < 12', '"${n}".length < 2 && ${n} < 3');
const FAULT = oneOf(
  'click | none',
  'verifyTitle | Other',
  'assertTitle | Main*',
  'throw | "Oops"',
  'verifyText | none | x',
);

/** Each sets `n` in its own way, which the last row checks. */
const FLOW = rows(
  'store | 0 | n',
  fc.oneof(
    rows(row('while', FEW), ADD, oneOf('', 'break | n == 1', 'continue | n == 1'), 'endWhile'),
    rows('label | again', ADD, row('gotoIf', FEW, 'again')),
    rows('goto | middle\nlabel | top', ADD, 'label | middle', row('gotoIf', FEW, 'top')),
    rows(row('if', oneOf('n == 0', 'n === 0', 'n', '${n} > 0')), ADD, 'else', ADD, ADD, 'endIf'),
    rows(oneOf('for | i = 0; i < 3; i++'), oneOf('', 'continue | i == 1'), ADD, 'endFor'),
    rows(row('foreach', words('n other'), oneOf('1, 2', '"a", "b", "c"', '[1, 2]')), ADD, 'endForeach'),
    rows('try', FAULT, ADD, oneOf('catch', 'catch | "not found"', 'catch | /Oops/', 'finally'), ADD, 'endTry'),
    rows(
      'function | add',
      ADD,
      oneOf('', 'return', 'exitTest'),
      ADD,
      'endFunction',
      oneOf('call | add', 'call | add | n = 2'),
    ),
    rows(row('skipNext', words('1 2 ${n}')), ADD, ADD),
  ),
  COUNT,
);

const ON_MAIN_PAGE = rows(
  'open | /main.html',
  fc.oneof(
    LOOKS,
    LOOKS,
    LOOKS,
    TYPING,
    TYPING,
    TOGGLING,
    CHOOSING,
    CLICKING,
    DIALOGS,
    FLOW,
    FLOW,
    fc.oneof(TOO_EARLY, LOADING),
  ),
);

/** What a click on each leaves in the log, where it finds its element. */
const MOVING_CLICKS = {
  drop: ["//tr[td='Ann']//a", 'css=tr:has(#drop-ann) a', 'id=drop-ann', 'link=Delete', '//table//a'],
  pay: [
    'css=button.primary',
    "//button[@class='primary']",
    'css=#pay:not([data-late])',
    "//*[@id='pay' and not(@data-late)]",
    'pay',
  ],
  docs: [
    "//a[@href='next.html?v=1']",
    'css=a[href$="v=1"]',
    "//a[contains(@href, 'v=1')][.='Docs']",
    'link=Do*',
    'id=docs',
  ],
  agree: ['css=#agree:checked', "//input[@id='agree'][@checked]", 'id=agree'],
  empty: ['css=#cart button', "//div[@id='cart']/button", "//button[.='Empty']"],
  help: ['link=Help', "//a[text()='Help']"],
  send: ['id=send', "//button[.='Send']", 'css=button:contains(Send)'],
  go: ["//input[@value='Go']"],
  press: ['id=press'],
  item: ['id=item'],
};

const logOf = (...entries) => row(form('Text'), 'id=log', oneOf('?*', ...entries.map((entry) => `exact:${entry}`)));

const MOVING = fc.oneof(
  ...Object.entries(MOVING_CLICKS).map(([entry, locators]) =>
    rows(row('click', oneOf(...locators)), logOf(`[${entry}]`, `[${entry}]`)),
  ),
  rows(
    row('type', oneOf('town', 'css=input.valid', "//input[@value='Oslo']", 'left', 'same', 'keys'), words('x y')),
    'click | id=pay',
    logOf('[pay]', '[same][pay]', '[blur][pay]', '[keyup][pay]'),
  ),
  rows('type | late | x\ntype | town | y', oneOf('', 'click | id=pay'), logOf('', '[late]', '[pay]', '[late][pay]')),
  rows(row('select', 'name=lang', words('English Dansk')), logOf('', '[lang]')),
  rows(
    row(words('check uncheck'), oneOf('agree', 'css=#agree:checked')),
    fc.oneof(logOf('', '[agree]'), row(form('Checked'), 'agree')),
  ),
  row(words('verifyTextPresent assertTextPresent'), oneOf('Checkout', 'Order saved', 'Ann')),
  row(form('Value'), oneOf('town', 'css=input.valid', "//label/input[@class='valid']"), words('Oslo Bern *')),
  row(words('verifyVisible verifyElementPresent'), oneOf(...Object.values(MOVING_CLICKS).flat())),
);

export const cases = fc.oneof(
  { arbitrary: ON_MAIN_PAGE, weight: 2 },
  { arbitrary: rows('open | /moving.html', MOVING), weight: 1 },
);
