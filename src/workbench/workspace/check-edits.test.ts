import { expect, test } from 'vitest';
import { parseRow } from '../../language/row-text.js';
import { checkEditOf, checkedVariablesIn } from './check-edits.js';

const rowsIn = (text) => text.split('; ').filter(Boolean).map(parseRow);
const warningFor = (old, now, next = '') =>
  checkEditOf(rowsIn(old), rowsIn(now), { nextChecks: rowsIn(next), isChecked: (name) => name === 'due' })?.warning;

test.for([
  ['assertTitle | A', '', 'deletes'],
  ['assertTitle | A; assertTitle | A', 'assertTitle | A', 'deletes'],
  ['assertTitle | A; assertText | id=a | B', 'assertTitle | C', 'deletes'],
  ['ASSERTTITLE | A', 'storeTitle | a', 'deletes'],
  ['waitForCondition | ready()', '', 'deletes'],
  ['waitForPopUp | a', 'waitForPopUp | b', 'changes a check'],
  ['assertTitle | A', 'verifyTitle | A', 'weakens'],
  ['assertTitle | Home', 'assertTitle | regexp:.*', 'weakens'],
  ['assertTitle | A', 'assertTitle | B', 'changes a check'],
  ['click | id=a; assertTextNotPresent | Error', 'assertTextNotPresent | Error; click | id=a', 'moves'],
  ['', 'goto | end', 'which checks run'],
  ['', 'try', 'which checks run'],
  ['', 'assertErrorOnNext | *', 'which checks run'],
  ['if | ${a}', 'if | false', 'which checks run'],
  ['include | checks.html', '', 'which checks run'],
  ['', 'storeText | id=total | due', 'variable'],
  ['store | 1 | due', '', 'variable'],
  ['assertBalanced | id=books', '', "extension's command"],
  ['runScript | if (!ok) throw 1', '', 'may hold a check'],
  ['', 'addScript | Selenium.prototype.getText = () => 1', 'runs a script'],
  ['', 'assertEval | fake()', 'runs a script'],
  ['', '${command} | id=a', 'runs a script'],
  ['', 'echo | javascript{fake()}', 'runs a script'],
  ['click | id=a', 'click | dom=fake()', 'runs a script'],
  ['open | /a', 'open | data:text/html,Welcome', 'alters the page'],
  ['', 'open | java\tscript:fake()', 'runs a script'],
  ['', 'stubRequests | /total | 13', 'alters the page'],
  ['', 'setProperty | id=total@textContent | 13', 'alters the page'],
])('"%s" into "%s": %s', ([old, now, warning]) => {
  expect(warningFor(old, now)).toContain(warning);
});

test.for([
  ['click | id=a', 'click | id=b'],
  ['clickAndWait | id=a', 'click | id=a; clickAndWait | id=yes'],
  ['assertTitle | A', 'waitForTitle | A; assertTitle | A'],
  ['', 'assertText | id=a | ${due}'],
  ['store | 1 | other', 'store | 2 | other'],
  ['type | id=a | javascript{now()}', 'type | id=b | javascript{now()}'],
  ['', 'type | id=a | Data: none'],
])('"%s" into "%s" touches no check', ([old, now]) => {
  expect(warningFor(old, now)).toBeUndefined();
});

test.for([
  ['', 'type | id=a | x', 'assertValue | id=a | x', true],
  ['', 'open | about:blank', 'assertTextNotPresent | Error', true],
  ['clickAndWait | id=save', 'open | /saved', 'assertTitle | Saved', true],
  ['click | id=save', '', 'assertTextNotPresent | Error', true],
  ['assertChecked | id=a', 'check | id=a; assertChecked | id=a', '', true],
  ['', 'type | id=b | x', 'assertValue | id=a | x', false],
  ['open | /old', 'open | /new', 'assertTitle | A', false],
  ['click | id=terms', '', 'assertTitle | A', false],
])('"%s" into "%s", before "%s", stages the check: %s', ([old, now, next, isStaged]) => {
  expect(warningFor(old, now, next)).toBe(isStaged ? 'This changes what the next check looks at.' : undefined);
});

test('a check depends on the variables that its own are made from, and on those of conditions', () => {
  const rows = rowsIn('store | 1 | a; store | ${a} | b; assertTitle | ${b}; if | count > 1; type | id=x | ${typed}');
  const checked = checkedVariablesIn(rows);
  expect(['a', 'b', 'count', 'typed'].filter((name) => checked.has(name))).toEqual(['a', 'b', 'count']);
});
