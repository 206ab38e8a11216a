import { expect, test } from 'vitest';
import { effectOnCheck } from './check-effects.js';
import { adapted } from './precedents.js';
import { rowOf } from './rows.js';
import { mendedTwin } from './twin-rows.js';

const row = (text) => rowOf(...text.split(' | '));
const rows = (text) => (text === '' ? [] : text.split('; ').map(row));

test.for([
  ['click | id=a', '', undefined],
  ['assertText | id=a | 1', 'waitForText | id=a | 1; assertText | id=a | 1', undefined],
  ['assertText | id=a | 1', 'assertText | id=b | 1', undefined],
  ['assertText | id=a | 1', '', 'deletes'],
  ['assertText | id=a | 1', 'storeText | id=a | x', 'deletes'],
  ['assertText | id=a | 1', 'verifyText | id=a | 1', 'weakens'],
  ['assertText | id=a | 1', 'assertNotText | id=a | 2', 'weakens'],
  ['assertText | id=a | 1', 'assertElementPresent | id=a', 'weakens'],
  ['assertText | id=a | 12', 'assertText | id=a | *', 'weakens'],
  ['assertText | id=a | 12', 'assertText | id=a | regexp:\\d+', 'weakens'],
  ['assertTextPresent | 3 items saved', 'assertTextPresent | saved', 'weakens'],
  ['assertTextPresent | Hello ${user}', 'assertTextPresent | Welcome', 'weakens'],
  ['assertText | id=a | 1', 'assertText | id=a | 2', 'changes'],
  ['assertTitle | Old', 'assertTitle | exact:New*', 'changes'],
  ['assertElementPresent | id=a', 'assertElementPresent | id=b', 'changes'],
])('%s, as %s: %s', ([old, now, effect]) => {
  expect(effectOnCheck(row(old), rows(now), true)).toBe(effect);
});

test('a check that is moved from an element which is still there has been changed', () => {
  expect(effectOnCheck(row('assertText | id=a | 1'), rows('assertText | id=b | 1'), false)).toBe('changes');
});

test.for([
  ['click | id=a', 'click | id=b', 'assertAttribute | id=a@href | /x', 'assertAttribute | id=b@href | /x'],
  ['click | id=a', 'click | id=b', 'click | id=c', undefined],
  ['click | id=a', 'click | id=m; click | id=a', 'type | id=a | x', 'click | id=m; type | id=a | x'],
  ['clickAndWait | id=a', 'click | id=a; clickAndWait | id=y', 'assertElementPresent | id=a', undefined],
  ['click | id=a', '', 'assertElementPresent | id=a', undefined],
])('the answer %s → %s makes of %s: %s', ([from, to, own, expected]) => {
  expect(adapted({ key: 'k', from: row(from), to: rows(to) }, row(own))).toEqual(expected && rows(expected));
});

test.for([
  ['click | id=a', 'click | id=b', 'verifyNotVisible | id=a', 'verifyNotVisible | id=b'],
  ['click | id=a', 'click | id=b', 'verifyVisible | id=a', undefined],
  ['assertTitle | Old', 'assertTitle | New', 'verifyNotTitle | Old', 'verifyNotTitle | New'],
  ['assertTitle | Old', 'assertTitle | New', 'verifyTextNotPresent | Old', undefined],
  ['assertText | id=a | 1', 'assertText | id=a | 2', 'assertNotText | id=b | 1', undefined],
])('after %s → %s, the twin %s becomes %s', ([from, to, twin, expected]) => {
  expect(mendedTwin({ from: row(from), to: rows(to) }, row(twin))).toEqual(expected && row(expected));
});
