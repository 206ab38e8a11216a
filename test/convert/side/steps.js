import fc from 'fast-check';

// A step is a few rows that belong together. Most can pass, and some are aimed at what a user cannot do.

const oneOf = (...items) => fc.constantFrom(...items);
const words = (text) => oneOf(...text.split(' '));
const byId = (names) => words(names).chain((id) => oneOf(`id=${id}`, `css=#${id}`, `xpath=//*[@id='${id}']`));
const mostly = (usual, risky) => fc.oneof({ arbitrary: usual, weight: 5 }, risky);
const cell = (given) => (typeof given === 'string' ? fc.constant(given) : given);
const row = (command, target = '', value = '') =>
  fc.record({ command: cell(command), target: cell(target), value: cell(value) });
const step = (...rows) => fc.tuple(...rows);

const TEXT = oneOf(
  'abc',
  'Two Words',
  ' padded ',
  '',
  '1a2',
  'é€',
  'a*',
  'a\\\\b',
  'x\\ty',
  '${word}',
  '${unset}',
  'javascript{1}',
);
const KEYS = oneOf('x', '${KEY_BACK_SPACE}', '${KEY_LEFT}y', '${KEY_HOME}${KEY_DELETE}', 'z${KEY_TAB}', '${word}');
const FIELD = mostly(byId('text padded short number area editor'), byId('fixed dead unseen box fruit lines none'));
const BUTTON = mostly(
  fc.oneof(
    byId('go stopped box ticked second far text shout cover'),
    oneOf('linkText=SHOUT', 'linkText=Two words', 'partialLinkText=Two', 'name=field'),
  ),
  fc.oneof(
    byId('covered ghost empty off inner none'),
    oneOf('linkText=shout', 'linkText=Secret', 'link=Two*', 'go', 'css=p:contains(a)'),
  ),
);
const POINTED = mostly(byId('go box covered menu far text'), byId('ghost none'));
const ANY = mostly(
  byId('lines spaced slash pre star part gone empty off text padded area editor box ticked fruit many shout item'),
  byId('inner none'),
);
const OPTION = mostly(
  oneOf(
    'Apple',
    'label=Apple',
    'value=p',
    'id=apple',
    'index=1',
    'index=3',
    'Date',
    'label=mostly-equals:Green pear',
    'label=mostly-equals:Quince',
  ),
  oneOf('Quince', 'label=Green pear', 'index=0', 'App*', 'label=regexp:A.*', 'value=x'),
);
const OFFSET = oneOf('0,0', '3,2', '-4,1');
const VALUE = oneOf(
  '1 + 1',
  "'a' + ${word}",
  "'${word}'",
  '[1, [2]]',
  'null',
  'document.title',
  'Promise.resolve(${count} * 2)',
  'await 3',
  '${count} > 1',
);
const CONDITION = mostly(
  oneOf('${count} > 1', "${word} === 'pear'", "'${word}' === 'pear'", 'Promise.resolve(0)', 'log.length > 0'),
  oneOf('count > 1', '${unset}'),
);

/** What a check is given is right for some of its elements, and nearly right for others. */
const CHECKS = fc.oneof(
  oneOf(
    ['lines', 'one\\ntwo'],
    ['lines', 'one two'],
    ['spaced', 'a b  c'],
    ['slash', 'a\\\\b'],
    ['star', 'a*'],
    ['lines', 'one*'],
    ['part', 'seen'],
    ['gone', ''],
    ['gone', 'Gone'],
    ['shout', 'SHOUT'],
    ['off', ''],
  ).chain(([id, text]) => row(mostly(words('assertText waitForText'), words('assertNotText')), `id=${id}`, text)),
  oneOf(
    ['box', 'yes'],
    ['box', 'off'],
    ['ticked', 'on'],
    ['padded', 'pear'],
    ['fixed', 'r'],
    ['dead', ' d '],
    ['unseen', ''],
  ).chain(([id, text]) => row('assertValue', `id=${id}`, text)),
  row('assertElementPresent', ANY),
  row(
    'assertElementNotPresent',
    mostly(fc.oneof(byId('inner none'), oneOf('linkText=Secret', 'linkText=shout')), oneOf('id=gone', 'xpath=//p[')),
  ),
  row('assertEditable', FIELD),
  row('assertNotEditable', mostly(byId('fixed dead'), byId('lines none'))),
  row(words('assertChecked assertNotChecked'), byId('box ticked first hiddenBox')),
  row('assertNotSelectedValue', 'id=fruit', oneOf('p', 'q', 'a*')),
  row('waitForElementVisible', mostly(byId('lines far covered'), byId('gone empty off item')), '300'),
  row('waitForElementNotVisible', mostly(byId('gone empty off none'), byId('lines')), '300'),
  row('assertTitle', mostly(oneOf('The shop'), oneOf('The*'))),
  oneOf(['word', 'pear'], ['count', '2'], ['unset', 'undefined'], ['word', 'p*']).chain(([name, text]) =>
    row('assert', name, text),
  ),
);

const NOTE = row('executeScript', 'log.push(log.length)');
const OPEN = row('open', '/main.html');
const READ_SENT = row('storeText', 'id=sent', 'seen');

const FLOW = fc.oneof(
  step(row('if', CONDITION), row('store', 'yes', 'seen'), row('else'), row('store', 'no', 'seen'), row('end')),
  step(
    row('times', mostly(oneOf('2', '${count}', '2.5', '0'), oneOf('x')), mostly(oneOf('', '3'), oneOf('2'))),
    NOTE,
    row('end'),
  ),
  step(
    row('executeScript', 'return 0', 'seen'),
    row('while', '${seen} < 2', mostly(oneOf('', '3'), oneOf('2', '1'))),
    row('executeScript', 'return ${seen} + 1', 'seen'),
    row('end'),
  ),
  step(
    row('executeScript', 'return 0', 'seen'),
    row('do'),
    row('executeScript', 'return ${seen} + 1', 'seen'),
    row('repeatIf', '${seen} < 2', mostly(oneOf('', '2'), oneOf('1'))),
  ),
  step(
    row('executeScript', oneOf('return [1, 2]', "return 'ab'", 'return []'), 'list'),
    row('forEach', 'list', 'one'),
    row('executeScript', 'log.push(${one})'),
    row('end'),
  ),
);

const DIALOGS = fc.oneof(
  step(
    row('click', 'id=alert'),
    row('assertAlert', mostly(oneOf('Done\\nnow'), oneOf('Done now'))),
    row('acceptAlert'),
  ),
  step(
    row('click', 'id=confirm'),
    row('assertConfirmation', 'Sure?'),
    row(words('acceptConfirmation dismissConfirmation')),
  ),
  step(
    row('click', 'id=prompt'),
    fc.oneof(row('answerPrompt', oneOf('Sam', '', '${word}')), row(words('dismissPrompt acceptAlert'))),
  ),
  step(row('click', byId('alert confirm')), mostly(row('click', 'id=go'), row('assertTitle', 'The shop'))),
);

const LOADS = fc.oneof(
  step(row('click', 'linkText=Slow'), READ_SENT, OPEN),
  step(
    fc.oneof(row('sendKeys', 'id=query', 'a${KEY_ENTER}'), row('type', 'id=query', 'b\\n'), row('submit', 'id=search')),
    READ_SENT,
    OPEN,
  ),
  step(
    row('selectFrame', oneOf('index=0', 'id=frame')),
    row('click', mostly(byId('inner'), byId('go'))),
    row('storeTitle', 'seen'),
    row('selectFrame', oneOf('relative=top', 'relative=parent')),
  ),
  step(row('click', 'id=later'), row('click', 'id=late')),
);

/** @param files Two that exist, by their whole paths. */
export function steps(files) {
  return fc.oneof(
    step(row('click', BUTTON)),
    step(row('type', FIELD, TEXT)),
    step(row('sendKeys', FIELD, KEYS)),
    step(
      fc.oneof(
        row(words('doubleClick mouseOver'), POINTED),
        row(words('clickAt doubleClickAt mouseMoveAt'), POINTED, OFFSET),
      ),
    ),
    fc.oneof(
      step(row('mouseDown', 'id=go'), row('mouseUp', byId('go box'))),
      step(
        row('mouseOver', 'id=menu'),
        row('click', 'id=item'),
        row('mouseOut', 'id=menu'),
        row('storeText', 'id=menu', 'seen'),
      ),
      step(row('dragAndDropToObject', 'id=pear', byId('basket menu')), row('storeText', 'id=basket', 'seen')),
      step(row(words('type sendKeys'), 'id=files', oneOf(files[0], files.join('\\n')))),
      step(row('editContent', mostly(byId('editor'), byId('lines')), '<b>x</b>')),
    ),
    fc.oneof(
      step(row(words('check uncheck'), mostly(byId('box ticked first second'), byId('hiddenBox')))),
      step(row('select', 'id=fruit', OPTION)),
      step(row(words('select addSelection removeSelection'), 'id=many', oneOf('One', 'label=Two', 'value=3'))),
    ),
    step(row(words('storeText storeValue storeElementCount'), ANY, 'seen')),
    step(
      fc.oneof(
        row(
          'storeAttribute',
          oneOf('id=dead@disabled', 'id=text@value', 'id=shout@href', 'id=go@none', 'id=shout@class'),
          'seen',
        ),
        row('store', TEXT, 'seen'),
      ),
    ),
    step(
      row(
        'executeScript',
        VALUE.map((value) => `return ${value}`),
        'seen',
      ),
    ),
    step(CHECKS),
    step(CHECKS),
    FLOW,
    fc.oneof(DIALOGS, LOADS),
  );
}
